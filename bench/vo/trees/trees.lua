-- Allocation and collection: many short-lived binary trees beside one that stays.

local max_depth = 15

local function build(depth)
  if depth == 0 then return { false, false } end
  return { build(depth - 1), build(depth - 1) }
end

local function count(node)
  local left = node[1]
  if not left then return 1 end
  return 1 + count(left) + count(node[2])
end

local kept = build(max_depth)
for depth = 4, max_depth, 2 do
  local total = 0
  for _ = 1, 16 << (max_depth - depth) do total = total + count(build(depth)) end
  print(total)
end
print(count(kept))

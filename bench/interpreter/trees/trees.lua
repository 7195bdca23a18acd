local function grow(depth)
  if depth == 0 then return {} end
  return { grow(depth - 1), grow(depth - 1) }
end

local function count(tree)
  local left = tree[1]
  if not left then return 1 end
  return 1 + count(left) + count(tree[2])
end

local kept = grow(16)
local total = 0
for _ = 1, 200 do total = total + count(grow(14)) end
print(total + count(kept))

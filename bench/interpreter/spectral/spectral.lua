local function entry(i, j)
  return 1.0 / ((i + j) * (i + j + 1) // 2 + i + 1)
end

local function multiply(from, to, transposed)
  local n = #from
  for i = 0, n - 1 do
    local sum = 0.0
    for j = 0, n - 1 do sum = sum + from[j + 1] * (transposed and entry(j, i) or entry(i, j)) end
    to[i + 1] = sum
  end
end

local n = 800
local u, v, w = {}, {}, {}
for i = 1, n do u[i], v[i], w[i] = 1.0, 0.0, 0.0 end
for _ = 1, 10 do
  multiply(u, w, false)
  multiply(w, v, true)
  multiply(v, w, false)
  multiply(w, u, true)
end
local uv, vv = 0.0, 0.0
for i = 1, n do
  uv = uv + u[i] * v[i]
  vv = vv + v[i] * v[i]
end
print(string.format("%.9f", math.sqrt(uv / vv)))

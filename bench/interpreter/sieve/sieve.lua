local function primes_below(limit)
  local composite = {}
  for i = 1, limit do composite[i] = false end
  local count = 0
  for i = 2, limit - 1 do
    if not composite[i] then
      count = count + 1
      for multiple = i * i, limit - 1, i do composite[multiple] = true end
    end
  end
  return count
end

local total = 0
for _ = 1, 30 do total = total + primes_below(1000000) end
print(total)

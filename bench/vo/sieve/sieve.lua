-- Loops and indexing: the sieve of Eratosthenes, over and over on one table.

local limit, rounds = 100000, 400

local function sieve(prime, n)
  for i = 2, n do prime[i] = true end
  local count = 0
  for i = 2, n do
    if prime[i] then
      count = count + 1
      for j = i + i, n, i do prime[j] = false end
    end
  end
  return count
end

local prime = {}
for i = 1, limit do prime[i] = false end
local total = 0
for _ = 1, rounds do total = total + sieve(prime, limit) end
print(total)

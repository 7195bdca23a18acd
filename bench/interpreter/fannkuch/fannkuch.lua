local function flips(order, work)
  for i = 1, #order do work[i] = order[i] end
  local count = 0
  while work[1] ~= 1 do
    local low, high = 1, work[1]
    while low < high do
      work[low], work[high] = work[high], work[low]
      low = low + 1
      high = high - 1
    end
    count = count + 1
  end
  return count
end

local function most(order, work, from)
  if from == #order then return flips(order, work) end
  local best = 0
  local first = order[from]
  for i = from, #order do
    order[from] = order[i]
    order[i] = first
    local found = most(order, work, from + 1)
    if found > best then best = found end
    order[i] = order[from]
  end
  order[from] = first
  return best
end

print(most({ 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 }, {}, 1))

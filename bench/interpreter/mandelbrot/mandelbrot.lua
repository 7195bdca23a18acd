local function inside(size)
  local count = 0
  for row = 0, size - 1 do
    local ci = 2.0 * row / size - 1.0
    for column = 0, size - 1 do
      local cr = 2.0 * column / size - 1.5
      local r, i, steps = 0.0, 0.0, 0
      while steps < 100 and r * r + i * i <= 4.0 do
        r, i = r * r - i * i + cr, 2.0 * r * i + ci
        steps = steps + 1
      end
      if steps == 100 then count = count + 1 end
    end
  end
  return count
end

print(inside(900))

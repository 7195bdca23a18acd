local function trace(n)
  local a, b, c = {}, {}, {}
  for i = 1, n * n do
    a[i] = (i - 1) % 7 + 0.0
    b[i] = (i - 1) % 5 + 0.0
    c[i] = 0.0
  end
  for i = 0, n - 1 do
    for j = 1, n do
      local sum = 0.0
      for k = 1, n do sum = sum + a[i * n + k] * b[(k - 1) * n + j] end
      c[i * n + j] = sum
    end
  end
  local total = 0.0
  for i = 0, n - 1 do total = total + c[i * n + i + 1] end
  return total
end

print(string.format("%.0f", trace(450)))

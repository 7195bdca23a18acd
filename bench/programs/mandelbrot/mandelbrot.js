function escapeTime(cx, cy) {
  let x = 0, y = 0;
  for (let i = 0; i < 200; i++) {
    if (x * x + y * y > 4) return i;
    const next = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = next;
  }
  return 200;
}

const size = 2400;
let total = 0;
for (let row = 0; row < size; row++) {
  for (let column = 0; column < size; column++) total += escapeTime((2 * column) / size - 1.5, (2 * row) / size - 1);
}
console.log(total);

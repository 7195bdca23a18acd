const n = 500;
const zeros = () => Array.from({ length: n }, () => new Float64Array(n));

function product(a, b) {
  const c = zeros();
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < n; k++) {
      for (let j = 0; j < n; j++) c[i][j] += a[i][k] * b[k][j];
    }
  }
  return c;
}

const start = zeros();
for (let i = 0; i < n; i++) {
  for (let j = 0; j < n; j++) start[i][j] = ((i * 7 + j * 3) % 11) / (5 * n);
}
let power = start;
for (let i = 0; i < 20; i++) power = product(power, start);
console.log(Math.trunc(power[n / 2][Math.trunc(n / 3)] * 1e12));

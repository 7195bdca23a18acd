const entry = (i, j) => 1 / (((i + j) * (i + j + 1)) / 2 + i + 1);

function times(v, transposed) {
  const out = new Float64Array(v.length);
  for (let i = 0; i < v.length; i++) {
    let sum = 0;
    for (let j = 0; j < v.length; j++) sum += (transposed ? entry(j, i) : entry(i, j)) * v[j];
    out[i] = sum;
  }
  return out;
}

const n = 5000;
let u = new Float64Array(n).fill(1);
let v = u;
for (let i = 0; i < 10; i++) {
  v = times(times(u, false), true);
  u = times(times(v, false), true);
}
let uv = 0, vv = 0;
for (let i = 0; i < n; i++) {
  uv += u[i] * v[i];
  vv += v[i] * v[i];
}
console.log(Math.trunc(Math.sqrt(uv / vv) * 1e9));

class Rejected extends Error {
  constructor(code) {
    super("rejected");
    this.code = code;
  }
}

function validate(n, depth) {
  if (depth > 0) return validate(n, depth - 1) + 1;
  if (n % 3 === 0) throw new Rejected(n % 100);
  return n % 7;
}

let total = 0, cleanups = 0;
for (let n = 0; n < 1_500_000; n++) {
  try {
    total += validate(n, 5);
  } catch (e) {
    total += e.code;
  } finally {
    cleanups++;
  }
}
console.log(total + " " + cleanups);

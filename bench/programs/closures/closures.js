const numbers = Array.from({ length: 10_000 }, (_, i) => i);

let total = 0, calls = 0;
for (let round = 0; round < 20_000; round++) {
  const shifted = numbers.map((n) => n * 3 + round);
  const even = shifted.filter((n) => n % 2 === 0);
  total += even.reduce((sum, n) => {
    calls++;
    return sum + n;
  }, 0);
}
console.log(total + " " + calls);

function countPrimes(limit) {
  const composite = new Uint8Array(limit);
  let count = 0;
  for (let i = 2; i < limit; i++) {
    if (composite[i]) continue;
    count++;
    for (let j = i + i; j < limit; j += i) composite[j] = 1;
  }
  return count;
}

let total = 0;
for (let round = 0; round < 300; round++) total += countPrimes(1_000_000 + round);
console.log(total);

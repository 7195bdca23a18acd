const counts = new Map();
let seed = 1, hits = 0;
for (let i = 0; i < 20_000_000; i++) {
  seed = (seed * 48271) % 2147483647;
  const key = seed % 1_000_000;
  if (i % 4 === 0 && counts.has(key + 1)) hits++;
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
let most = 0;
for (const count of counts.values()) most = Math.max(most, count);
console.log(counts.size + " " + hits + " " + most);

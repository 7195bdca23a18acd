const counts = new Map();
let seed = 1;
for (let i = 0; i < 20_000_000; i++) {
  seed = (seed * 48271) % 2147483647;
  const word = `word${seed % 50_000}`;
  counts.set(word, (counts.get(word) ?? 0) + 1);
}
console.log(counts.size + " " + counts.get("word777"));

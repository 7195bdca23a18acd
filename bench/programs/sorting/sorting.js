let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647);

function quicksort(a, low, high) {
  if (low >= high) return;
  const pivot = a[(low + high) >> 1];
  let i = low, j = high;
  while (i <= j) {
    while (a[i] < pivot) i++;
    while (a[j] > pivot) j--;
    if (i <= j) {
      const held = a[i];
      a[i++] = a[j];
      a[j--] = held;
    }
  }
  quicksort(a, low, j);
  quicksort(a, i, high);
}

let total = 0;
for (let round = 0; round < 20; round++) {
  const numbers = Array.from({ length: 400_000 }, random);
  const items = [];
  for (let i = 0; i < 100_000; i++) items.push({ key: numbers[i] % 10_000, order: i });
  quicksort(numbers, 0, numbers.length - 1);
  items.sort((a, b) => a.key - b.key);
  total += numbers[200_000] + items[50_000].order;
}
console.log(total);

function flips(order, scratch) {
  for (let i = 0; i < order.length; i++) scratch[i] = order[i];
  let count = 0;
  for (let top = scratch[0]; top !== 0; top = scratch[0]) {
    for (let i = 0; i < (top + 1) >> 1; i++) {
      const held = scratch[i];
      scratch[i] = scratch[top - i];
      scratch[top - i] = held;
    }
    count++;
  }
  return count;
}

function fannkuch(n) {
  const order = Array.from({ length: n }, (_, i) => i), scratch = order.slice(), turns = order.map(() => 0);
  let most = 0, checksum = 0, sign = 1, level = 1;
  while (level < n) {
    const count = flips(order, scratch);
    most = Math.max(most, count);
    checksum += sign * count;
    sign = -sign;
    level = 1;
    while (level < n) {
      const first = order[0];
      for (let i = 0; i < level; i++) order[i] = order[i + 1];
      order[level] = first;
      if (++turns[level] <= level) break;
      turns[level++] = 0;
    }
  }
  console.log(checksum + " " + most);
}

fannkuch(11);

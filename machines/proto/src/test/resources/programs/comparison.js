function all(a, b) { return "" + +(a < b) + +(a <= b) + +(a > b) + +(a >= b) + +(a == b) + +(a != b) + +(a === b) + +(a !== b); }
show(all(1, 2)); // expect: 11000101
show(all(2, 2)); // expect: 01011010
show(all("10", "9")); // expect: 11000101
show(all("10", 9)); // expect: 00110101
show(all("5", 5)); // expect: 01011001
show(all(null, 0)); // expect: 01010101
show(all(undefined, 0)); // expect: 00000101
show(all(null, undefined)); // expect: 00001001
show(all("", 0)); // expect: 01011001
show(all("x", 0)); // expect: 00000101

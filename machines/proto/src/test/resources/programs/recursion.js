function even(n) { return n === 0 ? "even" : odd(n - 1); }
function odd(n) { return n === 0 ? "odd" : even(n - 1); }
show(even(31)); // expect: odd
function ack(m, n) { return !m ? n + 1 : ack(m - 1, n ? ack(m, n - 1) : 1); }
show(ack(2, 3)); // expect: 9

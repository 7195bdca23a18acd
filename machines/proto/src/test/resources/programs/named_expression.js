var f = function down(n) { return n ? down(n - 1) : down; };
show(f(3) === f); // expect: 1
show(typeof down); // expect: undefined

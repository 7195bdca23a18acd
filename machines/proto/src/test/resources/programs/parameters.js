function f(a, b) { var local = 9; return [a, typeof b, local]; }
show(f(1)); // expect: 1,undefined,9
show(f(1, 2, 3, 4)); // expect: 1,number,9
function g(a, b) { b = a; a = 0; return b; }
show(g(8)); // expect: 8

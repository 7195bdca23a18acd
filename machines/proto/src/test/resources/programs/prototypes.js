function A() {}
var a = new A(), b = new A();
show(a.n); // expect: undefined
A.prototype.n = 1;
b.n += 10;
A.prototype.n = 2;
show([a.n, b.n]); // expect: 2,11
show(A.n); // expect: undefined
A.prototype = {n: 3};
show([a.n, new A().n]); // expect: 2,3
Object.prototype.everywhere = 7;
show([a.everywhere, [].everywhere, A.everywhere]); // expect: 7,7,7

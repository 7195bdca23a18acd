var a = [1, [2, 3], null];
a[5] = "x";
show(a); // expect: 1,2,3,,,,x
show([a.length, a.push(9), a.pop(), a.pop(), a.length]); // expect: 6,7,9,x,5
a.length = 1;
a.length = 2;
show([a[0], typeof a[1], [].pop(), new Array(3).length, Array(4, 5)]); // expect: 1,undefined,,3,4,5
Array.prototype.first = function () { return this[0]; };
show(a.first()); // expect: 1
a[1] = a;
show(a); // expect: 1,

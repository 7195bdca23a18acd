function sum(a) { return function (b) { return function (c) { return a * 100 + b * 10 + c; }; }; }
var one = sum(1), twelve = one(2);
show([twelve(3), one(4)(5), twelve(6)]); // expect: 123,145,126

var shared = [], own = [];
for (var i = 0; i < 3; i++) {
  shared[i] = function () { return i; };
  own[i] = (function (i) { return function () { return i; }; })(i);
}
show([shared[0](), own[0](), own[2]()]); // expect: 3,0,2

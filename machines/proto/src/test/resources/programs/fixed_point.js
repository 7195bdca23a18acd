function fix(f) { return (function (x) { return x(x); })(function (x) { return f(function (v) { return x(x)(v); }); }); }
show(fix(function (self) { return function (n) { return n ? n * self(n - 1) : 1; }; })(10)); // expect: 3628800

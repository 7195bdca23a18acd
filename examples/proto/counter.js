// Each call of `counter` has its own `count`, which the inner function reaches through `outer`.
function counter(count) {
  return function () { return ++count; };
}
var a = counter(0), b = counter(100);
a();
show(a()); // expect: 2
show(b()); // expect: 101

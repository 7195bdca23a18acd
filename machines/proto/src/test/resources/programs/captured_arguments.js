function outer(n) {
  function bump() { n++; }
  bump();
  n *= 10;
  bump();
  return {get: function () { return n; }, bump: bump};
}
var a = outer(1), b = outer(5);
a.bump();
show([a.get(), b.get()]); // expect: 22,61

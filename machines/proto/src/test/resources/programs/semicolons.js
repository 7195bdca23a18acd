var a = 1, b = 2
a
++b
function f() {
  return
  5
}
show([a, b, typeof f()]) /* the end */ // expect: 1,3,undefined

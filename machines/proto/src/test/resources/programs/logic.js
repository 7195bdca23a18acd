function loud(x) { show("ran " + x); return x; }
var a = 0 && loud(1), b = 2 || loud(3);
show([a, b]);
var c = "" || null || loud("c");
show(!"" + !null + !{} + !!"0");
show(a ? "one" : b ? "two" : "three");
// expect: 0,2
// expect: ran c
// expect: 3
// expect: two

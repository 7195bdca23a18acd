show(early()); // expect: undefined
show(late); // expect: undefined
var late = 1;
function early() { return typeof late; var late; }
function kept(a) { var a; return a; }
show(kept(3)); // expect: 3

function Point(x) { this.x = x; return 5; }
function Swap() { return {x: "swapped"}; }
function Nil() { this.x = "kept"; return null; }
var space = {Point: Point};
show([new Point(1).x, new Swap().x, (new Nil).x, new space.Point(2).x]); // expect: 1,swapped,kept,2
show(new Point(0).constructor === Point); // expect: 1
show(typeof new Object()); // expect: object

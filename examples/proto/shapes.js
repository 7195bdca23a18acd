// `describe` is found two links up the prototype chain, and `area` one link up.
function Shape(name) { this.name = name; }
Shape.prototype.describe = function () { return this.name + " of area " + this.area(); };

function Square(side) { this.side = side; }
Square.prototype = new Shape("square");
Square.prototype.area = function () { return this.side * this.side; };

var square = new Square(7);
show(square.describe()); // expect: square of area 49

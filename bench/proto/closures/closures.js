// Closures that outlive the call that made them.
function adder(n) { return function (x) { return (x + n) & 0xFFFF; }; }
var total = 0;
for (var i = 0; i < 600000; i++) total = adder(i)(total);
show(total);

// Ten million objects that die young.
var sum = 0;
for (var i = 0; i < 10000000; i++) sum = (sum + {x: i}.x) & 0xFFFFFF;
show(sum);

var log = "";
function note(name, value) { log += name; return value; }
note("a", {})[note("b", "k")] = note("c", 1);
note("d", note)(note("e", "f"), note("g", 0));
show(log); // expect: abcdegf
var i = 1, list = [0, 0, 0];
list[i++] += i++ + i;
show(list); // expect: 0,5,0
show((i++, i++, i)); // expect: 5

var out = "";
for (var i = 0; i < 4; i++) {
  if (i == 1) continue;
  for (var j = 0; ; j++) { if (j > i) break; out += j; }
}
show(out); // expect: 00120123
do { i--; if (i > 2) continue; out = i; } while (i > 1);
show(out); // expect: 1
while (0) show("never");
do i += 10; while (false);
show(i); // expect: 11

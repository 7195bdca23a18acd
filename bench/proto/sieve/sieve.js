// A long array, read and written by index.
var limit = 200000, composite = [], count = 0;
for (var i = 0; i < limit; i++) composite[i] = 0;
for (i = 2; i < limit; i++) {
  if (composite[i]) continue;
  count++;
  for (var j = i + i; j < limit; j += i) composite[j] = 1;
}
show(count);

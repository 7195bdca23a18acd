function sort(a, low, high) {
  if (low >= high) return;
  var pivot = a[(low + high) >> 1], i = low, j = high;
  while (i <= j) {
    while (a[i] < pivot) i++;
    while (a[j] > pivot) j--;
    if (i <= j) { var t = a[i]; a[i++] = a[j]; a[j--] = t; }
  }
  sort(a, low, j);
  sort(a, i, high);
}
var data = [];
for (var i = 0; i < 30; i++) data.push(i * 37 % 31 - 9);
sort(data, 0, data.length - 1);
show(data); // expect: -9,-8,-7,-6,-5,-4,-3,-2,-1,0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,17,18,19,20,21

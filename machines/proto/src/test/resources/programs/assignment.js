var x = 5, o = {n: 1};
x += 3; x *= 4; x -= 2; x /= 3; x %= 7; x <<= 4; x |= 3; x &= 62; x ^= 9; x >>= 1; x >>>= 1;
show(x); // expect: 14
show([o.n++, o.n, ++o["n"], o.n--, --o.n]); // expect: 1,2,3,3,1
var s = "4";
show(s++ + 1); // expect: 5
show(x = o.n = s); // expect: 5

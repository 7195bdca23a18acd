show(1 + 2 * 3 - 4); // expect: 3
show((1 + 2) * (3 - 7)); // expect: -12
show(84 / 2 / 3); // expect: 14
show([7 % 3, -7 % 3, 7 % -3]); // expect: 1,-1,1
show(- -5 + +"6"); // expect: 11
show([-2147483648, 0x7fffffff, 0b101, 0o17]); // expect: -2147483648,2147483647,5,15

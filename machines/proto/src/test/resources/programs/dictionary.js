var counts = {};
for (var i = 0; i < 100; i++) counts["k" + i % 40] = (counts["k" + i % 40] || 0) + 1;
show([counts.k0, counts.k19, counts.k20, counts.k39, typeof counts.k40]); // expect: 3,3,2,2,undefined

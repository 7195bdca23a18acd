var o = {a: 1, "b c": 2, 3: "three", if: {deep: 4}, a: 5,};
show([o.a, o["b" + " c"], o["3"], o[1 + 2], o.if.deep]); // expect: 5,2,three,three,4
show(o.missing); // expect: undefined
o[null] = 6;
show(o["null"]); // expect: 6
show(o); // expect: [object Object]
show(o.constructor === Object); // expect: 1

var o = {}, u;
show(o == o); // expect: 1
show(o == {}); // expect: 0
show(o == null); // expect: 0
show(u == null); // expect: 1
show([1, 2] == "1,2"); // expect: 1
show([7] == 7); // expect: 1
show("a" + "b" === "ab"); // expect: 1

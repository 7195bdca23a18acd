var s = 'it\'s' + " \x41\u00e9\u{1F600}";
show(s); // expect: it's Aé😀
show(s.length); // expect: 9
show([s[0], s[6], s[99]]); // expect: i,é,
show(1 + 2 + "3" + 4 + null + undefined); // expect: 334nullundefined
show(["".length, "abcd".length, "6" * "7"]); // expect: 0,4,42

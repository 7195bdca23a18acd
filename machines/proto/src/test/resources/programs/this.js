var account = {sum: 0, add: function (n) { this.sum += n; return this; }};
show(account.add(2).add(3)["add"](4).sum); // expect: 9
var other = {sum: 100, add: account.add};
show(other.add(1).sum); // expect: 101

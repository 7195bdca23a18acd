const build = (depth) => (depth === 0 ? { left: null, right: null } : { left: build(depth - 1), right: build(depth - 1) });
const count = (tree) => (tree === null ? 0 : 1 + count(tree.left) + count(tree.right));

const lasting = build(18);
let total = 0;
for (let depth = 4; depth < 19; depth += 2) {
  for (let i = 0; i < 1 << (23 - depth); i++) total += count(build(depth));
}
console.log(total + " " + count(lasting));

function insert(tree, key) {
  if (tree == null) return {key: key};
  if (key < tree.key) tree.left = insert(tree.left, key);
  else tree.right = insert(tree.right, key);
  return tree;
}
function walk(tree) { return tree ? walk(tree.left) + tree.key + walk(tree.right) : ""; }
var root = null, word = "prototypal";
for (var i = 0; i < word.length; i++) root = insert(root, word[i]);
show(walk(root)); // expect: aloopprtty

package programs.trees;

public final class Main {
    record Tree(Tree left, Tree right) {}

    private Main() {}

    static Tree build(int depth) {
        return depth == 0 ? new Tree(null, null) : new Tree(build(depth - 1), build(depth - 1));
    }

    static int count(Tree tree) {
        return tree == null ? 0 : 1 + count(tree.left) + count(tree.right);
    }

    public static void main(String[] args) {
        Tree lasting = build(18);
        long total = 0;
        for (int depth = 4; depth < 19; depth += 2) {
            for (int i = 0; i < 1 << (23 - depth); i++) {
                total += count(build(depth));
            }
        }
        System.out.println(total + " " + count(lasting));
    }
}

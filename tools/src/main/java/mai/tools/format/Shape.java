package mai.tools.format;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import mai.syntax.Arm;
import mai.syntax.Decl;
import mai.syntax.Expr;
import mai.syntax.SourceFile;
import mai.syntax.Stmt;
import mai.syntax.Tree;
import mai.syntax.Trees;
import org.jspecify.annotations.Nullable;

/** What the syntax tree says about tokens that look alike, by their offsets. */
final class Shape {
    /** A line that starts here is indented from the line of {@code owner}. */
    record Anchor(int owner, int deeper) {}

    private record Gap(int end, Anchor anchor) {}

    private final String text;
    private final Set<Integer> prefixOperators = new HashSet<>();
    private final Set<Integer> binaryOperators = new HashSet<>();
    private final Set<Integer> calleeEnds = new HashSet<>();
    private final Set<Integer> sendTargetEnds = new HashSet<>();
    private final Map<Integer, Anchor> anchors = new HashMap<>();
    /** The stretches between the parts of an {@code if}, where only its keywords stand. */
    private final NavigableMap<Integer, Gap> gaps = new TreeMap<>();

    Shape(SourceFile file) {
        this.text = file.source().text();
        file.statements().forEach(this::walk);
    }

    boolean isPrefix(int offset) {
        return prefixOperators.contains(offset);
    }

    boolean awaitsOperand(int offset) {
        return binaryOperators.contains(offset);
    }

    boolean endsCallee(int offset) {
        return calleeEnds.contains(offset);
    }

    boolean endsSendTarget(int offset) {
        return sendTargetEnds.contains(offset);
    }

    @Nullable
    Anchor anchorOf(int offset) {
        Map.Entry<Integer, Gap> gap = gaps.floorEntry(offset);
        return gap != null && offset < gap.getValue().end ? gap.getValue().anchor : anchors.get(offset);
    }

    private void walk(Tree tree) {
        int start = tree.span().start();
        switch (tree) {
            case Expr.Unary _ -> prefixOperators.add(start);
            case Expr.Increment e when e.prefix() -> prefixOperators.add(start);
            case Expr.Binary e -> binaryOperators.add(e.operatorSpan().start());
            case Stmt.Assign s -> binaryOperators.add(s.operatorSpan().start());
            case Expr.Call e -> calleeEnds.add(e.callee().span().end());
            case Expr.Index e -> calleeEnds.add(e.target().span().end());
            case Expr.Send e -> sendTargetEnds.add(e.target().span().end());
            case Expr.If e -> conditional(e);
            case Expr.Match e -> e.arms().forEach(this::arm);
            case Stmt.Select s -> s.arms().forEach(this::arm);
            case Stmt.Receive s -> s.arms().forEach(this::arm);
            case Stmt.While s -> branch(s.body(), start);
            case Stmt.For s -> branch(s.body(), start);
            case Stmt.Defer s -> branch(s.body(), start);
            case Decl.Function d
            when d.isExpression() && d.body() != null ->
                d.body().statements().forEach(item -> anchors.put(item.span().start(), new Anchor(start, 1)));
            default -> {}
        }
        Trees.children(tree).forEach(this::walk);
    }

    private void arm(Arm arm) {
        if (arm.head() instanceof Arm.Give give) {
            sendTargetEnds.add(give.channel().span().end());
        }
        branch(arm.body(), arm.span().start());
    }

    private void conditional(Expr.If choice) {
        int start = choice.span().start();
        boolean startsLine = text.substring(
                        choice.span().source().lineStart(choice.span().line()), start)
                .strip()
                .matches("(} )?(else)?");
        var keywords = new Anchor(start, choice.isWhen() || !(startsLine || isBraced(choice.then())) ? 1 : 0);
        if (choice.isWhen()) {
            gaps.put(
                    choice.condition().span().end(),
                    new Gap(choice.then().span().start(), keywords));
        }
        branch(choice.then(), start);
        if (choice.otherwise() != null) {
            gaps.put(
                    choice.then().span().end(),
                    new Gap(choice.otherwise().span().start(), keywords));
            branch(choice.otherwise(), start);
        }
    }

    private boolean isBraced(Expr.Block block) {
        return block.statements().size() != 1
                || !block.statements().getFirst().span().equals(block.span());
    }

    private void branch(Expr.Block body, int owner) {
        anchors.put(body.span().start(), new Anchor(owner, isBraced(body) ? 0 : 1));
    }
}

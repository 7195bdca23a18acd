package mai.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists what a tree is made of, for passes that care about few kinds of node. */
public final class Trees {
    private Trees() {}

    /** The statements and expressions directly inside {@code tree}, in source order; declared names are left out. */
    public static List<Tree> children(Tree tree) {
        var out = new Children();
        return switch (tree) {
            case Expr.Invalid _, Expr.IntLiteral _, Expr.FloatLiteral _, Expr.CharLiteral _, Expr.StringLiteral _ ->
                List.of();
            case Expr.BoolLiteral _, Expr.NilLiteral _, Expr.Name _, Expr.Super _, Expr.Break _, Expr.Continue _ ->
                List.of();
            case Expr.Template e -> out.all(e.parts()).list;
            case Expr.ArrayLiteral e -> out.all(e.elements()).list;
            case Expr.Parenthesized e -> List.of(e.inner());
            case Expr.Pair e -> out.add(e.key()).add(e.value()).list;
            case Expr.Spread e -> List.of(e.array());
            case Expr.Member e -> List.of(e.target());
            case Expr.Index e -> List.of(e.target(), e.index());
            case Expr.Instantiate e -> List.of(e.target());
            case Expr.Call e -> out.add(e.callee()).all(e.arguments()).list;
            case Expr.Unary e -> List.of(e.operand());
            case Expr.Increment e -> List.of(e.target());
            case Expr.NotNil e -> List.of(e.operand());
            case Expr.Binary e -> List.of(e.left(), e.right());
            case Expr.Is e -> List.of(e.operand());
            case Expr.As e -> List.of(e.operand());
            case Expr.Lambda e -> List.of(e.body());
            case Expr.Block e -> e.statements();
            case Expr.If e -> out.add(e.head()).add(e.condition()).add(e.then()).add(e.otherwise()).list;
            case Expr.Match e -> out.add(e.subject()).arms(e.arms()).list;
            case Expr.Try e ->
                out.add(e.body())
                        .all(e.catches().stream().map(Expr.Catch::body).toList())
                        .add(e.cleanup())
                        .list;
            case Expr.Throw e -> List.of(e.exception());
            case Expr.Return e -> out.add(e.value()).list;
            case Expr.Start e -> List.of(e.call());
            case Expr.Send e -> List.of(e.target(), e.value());
            case Expr.Receive e -> List.of(e.channel(), e.variable());
            case Stmt.Variables s -> out.initializers(s.variables()).list;
            case Stmt.Assign s -> List.of(s.target(), s.value());
            case Stmt.While s -> out.add(s.head()).add(s.condition()).add(s.body()).list;
            case Stmt.For s -> out.add(s.source()).add(s.end()).add(s.step()).add(s.body()).list;
            case Stmt.Defer s -> List.of(s.body());
            case Stmt.Select s -> out.arms(s.arms()).list;
            case Stmt.Receive s -> out.arms(s.arms()).list;
            case Decl.Function d -> out.fallbacks(d.parameters()).add(d.body()).list;
            case Decl.Methods d -> out.all(d.methods()).list;
            case Decl.Type d -> out.head(d).all(d.fields()).all(d.methods()).list;
        };
    }

    private static final class Children {
        final List<Tree> list = new ArrayList<>();

        Children add(@Nullable Tree tree) {
            if (tree != null) {
                list.add(tree);
            }
            return this;
        }

        Children all(@Nullable List<? extends Tree> trees) {
            if (trees != null) {
                list.addAll(trees);
            }
            return this;
        }

        Children initializers(List<Stmt.Variable> variables) {
            variables.forEach(variable -> add(variable.initializer()));
            return this;
        }

        Children fallbacks(List<Decl.Parameter> parameters) {
            parameters.forEach(parameter -> add(parameter.fallback()));
            return this;
        }

        Children head(Decl.Type type) {
            type.parameters().forEach(parameter -> add(parameter.parameter().fallback()));
            type.supertypes().forEach(supertype -> all(supertype.arguments()));
            return this;
        }

        Children arms(List<Arm> arms) {
            for (Arm arm : arms) {
                switch (arm.head()) {
                    case Arm.Values head -> all(head.values());
                    case Arm.Typed head -> add(head.sender());
                    case Arm.Timeout head -> add(head.millis());
                    case Arm.Take head -> add(head.channel());
                    case Arm.Give head -> add(head.channel()).add(head.value());
                    case Arm.Else _, Arm.Done _ -> {}
                }
                add(arm.body());
            }
            return this;
        }
    }
}

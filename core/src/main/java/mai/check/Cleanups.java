package mai.check;

import java.util.ArrayList;
import java.util.List;
import mai.check.Flow.Delta;
import mai.syntax.Expr;
import mai.syntax.Stmt;
import mai.syntax.Tree;
import mai.typed.Local;
import mai.typed.Node;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Checks {@code try}, {@code defer} and {@code errdefer}. */
final class Cleanups {
    private final Body body;
    /** Whether the code being checked is deferred, which no jump may leave. */
    boolean inDefer;

    Cleanups(Body body) {
        this.body = body;
    }

    /** Gives a node that guards nothing yet; {@link Statements#sequence} puts the rest of the block under it. */
    Node defer(Stmt.Defer defer) {
        Flow.Mark start = body.flow.mark();
        int stretch = body.flow.enterLaterCode();
        Loops.Exits loop = body.loops.suspend();
        boolean outer = inDefer;
        inDefer = true;
        Node cleanup = body.statements.block(defer.body(), Primitive.VOID);
        inDefer = outer;
        body.loops.resume(loop);
        body.flow.leaveLaterCode(stretch);
        body.flow.undo(start);
        return new Node.Finally(new Node.Invalid(defer.span()), cleanup, defer.onError(), Primitive.VOID, defer.span());
    }

    static boolean isDeferral(Node.Finally node) {
        return node.body() instanceof Node.Invalid;
    }

    /** The cleanup has run, here and on the way of each {@code break} since the one numbered {@code firstBreak}. */
    void afterCleanup(Tree cleanup, int firstBreak) {
        body.flow.forget(cleanup);
        body.loops.forgetOnBreaks(cleanup, firstBreak);
    }

    Node attempt(Expr.Try attempt, @Nullable Type hint) {
        Flow flow = body.flow;
        int firstBreak = body.loops.breakCount();
        Flow.Mark start = flow.mark();
        var branches = new ArrayList<>(List.of(body.statements.block(attempt.body(), hint)));
        Delta after = flow.cut(start);
        var variables = new ArrayList<Local>();
        for (Expr.Catch clause : attempt.catches()) {
            flow.forget(attempt.body());
            body.scopes.open();
            variables.add(body.declare(clause.name(), false, caughtType(clause, variables)));
            branches.add(body.statements.block(clause.body(), hint));
            body.scopes.close();
            after = flow.meet(after, flow.cut(start));
        }
        Branches.Joined joined = body.branches.join(branches, hint);
        var catches = new ArrayList<Node.Catch>();
        for (Local variable : variables) {
            catches.add(new Node.Catch(variable, joined.nodes().get(catches.size() + 1)));
        }
        Node node = new Node.Try(joined.nodes().getFirst(), catches, joined.type(), attempt.span());
        if (attempt.cleanup() != null) {
            flow.forget(attempt.body());
            attempt.catches().forEach(clause -> flow.forget(clause.body()));
            body.loops.forgetOnBreaks(attempt.cleanup(), firstBreak);
            Flow.Mark entry = flow.mark();
            Node cleanup = body.statements.block(attempt.cleanup(), Primitive.VOID);
            Delta cleaned = flow.since(entry);
            flow.undo(start);
            // The cleanup was checked knowing less than `after` does, so its changes do not name all that it spoils.
            after = flow.forgetting(attempt.cleanup(), after).then(cleaned);
            node = new Node.Finally(node, cleanup, false, node.type(), attempt.span());
        }
        flow.apply(after);
        return node;
    }

    private Type caughtType(Expr.Catch clause, List<Local> earlier) {
        Type type = body.types.resolve(clause.type());
        if (!body.hierarchy.isSubtype(type, Type.Named.EXCEPTION)) {
            return body.error(clause.type().span(), "`" + type + "` cannot be caught, since it is no `Exception`")
                    .type();
        }
        for (Local before : earlier) {
            if (type != Type.Special.ERROR
                    && before.type() != Type.Special.ERROR
                    && body.hierarchy.isSubtype(type, before.type())) {
                body.checker.warning(
                        clause.type().span(),
                        "this `catch` can never be reached, since an earlier one takes every `" + before.type() + "`",
                        "put the more specific one first");
                break;
            }
        }
        return type;
    }
}

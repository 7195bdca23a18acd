package mai.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mai.diagnostics.Span;
import mai.syntax.Decl;
import mai.syntax.Expr;
import mai.syntax.Stmt;
import mai.syntax.TokenKind;
import mai.syntax.Tree;
import mai.typed.Const;
import mai.typed.Local;
import mai.typed.Node;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Checks blocks and the declarations of variables. */
final class Statements {
    static final int MAX_TYPE_SIZE = 4000;
    static final String TYPE_TOO_LARGE = "the type of this has more than the limit of 4000 parts";

    private final Body body;

    Statements(Body body) {
        this.body = body;
    }

    /** A block of the nodes, in which each deferred statement guards the nodes after it. */
    static Node sequence(List<Node> nodes, Type type, Span span) {
        int end = nodes.size();
        Node tail = null;
        for (int i = end - 1; i >= 0; i--) {
            if (nodes.get(i) instanceof Node.Finally deferred && Cleanups.isDeferral(deferred)) {
                Node guarded = part(nodes.subList(i + 1, end), tail, type, span);
                tail = new Node.Finally(guarded, deferred.cleanup(), deferred.onlyOnError(), type, deferred.span());
                end = i;
            }
        }
        return part(nodes.subList(0, end), tail, type, span);
    }

    private static Node part(List<Node> nodes, @Nullable Node tail, Type type, Span span) {
        var all = new ArrayList<>(nodes);
        if (tail != null) {
            all.add(tail);
        }
        return new Node.Block(all, type, span);
    }

    Node block(Expr.Block block, @Nullable Type hint) {
        List<Tree> statements = block.statements();
        var nodes = new ArrayList<Node>();
        var deferred = new ArrayList<Stmt.Defer>();
        int firstBreak = body.loops.breakCount();
        Flow.Mark start = body.flow.mark();
        body.scopes.open();
        Type type = Primitive.VOID;
        for (Tree statement : statements) {
            if (hint != Primitive.VOID && nodes.size() == statements.size() - 1 && statement instanceof Expr last) {
                Node value =
                        deferred.isEmpty() ? body.expressions.infer(last, hint) : body.expressions.settled(last, hint);
                nodes.add(value);
                type = value.type();
            } else {
                nodes.add(statement(statement));
            }
            if (statement instanceof Stmt.Defer defer) {
                deferred.add(defer);
            }
        }
        body.scopes.close();
        for (Stmt.Defer defer : deferred) {
            body.cleanups.afterCleanup(defer, firstBreak);
        }
        if (nodes.size() == 1 && deferred.isEmpty() && nodes.getFirst().type().equals(type)) {
            return nodes.getFirst();
        }
        boolean jumps = body.flow.jumpedSince(start);
        return sequence(nodes, type == Primitive.VOID && jumps ? Type.Special.NEVER : type, block.span());
    }

    Node statement(Tree statement) {
        return switch (statement) {
            case Expr.Invalid invalid -> {
                body.flow.jump(); // What was skipped may have been a `return`.
                yield new Node.Invalid(invalid.span());
            }
            case Expr expr -> body.expressions.settled(expr, Primitive.VOID);
            case Stmt.Variables variables -> variables(variables);
            case Stmt.Assign assign -> body.assignments.assign(assign);
            case Stmt.While loop -> body.loops.whileLoop(loop);
            case Stmt.For loop -> body.loops.forLoop(loop);
            case Stmt.Defer defer -> body.cleanups.defer(defer);
            case Stmt.Select select -> body.coroutines.select(select);
            case Stmt.Receive receive -> body.coroutines.mailbox(receive);
            case Decl.Function function -> body.functions.nested(function);
            case Decl.Type type -> topLevelOnly(type.name());
            case Decl.Methods methods -> topLevelOnly(methods.name());
        };
    }

    private Node topLevelOnly(Expr.Name name) {
        var placeholder = new Const(name.text(), name.span());
        placeholder.value.set(new Node.Invalid(name.span()));
        body.scopes.declare(placeholder);
        return body.error(name.span(), "types and their methods are declared at the top level only");
    }

    Node variables(Stmt.Variables group) {
        if (group.modifiers().access() == Access.PRIVATE) {
            body.error(group.span(), "a local variable cannot be `private`");
        }
        var nodes = new ArrayList<Node>();
        for (Stmt.Variable variable : group.variables()) {
            if (group.keyword() == TokenKind.CONST) {
                var constant = new Const(variable.name().text(), variable.name().span());
                constant.value.set(constant(variable));
                Declarations.describe(body.checker, constant, group.modifiers());
                body.enter(constant);
            } else {
                nodes.add(local(variable, group.keyword() == TokenKind.VAR));
            }
        }
        return nodes.size() == 1 ? nodes.getFirst() : new Node.Block(nodes, Primitive.VOID, group.span());
    }

    private Node local(Stmt.Variable variable, boolean mutable) {
        Type declared = variable.type() == null ? null : body.types.resolve(variable.type());
        Span span = variable.name().span();
        Node value = variable.initializer() != null
                ? initializer(variable.initializer(), declared)
                : mutable ? Conversions.zero(Objects.requireNonNull(declared), span) : null;
        Local local = body.declare(
                variable.name(),
                mutable,
                declared != null ? declared : Objects.requireNonNull(value).type());
        if (value == null) {
            local.startsEmpty = true;
            body.flow.declareUnassigned(local);
        }
        return new Node.Declare(local, value, span);
    }

    /** The first value of a field or a global, which cannot wait for an assignment. */
    Node valueOrZero(Stmt.Variable variable, boolean mutable, @Nullable Type declared, String what) {
        if (variable.initializer() != null) {
            return initializer(variable.initializer(), declared);
        }
        Span span = variable.name().span();
        String problem = "the " + what + " `" + variable.name().text() + "` needs a value, since ";
        if (!mutable) {
            return body.error(span, problem + "it is a `val`", "give it an initialiser, or declare it with `var`");
        }
        Node zero = Conversions.zero(Objects.requireNonNull(declared), span);
        return zero != null
                ? zero
                : body.error(
                        span,
                        problem + "`" + declared + "` has no zero value",
                        "give it an initialiser, or make its type `" + declared.orNil() + "`");
    }

    private Node initializer(Expr written, @Nullable Type declared) {
        if (declared != null) {
            return body.expressions.check(written, declared);
        }
        Node value = body.expressions.value(written, null);
        if (value.type() == Type.Special.NIL) {
            return body.error(
                    written.span(), "cannot infer a type from `nil`", "write the type, as in `: string? = nil`");
        }
        if (value.type().isLargerThan(MAX_TYPE_SIZE)) {
            return body.error(written.span(), TYPE_TOO_LARGE);
        }
        return value.type() == Type.Special.NEVER ? new Node.Widen(value, Primitive.ANY, value.span()) : value;
    }

    Node constant(Stmt.Variable variable) {
        Expr written = Objects.requireNonNull(variable.initializer());
        Node value = variable.type() == null
                ? body.expressions.operand(written, null)
                : body.expressions.check(written, body.types.resolve(variable.type()));
        if (value instanceof Node.Untyped || Body.failed(value)) {
            return value;
        }
        return value instanceof Node.Constant
                ? value
                : body.error(
                        written.span(),
                        "this cannot be computed at compile time",
                        "a `const` is made of literals, operators and other constants; otherwise use `val`");
    }
}

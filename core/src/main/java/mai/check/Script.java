package mai.check;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import mai.diagnostics.Span;
import mai.syntax.Decl;
import mai.syntax.Expr;
import mai.syntax.Stmt;
import mai.syntax.TokenKind;
import mai.syntax.Tree;
import mai.typed.ClassSymbol;
import mai.typed.Global;
import mai.typed.Node;
import mai.typed.Routine;
import mai.typed.Symbol;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** The top level of a script: statements that run in order, and whose variables are globals. */
final class Script {
    /** One statement, what it refers to, and the global that has its value afterwards. */
    record Step(Node node, Set<Symbol> uses, @Nullable Global initializes) {}

    final Routine main;
    final List<Step> steps = new ArrayList<>();

    private final TypeScope scope;
    private final IdentityHashMap<Stmt.Variable, Global> globals = new IdentityHashMap<>();
    private final List<Tree> statements;
    private final Body body;
    private final boolean hosted;
    /** The objects that use none of the script's variables, and so are made before its first statement. */
    final Set<Global> hoisted = new LinkedHashSet<>();

    private Stmt.@Nullable Variable current;

    Script(TypeScope scope) {
        FileScope file = scope.file();
        Span start = file.file.source().span(0, 0);
        this.scope = scope;
        this.statements = file.file.statements();
        this.hosted = file.checker.options.hosted();
        this.main = new Routine("<script>", "<script>", start, file.home);
        main.header.set(Routine.Header.EMPTY);
        main.result.set(hosted ? Primitive.ANY : Primitive.INT);
        main.body.defer(this::assemble);
        this.body = new Body(scope, main, new Expr.Block(statements, start));
    }

    void add(Stmt.Variable syntax, Global global) {
        globals.put(syntax, global);
        global.inScript = true;
        global.escapes = hosted;
    }

    /** What tests have shown holds only if the top level has come this far, not if a function asks for the type early. */
    Node initialValue(Stmt.Variable syntax) {
        Body context = current != null && syntax.name().equals(current.name()) ? body : new Body(scope, main, syntax);
        return context.initialValue(Objects.requireNonNull(globals.get(syntax)), syntax);
    }

    void check() {
        int last = statements.size() - 1;
        while (last >= 0 && !scope.file().home.isEntry && statements.get(last) instanceof Decl) {
            last--;
        }
        for (int i = 0; i < statements.size(); i++) {
            switch (statements.get(i)) {
                case Stmt.Variables group -> variables(group);
                case Decl.Type type -> object(type);
                case Decl _ -> {}
                case Tree statement -> statement(statement, hosted && i == last);
            }
        }
        warnOfIdleMain();
    }

    /** A program whose {@code package} line is missing would otherwise do nothing, and say nothing. */
    private void warnOfIdleMain() {
        if (!hosted
                && main.home.members.get("main") instanceof Routine idle
                && steps.stream().allMatch(step -> step.initializes != null && !step.uses.contains(idle))) {
            body.checker.warning(
                    idle.span,
                    "this script never calls `main`",
                    "start the file with `package main`, or call `main` at the top level");
        }
    }

    private void variables(Stmt.Variables group) {
        if (group.keyword() == TokenKind.CONST) {
            return;
        }
        for (Stmt.Variable syntax : group.variables()) {
            Global global = Objects.requireNonNull(globals.get(syntax));
            current = syntax;
            Node value = global.initializer.get();
            current = null;
            steps.add(new Step(new Node.Declare(global, value, global.span), global.uses, global));
        }
    }

    private void object(Decl.Type type) {
        if (main.home.members.get(type.name().text()) instanceof ClassSymbol symbol && symbol.instance != null) {
            Global instance = symbol.instance;
            steps.add(new Step(
                    new Node.Declare(instance, instance.initializer.get(), instance.span), instance.uses, instance));
        }
    }

    private void statement(Tree statement, boolean givesResult) {
        body.uses = new LinkedHashSet<>();
        Node node;
        if (givesResult && statement instanceof Expr expr) {
            node = body.expressions.settled(expr, null);
            if (node.type() != Primitive.VOID && node.type() != Type.Special.NEVER) {
                main.home.valueType = node.type();
                node = new Node.Return(body.conversions.coerce(node, Primitive.ANY), node.span());
            }
        } else {
            node = body.statements.statement(statement);
        }
        steps.add(new Step(node, body.uses, null));
    }

    Node plainEnd(Span span) {
        return hosted ? new Node.Constant(null, Primitive.ANY, span) : Node.integer(0, Primitive.INT, span);
    }

    private Node assemble() {
        var nodes = new ArrayList<Node>();
        for (Step step : steps) {
            if (!hoisted.contains(step.initializes)) {
                nodes.add(step.node);
            }
        }
        int end = main.span.source().text().stripTrailing().length();
        Span last = main.span.source().span(end, end);
        nodes.add(new Node.Return(plainEnd(last), last));
        return Statements.sequence(nodes, Type.Special.NEVER, main.span);
    }
}

package mai.check;

import java.util.List;
import java.util.Set;
import mai.diagnostics.Span;
import mai.syntax.Expr;
import mai.syntax.Stmt;
import mai.syntax.Tree;
import mai.typed.Global;
import mai.typed.Hierarchy;
import mai.typed.Local;
import mai.typed.Node;
import mai.typed.Routine;
import mai.typed.Symbol;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** The state of checking one body or initialiser, and the parts of the checker that work on it, one for each concern. */
final class Body {
    /** Values of {@link #readyFields}: in a method, and among the arguments of a base class. */
    static final int WHOLE_SELF = Integer.MAX_VALUE;

    static final int BEFORE_BASE = -1;

    final Checker checker;
    final Hierarchy hierarchy;
    final FileScope file;
    final Scopes scopes = new Scopes();
    final Flow flow;

    final Expressions expressions = new Expressions(this);
    final Names names = new Names(this);
    final Members members = new Members(this);
    final Literals literals = new Literals(this);
    final Conversions conversions = new Conversions(this);
    final Operators operators = new Operators(this);
    final Conditions conditions = new Conditions(this);
    final Calls calls = new Calls(this);
    final CollectionForms collections = new CollectionForms(this);
    final Assignments assignments = new Assignments(this);
    final Statements statements = new Statements(this);
    final Branches branches = new Branches(this);
    final Cleanups cleanups = new Cleanups(this);
    final Loops loops = new Loops(this);
    final Functions functions = new Functions(this);
    final Coroutines coroutines = new Coroutines(this);

    TypeScope types;
    /** The innermost routine around the code being checked. */
    Routine routine;
    /** Where references to globals and functions are noted. */
    Set<Symbol> uses;
    /** The global whose initialiser this is. */
    @Nullable
    Global initializing;
    /** In a constructor, how many of the class's own fields have their values. */
    int readyFields = WHOLE_SELF;

    Body(TypeScope types, Routine routine, Tree root) {
        this.types = types;
        this.file = types.file();
        this.checker = file.checker;
        this.hierarchy = checker.hierarchy;
        this.routine = routine;
        this.uses = routine.uses;
        this.flow = new Flow(hierarchy, root);
    }

    Body(TypeScope types, Routine routine, Stmt.Variable variable) {
        this(types, routine, variable.initializer() != null ? variable.initializer() : variable.name());
    }

    Node initialValue(Global global, Stmt.Variable syntax) {
        uses = global.uses;
        initializing = global;
        Node value =
                statements.valueOrZero(syntax, global.mutable, syntax.type() == null ? null : global.type(), "global");
        initializing = null;
        return value;
    }

    Node error(Span span, String message) {
        return error(span, message, null);
    }

    Node error(Span span, String message, @Nullable String hint) {
        checker.error(span, message, hint);
        return new Node.Invalid(span);
    }

    static boolean failed(Node node) {
        return node.type() == Type.Special.ERROR;
    }

    /** Makes a named local visible in the innermost scope. */
    Local declare(Expr.Name name, boolean mutable, Type type) {
        var local = new Local(name.text(), name.span(), mutable, type, routine);
        checker.options.observer().reference(name.span(), local);
        enter(local);
        return local;
    }

    void enter(Symbol symbol) {
        Symbol earlier = symbol.name.equals("_") ? null : scopes.declare(symbol);
        if (earlier != null) {
            Declarations.reportDuplicate(checker, symbol, earlier);
        }
    }

    /** Evaluates {@code value} once, by a step added to {@code steps}, and gives a node that reads the result. */
    Node hold(Node value, List<Node> steps) {
        boolean isFixed = value instanceof Node.Constant
                || (value instanceof Node.Read read && read.variable() instanceof Local local && !local.mutable);
        return isFixed || failed(value) ? value : Node.read(temporary(value, false, steps), value.span());
    }

    Local temporary(Node value, boolean mutable, List<Node> steps) {
        var local = new Local("", value.span(), mutable, value.type(), routine);
        local.reassigned = mutable;
        steps.add(new Node.Declare(local, value, value.span()));
        return local;
    }

    /** The steps, then the value. */
    static Node after(List<Node> steps, Node value) {
        if (steps.isEmpty()) {
            return value;
        }
        steps.add(value);
        return new Node.Block(steps, value.type(), value.span());
    }

    /** Calls a function of {@code mai.lang} whose type arguments are given in order. */
    Node builtin(String name, List<Type> typeArguments, Span span, Node... arguments) {
        Routine callee = checker.builtin(name);
        var bindings = Hierarchy.bind(callee.visibleTypeParameters(), typeArguments);
        return new Node.Call(
                callee, bindings, List.of(arguments), callee.result.get().substitute(bindings), span);
    }
}

package mai.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mai.bytecode.FunctionDef;
import mai.bytecode.Program;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.InputException;
import mai.diagnostics.Span;
import mai.typed.ClassSymbol;
import mai.typed.Global;
import mai.typed.Hierarchy;
import mai.typed.Node;
import mai.typed.PackageSymbol;
import mai.typed.Routine;
import mai.typed.Symbol;
import mai.typed.TypedProgram;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * Turns a checked program into bytecode. It starts from the user's functions and follows calls, so it takes in only the
 * library code that is reached, and makes one copy of a generic function for each list of type arguments.
 */
public final class Lowering {
    /** How often a generic declaration may lead back to itself with other type arguments. */
    static final int MAX_REENTRY = 32;

    private static final int MAX_TYPE_SIZE = 8000;
    private static final int MAX_COPIES = 200_000;

    private record Key(Routine routine, List<Type> typeArguments) {}

    /** A function to make, and the one whose code asked for it, at {@code site}. */
    private record Request(Key key, int index, @Nullable Request cause, Span site) {}

    final Hierarchy hierarchy;
    final Classes classes;

    private final TypedProgram typed;
    private final Map<Key, Integer> functionIndexes = new HashMap<>();
    private final List<@Nullable FunctionDef> functions = new ArrayList<>();
    private final Map<String, Integer> nameCounts = new HashMap<>();
    private final Map<Key, Integer> nativeIndexes = new HashMap<>();
    private final List<Program.Native> natives = new ArrayList<>();
    private final Map<Global, Integer> globalIndexes = new HashMap<>();
    private final List<Program.Global> globals = new ArrayList<>();
    /** A stack, so that an endless chain of copies is followed to the limit before it can fan out. */
    private final Deque<Request> pending = new ArrayDeque<>();

    private @Nullable Request current;
    private int copies;

    private Lowering(TypedProgram typed) {
        this.typed = typed;
        this.hierarchy = typed.hierarchy();
        this.classes = new Classes(this);
    }

    /**
     * Throws {@link InputException} for endless instantiation.
     *
     * @param hosted whether every public method of the user's classes must be callable by name
     */
    public static Program lower(TypedProgram typed, boolean hosted) {
        return new Lowering(typed).run(hosted);
    }

    private Program run(boolean hosted) {
        classes.requireLibraryExceptions();
        int main = typed.main() == null ? Program.NONE : function(typed.main(), Map.of(), typed.main().span);
        Routine first = initializer();
        int initializer = first == null ? Program.NONE : function(first, Map.of(), first.span);
        for (PackageSymbol home : typed.packages()) {
            if (!home.isLibrary) {
                for (Symbol member : home.members.values()) {
                    root(member, hosted);
                }
                for (Routine routine : home.retired) {
                    root(routine, hosted);
                }
            }
        }
        while (!pending.isEmpty()) {
            current = pending.pop();
            functions.set(current.index, lower(current.key));
        }
        var finished = new ArrayList<FunctionDef>();
        for (FunctionDef function : functions) {
            finished.add(Objects.requireNonNull(function));
        }
        return new Program(classes.definitions(), globals, natives, finished, initializer, main);
    }

    private void root(Symbol member, boolean hosted) {
        if (member instanceof Routine routine && routine.visibleTypeParameters().isEmpty()) {
            int _ = routine.isNative ? nativeFunction(routine, Map.of()) : copy(routine, Map.of(), routine.span);
        } else if (member instanceof ClassSymbol type && !type.isInterface && type.typeParameters.isEmpty()) {
            root(type.constructor(), hosted);
            for (Routine method : type.statics.values()) {
                root(method, hosted);
            }
            for (Routine method : type.methods.values()) {
                root(method, hosted);
            }
            if (hosted) {
                classes.exportMethods(type);
            }
        }
    }

    /** A function has one source file, so the initialiser calls one function for each run of globals from one file. */
    private @Nullable Routine initializer() {
        List<Node> steps = ((Node.Block) typed.initializer().body.get()).nodes();
        var calls = new ArrayList<Node>();
        for (int start = 0, end = 1; end <= steps.size(); end++) {
            Span span = steps.get(start).span();
            if (end == steps.size() || !steps.get(end).span().source().equals(span.source())) {
                Routine part = procedure("<init>", steps.subList(start, end));
                if (steps.get(start) instanceof Node.Declare first
                        && first.variable() instanceof Global global
                        && global.home.isInitialized) {
                    root(part, false); // It does not run again, but the closures that it made are still there.
                } else {
                    calls.add(new Node.Call(part, Map.of(), List.of(), Primitive.VOID, span));
                }
                start = end;
            }
        }
        return calls.isEmpty() ? null : procedure("", calls);
    }

    private Routine procedure(String title, List<Node> steps) {
        var routine = new Routine("<init>", title, steps.getFirst().span(), typed.initializer().home);
        routine.header.set(Routine.Header.EMPTY);
        routine.result.set(Primitive.VOID);
        routine.body.set(new Node.Block(steps, Primitive.VOID, routine.span));
        return routine;
    }

    private FunctionDef lower(Key key) {
        Routine routine = key.routine;
        var name = new StringBuilder(qualifiedName(routine));
        for (int i = 0; i < key.typeArguments.size(); i++) {
            name.append(i == 0 ? "[" : ", ").append(key.typeArguments.get(i).qualified());
        }
        if (typed.initializer().home.isEntry && routine.enclosing != null) {
            name.append('@').append(routine.span); // A REPL needs names that do not depend on the order of lowering.
        }
        String plain = name.append(key.typeArguments.isEmpty() ? "" : "]").toString();
        int count = nameCounts.merge(plain, 1, Integer::sum);
        var bindings = Hierarchy.bind(routine.visibleTypeParameters(), key.typeArguments);
        if (plain.startsWith("mai.json.constructors[")) {
            routine = Constructors.of(key.typeArguments.getFirst(), routine, this);
        }
        return new FunctionLowering(this, routine, bindings).lower(count == 1 ? plain : plain + "#" + count);
    }

    private static String qualifiedName(Routine routine) {
        if (routine.enclosing != null) {
            return qualifiedName(routine.enclosing) + "." + routine.name;
        }
        if (routine.owner != null) {
            return routine.owner.type.name() + "." + routine.name;
        }
        boolean isBuiltinMethod = routine.home.isLibrary
                && routine.home.name.equals("mai.lang")
                && routine.title.endsWith("." + routine.name);
        return routine.home.name + "." + (isBuiltinMethod ? routine.title : routine.name);
    }

    private static Key key(Routine routine, Map<Type.Parameter, Type> bindings) {
        var arguments = new ArrayList<Type>();
        for (Type.Parameter parameter : routine.visibleTypeParameters()) {
            arguments.add(Objects.requireNonNull(bindings.get(parameter)));
        }
        return new Key(routine, arguments);
    }

    /** The index of the routine's copy for these type arguments. A native gets a function that calls it. */
    int function(Routine routine, Map<Type.Parameter, Type> bindings, Span site) {
        Routine latest = routine;
        while (latest.replacement != null) {
            latest = latest.replacement;
        }
        return copy(latest, bindings, site);
    }

    private int copy(Routine routine, Map<Type.Parameter, Type> bindings, Span site) {
        Key key = key(routine, bindings);
        Integer known = functionIndexes.get(key);
        if (known != null) {
            return known;
        }
        var request = new Request(key, functions.size(), current, site);
        if (!key.typeArguments.isEmpty()) {
            checkFinite(request);
        }
        functionIndexes.put(key, request.index);
        functions.add(null);
        pending.push(request);
        return request.index;
    }

    private void checkFinite(Request request) {
        int reentries = 0;
        for (Request cause = request.cause; cause != null && !cause.key.typeArguments.isEmpty(); cause = cause.cause) {
            reentries += cause.key.routine.equals(request.key.routine) ? 1 : 0;
        }
        if (reentries > MAX_REENTRY || ++copies > MAX_COPIES || isTooLarge(request.key.typeArguments)) {
            Request blamed = request;
            while (blamed.cause != null
                    && (blamed.key.routine.home.isLibrary || blamed.cause.key.routine.home.isLibrary)) {
                blamed = blamed.cause;
            }
            throw endless(blamed.site, blamed.key.routine.title);
        }
    }

    static boolean isTooLarge(List<Type> types) {
        for (Type type : types) {
            if (type.isLargerThan(MAX_TYPE_SIZE)) {
                return true;
            }
        }
        return false;
    }

    static InputException endless(Span span, String name) {
        return new InputException(Diagnostic.error(
                        span, "endless instantiation: `" + name + "` needs itself with ever larger type arguments")
                .withHint(
                        "each list of type arguments gets its own copy, so recursion must come back to the same ones"));
    }

    int nativeFunction(Routine routine, Map<Type.Parameter, Type> bindings) {
        Key key = key(routine, bindings);
        Integer index = nativeIndexes.get(key);
        if (index == null) {
            index = natives.size();
            nativeIndexes.put(key, index);
            Type.Function declared = routine.type();
            var parameters = new ArrayList<>(declared.parameters());
            if (routine.self != null) {
                parameters.addFirst(routine.self.type());
            }
            var type = (Type.Function) new Type.Function(parameters, declared.result()).substitute(bindings);
            natives.add(new Program.Native(qualifiedName(routine), type, routine.home.isLibrary));
            classes.require(type);
        }
        return index;
    }

    Routine builtin(String name) {
        return Objects.requireNonNull(typed.builtins().get(name), name);
    }

    /** The global's index. If it may be read too early, the global after it tells whether it has its value. */
    int global(Global global) {
        Integer index = globalIndexes.get(global);
        if (index == null) {
            index = globals.size();
            globalIndexes.put(global, index);
            String name = global.home.name + "." + (global.name.equals("_") ? "_#" + index : global.name);
            globals.add(new Program.Global(name, global.type(), global.mutable));
            if (global.mayBeUnset) {
                globals.add(new Program.Global(name + "#set", Primitive.BOOL, true));
            }
            classes.require(global.type());
        }
        return index;
    }
}

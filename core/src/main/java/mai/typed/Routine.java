package mai.typed;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import mai.diagnostics.Span;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Anything with a body: a function, a method, a lambda, a constructor, a default value, or a script's top level. */
public final class Routine extends Symbol {
    /** A fallback computes the default value from {@code self}, in a method, and the parameters before it. */
    public record Parameter(Local variable, @Nullable Routine fallback) {}

    /** What a call must supply. If {@code hasRest}, the last parameter is {@code ...}. */
    public record Header(List<Type.Parameter> typeParameters, List<Parameter> parameters, boolean hasRest) {
        public static final Header EMPTY = new Header(List.of(), List.of(), false);

        public static Header of(List<Type.Parameter> typeParameters, List<Local> parameters) {
            var plain = new ArrayList<Parameter>();
            for (Local parameter : parameters) {
                plain.add(new Parameter(parameter, null));
            }
            return new Header(typeParameters, plain, false);
        }
    }

    public final PackageSymbol home;
    /** The name in backtraces, such as {@code Point.label}. */
    public final String title;

    public final Lazy<Header> header = new Lazy<>();
    public final Lazy<Type> result = new Lazy<>();
    public final Lazy<Node> body = new Lazy<>();

    /** The class whose private members it may use. */
    public @Nullable ClassSymbol owner;
    /** The receiver of an instance method or a constructor. */
    public @Nullable Local self;
    /** The type parameters of the class or block that it belongs to. */
    public List<Type.Parameter> outerTypeParameters = List.of();
    /** The routine in whose body it stands. */
    public @Nullable Routine enclosing;
    /** The variables of enclosing routines that it needs, also for the routines that it makes or calls. */
    public final Set<Local> captures = new LinkedHashSet<>();
    /** The globals, functions and classes that it refers to; a nested routine adds to its outermost one's. */
    public final Set<Symbol> uses = new LinkedHashSet<>();

    public List<String> annotations = List.of();
    public boolean isNative;

    /** Whether it only computes first values, of fields, globals or a parameter, so that {@code return} has no place in it. */
    public boolean isInitializer;
    /** The later definition, in a REPL, that calls of this one reach. */
    public @Nullable Routine replacement;

    public Routine(String name, String title, Span span, PackageSymbol home) {
        super(name, span);
        this.title = title;
        this.home = home;
    }

    public List<Parameter> parameters() {
        return header.get().parameters();
    }

    public List<Type.Parameter> typeParameters() {
        return header.get().typeParameters();
    }

    /** The type as a value, without {@code self}. */
    public Type.Function type() {
        var types = new ArrayList<Type>();
        for (Parameter parameter : parameters()) {
            types.add(parameter.variable.type());
        }
        Type gives = result.get();
        return new Type.Function(types, gives == Type.Special.NEVER ? Primitive.VOID : gives);
    }

    /** Every type parameter that its body can mention. */
    public List<Type.Parameter> visibleTypeParameters() {
        var all = new ArrayList<>(enclosing == null ? outerTypeParameters : enclosing.visibleTypeParameters());
        all.addAll(typeParameters());
        return all;
    }
}

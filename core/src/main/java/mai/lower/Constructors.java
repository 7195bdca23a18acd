package mai.lower;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.InputException;
import mai.diagnostics.Span;
import mai.typed.ClassSymbol;
import mai.typed.Field;
import mai.typed.Local;
import mai.typed.Node;
import mai.typed.Routine;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * Writes the body of {@code mai.json.constructors[T]}, since bytecode knows nothing of parameters' names and defaults. It
 * gives a recipe for each class that a {@code T} can hold: an array of a function that constructs it, and then for each
 * parameter its name and the function that gives its default from the earlier parameters, or nil. For a class with a {@code
 * fromJsonForm}, the recipe is that function alone.
 */
final class Constructors {
    private static final Type.Builtin LIST = Type.Container.ARRAY.of(Primitive.ANY);

    /** Parameters that are no fields can lead from a generic class to ever more copies of it. */
    private static final int MAX_COPIES = 200;

    private final Lowering lowering;
    private final Routine declared;
    private final Span span;
    private final Set<Type> seen = new HashSet<>();
    private final List<Node> recipes = new ArrayList<>();

    private Constructors(Lowering lowering, Routine declared) {
        this.lowering = lowering;
        this.declared = declared;
        this.span = declared.span;
    }

    static Routine of(Type type, Routine declared, Lowering lowering) {
        var writer = new Constructors(lowering, declared);
        writer.visit(type);
        return writer.define(writer.routine(), List.of(), new Node.NewBuiltin(writer.recipes, LIST, declared.span));
    }

    private void visit(Type type) {
        if (!seen.add(type) || type instanceof Type.Function) {
            return;
        }
        if (!(type instanceof Type.Named named)) {
            type.parts().forEach(this::visit);
            return;
        }
        lowering.classes.require(named);
        ClassSymbol symbol = lowering.hierarchy.classOf(named);
        Routine converter = converter(symbol);
        if (converter == null && (symbol.isInterface || symbol.instance != null || isOpaque(symbol))) {
            return;
        }
        if (Lowering.isTooLarge(named.arguments()) || countOf(named) > MAX_COPIES) {
            throw Lowering.endless(symbol.span, symbol.name);
        }
        if (converter != null) {
            Map<Type.Parameter, Type> bindings = lowering.hierarchy.bindings(named);
            recipes.add(boxed(new Node.NewBuiltin(List.of(closure(converter, bindings)), LIST, span)));
            visit(converter.parameters().getFirst().variable().type().substitute(bindings));
            return;
        }
        recipes.add(boxed(recipe(named, symbol)));
        for (Type.Named owner = named; owner != null; owner = lowering.hierarchy.baseOf(owner)) {
            for (Field field : lowering.hierarchy.classOf(owner).fields.values()) {
                if (field.access == Access.PUBLIC) {
                    visit(field.type.get().substitute(lowering.hierarchy.bindings(owner)));
                }
            }
        }
    }

    private static @Nullable Routine converter(ClassSymbol symbol) {
        Routine found = symbol.statics.get("fromJsonForm");
        if (found != null
                && (found.parameters().size() != 1
                        || !found.typeParameters().isEmpty()
                        || !found.result.get().equals(symbol.type))) {
            throw new InputException(Diagnostic.error(found.span, "`json.decode` cannot use this `fromJsonForm`")
                    .withHint("it must take one parameter and no type parameters, and give `" + symbol.type + "`"));
        }
        return found;
    }

    private long countOf(Type.Named type) {
        return seen.stream()
                .filter(other ->
                        other instanceof Type.Named named && named.name().equals(type.name()))
                .count();
    }

    /** The library's classes with private state stand for resources, which input must not be able to open. */
    private static boolean isOpaque(ClassSymbol symbol) {
        return symbol.home.isLibrary
                && symbol.fields.values().stream().anyMatch(field -> field.access != Access.PUBLIC);
    }

    private Node recipe(Type.Named type, ClassSymbol symbol) {
        Map<Type.Parameter, Type> bindings = lowering.hierarchy.bindings(type);
        Routine maker = routine();
        var locals = new ArrayList<Local>();
        var arguments = new ArrayList<Node>();
        var items = new ArrayList<Node>();
        for (Routine.Parameter parameter : symbol.constructor().parameters()) {
            String name = parameter.variable().name;
            var local = new Local(name, span, false, parameter.variable().type().substitute(bindings), maker);
            local.isParameter = true;
            locals.add(local);
            arguments.add(Node.read(local, span));
            items.add(boxed(new Node.Constant(name, Primitive.STRING, span)));
            Routine fallback = parameter.fallback();
            items.add(
                    fallback == null
                            ? boxed(new Node.Constant(null, Type.Special.NIL, span))
                            : closure(fallback, bindings));
            visit(local.type());
        }
        items.addFirst(closure(define(maker, locals, new Node.New(arguments, type, span)), Map.of()));
        return new Node.NewBuiltin(items, LIST, span);
    }

    private Routine routine() {
        return new Routine(declared.name, declared.title, span, declared.home);
    }

    private Routine define(Routine routine, List<Local> parameters, Node result) {
        routine.header.set(Routine.Header.of(List.of(), parameters));
        routine.result.set(result.type());
        routine.body.set(new Node.Return(result, span));
        return routine;
    }

    private Node closure(Routine routine, Map<Type.Parameter, Type> bindings) {
        return boxed(new Node.Closure(
                routine, bindings, (Type.Function) routine.type().substitute(bindings), span));
    }

    private Node boxed(Node value) {
        return new Node.Widen(value, Primitive.ANY, span);
    }
}

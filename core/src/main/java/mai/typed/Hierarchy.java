package mai.typed;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** The classes of one program, and the questions about types that need them: subtyping and members. */
public final class Hierarchy {
    /** A member, and the type that declares it with the arguments that it has for the receiver. */
    public record Member<S extends Symbol>(S symbol, Type.Named owner) {}

    private final Map<String, ClassSymbol> classes = new LinkedHashMap<>();

    public void add(ClassSymbol symbol) {
        classes.put(symbol.type.name(), symbol);
    }

    public Collection<ClassSymbol> classes() {
        return classes.values();
    }

    public ClassSymbol classOf(Type.Named type) {
        return Objects.requireNonNull(classes.get(type.name()));
    }

    public boolean isInterface(Type type) {
        return type instanceof Type.Named named && classOf(named).isInterface;
    }

    public Map<Type.Parameter, Type> bindings(Type.Named type) {
        return bind(classOf(type).typeParameters, type.arguments());
    }

    public static Map<Type.Parameter, Type> bind(List<Type.Parameter> parameters, List<? extends Type> arguments) {
        var bindings = new HashMap<Type.Parameter, Type>();
        for (int i = 0; i < parameters.size(); i++) {
            bindings.put(parameters.get(i), arguments.get(i));
        }
        return bindings;
    }

    public Type.@Nullable Named baseOf(Type.Named type) {
        Type.Named base = classOf(type).base;
        return base == null || type.arguments().isEmpty() ? base : (Type.Named) base.substitute(bindings(type));
    }

    /** The type itself or the base of it that is an instance of the class with this name. */
    public Type.@Nullable Named ancestor(Type.Named type, String className) {
        Type.Named current = type;
        while (current != null && !current.name().equals(className)) {
            current = baseOf(current);
        }
        return current;
    }

    public @Nullable Member<Field> field(Type.Named type, String name) {
        for (Type.Named owner = type; owner != null; owner = baseOf(owner)) {
            Field field = classOf(owner).fields.get(name);
            if (field != null) {
                return new Member<>(field, owner);
            }
        }
        return null;
    }

    public @Nullable Member<Routine> method(Type.Named type, String name) {
        for (Type.Named owner = type; owner != null; owner = baseOf(owner)) {
            Routine method = classOf(owner).methods.get(name);
            if (method != null) {
                return new Member<>(method, owner);
            }
        }
        return null;
    }

    public Type.Function signature(Member<Routine> method) {
        return (Type.Function) method.symbol.type().substitute(bindings(method.owner));
    }

    /** Whether every {@code sub} is a {@code sup} as it stands; widening a number is a conversion, and no part of this. */
    public boolean isSubtype(Type sub, Type sup) {
        if (sub.equals(sup) || sub == Type.Special.NEVER || sub == Type.Special.ERROR || sup == Type.Special.ERROR) {
            return true;
        }
        if (sup == Primitive.ANY) {
            return sub != Primitive.VOID;
        }
        if (sup instanceof Type.Optional(Type base)) {
            return sub == Type.Special.NIL || isSubtype(sub.withoutNil(), base);
        }
        if (sub instanceof Type.Parameter parameter) {
            return parameter.bound != null && isSubtype(parameter.bound, sup);
        }
        if (sub instanceof Type.Named named && sup instanceof Type.Named wanted) {
            boolean fits = classOf(wanted).isInterface
                    ? unmatched(named, wanted) == null
                    : wanted.equals(ancestor(named, wanted.name()));
            return fits || classOf(named).isIncomplete;
        }
        return sup == Primitive.PID && sub instanceof Type.Builtin task && task.container() == Type.Container.TASK;
    }

    /** The first method of the interface that the type lacks, or null if the type matches it. */
    public @Nullable Routine unmatched(Type.Named type, Type.Named anInterface) {
        for (Routine wanted : classOf(anInterface).methods.values()) {
            Member<Routine> found = method(type, wanted.name);
            if (found == null
                    || found.symbol.access != Access.PUBLIC
                    || !sameSignature(found, new Member<>(wanted, anInterface))) {
                return wanted;
            }
        }
        return null;
    }

    public boolean sameSignature(Member<Routine> one, Member<Routine> other) {
        Routine.Header mine = one.symbol.header.get();
        Routine.Header theirs = other.symbol.header.get();
        if (mine.hasRest() != theirs.hasRest()
                || mine.typeParameters().size() != theirs.typeParameters().size()) {
            return false;
        }
        Map<Type.Parameter, Type> renaming = bind(theirs.typeParameters(), mine.typeParameters());
        renaming.putAll(bindings(other.owner));
        for (int i = 0; i < mine.typeParameters().size(); i++) {
            Type.Parameter a = mine.typeParameters().get(i);
            Type.Parameter b = theirs.typeParameters().get(i);
            Type boundA = a.bound == null ? null : a.bound.substitute(bindings(one.owner));
            Type boundB = b.bound == null ? null : b.bound.substitute(renaming);
            if (a.constraint != b.constraint || !Objects.equals(boundA, boundB)) {
                return false;
            }
        }
        Type a = signature(one);
        Type b = other.symbol.type().substitute(renaming);
        return a.equals(b)
                || a.parts().contains(Type.Special.ERROR)
                || b.parts().contains(Type.Special.ERROR);
    }

    /** The narrowest type that holds both, or {@code any}. */
    public Type join(Type a, Type b) {
        if (a == Type.Special.ERROR || b == Type.Special.ERROR) {
            return Type.Special.ERROR;
        }
        if (isSubtype(b, a)) {
            return a;
        }
        if (isSubtype(a, b)) {
            return b;
        }
        if (a == Type.Special.NIL || b == Type.Special.NIL) {
            return (a == Type.Special.NIL ? b : a).orNil();
        }
        if (a.holdsNil() || b.holdsNil()) {
            return join(a.withoutNil(), b.withoutNil()).orNil();
        }
        if (a instanceof Type.Named named) {
            for (Type.Named base = baseOf(named); base != null; base = baseOf(base)) {
                if (isSubtype(b, base)) {
                    return base;
                }
            }
        }
        return isSubtype(a, Primitive.PID) && isSubtype(b, Primitive.PID) ? Primitive.PID : Primitive.ANY;
    }
}

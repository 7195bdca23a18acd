package mai.types;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A type of Mai. One model serves the checker, the bytecode and run-time tests; after lowering, a type holds no
 * {@link Parameter} and no {@link Special} but {@code NIL}. {@code toString} gives the form that a user writes.
 */
public sealed interface Type
        permits Primitive, Type.Special, Type.Optional, Type.Builtin, Type.Function, Type.Named, Type.Parameter {

    /** Types that no program can write. */
    enum Special implements Type {
        /** The type of the literal {@code nil}. */
        NIL("nil"),
        /** The type of an expression that jumps, and so gives no value. */
        NEVER("nothing"),
        /** Stands for a mistake that has been reported; it fits everything, so that no second message follows. */
        ERROR("<error>");

        private final String text;

        Special(String text) {
            this.text = text;
        }

        @Override
        public String toString() {
            return text;
        }
    }

    /** {@code T?}. Make one with {@link #orNil}, which keeps {@code T??} from arising. */
    record Optional(Type base) implements Type {
        @Override
        public String toString() {
            return TypeText.of(this, false);
        }
    }

    /** The generic types that the language itself provides. */
    enum Container {
        ARRAY("array", 1),
        MUTABLE_ARRAY("mutable_array", 1),
        MAP("map", 2),
        MUTABLE_MAP("mutable_map", 2),
        CHANNEL("channel", 1),
        TASK("Task", 1);

        public final String word;
        public final int arity;

        Container(String word, int arity) {
            this.word = word;
            this.arity = arity;
        }

        public Builtin of(Type... arguments) {
            return new Builtin(this, List.of(arguments));
        }

        public boolean isArray() {
            return this == ARRAY || this == MUTABLE_ARRAY;
        }

        public boolean isMap() {
            return this == MAP || this == MUTABLE_MAP;
        }

        public boolean isMutable() {
            return this == MUTABLE_ARRAY || this == MUTABLE_MAP;
        }

        public static @Nullable Container named(String word) {
            for (Container container : values()) {
                if (container.word.equals(word)) {
                    return container;
                }
            }
            return null;
        }
    }

    record Builtin(Container container, List<Type> arguments) implements Type {
        /** The type of the elements, or of a map's values. */
        public Type element() {
            return arguments.getLast();
        }

        public Type key() {
            return arguments.getFirst();
        }

        /** The collection with the same contents and the given mutability. */
        public Builtin withMutability(boolean mutable) {
            Container array = mutable ? Container.MUTABLE_ARRAY : Container.ARRAY;
            Container map = mutable ? Container.MUTABLE_MAP : Container.MAP;
            return new Builtin(container.isArray() ? array : map, arguments);
        }

        @Override
        public String toString() {
            return TypeText.of(this, false);
        }
    }

    record Function(List<Type> parameters, Type result) implements Type {
        @Override
        public String toString() {
            return TypeText.of(this, false);
        }
    }

    /** A class, an object or an interface, by its package's path and its name: {@code geo.shapes.Point}. */
    record Named(String name, List<Type> arguments) implements Type {
        public static final Named EXCEPTION = new Named("mai.lang.Exception", List.of());

        public String simpleName() {
            return name.substring(name.lastIndexOf('.') + 1);
        }

        @Override
        public String toString() {
            return TypeText.of(this, false);
        }
    }

    /** A type parameter. It compares by identity, and its bound is set late since it may mention the parameter. */
    final class Parameter implements Type {
        public enum Constraint {
            NONE,
            ORDERED,
            NUMERIC
        }

        public final String name;
        public Constraint constraint = Constraint.NONE;
        public @Nullable Named bound;

        public Parameter(String name) {
            this.name = name;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    default Kind kind() {
        return Kind.REF;
    }

    default boolean holdsNil() {
        return this instanceof Optional || this == Primitive.ANY || this == Special.NIL;
    }

    default Type orNil() {
        if (this == Special.NEVER) {
            return Special.NIL;
        }
        return holdsNil() || this == Special.ERROR || this == Primitive.VOID ? this : new Optional(this);
    }

    default Type withoutNil() {
        return this instanceof Optional(Type base) ? base : this;
    }

    default boolean isInteger() {
        return false;
    }

    default boolean isFloat() {
        return false;
    }

    default boolean isNumber() {
        return isInteger() || isFloat();
    }

    /** The types that this one is made of. */
    default List<Type> parts() {
        return TypeParts.of(this);
    }

    default Type substitute(Map<Parameter, Type> bindings) {
        return bindings.isEmpty() ? this : TypeParts.substitute(this, bindings);
    }

    /** Whether this type, written out, has more than {@code limit} parts. Inference can double a type at each step. */
    default boolean isLargerThan(int limit) {
        return TypeParts.spend(this, limit) < 0;
    }

    /** The text with each class's package, which tells every two types apart. */
    default String qualified() {
        return TypeText.of(this, true);
    }
}

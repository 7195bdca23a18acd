package mai.runtime;

import mai.types.Primitive;

/** An unsigned integer or a char inside an {@code any} or a {@code T?}. The other numbers use Java's boxes. */
public record Scalar(Primitive type, long bits) implements Typed {}

package mai.runtime;

import mai.types.Type;

/** A value that knows its exact type: every reference value but strings and Java's own boxes. */
public interface Typed {
    Type type();
}

package mai.interpreter;

import java.util.Arrays;
import java.util.Objects;
import mai.bytecode.ClassDef;
import mai.runtime.ClassInfo;
import mai.types.Kind;
import mai.types.SpecialMethod;
import org.jspecify.annotations.Nullable;

/** Where the instances of one class keep their fields, and where its methods are. */
final class Shape {
    private static final int CACHE_SIZE = 64;

    private record Target(int selector, Routine routine) {}

    InterpreterImage image;
    ClassInfo info;
    final int numberCount;
    final int refCount;
    ClassDef.@Nullable Method text;
    ClassDef.@Nullable Method equality;
    ClassDef.@Nullable Method hash;

    private final int[] offsets;
    /** Threads may race to fill it, which is harmless: its entries are immutable and all give the same answer. */
    private final @Nullable Target[] cache = new Target[CACHE_SIZE];

    Shape(InterpreterImage image, ClassInfo info, @Nullable Shape base) {
        this.offsets = Arrays.copyOf(base == null ? new int[0] : base.offsets, info.fields.size());
        int numbers = base == null ? 0 : base.numberCount;
        int refs = base == null ? 0 : base.refCount;
        for (int i = numbers + refs; i < offsets.length; i++) {
            offsets[i] = info.fields.get(i).type().kind() == Kind.REF ? refs++ : numbers++;
        }
        this.numberCount = numbers;
        this.refCount = refs;
        bind(image, info);
    }

    /** Takes the methods from this image, whose class has the same fields. */
    private void bind(InterpreterImage image, ClassInfo info) {
        this.image = image;
        this.info = info;
        this.text = info.special(SpecialMethod.TO_STRING);
        this.equality = info.special(SpecialMethod.EQUALS);
        this.hash = info.special(SpecialMethod.HASH_CODE);
    }

    /** Moves the class, and so all its instances, to a later image. */
    Shape movedTo(InterpreterImage later, ClassInfo same) {
        bind(later, same);
        Arrays.fill(cache, null);
        return this;
    }

    /** A field's place among the numbers or among the references. */
    int offset(int field) {
        return offsets[field];
    }

    Routine method(int selector) {
        Target target = cache[selector & (CACHE_SIZE - 1)];
        return target != null && target.selector == selector ? target.routine : resolve(selector);
    }

    private Routine resolve(int selector) {
        Routine routine = image.routine(Objects.requireNonNull(info.method(image.selectorName(selector)))
                .function());
        cache[selector & (CACHE_SIZE - 1)] = new Target(selector, routine);
        return routine;
    }

    @Override
    public String toString() {
        return info.type().toString();
    }
}

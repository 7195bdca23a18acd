package mai.runtime;

import java.util.ArrayList;
import java.util.List;
import mai.bytecode.ClassDef;
import mai.types.Access;
import mai.types.SpecialMethod;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** A class or an interface of a loaded program, together with what it inherits. */
public final class ClassInfo {
    public final ClassDef definition;
    /** Its place among the program's classes. */
    public final int index;

    public final @Nullable ClassInfo base;
    /** All its fields, the base's first. */
    public final List<ClassDef.Field> fields;

    ClassInfo(ClassDef definition, int index, @Nullable ClassInfo base) {
        this.definition = definition;
        this.index = index;
        this.base = base;
        this.fields = new ArrayList<>(base == null ? List.of() : base.fields);
        fields.addAll(definition.fields());
    }

    /** What an instance counts for under a limit on memory. */
    public int bytes() {
        return 16 + 8 * fields.size();
    }

    public Type.Named type() {
        return definition.type();
    }

    public boolean isA(Type type) {
        for (ClassInfo info = this; info != null; info = info.base) {
            if (info.type().equals(type) || info.definition.interfaces().contains(type)) {
                return true;
            }
        }
        return false;
    }

    /** The class that declares the field with this index. */
    public ClassInfo declaring(int field) {
        ClassInfo info = this;
        while (info.base != null && field < info.base.fields.size()) {
            info = info.base;
        }
        return info;
    }

    /** The method that a call by this name reaches. */
    public ClassDef.@Nullable Method method(String name) {
        for (ClassInfo info = this; info != null; info = info.base) {
            for (ClassDef.Method method : info.definition.methods()) {
                if (method.name().equals(name)) {
                    return method;
                }
            }
        }
        return null;
    }

    public ClassDef.@Nullable Method special(SpecialMethod special) {
        ClassDef.Method method = method(special.word);
        return method != null
                        && method.access() == Access.PUBLIC
                        && method.type().equals(special.shape())
                ? method
                : null;
    }
}

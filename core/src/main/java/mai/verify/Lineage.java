package mai.verify;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import mai.bytecode.ClassDef;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** A class with its bases. It copies nothing that it inherits, so a long line of them takes no more room than its file. */
final class Lineage {
    final ClassDef definition;
    final @Nullable Lineage base;
    final int depth;
    final int firstField;
    final Map<String, ClassDef.Method> methods = new HashMap<>();
    final Set<Type.Named> interfaces;

    Lineage(ClassDef definition, @Nullable Lineage base) {
        this.definition = definition;
        this.base = base;
        this.depth = base == null ? 0 : base.depth + 1;
        this.firstField = base == null ? 0 : base.fieldCount();
        this.interfaces = new HashSet<>(definition.interfaces());
        definition.methods().forEach(method -> methods.put(method.name(), method));
    }

    int fieldCount() {
        return firstField + definition.fields().size();
    }

    boolean isA(Type.Named type) {
        for (Lineage line = this; line != null; line = line.base) {
            if (line.definition.type().equals(type) || line.interfaces.contains(type)) {
                return true;
            }
        }
        return false;
    }

    Lineage declaringField(int index) {
        Lineage line = this;
        while (line.base != null && index < line.firstField) {
            line = line.base;
        }
        return line;
    }

    /** The nearest class that declares the method, or else the root. */
    Lineage declaringMethod(String name) {
        Lineage line = this;
        while (line.base != null && !line.methods.containsKey(name)) {
            line = line.base;
        }
        return line;
    }

    ClassDef.@Nullable Method method(String name) {
        return declaringMethod(name).methods.get(name);
    }
}

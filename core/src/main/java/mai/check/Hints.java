package mai.check;

import java.util.Locale;
import mai.project.ProjectLoader;
import mai.project.StandardLibrary;
import mai.syntax.Decl;
import mai.syntax.SourceFile;
import mai.syntax.Stmt;
import mai.syntax.Tree;
import mai.typed.Hierarchy;
import mai.typed.Routine;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Likely fixes: for names from other languages, and for a value of the wrong type. */
final class Hints {
    private Hints() {}

    static @Nullable String forName(String name) {
        return switch (name) {
            case "null", "None", "NULL", "undefined" -> "Mai's word for no value is `nil`";
            case "this" -> "Mai's word for the receiver is `self`";
            case "True", "False" -> "write `" + name.toLowerCase(Locale.ROOT) + "`";
            case "len" -> "write `x.length`";
            case "console", "System", "fmt", "printf", "puts" -> "print with `println(...)`";
            case "listOf", "arrayOf", "mutableListOf" -> "write `[1, 2]` or `mutable_array(1, 2)`";
            case "switch" -> "write `match (x) { ... }`";
            case "elif" -> "write `else if`";
            case "_" -> "`_` discards a value, so it cannot be read";
            default -> null;
        };
    }

    static @Nullable String forType(String name) {
        String ours = switch (name) {
            case "String", "str" -> "string";
            case "Int", "Integer", "long", "Long" -> "int";
            case "double", "Double", "float", "float64" -> "f64";
            case "Float", "float32" -> "f32";
            case "boolean", "Boolean", "Bool" -> "bool";
            case "byte", "Byte" -> "u8";
            case "Char", "rune" -> "char";
            case "Unit", "Void" -> "void";
            case "Object" -> "any";
            case "List", "Array", "list" -> "array[T]";
            case "Map", "HashMap", "dict" -> "map[K, V]";
            case "chan" -> "channel[T]";
            default -> null;
        };
        return ours == null ? null : "write `" + ours + "`";
    }

    static @Nullable String forMember(Type receiver, String name) {
        boolean isMap =
                receiver instanceof Type.Builtin builtin && builtin.container().isMap();
        if (!(receiver instanceof Type.Builtin) && receiver != Primitive.STRING) {
            return receiver == Primitive.ANY ? "test its type first: `if (x is T) ...` or `(x as T)`" : null;
        }
        return switch (name) {
            case "size", "len", "count" -> "write `.length`";
            case "add", "push", "append" -> "append with `a += (.. -> v)`";
            case "put", "set" -> "write `m[k] = v`, or `m += (k -> v)`";
            case "remove", "delete" -> isMap ? "write `m -= key`" : "write `a -= index`";
            case "contains", "includes", "has" -> "write `x in c`";
            case "forEach" -> "write `for (x in c) { ... }`";
            case "sort", "pop", "clear" -> "only a `mutable_array` can change; `.toMutable` makes one";
            default -> null;
        };
    }

    static @Nullable String forMismatch(Type found, Type wanted, Hierarchy hierarchy) {
        Type target = wanted.withoutNil();
        if (found == Type.Special.NIL) {
            return "only `" + wanted.orNil() + "` can hold nil";
        }
        if (found instanceof Type.Optional(Type base) && hierarchy.isSubtype(base, wanted)) {
            return "the value may be nil: test it, give a default with `?:`, or insist with `!!`";
        }
        if (isScalar(found) && isScalar(target) && !(found == Primitive.CHAR && target.isFloat())) {
            return "convert it with `." + Conversions.methodName((Primitive) target) + "`"
                    + (found == Primitive.F64 && target == Primitive.F32
                            ? ", or make the other side `f64`: `0.0d`"
                            : "");
        }
        if (target == Primitive.STRING && found != Primitive.ANY) {
            return "convert it with `.toString`, or use a template: \"${x}\"";
        }
        if (found == Primitive.STRING && (target.isNumber() || target == Primitive.CHAR)) {
            return target == Primitive.CHAR
                    ? "a char is written in single quotes"
                    : "parse it with `.toInt` or `.toF64`";
        }
        if (found instanceof Type.Builtin have && target instanceof Type.Builtin want) {
            return forCollection(have, want);
        }
        if (found instanceof Type.Named have && target instanceof Type.Named want && hierarchy.isInterface(want)) {
            return whyUnmatched(have, want, hierarchy);
        }
        if (found.isNumber() && target == Primitive.BOOL) {
            return "compare it: `x != 0`";
        }
        if (found.holdsNil() && target == Primitive.BOOL) {
            return "compare it: `x != nil`";
        }
        return hierarchy.isSubtype(wanted, found)
                ? "check its type with `is`, or cast it with `as " + wanted + "`"
                : null;
    }

    private static boolean isScalar(Type type) {
        return type.isNumber() || type == Primitive.CHAR;
    }

    private static @Nullable String forCollection(Type.Builtin have, Type.Builtin want) {
        if (have.container() == want.container()) {
            return "type arguments must be the same; declare the value as `" + want + "` where it is made";
        }
        if (!have.withMutability(want.container().isMutable()).equals(want)) {
            return null;
        }
        String method =
                want.container().isMutable() ? "toMutable" : want.container().isMap() ? "toMap" : "toArray";
        return "copy it with `." + method + "`";
    }

    static @Nullable String whyUnmatched(Type.Named type, Type.Named anInterface, Hierarchy hierarchy) {
        Routine wanted = hierarchy.unmatched(type, anInterface);
        if (wanted == null) {
            return null;
        }
        Type.Function signature = hierarchy.signature(new Hierarchy.Member<>(wanted, anInterface));
        var found = hierarchy.method(type, wanted.name);
        if (found == null) {
            return "`" + type + "` lacks the method `" + wanted.name + "`, a `" + signature + "`";
        }
        return found.symbol().access != Access.PUBLIC
                ? "its method `" + wanted.name + "` is " + found.symbol().access.word()
                : "its method `" + wanted.name + "` is a `" + hierarchy.signature(found) + "`, not a `" + signature
                        + "`";
    }

    static @Nullable StandardLibrary libraryThatDeclares(String name) {
        for (StandardLibrary library : StandardLibrary.values()) {
            for (SourceFile file : ProjectLoader.library(library).files()) {
                if (file.statements().stream().anyMatch(statement -> exports(statement, name))) {
                    return library;
                }
            }
        }
        return null;
    }

    private static boolean exports(Tree statement, String name) {
        return switch (statement) {
            case Decl.Function d ->
                d.modifiers().access() == Access.PUBLIC && d.name().text().equals(name);
            case Decl.Type d ->
                d.modifiers().access() == Access.PUBLIC && d.name().text().equals(name);
            case Stmt.Variables d ->
                d.modifiers().access() == Access.PUBLIC
                        && d.variables().stream()
                                .anyMatch(variable -> variable.name().text().equals(name));
            default -> false;
        };
    }
}

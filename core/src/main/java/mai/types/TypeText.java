package mai.types;

import java.util.List;

/** Writes types as source text. */
final class TypeText {
    private final StringBuilder out = new StringBuilder();
    private final boolean qualified;

    private TypeText(boolean qualified) {
        this.qualified = qualified;
    }

    static String of(Type type, boolean qualified) {
        var text = new TypeText(qualified);
        text.write(type);
        return text.out.toString();
    }

    private void write(Type type) {
        switch (type) {
            case Primitive _, Type.Special _, Type.Parameter _ -> out.append(type);
            case Type.Optional(Type.Function function) -> list("(", List.of(function), ")?");
            case Type.Optional(Type base) -> list("", List.of(base), "?");
            case Type.Builtin(var container, var arguments) -> list(container.word + "[", arguments, "]");
            case Type.Named named -> {
                out.append(qualified ? named.name() : named.simpleName());
                if (!named.arguments().isEmpty()) {
                    list("[", named.arguments(), "]");
                }
            }
            case Type.Function(var parameters, var result) -> {
                list("function(", parameters, ")");
                if (result != Primitive.VOID) {
                    list(": ", List.of(result), "");
                }
            }
        }
    }

    private void list(String open, List<Type> types, String close) {
        out.append(open);
        for (int i = 0; i < types.size(); i++) {
            out.append(i > 0 ? ", " : "");
            write(types.get(i));
        }
        out.append(close);
    }
}

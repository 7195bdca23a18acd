package mai.syntax;

import java.util.ArrayDeque;
import java.util.List;
import mai.diagnostics.Span;
import mai.types.Access;
import org.jspecify.annotations.Nullable;

/** A declaration of a function or a type, or a block of methods. */
public sealed interface Decl extends Stmt {
    /** What stands before a declaration. {@code gap} is the text between it and the token before, if it starts a line. */
    record Modifiers(
            Access access,
            List<Annotation> annotations,
            @Nullable Span gap) {
        public static final Modifiers NONE = new Modifiers(Access.PUBLIC, List.of(), null);

        /** The text of the {@code ///} lines right above. Only tools ask, so no program waits for it to be read. */
        public String doc() {
            var lines = new ArrayDeque<String>();
            if (gap == null) {
                return "";
            }
            for (int line = gap.source().lineOf(gap.end()) - 1;
                    line > 0 && gap.source().lineStart(line) >= gap.start();
                    line--) {
                String text = gap.source().lineText(line).strip();
                if (!text.startsWith("///")) {
                    break;
                }
                lines.push(text.substring(text.startsWith("/// ") ? 4 : 3));
            }
            return String.join("\n", lines);
        }

        public boolean has(String annotation) {
            for (Annotation present : annotations) {
                if (present.name().text().equals(annotation)) {
                    return true;
                }
            }
            return false;
        }
    }

    record Annotation(Expr.Name name, List<Expr> arguments) {}

    record TypeParameter(Expr.Name name, @Nullable TypeExpr bound) {}

    /** Only a lambda's parameters and {@code ...} may have no type. */
    record Parameter(
            Expr.Name name,
            @Nullable TypeExpr type,
            @Nullable Expr fallback) {
        public boolean isRest() {
            return name.text().equals(Expr.Name.REST);
        }
    }

    /**
     * A function or a method.
     *
     * @param body null in an interface and for {@code native def}
     * @param isExpression whether the body follows {@code =}, so that its last expression is the result
     */
    record Function(
            Modifiers modifiers,
            Expr.Name name,
            List<TypeParameter> typeParameters,
            List<Parameter> parameters,
            @Nullable TypeExpr result,
            Expr.@Nullable Block body,
            boolean isExpression,
            Span span)
            implements Decl {}

    /** The keyword is {@code val} or {@code var} if the parameter is also a field. */
    record ClassParameter(Modifiers modifiers, @Nullable TokenKind keyword, Parameter parameter) {}

    /** A base class, with its arguments if there are parentheses, or an interface. */
    record Supertype(TypeExpr type, @Nullable List<Expr> arguments, Span span) {}

    /** A class, an object or an interface, by its keyword. Only an interface lists methods. */
    record Type(
            Modifiers modifiers,
            TokenKind keyword,
            Expr.Name name,
            List<TypeParameter> typeParameters,
            List<ClassParameter> parameters,
            List<Supertype> supertypes,
            List<Stmt.Variables> fields,
            List<Function> methods,
            Span span)
            implements Decl {}

    /** An {@code implements} block, or a {@code defines} block if it is static. */
    record Methods(
            boolean isStatic,
            Expr.@Nullable Name qualifier,
            Expr.Name name,
            List<TypeParameter> typeParameters,
            List<Function> methods,
            Span span)
            implements Decl {}
}

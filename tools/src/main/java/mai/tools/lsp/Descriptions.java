package mai.tools.lsp;

import java.util.List;
import java.util.stream.Collectors;
import mai.diagnostics.Diagnostics;
import mai.syntax.Lexer;
import mai.syntax.Token;
import mai.syntax.TokenKind;
import mai.typed.ClassSymbol;
import mai.typed.Const;
import mai.typed.Field;
import mai.typed.PackageSymbol;
import mai.typed.Routine;
import mai.typed.Symbol;
import mai.typed.Variable;
import mai.types.Primitive;
import mai.types.Type;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureInformation;
import org.jspecify.annotations.Nullable;

/** Tells what a name is: hovers and signature help. */
final class Descriptions {
    private Descriptions() {}

    static String declaration(Symbol symbol) {
        return switch (symbol) {
            case Variable variable -> (variable.mutable ? "var " : "val ") + symbol.name + ": " + variable.type();
            case Field field -> (field.mutable ? "var " : "val ") + symbol.name + ": " + field.type.get();
            case Const constant ->
                "const " + symbol.name + ": " + constant.value.get().type();
            case Routine routine -> {
                Type result = routine.type().result();
                String typeParameters = routine.typeParameters().isEmpty()
                        ? ""
                        : routine.typeParameters().toString();
                yield "def " + routine.title + typeParameters + parameterList(routine)
                        + (result == Primitive.VOID ? "" : ": " + result);
            }
            case ClassSymbol type when type.isInterface -> "interface " + type.type;
            case ClassSymbol type ->
                type.instance != null
                        ? "object " + type.name
                        : "class " + type.type + parameterList(type.constructor());
            case PackageSymbol _ -> "package " + symbol.name;
        };
    }

    private static List<String> parameters(Routine routine) {
        return routine.parameters().stream()
                .map(p -> p.variable().name.equals("...")
                        ? "..."
                        : p.variable().name + ": " + p.variable().type() + (p.fallback() == null ? "" : " = …"))
                .toList();
    }

    private static String parameterList(Routine routine) {
        return parameters(routine).stream().collect(Collectors.joining(", ", "(", ")"));
    }

    static @Nullable Hover hover(Workspace.View view, int offset) {
        Analysis.Reference reference = view.analysis().referenceAt(view.source(), offset);
        Analysis.Typing typing = view.analysis().typingAt(view.source(), offset);
        if (reference == null) {
            if (typing == null || typing.type() == Primitive.VOID || typing.type() instanceof Type.Special) {
                return null;
            }
            return new Hover(markdown(typing.type().toString(), ""), Positions.range(typing.span()));
        }
        Symbol symbol = reference.symbol();
        String code = declaration(symbol);
        if (symbol instanceof Variable variable
                && typing != null
                && typing.span().equals(reference.span())
                && !typing.type().equals(variable.type())) {
            code += " // here " + typing.type();
        }
        return new Hover(markdown(code, symbol.modifiers.doc()), Positions.range(reference.span()));
    }

    private static MarkupContent markdown(String code, String doc) {
        return new MarkupContent(
                MarkupKind.MARKDOWN, "```mai\n" + code + "\n```" + (doc.isEmpty() ? "" : "\n\n" + doc));
    }

    /** Works on tokens, since a call that is being typed may not parse. */
    static @Nullable SignatureHelp signatureHelp(Workspace.View view, int offset) {
        List<Token> tokens = Lexer.scan(view.source(), new Diagnostics()).tokens().stream()
                .filter(token -> token.end() <= offset)
                .toList();
        int depth = 0;
        int commas = 0;
        for (int i = tokens.size() - 1; i > 0; i--) {
            TokenKind kind = tokens.get(i).kind();
            depth += kind.closes() ? 1 : kind.opens() ? -1 : 0;
            commas += depth == 0 && kind == TokenKind.COMMA ? 1 : 0;
            if (depth < 0) {
                Symbol callee = kind == TokenKind.LEFT_PAREN ? callee(view, tokens, i - 1) : null;
                Routine routine = callee instanceof ClassSymbol type
                        ? type.constructor
                        : callee instanceof Routine function ? function : null;
                if (callee != null && routine != null) {
                    return help(callee, routine, commas);
                }
                depth = 0;
                commas = 0;
            }
        }
        return null;
    }

    private static @Nullable Symbol callee(Workspace.View view, List<Token> tokens, int last) {
        int name = last;
        for (int depth = 0; name > 0 && (depth > 0 || tokens.get(name).kind() == TokenKind.RIGHT_BRACKET); name--) {
            depth += tokens.get(name).kind().closes()
                    ? 1
                    : tokens.get(name).kind().opens() ? -1 : 0;
        }
        Token token = tokens.get(name);
        Analysis.Reference reference = view.analysis().referenceAt(view.source(), token.end());
        return reference != null
                ? reference.symbol()
                : new Completions(view).visibleAt(token.start()).get(token.text());
    }

    private static SignatureHelp help(Symbol callee, Routine routine, int argument) {
        List<ParameterInformation> parameters =
                parameters(routine).stream().map(ParameterInformation::new).toList();
        var signature = new SignatureInformation(declaration(callee), callee.modifiers.doc(), parameters);
        return new SignatureHelp(
                List.of(signature),
                0,
                routine.header.get().hasRest() ? Math.min(argument, parameters.size() - 1) : argument);
    }
}

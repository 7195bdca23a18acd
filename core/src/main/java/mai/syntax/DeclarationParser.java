package mai.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import mai.diagnostics.Span;
import mai.types.Access;
import org.jspecify.annotations.Nullable;

/** Parses variables, functions, classes, interfaces and blocks of methods. */
final class DeclarationParser {
    private final Parser parser;
    private final Tokens in;

    DeclarationParser(Parser parser) {
        this.parser = parser;
        this.in = parser.in;
    }

    boolean atDeclaration() {
        return switch (in.kind()) {
            case VAL, VAR, CONST, DEF, NATIVE, CLASS, OBJECT, INTERFACE, IMPLEMENTS, DEFINES, AT -> true;
            case PRIVATE, PUBLIC, PROTECTED -> true;
            default -> foreignKeyword() != null;
        };
    }

    private @Nullable TokenKind foreignKeyword() {
        return in.at(TokenKind.NAME)
                        && in.kind(1) == TokenKind.NAME
                        && !in.peek(1).startsLine()
                ? Habits.keywordFor(in.peek().text())
                : null;
    }

    /** The keyword ahead. Another language's is reported and read as Mai's, so that the name is still declared. */
    private TokenKind keyword() {
        TokenKind meant = foreignKeyword();
        if (meant == null) {
            return in.kind();
        }
        in.damage.report(in.span(in.peek()), "Mai has no `" + in.peek().text() + "`", "write `" + meant.spelling + "`");
        return meant;
    }

    Stmt declaration() {
        Decl.Modifiers modifiers = modifiers(Access.PUBLIC, true);
        return switch (keyword()) {
            case VAL, VAR, CONST -> variables(modifiers, false);
            case DEF, NATIVE -> function(modifiers, false);
            case CLASS, OBJECT, INTERFACE -> type(modifiers);
            case IMPLEMENTS, DEFINES -> methods(modifiers);
            default -> throw in.expected("a declaration");
        };
    }

    private @Nullable Access accessWord() {
        return switch (in.kind()) {
            case PUBLIC -> Access.PUBLIC;
            case PROTECTED -> Access.PROTECTED;
            case PRIVATE -> Access.PRIVATE;
            default -> null;
        };
    }

    private Decl.Modifiers modifiers(Access standing, boolean isTopLevel) {
        Span gap = in.peek().startsLine() ? in.source.span(in.lastEnd(), in.start()) : null;
        var annotations = new ArrayList<Decl.Annotation>();
        while (in.accept(TokenKind.AT)) {
            Expr.Name name = in.word("an annotation's name");
            boolean hasArguments = in.at(TokenKind.LEFT_PAREN) && !in.peek().startsLine();
            annotations.add(new Decl.Annotation(name, hasArguments ? parser.expressions.arguments() : List.of()));
        }
        Access written = in.kind(1) == TokenKind.LEFT_PAREN ? null : accessWord();
        if (written != null) {
            var span = in.span(in.next());
            if (!isTopLevel) {
                in.damage.report(
                        span,
                        "expected `:` after `" + written.word() + "`",
                        "members follow a label: `" + written.word() + ":`");
            } else if (written != Access.PRIVATE) {
                in.damage.report(
                        span,
                        "`" + written.word() + "` may stand only among members",
                        "declarations are public unless marked `private`");
            }
        } else if (!isTopLevel && (in.atWord("override") || in.atWord("static")) && in.isWord(1)) {
            String hint = in.atWord("static")
                    ? "put the method in a `defines` block"
                    : "a method overrides by its name alone";
            in.damage.report(in.span(in.peek()), "Mai has no `" + in.next().text() + "`", hint);
        }
        return new Decl.Modifiers(written != null ? written : standing, annotations, gap);
    }

    Stmt.Variables variables(Decl.Modifiers modifiers, boolean areFields) {
        int start = in.start();
        TokenKind keyword = keyword();
        in.next();
        var variables = new ArrayList<Stmt.Variable>();
        do {
            Expr.Name name = areFields ? in.word("a field's name") : in.name("a variable's name");
            TypeExpr type = parser.types.annotation();
            Expr initializer = in.continues() && in.accept(TokenKind.EQUAL) ? parser.expressions.expression() : null;
            if (initializer == null && (type == null || keyword == TokenKind.CONST)) {
                throw in.expected(
                        keyword == TokenKind.CONST ? "`=`" : "a type or `=`",
                        "write `" + keyword.spelling + " " + name.text() + ": T = value`");
            }
            variables.add(new Stmt.Variable(name, type, initializer));
        } while (continuesDeclaration() && in.accept(TokenKind.COMMA));
        return new Stmt.Variables(modifiers, keyword, variables, in.from(start));
    }

    private boolean continuesDeclaration() {
        return in.kind(1) == TokenKind.NAME && (in.kind(2) == TokenKind.EQUAL || in.kind(2) == TokenKind.COLON);
    }

    private Decl.Function function(Decl.Modifiers modifiers, boolean isMethod) {
        int start = in.start();
        boolean isNative = in.accept(TokenKind.NATIVE);
        if (keyword() != TokenKind.DEF) {
            throw in.expected(
                    "`def`", in.at(TokenKind.VAL) || in.at(TokenKind.VAR) ? "fields belong in the `class`" : null);
        }
        in.next();
        return restOfFunction(
                modifiers, isMethod ? in.word("a method's name") : in.name("a function's name"), !isNative, start);
    }

    private Decl.Function restOfFunction(Decl.Modifiers modifiers, Expr.Name name, boolean hasBody, int start) {
        List<Decl.TypeParameter> typeParameters = typeParameters();
        List<Decl.Parameter> parameters = in.list(TokenKind.LEFT_PAREN, this::parameter);
        if (in.at(TokenKind.ARROW) || (in.at(TokenKind.NAME) && in.continues())) {
            throw in.expected("`:`", "the result type follows a colon: `def f(): int`");
        }
        TypeExpr result = parser.types.annotation();
        boolean isExpression = hasBody && in.accept(TokenKind.EQUAL);
        if (hasBody && !isExpression && !in.at(TokenKind.LEFT_BRACE)) {
            throw in.expected("a body", "write `{ ... }` or `= ...`");
        }
        Expr.Block body = !hasBody ? null : isExpression ? in.nested(this::commaList) : parser.statements.block();
        return new Decl.Function(
                modifiers, name, typeParameters, parameters, result, body, isExpression, in.from(start));
    }

    private Expr.Block commaList() {
        int start = in.start();
        var items = new ArrayList<Tree>();
        do {
            items.add(parser.statements.statement());
        } while (in.accept(TokenKind.COMMA));
        return new Expr.Block(items, in.from(start));
    }

    private List<Decl.TypeParameter> typeParameters() {
        if (in.at(TokenKind.LESS)) {
            throw in.expected("`[`", "type parameters stand in square brackets: `[T]`");
        }
        if (!in.at(TokenKind.LEFT_BRACKET) || !in.continues()) {
            return List.of();
        }
        return in.list(
                TokenKind.LEFT_BRACKET,
                () -> new Decl.TypeParameter(in.name("a type parameter"), parser.types.annotation()));
    }

    private Decl.Parameter parameter() {
        if (in.at(TokenKind.ELLIPSIS)) {
            return new Decl.Parameter(new Expr.Name(Expr.Name.REST, in.span(in.next())), null, null);
        }
        if (in.at(TokenKind.SELF)) {
            throw in.fail(
                    in.span(in.peek()),
                    "`self` is no parameter",
                    "a method in `implements` has `self` without declaring it");
        }
        return restOfParameter(in.name("a parameter's name"));
    }

    private Decl.Parameter restOfParameter(Expr.Name name) {
        if (!in.accept(TokenKind.COLON)) {
            throw in.expected("`:` and a type", "a parameter is written `name: type`");
        }
        TypeExpr type = parser.types.type();
        return new Decl.Parameter(name, type, in.accept(TokenKind.EQUAL) ? parser.expressions.expression() : null);
    }

    private Decl type(Decl.Modifiers modifiers) {
        int start = in.start();
        TokenKind keyword = keyword();
        in.next();
        Expr.Name name = in.name("a type's name");
        List<Decl.TypeParameter> typeParameters = keyword == TokenKind.OBJECT ? List.of() : typeParameters();
        var parameters = new ArrayList<Decl.ClassParameter>();
        if (keyword == TokenKind.CLASS && in.at(TokenKind.LEFT_PAREN) && in.continues()) {
            if (!members(TokenKind.LEFT_PAREN, member -> parameters.add(classParameter(member)))) {
                throw new Tokens.Failure(); // With a parameter lost, every call would be blamed.
            }
        }
        List<Decl.Supertype> supertypes = keyword == TokenKind.INTERFACE ? List.of() : supertypes();
        var fields = new ArrayList<Stmt.Variables>();
        var methods = new ArrayList<Decl.Function>();
        if (keyword == TokenKind.INTERFACE) {
            members(TokenKind.LEFT_BRACE, member -> methods.add(signature(member)));
        } else if (in.at(TokenKind.LEFT_BRACE)) {
            members(TokenKind.LEFT_BRACE, member -> fields.add(field(member, name)));
        }
        return new Decl.Type(
                modifiers, keyword, name, typeParameters, parameters, supertypes, fields, methods, in.from(start));
    }

    /** Parses a bracketed list of members among access labels, and tells whether all of them could be read. */
    private boolean members(TokenKind opener, Consumer<Decl.Modifiers> member) {
        in.expect(opener);
        Access[] standing = {Access.PUBLIC};
        boolean[] whole = {true};
        Runnable item = () -> {
            Access label = in.kind(1) == TokenKind.COLON ? accessWord() : null;
            if (label != null) {
                standing[0] = label;
                in.next();
                in.next();
            } else {
                member.accept(modifiers(standing[0], false));
                in.accept(TokenKind.COMMA);
            }
        };
        in.lines(item, () -> whole[0] = false);
        in.expect(opener.closer());
        return whole[0];
    }

    private Decl.ClassParameter classParameter(Decl.Modifiers modifiers) {
        boolean isField = in.at(TokenKind.VAL) || in.at(TokenKind.VAR);
        return isField
                ? new Decl.ClassParameter(modifiers, in.next().kind(), restOfParameter(in.word("a field's name")))
                : new Decl.ClassParameter(modifiers, null, parameter());
    }

    private List<Decl.Supertype> supertypes() {
        var supertypes = new ArrayList<Decl.Supertype>();
        if (in.accept(TokenKind.COLON)) {
            do {
                int start = in.start();
                TypeExpr type = parser.types.type();
                boolean called = in.at(TokenKind.LEFT_PAREN) && in.continues();
                supertypes.add(
                        new Decl.Supertype(type, called ? parser.expressions.arguments() : null, in.from(start)));
            } while (in.accept(TokenKind.COMMA));
        }
        return supertypes;
    }

    private Stmt.Variables field(Decl.Modifiers modifiers, Expr.Name owner) {
        if (in.at(TokenKind.VAL) || in.at(TokenKind.VAR)) {
            return variables(modifiers, true);
        }
        boolean isMethod = in.at(TokenKind.DEF) || foreignKeyword() == TokenKind.DEF;
        throw in.fail(
                in.span(in.peek()),
                "expected a field, which starts with `val` or `var`",
                isMethod
                        ? "methods stand in a block of their own: `implements " + owner.text() + " { def ... }`"
                        : null);
    }

    private Decl.Function signature(Decl.Modifiers modifiers) {
        int start = in.start();
        if (modifiers.access() != Access.PUBLIC) {
            in.damage.report(in.span(in.peek()), "the methods of an interface are public", null);
        }
        if (keyword() == TokenKind.DEF && in.isWord(1)) {
            in.next();
        }
        Decl.Function method = restOfFunction(modifiers, in.word("a method's name"), false, start);
        if (in.at(TokenKind.EQUAL) || in.at(TokenKind.LEFT_BRACE)) {
            throw in.fail(in.span(in.peek()), "a method of an interface has no body", null);
        }
        return method;
    }

    private Decl methods(Decl.Modifiers modifiers) {
        int start = in.start();
        if (modifiers.access() == Access.PRIVATE) {
            in.damage.report(
                    in.span(in.peek()), "a block of methods cannot be `private`", "put the label `private:` inside it");
        }
        boolean isStatic = in.next().kind() == TokenKind.DEFINES;
        Expr.Name qualifier = null;
        Expr.Name name = in.name("a type's name");
        if (in.accept(TokenKind.DOT)) {
            qualifier = name;
            name = in.name("a type's name");
        }
        List<Decl.TypeParameter> typeParameters = typeParameters();
        var methods = new ArrayList<Decl.Function>();
        members(TokenKind.LEFT_BRACE, member -> methods.add(function(member, true)));
        return new Decl.Methods(isStatic, qualifier, name, typeParameters, methods, in.from(start));
    }
}

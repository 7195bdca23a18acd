package mai.syntax;

import java.util.ArrayList;
import java.util.List;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.Source;

/**
 * Parses one file by recursive descent. After an error it goes on at the next statement, so it always gives a tree. This
 * class reads the head of the file and ties together the parsers of types, expressions, statements and declarations.
 */
public final class Parser {
    final Tokens in;
    final TypeParser types;
    final ExpressionParser expressions;
    final ControlParser control;
    final StatementParser statements;
    final DeclarationParser declarations;

    private Parser(Tokens in) {
        this.in = in;
        this.types = new TypeParser(in);
        this.expressions = new ExpressionParser(this);
        this.control = new ControlParser(this);
        this.statements = new StatementParser(this);
        this.declarations = new DeclarationParser(this);
    }

    public static SourceFile parse(Source source, Diagnostics diagnostics) {
        var damage = new Damage(diagnostics);
        List<Token> tokens = Brackets.balance(Lexer.scan(source, damage).tokens(), source, damage);
        return new Parser(new Tokens(tokens, source, damage)).file();
    }

    private SourceFile file() {
        var packageName = new ArrayList<Expr.Name>();
        var imports = new ArrayList<SourceFile.Import>();
        var body = new ArrayList<Tree>();
        Runnable item = () -> {
            if (in.at(TokenKind.PACKAGE)) {
                packageLine(packageName, packageName.isEmpty() && imports.isEmpty() && body.isEmpty());
            } else if (in.accept(TokenKind.IMPORT)) {
                imports(imports);
            } else {
                body.add(statements.statement());
            }
        };
        while (!in.at(TokenKind.END)) {
            in.lines(item, () -> body.add(new Expr.Invalid(in.from(in.lastEnd()))));
            in.next();
        }
        return new SourceFile(
                in.source, packageName.isEmpty() ? null : packageName.getFirst(), imports, body, in.damage);
    }

    private void packageLine(List<Expr.Name> found, boolean isFirst) {
        Token keyword = in.next();
        if (!isFirst) {
            throw in.fail(in.span(keyword), "the `package` line must come first in its file", null);
        }
        Expr.Name name = in.name("a package's name");
        while (in.accept(TokenKind.DOT)) {
            name = in.name("a package's name");
            in.damage.report(name.span(), "a `package` line gives only the last part of the path", null);
        }
        found.add(name);
    }

    private void imports(List<SourceFile.Import> imports) {
        if (!in.accept(TokenKind.LEFT_BRACE)) {
            imports.add(oneImport());
            return;
        }
        Runnable item = () -> {
            imports.add(oneImport());
            in.accept(TokenKind.COMMA);
        };
        in.lines(item, () -> {});
        in.expect(TokenKind.RIGHT_BRACE);
    }

    private SourceFile.Import oneImport() {
        Expr.Name alias = null;
        if (in.at(TokenKind.STAR)
                || (in.at(TokenKind.NAME) && in.isWord(1) && !in.peek(1).startsLine() && in.kind(1) != TokenKind.AS)) {
            Token token = in.next();
            alias = new Expr.Name(token.text(), in.span(token));
        }
        int start = in.start();
        var path = new StringBuilder(in.word("a package's path").text());
        while (in.accept(TokenKind.DOT)) {
            if (in.at(TokenKind.STAR)) {
                throw in.expected("a name", "to bind every name, write `import * " + path + "`");
            }
            path.append('.').append(in.word("a name").text());
        }
        if (in.at(TokenKind.AS) && in.continues()) {
            throw in.expected(
                    "the end of the line",
                    "the alias comes first: `import " + in.peek(1).text() + " " + path + "`");
        }
        return new SourceFile.Import(alias, path.toString(), in.from(start));
    }
}

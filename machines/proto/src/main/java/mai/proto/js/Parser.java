package mai.proto.js;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import mai.proto.js.Tree.Assign;
import mai.proto.js.Tree.Block;
import mai.proto.js.Tree.Evaluate;
import mai.proto.js.Tree.Expr;
import mai.proto.js.Tree.Function;
import mai.proto.js.Tree.If;
import mai.proto.js.Tree.Jump;
import mai.proto.js.Tree.Literal;
import mai.proto.js.Tree.Loop;
import mai.proto.js.Tree.Name;
import mai.proto.js.Tree.Return;
import mai.proto.js.Tree.Stmt;

/** Parses statements and functions, and hoists declarations as JavaScript does. */
final class Parser {
    private static final Stmt NOTHING = new Block(List.of());

    private final Tokens tokens;
    private final Set<String> variables = new LinkedHashSet<>();
    private final ExpressionParser expressions;
    private final boolean inFunction;
    private int loops;

    private Parser(Tokens tokens, boolean inFunction) {
        this.tokens = tokens;
        this.inFunction = inFunction;
        expressions = new ExpressionParser(tokens);
    }

    /** The whole text, as the body of {@code init}. */
    static Function parse(Source source) {
        var parser = new Parser(new Tokens(source), false);
        Stmt body = parser.statements();
        if (!parser.tokens.at(Lexer.Kind.END)) {
            throw parser.tokens.expected("a statement");
        }
        return new Function("init", List.of(), parser.variables, body, source.span(0, 0));
    }

    /** What follows the name of a function. */
    static Function function(Tokens tokens, String name, Span span) {
        var parameters = new LinkedHashSet<String>();
        tokens.expect("(");
        while (!tokens.accept(")")) {
            Name parameter = tokens.name();
            if (!parameters.add(parameter.name())) {
                throw Lexer.error(parameter.span(), "this parameter is already declared");
            }
            tokens.refuse("=", "default parameters");
            if (!tokens.at(")")) {
                tokens.expect(",");
            }
        }
        var parser = new Parser(tokens, true);
        Stmt body = tokens.nested(parser::block);
        return new Function(name, List.copyOf(parameters), parser.variables, body, span);
    }

    private Stmt block() {
        tokens.expect("{");
        Stmt block = statements();
        tokens.expect("}");
        return block;
    }

    private Stmt statements() {
        var functions = new ArrayList<Stmt>();
        var others = new ArrayList<Stmt>();
        while (!tokens.at("}") && !tokens.at(Lexer.Kind.END)) {
            (tokens.at("function") ? functions : others).add(statement());
        }
        functions.addAll(others);
        return new Block(functions);
    }

    private Stmt statement() {
        return tokens.nested(
                () -> switch (tokens.at(Lexer.Kind.STRING) ? "" : tokens.peek().text()) {
                    case "{" -> block();
                    case ";" -> ended(NOTHING);
                    case "var" -> ended(declarations());
                    case "function" -> functionDeclaration();
                    case "if" -> conditional();
                    case "while" -> whileLoop();
                    case "do" -> doLoop();
                    case "for" -> forLoop();
                    case "break", "continue" -> ended(jump());
                    case "return" -> ended(returnStatement());
                    default -> ended(expressionStatement());
                });
    }

    private Stmt ended(Stmt statement) {
        tokens.endStatement();
        return statement;
    }

    private Stmt expressionStatement() {
        Expr expression = expressions.expression();
        if (expression instanceof Name) {
            tokens.refuse(":", "labels");
        }
        return new Evaluate(expression);
    }

    private Stmt declarations() {
        tokens.next();
        var assignments = new ArrayList<Stmt>();
        do {
            Name name = tokens.name();
            variables.add(name.name());
            if (tokens.accept("=")) {
                assignments.add(assign(name, expressions.assignment()));
            }
        } while (tokens.accept(","));
        return new Block(assignments);
    }

    static Stmt assign(Name name, Expr value) {
        return new Evaluate(new Assign(name, "", value, false, name.span()));
    }

    private Stmt functionDeclaration() {
        Span span = tokens.next().span();
        tokens.refuse("*", "generators");
        Name name = tokens.name();
        variables.add(name.name());
        return assign(name, function(tokens, name.name(), span));
    }

    private Expr testAfter(String keyword) {
        tokens.expect(keyword);
        tokens.expect("(");
        Expr test = expressions.expression();
        tokens.expect(")");
        return test;
    }

    private Stmt conditional() {
        return new If(testAfter("if"), statement(), tokens.accept("else") ? statement() : NOTHING);
    }

    private Stmt whileLoop() {
        return new Loop(testAfter("while"), NOTHING, loopBody(), true);
    }

    private Stmt doLoop() {
        tokens.next();
        Stmt body = loopBody();
        Expr test = testAfter("while");
        tokens.accept(";");
        return new Loop(test, NOTHING, body, false);
    }

    private Stmt forLoop() {
        Span span = tokens.next().span();
        tokens.expect("(");
        Stmt start =
                tokens.at(";") ? NOTHING : tokens.at("var") ? declarations() : new Evaluate(expressions.expression());
        tokens.refuse("in", "`for ... in`");
        tokens.refuse("of", "`for ... of`");
        tokens.expect(";");
        Expr test = tokens.at(";") ? Literal.of(1, span) : expressions.expression();
        tokens.expect(";");
        Stmt step = tokens.at(")") ? NOTHING : new Evaluate(expressions.expression());
        tokens.expect(")");
        return new Block(List.of(start, new Loop(test, step, loopBody(), true)));
    }

    private Stmt loopBody() {
        loops++;
        Stmt body = statement();
        loops--;
        return body;
    }

    private Stmt jump() {
        var keyword = tokens.next();
        if (!tokens.atStatementEnd() && tokens.atName()) {
            throw Lexer.unsupported(tokens.peek().span(), "labels");
        }
        if (loops == 0) {
            throw Lexer.error(keyword.span(), "`" + keyword.text() + "` must be inside a loop");
        }
        return new Jump(keyword.is("break"), keyword.span());
    }

    private Stmt returnStatement() {
        Span span = tokens.next().span();
        if (!inFunction) {
            throw Lexer.error(span, "`return` must be inside a function");
        }
        return new Return(tokens.atStatementEnd() ? new Literal(".undefined", span) : expressions.expression());
    }
}

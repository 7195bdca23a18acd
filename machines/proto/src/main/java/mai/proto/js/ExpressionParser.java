package mai.proto.js;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import mai.diagnostics.InputException;
import mai.diagnostics.Span;
import mai.proto.js.Tree.Assign;
import mai.proto.js.Tree.Binary;
import mai.proto.js.Tree.Block;
import mai.proto.js.Tree.Call;
import mai.proto.js.Tree.Conditional;
import mai.proto.js.Tree.Expr;
import mai.proto.js.Tree.Function;
import mai.proto.js.Tree.Literal;
import mai.proto.js.Tree.Member;
import mai.proto.js.Tree.Name;
import mai.proto.js.Tree.ObjectLiteral;
import mai.proto.js.Tree.Property;
import mai.proto.js.Tree.Return;
import mai.proto.js.Tree.This;
import mai.proto.js.Tree.Unary;

/** Parses expressions by precedence climbing. */
final class ExpressionParser {
    /** From the loosest to the tightest. */
    private static final List<Set<String>> LEVELS = Stream.of(
                    "||", "&&", "|", "^", "&", "== != === !==", "< > <= >=", "<< >> >>>", "+ -", "* / %")
            .map(level -> Set.of(level.split(" ")))
            .toList();

    private static final Set<String> ASSIGNMENTS = Set.of("= += -= *= /= %= &= |= ^= <<= >>= >>>=".split(" "));
    private static final Set<String> PREFIXES = Set.of("!", "~", "+", "-", "typeof", "++", "--");

    private final Tokens tokens;

    ExpressionParser(Tokens tokens) {
        this.tokens = tokens;
    }

    Expr expression() {
        Expr left = assignment();
        while (tokens.at(",")) {
            Span span = tokens.next().span();
            left = new Binary(",", left, assignment(), span);
        }
        return left;
    }

    Expr assignment() {
        return tokens.nested(() -> {
            Expr left = binary(0);
            if (tokens.accept("?")) {
                Expr then = assignment();
                tokens.expect(":");
                return new Conditional(left, then, assignment(), left.span());
            }
            if (!atAny(ASSIGNMENTS)) {
                return left;
            }
            var operator = tokens.next();
            return new Assign(target(left), operator.text().replace("=", ""), assignment(), false, operator.span());
        });
    }

    private boolean atAny(Set<String> texts) {
        return !tokens.at(Lexer.Kind.STRING) && texts.contains(tokens.peek().text());
    }

    private static Expr target(Expr target) {
        return switch (target) {
            case Name _, Member _ -> target;
            case ObjectLiteral _ -> throw Lexer.unsupported(target.span(), "destructuring");
            default -> throw Lexer.error(target.span(), "only a variable or a property can be assigned");
        };
    }

    private Expr binary(int lowest) {
        Expr left = unary();
        for (int level = level(); level >= lowest; level = level()) {
            var operator = tokens.next();
            left = new Binary(operator.text(), left, binary(level + 1), operator.span());
        }
        return left;
    }

    /** The level of the operator that is next, or -1. */
    private int level() {
        int level = LEVELS.size() - 1;
        while (level >= 0 && !atAny(LEVELS.get(level))) {
            level--;
        }
        return level;
    }

    private Expr unary() {
        if (!atAny(PREFIXES)) {
            Expr operand = suffixes(primary(), true);
            boolean steps =
                    (tokens.at("++") || tokens.at("--")) && !tokens.peek().startsLine();
            return steps ? step(tokens.next(), operand, true) : operand;
        }
        var operator = tokens.next();
        if (operator.is("-") && tokens.at(Lexer.Kind.NUMBER)) {
            return Literal.of(Lexer.integer(tokens.next(), true), operator.span());
        }
        Expr operand = tokens.nested(this::unary);
        return operator.is("++") || operator.is("--")
                ? step(operator, operand, false)
                : new Unary(operator.text(), operand, operator.span());
    }

    private static Expr step(Lexer.Token operator, Expr operand, boolean givesOld) {
        return new Assign(
                target(operand),
                "-",
                Literal.of(operator.is("++") ? -1 : 1, operator.span()),
                givesOld,
                operator.span());
    }

    private Expr suffixes(Expr start, boolean calls) {
        Expr left = start;
        while (true) {
            Span span = tokens.peek().span();
            if (tokens.accept(".")) {
                if (!tokens.at(Lexer.Kind.WORD)) {
                    throw tokens.expected("a property name");
                }
                tokens.refuse("__proto__", "`__proto__`");
                left = new Member(left, Literal.of(tokens.next().text(), span), span);
            } else if (tokens.accept("[")) {
                left = new Member(left, expression(), span);
                tokens.expect("]");
            } else if (calls && tokens.accept("(")) {
                left = call(left, list(")"), false, span);
            } else {
                return left;
            }
        }
    }

    private static Expr call(Expr callee, List<Expr> arguments, boolean constructs, Span span) {
        if (callee instanceof Name(String name, Span _) && name.equals("Array")) {
            if (arguments.size() != 1) {
                return array(arguments, span);
            }
            return new ObjectLiteral(
                    List.of(new Property(Literal.of("length", span), new Unary("+", arguments.getFirst(), span))),
                    true,
                    span);
        }
        return new Call(callee, arguments, constructs, span);
    }

    private List<Expr> list(String end) {
        var items = new ArrayList<Expr>();
        while (!tokens.accept(end)) {
            if (end.equals("]")) {
                tokens.refuse(",", "holes in array literals");
            }
            items.add(assignment());
            separator(end);
        }
        return items;
    }

    private void separator(String end) {
        if (!tokens.at(end) && !tokens.accept(",")) {
            throw tokens.expected("`,` or `" + end + "`");
        }
    }

    private Expr primary() {
        Span span = tokens.peek().span();
        if (tokens.at(Lexer.Kind.NUMBER)) {
            return Literal.of(Lexer.integer(tokens.next(), false), span);
        }
        if (tokens.at(Lexer.Kind.STRING)) {
            return Literal.of(tokens.next().text(), span);
        }
        if (tokens.at("null") || tokens.at("undefined")) {
            return new Literal("." + tokens.next().text(), span);
        }
        if (tokens.at("true") || tokens.at("false")) {
            return Literal.of(tokens.next().is("true") ? 1 : 0, span);
        }
        if (tokens.accept("this")) {
            return new This(span);
        }
        if (tokens.accept("function")) {
            return function(span);
        }
        if (tokens.accept("new")) {
            tokens.refuse(".", "`new.target`");
            Expr callee = suffixes(tokens.nested(this::primary), false);
            return call(callee, tokens.accept("(") ? list(")") : List.of(), true, span);
        }
        if (tokens.accept("[")) {
            return array(list("]"), span);
        }
        if (tokens.accept("{")) {
            return object(span);
        }
        return tokens.accept("(") ? parenthesised() : variable();
    }

    private Expr parenthesised() {
        if (tokens.at(")")) {
            InputException empty = tokens.expected("an expression");
            tokens.next();
            tokens.refuse("=>", "arrow functions");
            throw empty;
        }
        Expr inner = expression();
        tokens.expect(")");
        return inner;
    }

    private Expr variable() {
        tokens.refuse("/", "regular expressions");
        tokens.refuse("/=", "regular expressions");
        if (!tokens.atName()) {
            throw tokens.expected("an expression");
        }
        Name name = tokens.name();
        if (name.name().equals("async")) {
            tokens.refuse("function", "`async` functions");
        }
        return name;
    }

    /** A function's own name is visible only inside it, so it gets a scope of its own from a wrapper. */
    private Expr function(Span span) {
        tokens.refuse("*", "generators");
        if (tokens.at("(")) {
            return Parser.function(tokens, "function", span);
        }
        Name name = tokens.name();
        var body =
                new Block(List.of(Parser.assign(name, Parser.function(tokens, name.name(), span)), new Return(name)));
        return new Call(new Function("naming", List.of(), Set.of(name.name()), body, span), List.of(), false, span);
    }

    private static Expr array(List<Expr> elements, Span span) {
        var properties = new ArrayList<Property>();
        properties.add(new Property(Literal.of("length", span), Literal.of(elements.size(), span)));
        for (int i = 0; i < elements.size(); i++) {
            properties.add(new Property(Literal.of(i, span), elements.get(i)));
        }
        return new ObjectLiteral(properties, true, span);
    }

    private Expr object(Span span) {
        var properties = new ArrayList<Property>();
        while (!tokens.accept("}")) {
            Expr key = key();
            tokens.expect(":");
            properties.add(new Property(key, assignment()));
            separator("}");
        }
        return new ObjectLiteral(properties, false, span);
    }

    private Expr key() {
        tokens.refuse("[", "computed property names");
        tokens.refuse("__proto__", "`__proto__`");
        if (tokens.at(Lexer.Kind.NUMBER) || tokens.at(Lexer.Kind.STRING)) {
            return primary();
        }
        if (!tokens.at(Lexer.Kind.WORD)) {
            throw tokens.expected("a property name");
        }
        var word = tokens.next();
        if ((word.is("get") || word.is("set")) && tokens.at(Lexer.Kind.WORD)) {
            throw Lexer.unsupported(word.span(), "getters and setters");
        }
        tokens.refuse("(", "method shorthand");
        tokens.refuse(",", "property shorthand");
        tokens.refuse("}", "property shorthand");
        return Literal.of(word.text(), word.span());
    }
}

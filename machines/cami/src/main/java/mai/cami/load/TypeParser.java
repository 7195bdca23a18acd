package mai.cami.load;

import java.util.ArrayList;
import java.util.List;
import mai.cami.code.Type;
import mai.cami.code.Types;
import mai.diagnostics.Span;

/** Reads types, and the definitions of structs and unions. */
final class TypeParser {
    private final Tokens tokens;
    private final Types types;

    TypeParser(Tokens tokens, Types types) {
        this.tokens = tokens;
        this.types = types;
    }

    void definition() {
        Span start = tokens.peek().span();
        if (!atTag()) {
            throw tokens.expected("`struct` or `union`");
        }
        Type record = simple();
        var members = new ArrayList<Type>();
        tokens.expect("{");
        do {
            members.add(type());
            tokens.expect(";");
        } while (!tokens.accept("}"));
        types.define(record, members, tokens.since(start));
    }

    Type type() {
        return type(0);
    }

    private Type type(int depth) {
        Span start = tokens.peek().span();
        if (depth > Types.MAX_DEPTH) {
            throw Types.tooDeep(start);
        }
        List<Type> parts = new ArrayList<>();
        if (!tokens.accept("(")) {
            parts.add(simple());
        } else if (!tokens.accept(")")) {
            do {
                parts.add(type(depth + 1));
            } while (tokens.accept(","));
            tokens.expect(")");
        }
        if (parts.size() == 1) {
            parts.set(0, suffixes(parts.getFirst(), start));
            if (!tokens.peek().is("->")) {
                return parts.getFirst();
            }
        }
        tokens.expect("->");
        return types.function(parts, type(depth + 1), tokens.since(start));
    }

    private boolean atTag() {
        return tokens.peek().is("struct") || tokens.peek().is("union");
    }

    private Type simple() {
        if (atTag()) {
            Token keyword = tokens.take();
            return types.tagged(keyword.text() + " " + tokens.name().name(), tokens.since(keyword.span()));
        }
        Type basic = tokens.peek().sort() == Token.Sort.WORD
                ? types.basic(tokens.peek().text())
                : null;
        if (basic == null) {
            throw tokens.expected("a type");
        }
        tokens.take();
        return basic;
    }

    private Type suffixes(Type base, Span start) {
        Type type = base;
        while (!tokens.atLabel()) {
            if (tokens.accept("*")) {
                type = types.pointer(type, tokens.since(start));
            } else if (tokens.accept("[")) {
                long length = tokens.integer();
                type = types.array(type, length, start.to(tokens.expect("]")));
            } else if (tokens.accept("const")) {
                type = type.qualified(Type.CONST);
            } else if (tokens.accept("volatile")) {
                type = type.qualified(Type.VOLATILE);
            } else if (!tokens.accept("restrict") && !tokens.accept("atomic")) {
                break;
            }
        }
        return type;
    }
}

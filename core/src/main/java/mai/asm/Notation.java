package mai.asm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import mai.bytecode.Constant;
import mai.bytecode.Opcode;
import mai.bytecode.Operation;
import mai.diagnostics.AssemblyLexer;
import mai.diagnostics.AssemblyLexer.Token;
import mai.diagnostics.Quoting;
import mai.types.Access;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** How assembly spells names, types and constants. Each way of writing stands beside the way of reading it. */
final class Notation {
    /** The words before the constants of a {@code .const} line. */
    static final List<String> CONSTANT_KINDS = List.of("i32", "i64", "f32", "f64", "string", "type", "method");

    private static final List<String> YIELD_CODES = List.of("force", "propose", "random");
    private static final List<String> BUILTIN_CODES = List.of("array", "map", "channel", "string");

    /** Where each name of a class first stands. */
    final Map<String, Token> classNames = new LinkedHashMap<>();

    private final AssemblyLexer in;

    Notation(AssemblyLexer in) {
        this.in = in;
    }

    static String name(String name) {
        return AssemblyLexer.isWord(name) ? name : Quoting.quote(name);
    }

    /** The words for the operand that is a code, each at the place of its number. */
    static List<String> codes(Operation operation) {
        return operation == Operation.YIELD ? YIELD_CODES : BUILTIN_CODES;
    }

    int oneOf(List<String> words, String what) {
        Token word = in.word(what + " (" + String.join(", ", words) + ")");
        if (!words.contains(word.text())) {
            throw word.unknown(what, words);
        }
        return words.indexOf(word.text());
    }

    Access access() {
        return Tags.ACCESSES.get(oneOf(Tags.ACCESSES.stream().map(Access::word).toList(), "access"));
    }

    static String text(Type type) {
        return switch (type) {
            case Primitive _, Type.Special _, Type.Parameter _ -> type.toString();
            case Type.Optional(Type base) -> base instanceof Type.Function ? "(" + text(base) + ")?" : text(base) + "?";
            case Type.Builtin(var container, var arguments) -> container.word + list("[", arguments, "]");
            case Type.Function function -> "function" + signature(function);
            case Type.Named(var name, var arguments) ->
                (name.contains(".") ? name(name) : Quoting.quote(name))
                        + (arguments.isEmpty() ? "" : list("[", arguments, "]"));
        };
    }

    static String signature(Type.Function type) {
        return list("(", type.parameters(), ")") + (type.result() == Primitive.VOID ? "" : ": " + text(type.result()));
    }

    private static String list(String open, List<Type> types, String close) {
        return types.stream().map(Notation::text).collect(Collectors.joining(", ", open, close));
    }

    Type type() {
        return type(0);
    }

    private Type type(int depth) {
        if (depth >= Tags.MAX_TYPE_DEPTH) {
            throw in.peek().error("this type nests too deep");
        }
        Type type = plainType(depth + 1);
        return in.accept("?") ? new Type.Optional(type) : type;
    }

    private Type plainType(int depth) {
        if (in.accept("(")) {
            Type inner = type(depth);
            in.expect(")");
            return inner;
        }
        if (in.accept("function")) {
            return signature(depth);
        }
        if (in.accept("nil")) {
            return Type.Special.NIL;
        }
        Primitive primitive = Primitive.named(in.peek().text());
        Type.Container container = Type.Container.named(in.peek().text());
        if (primitive == null && container == null) {
            return named(depth);
        }
        Token word = in.next();
        if (container == null) {
            return Objects.requireNonNull(primitive);
        }
        in.expect("[");
        List<Type> arguments = types("]", depth);
        if (arguments.size() != container.arity) {
            throw word.error(word + " takes " + container.arity + " type argument" + (container.arity == 1 ? "" : "s"));
        }
        return new Type.Builtin(container, arguments);
    }

    Type.Named named() {
        return named(0);
    }

    private Type.Named named(int depth) {
        Token name = in.name("a type");
        classNames.putIfAbsent(name.text(), name);
        return new Type.Named(name.text(), in.accept("[") ? types("]", depth) : List.of());
    }

    Type.Function signature() {
        return signature(0);
    }

    private Type.Function signature(int depth) {
        in.expect("(");
        return new Type.Function(types(")", depth), in.accept(":") ? type(depth) : Primitive.VOID);
    }

    private List<Type> types(String close, int depth) {
        var types = new ArrayList<Type>();
        while (!in.accept(close)) {
            if (!types.isEmpty()) {
                in.expect(",");
            }
            types.add(type(depth));
        }
        return List.copyOf(types);
    }

    static String kindOf(Constant constant) {
        return switch (constant) {
            case Constant.Scalar scalar -> scalar.kind().name().toLowerCase(Locale.ROOT);
            case Constant.Text _ -> "string";
            case Constant.TypeRef _ -> "type";
            case Constant.MethodRef _ -> "method";
        };
    }

    /** The kind of constant that an opcode takes from the pool. */
    static String kindFor(Opcode opcode) {
        if (opcode.operation != Operation.CONSTANT) {
            return opcode.operation == Operation.CALL_METHOD ? "method" : "type";
        }
        return opcode == Opcode.LDAK_PTR ? "string" : opcode.type.kind().name().toLowerCase(Locale.ROOT);
    }

    /** A NaN is written by its bits, since there are many. */
    static String text(Constant constant) {
        return switch (constant) {
            case Constant.Scalar scalar
            when !Double.isNaN(scalar.value().doubleValue()) -> scalar.value().toString();
            case Constant.Scalar(Kind kind, long bits) ->
                "bits 0x" + Long.toHexString(kind == Kind.F32 ? bits & 0xFFFFFFFFL : bits);
            case Constant.Text(String value) -> Quoting.quote(value);
            case Constant.TypeRef(Type type) -> text(type);
            case Constant.MethodRef(Type.Named owner, String name) -> text(owner) + " " + name(name);
        };
    }

    Constant constant(String kind) {
        return switch (kind) {
            case "i32" -> new Constant.Scalar(Kind.I32, bits32());
            case "i64" -> new Constant.Scalar(Kind.I64, in.bits("an integer"));
            case "f32" -> new Constant.Scalar(Kind.F32, in.accept("bits") ? bits32() : Float.floatToIntBits(float32()));
            case "f64" ->
                new Constant.Scalar(
                        Kind.F64,
                        in.accept("bits") ? in.bits("an integer") : Double.doubleToLongBits(in.floating("a number")));
            case "string" -> new Constant.Text(in.string("a string"));
            case "type" -> new Constant.TypeRef(type());
            default ->
                new Constant.MethodRef(named(), in.name("the name of a method").text());
        };
    }

    private int bits32() {
        return (int) in.integer("an integer of 32 bits", Integer.MIN_VALUE, 0xFFFFFFFFL);
    }

    /** Going by way of a double would round twice. */
    private float float32() {
        double wide = in.floating("a number");
        Token token = in.previous();
        float value = token.kind() == AssemblyLexer.Kind.FLOAT
                ? Float.parseFloat(token.text().replace("_", ""))
                : (float) wide;
        if (Float.isInfinite(value) && !Double.isInfinite(wide)) {
            throw token.error(token + " is too large for an `f32`");
        }
        return value;
    }
}

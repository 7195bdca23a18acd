package mai.tools.dap;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import mai.bytecode.ClassDef;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Spelling;
import mai.driver.DeepStack;
import mai.interpreter.Activation.Variable;
import mai.runtime.ArrayValue;
import mai.runtime.Boxing;
import mai.runtime.Instance;
import mai.runtime.MapValue;
import mai.runtime.Str;
import mai.runtime.Values;
import mai.syntax.Expr;
import mai.syntax.Parser;
import mai.syntax.SourceFile;
import mai.syntax.TokenKind;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Follows a path such as {@code order.items[i].name} from the variables of a stopped program. It runs none of the program. */
final class Watch {
    private final List<Variable> scope;

    private Watch(List<Variable> scope) {
        this.scope = scope;
    }

    /** Of two variables with one name the later counts. A text that is no path, or leads nowhere, is an {@link InputException}. */
    static Variable evaluate(String text, List<Variable> scope) {
        return DeepStack.run(DeepStack.FOR_COMPILER, () -> {
            var problems = new Diagnostics();
            SourceFile file = Parser.parse(new Source("<expression>", text), problems);
            problems.throwIfErrors();
            if (file.statements().size() != 1 || !(file.statements().getFirst() instanceof Expr path)) {
                throw noPath();
            }
            return new Watch(scope).follow(path);
        });
    }

    private static InputException noPath() {
        return new InputException(
                "only variables, fields, indexes and `length` can be evaluated, as in `order.items[0].name`");
    }

    private Variable follow(Expr path) {
        return switch (path) {
            case Expr.Name name -> variable(name.text());
            case Expr.Member member -> member(member);
            case Expr.Index index ->
                element(follow(index.target()), follow(index.index()).value());
            case Expr.Parenthesized group -> follow(group.inner());
            case Expr.NotNil sure -> present(follow(sure.operand()));
            case Expr.StringLiteral text -> part(Primitive.STRING, Str.of(text.value()));
            case Expr.CharLiteral letter -> part(Primitive.CHAR, Boxing.box(letter.value(), Primitive.CHAR));
            case Expr.BoolLiteral truth -> part(Primitive.BOOL, truth.value());
            case Expr.IntLiteral number -> integer(number.value());
            case Expr.Unary sign
            when sign.operator() == TokenKind.MINUS && sign.operand() instanceof Expr.IntLiteral number ->
                integer(number.value().negate());
            default -> throw noPath();
        };
    }

    private static Variable part(Type type, @Nullable Object value) {
        return new Variable("", type, value);
    }

    private static Variable integer(BigInteger value) {
        if (value.bitLength() >= Long.SIZE) {
            throw new InputException(value + " does not fit an `int`");
        }
        return part(Primitive.INT, value.longValue());
    }

    private static Variable present(Variable found) {
        if (found.value() == null) {
            throw new InputException("the path leads through `nil`");
        }
        return found;
    }

    private @Nullable Variable find(String name) {
        return scope.reversed().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElse(null);
    }

    private Variable variable(String name) {
        Variable found = find(name);
        if (found == null) {
            throw new InputException(
                    "there is no variable `" + name + "` here",
                    Spelling.hint(name, scope.stream().map(Variable::name).toList()));
        }
        return found;
    }

    private Variable member(Expr.Member member) {
        String name = member.name().text();
        if (member.target() instanceof Expr.Name home && find(home.text()) == null) {
            Variable global = find(home.text() + "." + name);
            if (global != null) {
                return global;
            }
        }
        Variable owner = follow(member.target());
        if (owner.value() == null && member.safe()) {
            return part(Type.Special.NIL, null);
        }
        Variable found = switch (present(owner).value()) {
            case Instance instance -> field(instance, name);
            case ArrayValue array when name.equals("length") -> part(Primitive.INT, (long) array.length);
            case MapValue map when name.equals("length") -> part(Primitive.INT, (long) map.size());
            case Str text when name.equals("length") -> part(Primitive.INT, (long) text.length);
            case null, default -> null;
        };
        if (found == null) {
            throw new InputException("`" + Values.typeOf(owner.value()) + "` has no field `" + name + "`");
        }
        return found;
    }

    private static @Nullable Variable field(Instance instance, String name) {
        List<ClassDef.Field> fields = instance.classInfo().fields;
        for (int i = fields.size() - 1; i >= 0; i--) {
            if (fields.get(i).name().equals(name)) {
                return part(fields.get(i).type(), instance.get(i));
            }
        }
        return null;
    }

    private static Variable element(Variable owner, @Nullable Object key) {
        if (present(owner).value() instanceof MapValue map) {
            return entry(map, key);
        }
        if (!(owner.value() instanceof ArrayValue array) || !Values.typeOf(key).isInteger()) {
            throw new InputException(
                    "`" + Values.typeOf(owner.value()) + "` cannot be indexed by `" + Values.typeOf(key) + "` here");
        }
        long index = Boxing.bits(key);
        if (index < 0 || index >= array.length) {
            throw new InputException("index " + index + " is out of bounds for length " + array.length);
        }
        return part(array.type().element(), array.boxedAt((int) index));
    }

    /** A look-up could call a key's {@code hashCode} or {@code equals}, so this walks the entries. */
    private static Variable entry(MapValue map, @Nullable Object key) {
        for (int at = map.next(MapValue.ABSENT); at != MapValue.ABSENT; at = map.next(at)) {
            if (isSame(key, map.boxedKey(at))) {
                return part(map.type().element(), map.boxedValue(at));
            }
        }
        throw new InputException("the map has no such key");
    }

    /** Integers of any width, and else what Java calls equal: instances by identity. */
    private static boolean isSame(@Nullable Object a, @Nullable Object b) {
        if (Values.typeOf(a).isInteger() && Values.typeOf(b).isInteger()) {
            return Boxing.bits(a) == Boxing.bits(b);
        }
        return Objects.equals(a, b);
    }
}

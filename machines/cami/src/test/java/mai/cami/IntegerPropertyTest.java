package mai.cami;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks every integer operator and cast, on every pair of types, against C's rules worked out in BigInteger. */
class IntegerPropertyTest {
    private record Int(String name, int width, boolean signed) {
        BigInteger wrap(BigInteger value) {
            if (width == 1) {
                return value.signum() == 0 ? ZERO : ONE;
            }
            BigInteger low = value.mod(ONE.shiftLeft(width));
            return signed && low.testBit(width - 1) ? low.subtract(ONE.shiftLeft(width)) : low;
        }

        Int promoted() {
            return width < 32 ? I32 : this;
        }

        String result(BigInteger exact, int overflow) {
            return signed && !wrap(exact).equals(exact)
                    ? "UB " + overflow
                    : Long.toString(wrap(exact).longValue());
        }
    }

    private static final Int I32 = new Int("i32", 32, true);
    private static final List<Int> TYPES = List.of(
            new Int("bool", 1, false),
            new Int("char", 8, true),
            new Int("i8", 8, true),
            new Int("u8", 8, false),
            new Int("i16", 16, true),
            new Int("u16", 16, false),
            I32,
            new Int("u32", 32, false),
            new Int("i64", 64, true),
            new Int("u64", 64, false));
    private static final List<String> OPERATORS =
            List.of("add sub mul div mod and or xor ls rs sl sle sg sge seq sne".split(" "));

    private final Random random = new Random(1);

    @TempDir
    Path folder;

    @Test
    void operatorsAndCastsAgreeWithBigInteger() throws Exception {
        for (Int left : TYPES) {
            for (Int right : TYPES) {
                for (int round = 0; round < 3; round++) {
                    for (String operator : OPERATORS) {
                        BigInteger a = sample(left);
                        BigInteger b = sample(right);
                        String code = push(left, a) + push(right, b) + (random.nextBoolean() ? "nop " : "") + operator;
                        check(code, expected(operator, left, a, right, b));
                    }
                    BigInteger a = sample(left);
                    check(
                            push(left, a) + "cast " + right.name,
                            Long.toString(right.wrap(a).longValue()));
                }
                BigInteger a = sample(left);
                check(push(left, a) + "neg", left.promoted().result(a.negate(), 35));
                check(push(left, a) + "cpl", left.promoted().result(a.not(), 35));
                check(push(left, a) + "pos not", a.signum() == 0 ? "1" : "0");
            }
        }
    }

    private BigInteger sample(Int type) {
        long near = random.nextInt(5) - 2L;
        return type.wrap(BigInteger.valueOf(
                switch (random.nextInt(5)) {
                    case 0 -> near;
                    case 1 -> (1L << (type.width - 1)) + near;
                    case 2 -> random.nextInt(66);
                    default -> random.nextLong() >> random.nextInt(64);
                }));
    }

    private static String push(Int type, BigInteger value) {
        return "push <" + type.name + "; " + value + "> ";
    }

    private void check(String code, String expected) throws Exception {
        Outcome outcome = Script.runBothWays(Script.write(folder, Script.program("", code)));
        assertEquals(
                expected,
                outcome.report()
                        .map(report -> "UB " + report.number())
                        .orElseGet(() -> Long.toString(outcome.result().orElseThrow())),
                code);
    }

    private static String expected(String operator, Int leftType, BigInteger left, Int rightType, BigInteger right) {
        Int x = leftType.promoted();
        Int y = rightType.promoted();
        if (operator.equals("ls") || operator.equals("rs")) {
            if (right.signum() < 0 || right.compareTo(BigInteger.valueOf(x.width)) >= 0) {
                return "UB 48";
            }
            boolean leftwards = operator.equals("ls");
            return leftwards && left.signum() < 0
                    ? "UB 49"
                    : x.result(left.shiftLeft(leftwards ? right.intValue() : -right.intValue()), 49);
        }
        Int type = x.width > y.width || (x.width == y.width && !x.signed) ? x : y;
        BigInteger a = type.wrap(left);
        BigInteger b = type.wrap(right);
        int order = a.compareTo(b);
        return switch (operator) {
            case "add" -> type.result(a.add(b), 35);
            case "sub" -> type.result(a.subtract(b), 35);
            case "mul" -> type.result(a.multiply(b), 35);
            case "div" -> b.signum() == 0 ? "UB 41" : type.result(a.divide(b), 42);
            case "mod" ->
                b.signum() == 0
                        ? "UB 41"
                        : type.result(type.wrap(a.divide(b)).equals(a.divide(b)) ? a.remainder(b) : a.divide(b), 42);
            case "and" -> type.result(a.and(b), 0);
            case "or" -> type.result(a.or(b), 0);
            case "xor" -> type.result(a.xor(b), 0);
            default ->
                (order < 0
                                        ? List.of("sl", "sle", "sne")
                                        : order > 0 ? List.of("sg", "sge", "sne") : List.of("sle", "sge", "seq"))
                                .contains(operator)
                        ? "1"
                        : "0";
        };
    }
}

package mai.generated;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/** Makes arithmetic together with its value, which it works out with no help from Mai's runtime, since both engines share that. */
final class Model {
    private record Term(String text, BigInteger value) {}

    private final Random random;
    private final StringJoiner parameters = new StringJoiner(", ");
    private final StringJoiner arguments = new StringJoiner(", ");
    /** The exceptions that the expression at hand throws; the first is the one that counts. */
    private final List<String> faults = new ArrayList<>();

    private int count;

    final String source;
    final String expected;

    Model(Random random, int lines) {
        this.random = random;
        var body = new StringBuilder();
        var output = new StringBuilder();
        for (int i = 0; i < lines; i++) {
            faults.clear();
            Term term = term(Width.any(random), 3);
            body.append("    try { println(").append(term.text).append(") }");
            body.append(
                    " catch (e: DivideByZeroError) { println(\"zero\") } catch (e: ArgumentError) { println(\"count\")"
                            + " }\n");
            output.append(faults.isEmpty() ? term.value : faults.getFirst()).append('\n');
        }
        this.source = "def arithmetic(" + parameters + ") {\n" + body + "}\narithmetic(" + arguments + ")\n";
        this.expected = output.toString();
    }

    /** A literal can be folded or become an immediate, and a parameter cannot. */
    private Term leaf(Width width, BigInteger value) {
        if (random.nextInt(3) == 0) {
            return new Term(width.literal(value), value);
        }
        String name = "p" + count++;
        parameters.add(name + ": " + width.word());
        arguments.add(width.literal(value));
        return new Term(name, value);
    }

    private Term term(Width width, int depth) {
        if (depth == 0) {
            return leaf(width, width.sample(random));
        }
        Term term = switch (random.nextInt(10)) {
            case 0 -> conversion(width, depth - 1);
            case 1 -> throughFloat(width, depth - 1);
            case 2 -> shift(width, depth - 1);
            case 3 -> choice(width, depth - 1);
            case 4 -> {
                Term operand = term(width, depth - 1);
                yield width.isSigned() && random.nextBoolean()
                        ? new Term("-" + operand.text, operand.value.negate())
                        : new Term("~" + operand.text, operand.value.not());
            }
            default -> binary(term(width, random.nextInt(depth)), term(width, random.nextInt(depth)));
        };
        return new Term("(" + term.text + ")", width.wrap(term.value));
    }

    private Term binary(Term left, Term right) {
        char operator = "+-*/%&|^".charAt(random.nextInt(8));
        BigInteger a = left.value;
        BigInteger b = right.value;
        if ((operator == '/' || operator == '%') && b.signum() == 0) {
            faults.add("zero");
            b = BigInteger.ONE;
        }
        BigInteger value = switch (operator) {
            case '+' -> a.add(b);
            case '-' -> a.subtract(b);
            case '*' -> a.multiply(b);
            case '/' -> a.divide(b);
            case '%' -> a.remainder(b);
            case '&' -> a.and(b);
            case '|' -> a.or(b);
            default -> a.xor(b);
        };
        return new Term(left.text + " " + operator + " " + right.text, value);
    }

    private Term shift(Width width, int depth) {
        Term operand = term(width, depth);
        Width counter = Width.any(random);
        Term by = leaf(
                counter,
                random.nextInt(8) == 0 ? counter.sample(random) : BigInteger.valueOf(random.nextInt(width.bits + 3)));
        if (by.value.signum() < 0) {
            faults.add("count");
        }
        int places = by.value.abs().min(BigInteger.valueOf(width.bits)).intValueExact();
        return random.nextBoolean()
                ? new Term(operand.text + " << " + by.text, operand.value.shiftLeft(places))
                : new Term(operand.text + " >> " + by.text, operand.value.shiftRight(places));
    }

    private Term choice(Width width, int depth) {
        Width compared = Width.any(random);
        Term a = term(compared, depth);
        Term b = leaf(
                compared,
                random.nextBoolean()
                        ? compared.sample(random)
                        : compared.wrap(a.value.add(BigInteger.valueOf(random.nextInt(-1, 2)))));
        String relation = List.of("<", "<=", ">", ">=", "==", "!=").get(random.nextInt(6));
        int order = a.value.compareTo(b.value);
        boolean holds = relation.equals("!=") ? order != 0 : relation.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
        Term yes = term(width, 0);
        Term no = term(width, 0);
        return new Term(
                "if (" + a.text + " " + relation + " " + b.text + ") " + yes.text + " else " + no.text,
                holds ? yes.value : no.value);
    }

    /** Widening extends the sign only between signed types. */
    private Term conversion(Width to, int depth) {
        Width from = Width.any(random);
        Term operand = term(from, depth);
        return new Term(
                operand.text + ".to" + to,
                to.isSigned() ? operand.value : operand.value.mod(BigInteger.TWO.pow(from.bits)));
    }

    private Term throughFloat(Width to, int depth) {
        boolean single = random.nextBoolean();
        String convert = single ? ".toF32" : ".toF64";
        Term left = term(Width.any(random), depth);
        Term right = term(Width.any(random), 0);
        BigDecimal a = rounded(new BigDecimal(left.value), single);
        BigDecimal b = rounded(new BigDecimal(right.value), single);
        char operator = "+-*".charAt(random.nextInt(3));
        BigDecimal exact = operator == '+' ? a.add(b) : operator == '-' ? a.subtract(b) : a.multiply(b);
        return new Term(
                "(" + left.text + convert + " " + operator + " " + right.text + convert + ").to" + to,
                rounded(exact, single).toBigInteger().max(to.least()).min(to.most()));
    }

    /** An infinity saturates as the exact value does. */
    private static BigDecimal rounded(BigDecimal exact, boolean single) {
        double nearest = single ? exact.floatValue() : exact.doubleValue();
        return Double.isInfinite(nearest) ? exact : new BigDecimal(nearest);
    }
}

package mai.generated;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;

/** Makes a well-typed program that ends: its loops are counted, and a function calls only those before it. */
final class Generator {
    private static final List<String> TYPES =
            List.of("i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64", "f32", "f64");
    private static final int FUNCTIONS = 3;

    private record Variable(String text, String type, boolean mutable) {}

    private record Signature(String name, String parameter, String result) {}

    /** Where a statement stands: what a {@code return} must give, or "" if there can be none, and whether it may break. */
    private record Place(int depth, String result, boolean inLoop) {
        Place deeper() {
            return new Place(depth - 1, result, inLoop);
        }

        Place loop() {
            return new Place(depth - 1, result, true);
        }

        Place sealed() {
            return new Place(depth - 1, "", false);
        }
    }

    private final Random random;
    private final List<Variable> scope = new ArrayList<>();
    private final List<Signature> callable = new ArrayList<>();
    private final String fieldType;
    private int names;

    Generator(Random random) {
        this.random = random;
        this.fieldType = pick(TYPES);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String fresh() {
        return "v" + names++;
    }

    String program() {
        var text = new StringBuilder("""
            class Trouble(val code: int): Exception("trouble")
            interface Scaled { scale(x: T): T }
            class Base(var held: T)
            class Derived(start: T, val extra: string): Base(start)
            class Box[E](var item: E)
            class Mixed[E](val label: string, var small: u8, val next: Base?, var item: E)
            var note = "n"
            def choose[E](first: E, label: string, second: E, other: Base?): E =
                if (other == nil || label < note) first else second
            """.replaceAll("\\bT\\b", fieldType));
        String global = pick(TYPES);
        text.append("var shared: ")
                .append(global)
                .append(" = ")
                .append(literal(global))
                .append('\n');
        scope.add(new Variable("shared", global, true));
        for (String type : List.of("Base", "Derived")) {
            text.append("implements " + type + " {\ndef scale(x: " + fieldType + "): " + fieldType + " {\n");
            text.append(scoped(() -> {
                scope.add(new Variable("self.held", fieldType, true));
                return body(new Signature("scale", fieldType, fieldType), 1) + "}\n}\n";
            }));
        }
        for (int i = 0; i < FUNCTIONS; i++) {
            var function = new Signature("f" + i, pick(TYPES), pick(TYPES));
            text.append("def " + function.name + "(x: " + function.parameter + "): " + function.result + " {\n");
            text.append(body(function, 3)).append("}\n");
            callable.add(function);
        }
        for (Signature function : List.copyOf(callable)) {
            text.append("try { println(" + function.name + "(" + literal(function.parameter) + "), shared) }");
            text.append(" catch (e: Exception) {\nprintln(e)\ne.printBacktrace()\n}\n");
        }
        return text.toString();
    }

    private String scoped(Supplier<String> part) {
        int variables = scope.size();
        int functions = callable.size();
        String text = part.get();
        scope.subList(variables, scope.size()).clear();
        callable.subList(functions, callable.size()).clear();
        return text;
    }

    private String body(Signature function, int depth) {
        return scoped(() -> {
            scope.add(new Variable("x", function.parameter, false));
            return statements(new Place(depth, function.result, false), 2 + depth) + "return "
                    + number(function.result, 2) + "\n";
        });
    }

    private String statements(Place place, int count) {
        var text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.append(place.depth > 0 && random.nextBoolean() ? compound(place) : simple(place))
                    .append('\n');
        }
        return text.toString();
    }

    private String block(Place place) {
        return scoped(() -> "{\n" + statements(place, random.nextInt(1, 4)) + "}");
    }

    private String with(String variable, String type, Supplier<String> part) {
        return scoped(() -> {
            scope.add(new Variable(variable, type, false));
            return part.get();
        });
    }

    private String compound(Place place) {
        String name = fresh();
        String type = pick(TYPES);
        return switch (random.nextInt(11)) {
            case 0 -> "if (" + condition(2) + ") " + block(place.deeper()) + " else " + block(place.deeper());
            case 1 ->
                "for (" + name + " in " + pick(List.of("0..3", "2..2", "5..0 step -2")) + ") "
                        + with(name, "i64", () -> block(place.loop()));
            case 2 -> "var " + name + " = 0\nwhile (" + name + "++ < 3 && " + condition(1) + ") " + block(place.loop());
            case 3 ->
                "for (" + name + " in array[" + type + "](" + number(type, 1) + ", " + number(type, 1) + ")) "
                        + with(name, type, () -> block(place.loop()));
            case 4 ->
                "try " + block(place.deeper()) + " catch (" + name + ": Trouble) "
                        + with(name + ".code", "i64", () -> block(place.deeper())) + " catch (" + name
                        + ": Error) { println(" + name + ") }"
                        + (random.nextBoolean() ? " finally " + block(place.deeper()) : "");
            case 5 -> "try " + block(place.deeper()) + " finally " + block(place.deeper());
            case 6 -> pick(List.of("defer ", "errdefer ")) + block(place.sealed());
            case 7 ->
                "match (" + number("i64", 1) + " & 3) {\n0, 1 -> " + block(place.deeper()) + "\nelse -> "
                        + block(place.deeper()) + "\n}";
            case 8 -> counted(name, place);
            default -> closure(new Signature(name, pick(TYPES), type), place);
        };
    }

    /** A loop that ends with its increment, which a {@code continue} would skip. */
    private String counted(String counter, Place place) {
        String limit = fresh();
        String stride = fresh();
        return "var " + counter + " = " + random.nextInt(-2, 3) + "\nval " + limit + " = " + number("i64", 0)
                + " & 3\nval "
                + stride + " = (" + number("i64", 0) + " & 1) + 1\nwhile (" + counter + pick(List.of(" < ", " <= "))
                + pick(List.of(limit, limit, "2")) + ") {\n"
                + with(counter, "i64", () -> statements(new Place(place.depth - 1, place.result, false), 1))
                + counter + " += " + pick(List.of("1", "2", stride, stride)) + "\n}";
    }

    private String closure(Signature function, Place place) {
        String parameter = fresh();
        boolean isLambda = random.nextBoolean();
        String body = with(
                parameter,
                function.parameter,
                () -> statements(place.sealed(), 2)
                        + (isLambda ? "val result = " : "return ")
                        + number(function.result, 2));
        callable.add(function);
        return isLambda
                ? "val " + function.name + " = { " + parameter + ": " + function.parameter + " ->\n" + body
                        + "\nresult\n}"
                : "def " + function.name + "(" + parameter + ": " + function.parameter + "): " + function.result
                        + " {\n" + body + "\n}";
    }

    private String simple(Place place) {
        String type = pick(TYPES);
        Variable target = pick(scope.stream().filter(Variable::mutable).toList());
        return switch (random.nextInt(13)) {
            case 0, 1, 2, 3 -> declaration(fresh(), type);
            case 4, 5, 6 -> target.text + pick(List.of(" = ", " += ", " -= ", " *= ")) + number(target.type, 2);
            case 7 -> "if (" + condition(1) + ") " + jump(place);
            case 8 -> "println(\"${" + number(type, 1) + "} ${" + condition(1) + "}\", " + target.text + ")";
            case 9 -> "note = \"${" + number(type, 0) + "}\"";
            default -> "println(" + number(type, 2) + ")";
        };
    }

    private String jump(Place place) {
        if (place.inLoop && random.nextBoolean()) {
            return pick(List.of("break", "continue"));
        }
        return !place.result.isEmpty() && random.nextBoolean()
                ? "return " + number(place.result, 1)
                : "throw Trouble(" + number("i64", 1) + ")";
    }

    private String declaration(String name, String type) {
        String value = number(type, 2);
        String start = number(fieldType, 1);
        return switch (random.nextInt(12)) {
            case 0 ->
                declare(
                        "val " + name + " = mutable_array[" + type + "](" + value + ")\n" + name + " += (.. -> "
                                + literal(type) + ")",
                        name + "[" + random.nextInt(2) + "]",
                        type,
                        true);
            case 1 ->
                declare(
                        "val " + name + " = mutable_map[string, " + type + "](\"k\" -> " + value + ")",
                        name + "[\"k\"]",
                        type,
                        true);
            case 2 -> declare("val " + name + " = Box[" + type + "](" + value + ")", name + ".item", type, true);
            case 3 ->
                declare(
                        "val " + name + ": " + type + "? = if (" + condition(0) + ") " + value + " else nil",
                        "(" + name + " ?: " + literal(type) + ")",
                        type,
                        false);
            case 4 -> declare("val " + name + ": any = " + value, "(" + name + " as " + type + ")", type, false);
            case 5 -> {
                if (scope.stream().noneMatch(variable -> variable.text.equals("self.held"))) {
                    callable.add(new Signature(name + ".scale", fieldType, fieldType));
                }
                yield "val " + name + pick(List.of(": Base = ", ": Scaled = "))
                        + pick(List.of("Base(" + start + ")", "Derived(" + start + ", \"d\")")) + "\nprintln(" + name
                        + ")";
            }
            case 6 ->
                declare(
                        "val " + name + " = Mixed[" + type + "](note, " + number("u8", 1) + ", " + optionalObject()
                                + ", " + value + ")\nprintln(" + name + ".label, " + name + ".small, " + name
                                + ".next?.held)",
                        name + ".item",
                        type,
                        true);
            case 7 ->
                declare(
                        "val " + name + " = mutable_array(note, \"text\")\n" + name + "[" + number("i64", 0)
                                + " & 1] = \"${" + value + "}\"\nfor (word in " + name + ") println(word)",
                        name + "[0].length",
                        "i64",
                        false);
            default -> declare("var " + name + " = " + value, name, type, true);
        };
    }

    private String optionalObject() {
        return random.nextBoolean() ? "nil" : "Base(" + number(fieldType, 0) + ")";
    }

    private String declare(String statement, String use, String type, boolean mutable) {
        scope.add(new Variable(use, type, mutable));
        return statement;
    }

    private String literal(String type) {
        if (type.startsWith("f")) {
            return "(" + pick(List.of("0.0", "-0.0", "1.5", "-2.25", "0.1", "3e9", "1e30", "-7.0"))
                    + (type.equals("f32") ? "f" : "d") + ")";
        }
        Width width = Width.valueOf(type.toUpperCase(Locale.ROOT));
        return width.literal(width.sample(random));
    }

    private static String as(String type, String text, String actual) {
        return type.equals(actual) ? text : text + ".to" + type.toUpperCase(Locale.ROOT);
    }

    private String number(String type, int depth) {
        int form = random.nextInt(depth == 0 ? 4 : 15);
        boolean isFloat = type.startsWith("f");
        if (form == 0) {
            return literal(type);
        }
        if (form < 4) {
            Variable variable = pick(scope);
            return as(type, variable.text, variable.type);
        }
        if (form == 4 && !callable.isEmpty()) {
            Signature callee = pick(callable);
            return as(type, callee.name + "(" + number(callee.parameter, depth - 1) + ")", callee.result);
        }
        if (form == 5) {
            return "(if (" + condition(depth - 1) + ") " + number(type, depth - 1) + " else " + number(type, depth - 1)
                    + ")";
        }
        if (form == 6 && !isFloat) {
            Variable counter = pick(scope);
            return counter.mutable && !counter.type.startsWith("f")
                    ? as(type, "(" + counter.text + "++)", counter.type)
                    : "(" + number(type, depth - 1) + pick(List.of(" << ", " >> ")) + random.nextInt(70) + ")";
        }
        if (form == 7) {
            return "(" + number(type, 0) + pick(List.of(" + ", " - ")) + number(type, 0) + " * "
                    + number(type, depth - 1) + ")";
        }
        if (form == 8 && type.equals("f64")) {
            return "math.sqrt(" + number(type, depth - 1) + ")";
        }
        if (form == 9 && type.equals(fieldType)) {
            return "choose[" + type + "](" + number(type, depth - 1) + ", \"5\", " + number(type, 0) + ", "
                    + optionalObject() + ")";
        }
        String operators = isFloat ? "+-*+-*/%" : "+-*+-*&|^/%";
        return "(" + number(type, depth - 1) + " " + operators.charAt(random.nextInt(operators.length())) + " "
                + number(type, depth - 1) + ")";
    }

    private String condition(int depth) {
        String type = pick(TYPES);
        return switch (depth == 0 ? 3 : random.nextInt(7)) {
            case 0 -> "(" + condition(depth - 1) + pick(List.of(" && ", " || ")) + condition(depth - 1) + ")";
            case 1 -> "!(" + condition(depth - 1) + ")";
            case 4 -> "(note" + pick(List.of(" == ", " < ", " in ")) + "\"${" + number(type, 0) + "}\")";
            case 2 ->
                "(" + number(type, 0) + " in array[" + type + "](" + number(type, 0) + ", " + literal(type) + "))";
            default ->
                number(type, depth) + pick(List.of(" < ", " <= ", " > ", " >= ", " == ", " != ")) + number(type, 0);
        };
    }
}

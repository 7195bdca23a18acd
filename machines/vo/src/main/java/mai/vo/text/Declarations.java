package mai.vo.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mai.diagnostics.AssemblyLexer;
import mai.diagnostics.AssemblyLexer.Kind;
import mai.diagnostics.AssemblyLexer.Token;
import mai.diagnostics.Diagnostics;
import mai.vo.code.Constant;
import mai.vo.code.Program;
import mai.vo.code.Types;
import mai.vo.code.ValueKind;
import org.jspecify.annotations.Nullable;

/** The first pass of the assembler. It reads all but the instructions, so that those can name what comes later. */
final class Declarations {
    private static final List<String> KEYWORDS =
            List.of("type", "interface", "const", "global", "extern", "impl", "entry", "func");
    private static final List<String> LITERAL_WORDS = List.of("nil", "true", "false", "NaN", "Infinity");
    /** A short text can declare huge frames, so their sum has a limit too. */
    private static final int MAX_TOTAL_SLOTS = 1 << 24;

    record Implementation(Token type, Token face, List<Token> methods) {}

    /** A type as it is written: {@code repeat} times the {@code parts}. */
    private record Shape(int repeat, List<Integer> parts, int width) {}

    final Types types = new Types();
    final Scope<Integer> typeIds = new Scope<>("type", Integer.MAX_VALUE);
    final Scope<Integer> constantIds = new Scope<>("constant", Program.MAX_COUNT);
    final Scope<Variable> globalSlots = new Scope<>("global", Program.MAX_COUNT);
    final Scope<Integer> functionIds = new Scope<>("function", Program.MAX_COUNT);
    final Scope<Integer> externIds = new Scope<>("extern", Program.MAX_COUNT);
    /** The fields of each struct and the methods of each interface, by type id. */
    final Map<Integer, Scope<Variable>> members = new HashMap<>();

    final List<Program.StructType> structs = new ArrayList<>();
    final List<Program.InterfaceType> interfaces = new ArrayList<>();
    final List<Constant> constants = new ArrayList<>();
    final List<Program.Global> globals = new ArrayList<>();
    final List<Program.Extern> externs = new ArrayList<>();
    final List<Body> bodies = new ArrayList<>();
    final List<Implementation> implementations = new ArrayList<>();

    @Nullable
    Token entry;

    private final AssemblyLexer in;
    private final Diagnostics diagnostics;
    private final Map<Constant, Integer> literals = new HashMap<>();
    private @Nullable Body open;
    private int globalCount;
    private int totalSlots;

    Declarations(AssemblyLexer in, Diagnostics diagnostics) {
        this.in = in;
        this.diagnostics = diagnostics;
        for (ValueKind kind : ValueKind.values()) {
            typeIds.predeclare(kind.toString(), kind.code());
        }
    }

    void read() {
        in.forEachLine(diagnostics, this::line);
        checkClosed();
    }

    private void checkClosed() {
        if (open != null) {
            diagnostics.error(open.name.span(), "the function " + open.name + " has no `end`");
        }
    }

    private void line() {
        if (open != null && !in.at("func")) {
            bodyLine(open);
            return;
        }
        Token keyword = in.word("a declaration");
        switch (keyword.text()) {
            case "type" -> struct();
            case "interface" -> face();
            case "const" -> constant();
            case "global" -> global();
            case "extern" -> extern();
            case "impl" -> implementation();
            case "entry" -> entry(keyword);
            case "func" -> function(keyword);
            default -> throw keyword.unknown("declaration", KEYWORDS);
        }
    }

    private void struct() {
        Token name = typeName(structs.size());
        var fields = new Scope<Variable>("field", Program.MAX_COUNT);
        var list = new ArrayList<Program.Member>();
        int offset = 0;
        for (boolean more = opens("{", "}"); more; more = continues("}")) {
            Token field = in.name("a field's name");
            int type = type();
            if (types.get(type).kind() == ValueKind.STRUCT) {
                throw in.previous().error("a field cannot be a struct: list its fields here, or use `ptr`");
            }
            fields.declare(field, new Variable(offset, types.get(type).width(), type));
            list.add(new Program.Member(field.text(), type));
            offset = checkWidth(offset + (long) types.get(type).width());
        }
        structs.add(new Program.StructType(name.text(), list));
        declareType(name, types.add(structs.getLast()), fields);
    }

    private void face() {
        Token name = typeName(interfaces.size());
        var methods = new Scope<Variable>("method", Program.MAX_COUNT);
        for (boolean more = opens("{", "}"); more; more = continues("}")) {
            methods.declare(in.name("a method's name"), new Variable(methods.size(), 1, ValueKind.CLOSURE.code()));
        }
        interfaces.add(new Program.InterfaceType(name.text(), List.copyOf(methods.names())));
        declareType(name, types.add(interfaces.getLast()), methods);
    }

    private Token typeName(int declared) {
        Token name = in.name("the type's name");
        typeIds.checkFree(name);
        if (declared == Types.MAX_DECLARED) {
            throw name.error("this is one type more than the limit of " + Types.MAX_DECLARED);
        }
        return name;
    }

    private void declareType(Token name, int id, Scope<Variable> parts) {
        typeIds.declare(name, id);
        members.put(id, parts);
    }

    private void constant() {
        if (atLiteral()) {
            throw in.expected("the constant's name");
        }
        Token name = in.word("the constant's name");
        in.expect("=");
        Constant value = literal();
        constantIds.declare(name, constants.size());
        literals.putIfAbsent(value, constants.size());
        constants.add(value);
    }

    /** Reads the name of a constant, or a literal, which joins the table. */
    int constantIndex() {
        if (in.at(Kind.WORD) && !atLiteral()) {
            return constantIds.get(in.next());
        }
        Constant value = literal();
        Integer known = literals.get(value);
        if (known != null) {
            return known;
        }
        if (constants.size() == Program.MAX_COUNT) {
            throw in.previous().error("this is one constant more than the limit of " + Program.MAX_COUNT);
        }
        literals.put(value, constants.size());
        constants.add(value);
        return constants.size() - 1;
    }

    private boolean atLiteral() {
        return !in.at(Kind.WORD) || LITERAL_WORDS.contains(in.peek().text());
    }

    private Constant literal() {
        if (in.at(Kind.STRING)) {
            return new Constant.Text(in.bytes("a string"));
        }
        if (in.at(Kind.INTEGER)) {
            return new Constant.Scalar(ValueKind.INT, in.bits("a number"));
        }
        if (in.accept("nil")) {
            return new Constant.Scalar(ValueKind.NIL, 0);
        }
        if (in.at("true") || in.at("false")) {
            return new Constant.Scalar(ValueKind.BOOL, in.next().text().equals("true") ? 1 : 0);
        }
        double number = in.floating("a constant");
        long bits = Double.doubleToRawLongBits(number);
        if (Double.isNaN(number) && in.accept("(")) {
            bits = in.bits("the bits of the float");
            in.expect(")");
        }
        return new Constant.Scalar(ValueKind.FLOAT, bits);
    }

    private void global() {
        Token name = in.name("the global's name");
        Shape shape = shape();
        if (shape.parts().size() > 1) {
            throw name.error("a global has one type: declare a struct for it");
        }
        int type = shape.parts().getFirst();
        int end = checkWidth((long) globalCount + shape.width());
        globalSlots.declare(name, new Variable(globalCount, shape.width(), type));
        globals.add(
                new Program.Global(name.text(), shape.width(), types.get(type).kind(), type));
        globalCount = end;
    }

    private void extern() {
        Token name = in.name("the extern's name");
        int parameters = 0;
        for (boolean more = opens("(", ")"); more; more = continues(")")) {
            parameters = checkWidth((long) parameters + shape().width());
        }
        int results = results();
        externIds.declare(name, externs.size());
        externs.add(new Program.Extern(name.text(), parameters, results));
    }

    private void implementation() {
        Token type = in.name("a type");
        Token face = in.name("an interface");
        var methods = new ArrayList<Token>();
        for (boolean more = opens("{", "}"); more; more = continues("}")) {
            methods.add(in.name("a function"));
        }
        implementations.add(new Implementation(type, face, methods));
    }

    private void entry(Token keyword) {
        if (entry != null) {
            throw keyword.error("the entry is already declared");
        }
        entry = in.name("a function");
    }

    private void function(Token keyword) {
        checkClosed();
        open = new Body(keyword); // If the name is wrong, the lines that follow still belong to a function.
        var body = new Body(in.name("the function's name"));
        open = body;
        functionIds.declare(body.name, bodies.size());
        bodies.add(body);
        for (boolean more = opens("(", ")"); more; more = continues(")")) {
            declareVariable(body, in.word("a parameter's name"), shape());
            body.paramCount++;
        }
        body.paramSlots = body.slots.size();
        body.retSlots = results();
    }

    private int results() {
        int slots = 0;
        for (boolean more = in.accept("->"); more; more = in.accept(",")) {
            slots += shape().width();
            if (slots > 255) {
                throw in.previous().error("the results take more than the limit of 255 slots");
            }
        }
        return slots;
    }

    private void bodyLine(Body body) {
        if (in.peekSecond().text().equals(":")) {
            body.labels.declare(in.word("a label"), body.instructions.size());
            body.endsWithLabel = true;
            in.expect(":");
        }
        if (in.accept("end")) {
            body.end = in.previous().span();
            open = null;
        } else if (in.accept("var")) {
            variables(body);
        } else if (!in.atEnd()) {
            body.instructions.add(in.word("an instruction").span());
            body.endsWithLabel = false;
            while (!in.atEnd()) {
                in.next();
            }
        }
    }

    /** Reads {@code a, b int, s string}. */
    private void variables(Body body) {
        do {
            var names = new ArrayList<Token>();
            do {
                names.add(in.word("a variable's name"));
            } while (in.accept(","));
            Shape shape = shape();
            for (Token name : names) {
                declareVariable(body, name, shape);
            }
        } while (in.accept(","));
    }

    private void declareVariable(Body body, Token name, Shape shape) {
        if (name.text().equals("_")) {
            throw name.error("`_` means no slot, so it cannot be a name");
        }
        checkWidth((long) body.slots.size() + shape.width());
        if (totalSlots + shape.width() > MAX_TOTAL_SLOTS) {
            throw name.error("the frames of all functions take more than the limit of " + MAX_TOTAL_SLOTS + " slots");
        }
        body.variables.declare(
                name,
                new Variable(body.slots.size(), shape.width(), shape.parts().getFirst()));
        totalSlots += shape.width();
        for (int i = 0; i < shape.repeat(); i++) {
            for (int part : shape.parts()) {
                body.slots.addAll(types.get(part).slots());
            }
        }
    }

    /** Reads {@code int}, {@code [8]int} or <code>{int, string}</code>. */
    private Shape shape() {
        int repeat = 1;
        if (in.accept("[")) {
            repeat = (int) in.integer("the length", 1, Program.MAX_COUNT);
            in.expect("]");
        }
        var parts = new ArrayList<Integer>();
        int width = 0;
        boolean group = in.accept("{");
        do {
            parts.add(type());
            width = checkWidth(
                    width + (long) repeat * types.get(parts.getLast()).width());
        } while (group && continues("}"));
        return new Shape(repeat, parts, width);
    }

    int type() {
        return type(in.name("a type"));
    }

    int type(Token name) {
        int id = typeIds.get(name);
        if (!types.has(id)) {
            throw name.error(name + " is a kind of value, not a type");
        }
        return id;
    }

    private int checkWidth(long slots) {
        if (slots > Program.MAX_COUNT) {
            throw in.previous().error("this takes more than the limit of " + Program.MAX_COUNT + " slots");
        }
        return (int) slots;
    }

    /** Reads the start of a list, and tells whether it has an item. */
    private boolean opens(String opening, String closing) {
        in.expect(opening);
        return !in.accept(closing);
    }

    private boolean continues(String closing) {
        if (in.accept(",")) {
            return true;
        }
        in.expect(closing);
        return false;
    }
}

package mai.vo.text;

import java.util.HashMap;
import java.util.Map;
import mai.diagnostics.AssemblyLexer;
import mai.diagnostics.AssemblyLexer.Kind;
import mai.diagnostics.AssemblyLexer.Token;
import mai.diagnostics.Span;
import mai.vo.code.Constant;
import mai.vo.code.Instruction;
import mai.vo.code.Opcode;
import mai.vo.code.Operand;
import mai.vo.code.Operand.Role;
import mai.vo.code.Program;
import mai.vo.code.Types;
import mai.vo.code.ValueKind;

/** Reads one instruction, operand by operand as its opcode declares them. Implied fields stay zero. */
final class InstructionParser {
    private static final Map<String, Opcode> OPCODES = opcodes();

    private final AssemblyLexer in;
    private final Declarations module;
    private final Body body;
    private final int index;
    private long bits;
    /** The type that was last named, by a variable or outright; a kind or a size that is left out is taken from it. */
    private int type = ValueKind.INT.code();

    InstructionParser(AssemblyLexer in, Declarations module, Body body, int index) {
        this.in = in;
        this.module = module;
        this.body = body;
        this.index = index;
    }

    private static Map<String, Opcode> opcodes() {
        var opcodes = new HashMap<String, Opcode>();
        for (Opcode opcode : Opcode.values()) {
            opcodes.put(opcode.toString(), opcode);
        }
        return opcodes;
    }

    Instruction parse() {
        Span place = body.instructions.get(index);
        in.startLine(place.line());
        while (in.peek().span().start() < place.start()) {
            in.next();
        }
        Token mnemonic = in.next();
        Opcode opcode = OPCODES.get(mnemonic.text());
        if (opcode == null) {
            throw mnemonic.unknown("instruction", OPCODES.keySet());
        }
        boolean first = true;
        for (Operand operand : opcode.operands()) {
            if (operand.role() == Role.IMPLIED) {
                continue;
            }
            boolean omitted = operand.isOptional() && in.atEnd();
            if (!first && !in.atEnd()) {
                in.expect(",");
            }
            int value = omitted || (operand.isOptional() && in.accept("_")) ? fallback(opcode, operand) : read(operand);
            bits = operand.field().put(bits, value);
            first = false;
        }
        in.expectEnd();
        return Instruction.of(opcode, bits);
    }

    private int fallback(Opcode opcode, Operand operand) {
        return switch (operand.role()) {
            case SLOT, BASE -> operand.field().max();
            case SIZE -> module.types.get(type).width();
            case LINE -> Math.min(in.peek().span().line(), operand.max());
            case KIND -> {
                ValueKind kind = module.types.get(type).kind();
                if (kind == ValueKind.STRUCT && opcode != Opcode.IFACE_BOX) {
                    throw in.previous().error("a struct has no single kind: name one of its fields");
                }
                yield (kind == ValueKind.STRUCT ? ValueKind.POINTER : kind).code();
            }
            default -> 0;
        };
    }

    private int read(Operand operand) {
        return switch (operand.role()) {
            case SLOT, REF, CLOSURE, IFACE, RANGE, BASE -> slots(operand);
            case INTEGER -> number("a 32-bit integer", Integer.MIN_VALUE, Integer.MAX_VALUE);
            case NUMBER, SIZE, LINE, IMPLIED -> number("a number", 0, operand.max());
            case OFFSET, METHOD -> member(operand.role() == Role.METHOD);
            case CONSTANT -> module.constantIndex();
            case GLOBAL -> variable(module.globalSlots, in.name("a global")).slot();
            case TYPE -> {
                type = module.type();
                yield type;
            }
            case KIND -> kind();
            case FUNCTION -> module.functionIds.get(in.name("a function"));
            case EXTERN -> module.externIds.get(in.name("an extern"));
            case LABEL -> body.labels.get(in.word("a label")) - index - 1;
        };
    }

    private int slots(Operand operand) {
        Token name = in.word("a variable");
        Variable variable = variable(body.variables, name);
        int width = variable.width();
        if (operand.role() == Role.RANGE) {
            width = in.accept(":") ? number("the number of slots", operand.min(), operand.max()) : width;
            putCount(operand, name, width);
        } else if (operand.role() != Role.IFACE && operand.role() != Role.BASE && width > 1) {
            throw name.error(name + " takes " + width + " slots where one is expected: name a field, or add `+0`");
        }
        if (variable.slot() >= operand.field().max()) {
            throw name.error(
                    "this operand must lie in the first " + operand.field().max() + " slots of the frame");
        }
        type = variable.type();
        return variable.slot();
    }

    private void putCount(Operand operand, Token name, int width) {
        if (width > operand.max()) {
            throw name.error(name + " takes " + width + " slots, but at most " + operand.max() + " fit here");
        }
        int earlier = operand.count().get(bits);
        if (earlier != 0 && earlier != width) {
            throw name.error("the operands differ in size: " + earlier + " and " + width + " slots");
        }
        bits = operand.count().put(bits, width);
    }

    /** Reads the rest of {@code x}, {@code point.y} or {@code x+2}. */
    private Variable variable(Scope<Variable> scope, Token name) {
        Variable variable = scope.find(name.text());
        if (variable == null) {
            Variable owner = scope.find(before(name));
            if (owner == null || module.types.get(owner.type()).kind() != ValueKind.STRUCT) {
                throw scope.unknown(name);
            }
            variable = memberOf(owner.type(), name).at(owner.slot());
        }
        if (in.accept("+")) {
            int offset = number("the offset", 0, Program.MAX_COUNT - variable.slot());
            return new Variable(variable.slot() + offset, 1, variable.type());
        }
        return variable;
    }

    /** Reads a number, or a name like {@code Point.y} or {@code Shape.area}. */
    private int member(boolean isMethod) {
        String what = isMethod ? "a method, like `Shape.area` or 0" : "an offset, like `Point.x` or 0";
        if (!in.at(Kind.WORD) || module.constantIds.find(in.peek().text()) != null) {
            return number(what, 0, Program.MAX_COUNT);
        }
        Integer owner = module.typeIds.find(before(in.peek()));
        if (owner == null || Types.isBuiltIn(owner) || module.types.isInterface(owner) != isMethod) {
            throw in.expected(what);
        }
        return memberOf(owner, in.next()).slot();
    }

    private Variable memberOf(int owner, Token path) {
        Scope<Variable> members = module.members.get(owner);
        if (members == null) {
            throw path.error(path + " names no member of a declared type");
        }
        return members.get(new Token(
                Kind.WORD, path.span(), path.text().substring(before(path).length() + 1)));
    }

    private static String before(Token path) {
        return path.text().substring(0, Math.max(0, path.text().lastIndexOf('.')));
    }

    private int kind() {
        Token name = in.word("a kind of value");
        int code = module.typeIds.get(name);
        if (ValueKind.of(code) == null) {
            throw name.error(name + " is a declared type, not a kind of value like `int` or `ptr`");
        }
        return code;
    }

    /** A literal, or the name of an integer constant. */
    private int number(String what, int min, int max) {
        if (!in.at(Kind.WORD)) {
            return (int) in.integer(what, min, max);
        }
        Token name = in.next();
        if (module.constants.get(module.constantIds.get(name)) instanceof Constant.Scalar(var kind, long value)
                && kind == ValueKind.INT
                && value >= min
                && value <= max) {
            return (int) value;
        }
        throw name.error(name + " must be an integer from " + min + " to " + max);
    }
}

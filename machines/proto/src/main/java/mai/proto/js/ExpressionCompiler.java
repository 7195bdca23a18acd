package mai.proto.js;

import static mai.proto.code.Layout.FP;
import static mai.proto.code.Layout.SP;
import static mai.proto.code.Layout.WORD;
import static mai.proto.code.Opcode.ADD;
import static mai.proto.code.Opcode.AND;
import static mai.proto.code.Opcode.BEZ;
import static mai.proto.code.Opcode.BNZ;
import static mai.proto.code.Opcode.CMP;
import static mai.proto.code.Opcode.DIV;
import static mai.proto.code.Opcode.FINDFIELD;
import static mai.proto.code.Opcode.FINDVAR;
import static mai.proto.code.Opcode.GETFIELD;
import static mai.proto.code.Opcode.J;
import static mai.proto.code.Opcode.JALR;
import static mai.proto.code.Opcode.LA;
import static mai.proto.code.Opcode.LD;
import static mai.proto.code.Opcode.MOD;
import static mai.proto.code.Opcode.MOVE;
import static mai.proto.code.Opcode.MUL;
import static mai.proto.code.Opcode.NEWFUNC;
import static mai.proto.code.Opcode.NEWOBJ;
import static mai.proto.code.Opcode.NOT;
import static mai.proto.code.Opcode.OR;
import static mai.proto.code.Opcode.SLL;
import static mai.proto.code.Opcode.SLT;
import static mai.proto.code.Opcode.SRA;
import static mai.proto.code.Opcode.SRL;
import static mai.proto.code.Opcode.ST;
import static mai.proto.code.Opcode.SUB;
import static mai.proto.code.Opcode.TYPEOF;
import static mai.proto.code.Opcode.XOR;
import static mai.proto.js.Emitter.memory;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import mai.proto.code.Layout;
import mai.proto.code.Opcode;
import mai.proto.js.Tree.Assign;
import mai.proto.js.Tree.Binary;
import mai.proto.js.Tree.Call;
import mai.proto.js.Tree.Conditional;
import mai.proto.js.Tree.Expr;
import mai.proto.js.Tree.Function;
import mai.proto.js.Tree.Literal;
import mai.proto.js.Tree.Member;
import mai.proto.js.Tree.Name;
import mai.proto.js.Tree.ObjectLiteral;
import mai.proto.js.Tree.Property;
import mai.proto.js.Tree.This;
import mai.proto.js.Tree.Unary;

/**
 * Compiles an expression into register {@code r}. The registers below it hold operands that are waiting, and those
 * above it are free. Around a call, and when registers run short, the waiting ones are kept on the stack.
 */
final class ExpressionCompiler {
    /** The variable from which array literals get {@code Array}, whatever the program does with that name. */
    static final String ARRAY = "%Array";
    /** An expression may use the seven registers from its own. */
    private static final int LAST_TARGET = 9;

    private static final int MAX_DEPTH = 10_000;

    interface Functions {
        /** Has the function's body compiled later, and gives its label. */
        String schedule(Function function);
    }

    private final Emitter out;
    private final Source source;
    private final Functions functions;
    private final Set<Support> needed = EnumSet.noneOf(Support.class);
    private boolean usesArrays;
    private int depth;

    ExpressionCompiler(Emitter out, Source source, Functions functions) {
        this.out = out;
        this.source = source;
        this.functions = functions;
    }

    List<Support> needed() {
        return List.copyOf(needed);
    }

    boolean usesArrays() {
        return usesArrays;
    }

    void compile(Expr expression, int r) {
        if (r > LAST_TARGET) {
            saving(r, () -> compile(expression, 0));
            return;
        }
        if (++depth > MAX_DEPTH) {
            throw Lexer.error(expression.span(), "this chain of operators is longer than the limit of " + MAX_DEPTH);
        }
        out.at(expression.span());
        switch (expression) {
            case Literal literal -> out.load(r, literal.directive());
            case Name name -> variable(name.name(), r);
            case This _ -> out.emit(LD, r, memory(Layout.THIS, FP));
            case Function function -> out.emit(NEWFUNC, r, functions.schedule(function));
            case ObjectLiteral object -> object(object, r);
            case Member member -> {
                operands(member, r);
                readField(r, r, r + 1);
            }
            case Call call -> saving(r, () -> call(call));
            case Unary unary -> unary(unary, r);
            case Binary binary -> binary(binary, r);
            case Conditional(var test, var then, var otherwise, Span _) ->
                choose(test, r, () -> compile(then, r), () -> compile(otherwise, r));
            case Assign assign -> assign(assign, r);
        }
        depth--;
    }

    void choose(Expr test, int r, Runnable then, Runnable otherwise) {
        String other = out.newLabel("else");
        String end = out.newLabel("end");
        compile(test, r);
        out.emit(BEZ, r, other);
        then.run();
        out.emit(J, end);
        out.label(other);
        otherwise.run();
        out.label(end);
    }

    /** Runs code that may use every register, and moves its result from r0 to {@code r}. */
    private void saving(int r, Runnable code) {
        if (r == 0) {
            code.run();
            return;
        }
        out.emit(LA, SP, memory(-r * WORD, SP));
        for (int i = 0; i < r; i++) {
            out.emit(ST, i, memory((r - i) * WORD, SP));
        }
        code.run();
        out.emit(MOVE, r, 0);
        for (int i = 0; i < r; i++) {
            out.emit(LD, i, memory((r - i) * WORD, SP));
        }
        out.emit(LA, SP, memory(r * WORD, SP));
    }

    private void variable(String name, int r) {
        out.loadString(r, name);
        out.emit(FINDVAR, r, r);
        out.emit(LD, r, memory(0, r));
    }

    private void operands(Member member, int r) {
        for (Support support : Support.values()) {
            if (support.isArrayMethod() && isKey(member, support.word())) {
                needed.add(support);
            }
        }
        compile(member.object(), r);
        compile(member.key(), r + 1);
        out.at(member.span());
    }

    private static boolean isKey(Member member, String name) {
        return member.key() instanceof Literal literal && literal.equals(Literal.of(name, literal.span()));
    }

    private void readField(int r, int object, int key) {
        String missing = out.newLabel("missing");
        out.emit(FINDFIELD, r, object, key, missing);
        out.emit(LD, r, memory(0, r));
        out.label(missing);
    }

    private void writeField(int object, int key, int value) {
        out.emit(GETFIELD, key, object, key);
        out.emit(ST, value, memory(0, key));
    }

    /** Makes the object in {@code r} an instance of the function in the register after it. */
    private void instance(int r) {
        out.emit(NEWOBJ, r);
        out.loadString(r + 2, "constructor");
        writeField(r, r + 2, r + 1);
        out.loadString(r + 2, "prototype");
        readField(r + 3, r + 1, r + 2);
        writeField(r, r + 2, r + 3);
    }

    private void object(ObjectLiteral object, int r) {
        if (object.array()) {
            usesArrays = true;
            variable(ARRAY, r + 1);
            instance(r);
        } else {
            out.emit(NEWOBJ, r);
        }
        for (Property property : object.properties()) {
            compile(property.value(), r + 1);
            compile(property.key(), r + 2);
            writeField(r, r + 2, r + 1);
        }
    }

    private void call(Call call) {
        if (call.constructs()) {
            construct(call);
            return;
        }
        if (call.callee() instanceof Member member) {
            operands(member, 0);
            readField(1, 0, 1);
        } else {
            compile(call.callee(), 0);
            out.emit(MOVE, 1, 0);
            out.load(0, ".undefined");
        }
        invoke(call);
    }

    /** Calls r1 with r0 as {@code this}, and leaves the result in r0. */
    private void invoke(Call call) {
        int fp = openFrame(call.arguments().size(), 1, 0);
        for (int i = 0; i < call.arguments().size(); i++) {
            compile(call.arguments().get(i), 0);
            out.emit(ST, 0, memory(fp + Layout.FIRST_ARGUMENT - i * WORD, SP));
        }
        out.at(call.span());
        enter(fp);
    }

    /** Reserves a frame, and gives the distance from sp to its fp. */
    private int openFrame(int arguments, int function, int receiver) {
        int fp = arguments * WORD - Layout.FIRST_ARGUMENT;
        out.emit(LA, SP, memory(-fp - Layout.OLD_FP, SP));
        out.emit(ST, FP, memory(fp + Layout.OLD_FP, SP));
        out.emit(ST, function, memory(fp + Layout.FUNCTION, SP));
        out.emit(ST, receiver, memory(fp + Layout.THIS, SP));
        return fp;
    }

    private void enter(int fp) {
        out.emit(LA, FP, memory(fp, SP));
        out.emit(LD, 0, memory(Layout.FUNCTION, FP));
        out.emit(JALR, 0);
        out.emit(LD, 0, memory(Layout.RESULT - Layout.OLD_FP, SP));
    }

    /** The result is the new object, unless the constructor returns an object or a function. */
    private void construct(Call call) {
        compile(call.callee(), 1);
        out.at(call.span());
        instance(0);
        saving(1, () -> invoke(call));
        String returned = out.newLabel("returned");
        String end = out.newLabel("end");
        out.emit(BEZ, 1, end);
        out.emit(TYPEOF, 2, 1);
        for (String type : List.of("object", "function")) {
            out.loadString(3, type);
            out.emit(CMP, 3, 2, 3);
            out.emit(BNZ, 3, returned);
        }
        out.emit(J, end);
        out.label(returned);
        out.emit(MOVE, 0, 1);
        out.label(end);
    }

    /** Calls a support function with two registers, keeping all below {@code r}, where the result goes. */
    private void support(Support support, int r, int first, int second) {
        needed.add(support);
        saving(r, () -> {
            variable(support.variable(), r);
            int fp = openFrame(2, r, first);
            out.emit(ST, first, memory(fp + Layout.FIRST_ARGUMENT, SP));
            out.emit(ST, second, memory(fp + Layout.FIRST_ARGUMENT - WORD, SP));
            enter(fp);
        });
    }

    private void unary(Unary unary, int r) {
        if (unary.operator().equals("typeof") && unary.operand() instanceof Name(String name, Span _)) {
            String missing = out.newLabel("missing");
            out.loadString(r, name);
            out.emit(FINDVAR, r, r, missing);
            out.emit(LD, r, memory(0, r));
            out.label(missing);
        } else {
            compile(unary.operand(), r);
        }
        out.at(unary.span());
        switch (unary.operator()) {
            case "typeof" -> out.emit(TYPEOF, r, r);
            case "~" -> out.emit(NOT, r, r);
            case "!" -> {
                String end = out.newLabel("end");
                out.emit(MOVE, r + 1, r);
                out.load(r, ".int 0");
                out.emit(BNZ, r + 1, end);
                out.load(r, ".int 1");
                out.label(end);
            }
            default -> {
                out.load(r + 1, unary.operator().equals("-") ? ".int -1" : ".int 1");
                out.emit(MUL, r, r, r + 1);
            }
        }
    }

    private void binary(Binary binary, int r) {
        String operator = binary.operator();
        compile(binary.left(), r);
        switch (operator) {
            case "," -> compile(binary.right(), r);
            case "&&", "||" -> {
                String end = out.newLabel("end");
                out.emit(operator.equals("&&") ? BEZ : BNZ, r, end);
                compile(binary.right(), r);
                out.label(end);
            }
            default -> {
                compile(binary.right(), r + 1);
                out.at(binary.span());
                operate(operator, r, binary.right());
            }
        }
    }

    /** Combines {@code r} with the register after it, which holds the value of {@code right}. */
    private void operate(String operator, int r, Expr right) {
        switch (operator) {
            case ">" -> out.emit(SLT, r, r + 1, r);
            case "<=" -> atMost(r, r, r + 1);
            case ">=" -> atMost(r, r + 1, r);
            case "==" -> looselyEqual(r, right);
            case "!=", "!==" -> {
                operate("=" + operator.substring(1), r, right);
                out.load(r + 1, ".int 1");
                out.emit(XOR, r, r, r + 1);
            }
            default -> out.emit(opcode(operator), r, r, r + 1);
        }
    }

    private static Opcode opcode(String operator) {
        return switch (operator) {
            case "+" -> ADD;
            case "-" -> SUB;
            case "*" -> MUL;
            case "/" -> DIV;
            case "%" -> MOD;
            case "&" -> AND;
            case "|" -> OR;
            case "^" -> XOR;
            case "<<" -> SLL;
            case ">>" -> SRA;
            case ">>>" -> SRL;
            case "<" -> SLT;
            case "===" -> CMP;
            default -> throw new IllegalArgumentException(operator);
        };
    }

    /** This is not the opposite of {@code >}: both are false if an operand is no number. */
    private void atMost(int r, int low, int high) {
        String end = out.newLabel("end");
        out.emit(SLT, r + 2, low, high);
        out.emit(BNZ, r + 2, end);
        out.emit(CMP, r + 2, low, high);
        out.emit(BNZ, r + 2, end);
        out.emit(SLT, r + 3, high, low);
        out.emit(BNZ, r + 3, end);
        support(Support.LEVEL, r + 2, low, high);
        out.label(end);
        out.emit(MOVE, r, r + 2);
    }

    private void looselyEqual(int r, Expr right) {
        String end = out.newLabel("end");
        out.emit(CMP, r + 2, r, r + 1);
        out.emit(BNZ, r + 2, end);
        if (right instanceof Literal(String directive, Span _) && directive.equals(".null")) {
            out.load(r + 1, ".undefined");
            out.emit(CMP, r + 2, r, r + 1);
        } else {
            out.emit(TYPEOF, r + 3, r);
            out.emit(TYPEOF, r + 4, r + 1);
            out.emit(CMP, r + 3, r + 3, r + 4);
            out.emit(BNZ, r + 3, end);
            support(Support.EQUAL, r + 2, r, r + 1);
        }
        out.label(end);
        out.emit(MOVE, r, r + 2);
    }

    private void assign(Assign assign, int r) {
        boolean reads = !assign.operator().isEmpty();
        int value = r;
        if (assign.target() instanceof Member member) {
            value = r + 2;
            operands(member, r);
            if (reads) {
                readField(value, r, r + 1);
            }
        } else if (reads) {
            compile(assign.target(), r);
        }
        compile(assign.value(), reads ? value + 1 : value);
        out.at(assign.span());
        if (reads) {
            operate(assign.operator(), value, assign.value());
        }
        if (assign.target() instanceof Member member) {
            if (isKey(member, "length") && member.span().source().equals(source)) {
                support(Support.TRUNCATE, r + 3, r, value);
            }
            writeField(r, r + 1, value);
            out.emit(MOVE, r, value);
        } else if (assign.target() instanceof Name(String name, Span _)) {
            out.loadString(r + 2, name);
            out.emit(FINDVAR, r + 2, r + 2);
            out.emit(ST, r, memory(0, r + 2));
        }
        if (assign.givesOld()) {
            compile(assign.value(), r + 1);
            out.emit(ADD, r, r, r + 1);
        }
    }
}

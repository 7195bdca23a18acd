package mai.verify;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import mai.bytecode.Constant;
import mai.bytecode.FunctionDef;
import mai.bytecode.Instruction;
import mai.bytecode.Limits;
import mai.bytecode.Opcode;
import mai.bytecode.Operation;
import mai.bytecode.Words;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** Checks the form of one function: its encoding, its tables and where control may go. */
final class CodeRules {
    private final Context context;
    private final FunctionDef function;
    private final int size;
    /** The positions at which an instruction starts, and the end. */
    private final BitSet boundaries = new BitSet();

    private final BitSet jumpedTo = new BitSet();
    private final BitSet handlers = new BitSet();

    private CodeRules(Context context, FunctionDef function) {
        this.context = context;
        this.function = function;
        this.size = function.code().size();
    }

    static void check(Context context, FunctionDef function) {
        context.enter(function);
        new CodeRules(context, function).run();
    }

    private void run() {
        context.require(size > 0, "it has no code");
        context.require(
                Math.max(size, function.slots().size()) < Instruction.MAX_WORDS, "it has too many words or slots");
        checkConstants();
        List<Instruction> code = decode();
        checkJumps(code);
        context.pc = Rejection.NO_POSITION;
        checkHandlers();
        checkDebugTables();
        checkFlow(code);
        Assignments.check(context, function, code);
    }

    private void checkConstants() {
        context.require(
                new HashSet<>(function.constants()).size()
                        == function.constants().size(),
                "its pool holds a constant twice");
        for (Constant constant : function.constants()) {
            switch (constant) {
                case Constant.Scalar(Kind kind, long bits) ->
                    context.require(
                            kind == Kind.I64
                                    || kind == Kind.F64
                                    || ((kind == Kind.I32 || kind == Kind.F32) && bits == (int) bits),
                            "a number in its pool does not fit its kind");
                case Constant.Text _ -> {}
                case Constant.TypeRef(Type type) -> context.checkValueType(type);
                case Constant.MethodRef(Type.Named owner, String name) ->
                    context.require(context.lineage(owner).method(name) != null, "%s has no method %s", owner, name);
            }
        }
    }

    /** Only the one encoding that the assembler would choose is taken, so that a listing always gives the same bytes back. */
    private List<Instruction> decode() {
        Words words = function.code();
        for (context.pc = 0; context.pc < size; context.pc++) {
            int code = words.get(context.pc) >>> 24;
            context.require(Opcode.withCode(code) != null, "%s is no opcode", code);
        }
        List<Instruction> code = Instruction.decode(words);
        var again = new Words.Builder();
        for (Instruction instruction : code) {
            context.pc = instruction.pc();
            boundaries.set(instruction.pc());
            instruction.encodeTo(again);
            Operation operation = instruction.operation();
            boolean isPlain = again.size() <= size && (operation.b != Operation.Operand.NONE || instruction.b() == 0);
            for (int pc = instruction.pc(); isPlain && pc < again.size(); pc++) {
                isPlain = again.get(pc) == words.get(pc);
            }
            context.require(isPlain, "%s has stray bits or a needless `Wide`", instruction.opcode().mnemonic);
            context.require(
                    operation.takesArguments() || instruction.arguments().size() == 0,
                    "%s takes no arguments",
                    instruction.opcode().mnemonic);
            context.require(
                    instruction.arguments().size() <= Limits.PARAMETERS,
                    "there are more than %s arguments",
                    Limits.PARAMETERS);
        }
        context.require(again.size() == size, "the code ends in the middle of an instruction");
        context.require(!code.getLast().operation().fallsThrough(), "the code runs past its end");
        boundaries.set(size);
        return code;
    }

    private boolean isBoundary(int pc) {
        return pc >= 0 && boundaries.get(pc);
    }

    private boolean isInstruction(int pc) {
        return pc != size && isBoundary(pc);
    }

    private void checkJumps(List<Instruction> code) {
        for (Instruction jump : code) {
            if (jump.jumps()) {
                context.pc = jump.pc();
                context.require(isInstruction(jump.a()), "no instruction starts at the target, word %s", jump.a());
                jumpedTo.set(jump.a());
            }
        }
    }

    private void checkHandlers() {
        for (FunctionDef.Handler handler : function.handlers()) {
            context.require(
                    handler.start() < handler.end() && isBoundary(handler.start()) && isBoundary(handler.end()),
                    "the words from %s to %s are no range of instructions",
                    handler.start(),
                    handler.end());
            context.require(
                    isInstruction(handler.target()), "no instruction starts at the handler, word %s", handler.target());
            handlers.set(handler.target());
        }
    }

    private void checkDebugTables() {
        Words lines = function.lines();
        boolean inOrder = lines.size() > 0 && lines.size() % 2 == 0 && lines.get(0) == 0;
        for (int i = 0; inOrder && i < lines.size(); i += 2) {
            inOrder =
                    isInstruction(lines.get(i)) && lines.get(i + 1) >= 0 && (i == 0 || lines.get(i - 2) < lines.get(i));
        }
        context.require(inOrder, "its table of lines does not follow the instructions from the first on");
        for (FunctionDef.Variable variable : function.variables()) {
            var _ = context.element(function.slots(), variable.slot(), "slot");
            context.require(
                    variable.start() <= variable.end() && isBoundary(variable.start()) && isBoundary(variable.end()),
                    "the scope of %s is no range of instructions",
                    variable.name());
        }
    }

    /** Slots have fixed types, and the accumulator is empty at every label, so one pass in order finds all types. */
    private void checkFlow(List<Instruction> code) {
        var operands = new OperandRules(context, function);
        Type accumulator = Primitive.VOID;
        boolean isFallenInto = true;
        for (Instruction instruction : code) {
            int pc = instruction.pc();
            context.pc = pc;
            context.require(
                    !handlers.get(pc) || !(isFallenInto || jumpedTo.get(pc)),
                    "only an exception may lead to a handler");
            accumulator = handlers.get(pc) ? Type.Named.EXCEPTION : jumpedTo.get(pc) ? Primitive.VOID : accumulator;
            context.require(
                    accumulator != Primitive.VOID || !instruction.readsAccumulator(function),
                    "%s reads the accumulator, which is empty here",
                    instruction.opcode().mnemonic);
            Type result = operands.check(instruction, accumulator);
            accumulator = instruction.operation().accumulator == Operation.Acc.KEEP ? accumulator : result;
            isFallenInto = instruction.operation().fallsThrough();
        }
    }
}

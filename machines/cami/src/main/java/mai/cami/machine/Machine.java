package mai.cami.machine;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import mai.cami.Outcome;
import mai.cami.code.Function;
import mai.cami.code.Image;
import mai.cami.code.Instruction;
import mai.cami.code.Kind;
import mai.cami.code.Opcode;
import mai.diagnostics.InputException;

/** One run of a program. {@link #step} defines every instruction; {@link FastLoop} takes short cuts for the common ones. */
public final class Machine {
    /** An instruction begins at most two steps, and the {@link Timeline} can number twice this many. */
    public static final long MAX_STEPS = 1_000_000_000_000L;

    /** The fast loop is left now and then, so that the JIT compiles it as an ordinary method. */
    private static final int SLICE = 2000;

    final Image image;
    final Operands stack = new Operands();
    final Timeline timeline;
    final Sequencer sequencer;
    final Memory memory;
    final Accesses accesses;
    final Operators operators;
    private final Settings settings;
    private final Device device;

    int pc;
    Frame frame;
    Pointer designated;
    boolean running;
    private boolean halted;
    private boolean lostItsReader;
    private long steps;

    public Machine(Image image, Settings settings) {
        this.image = image;
        this.settings = settings;
        timeline = new Timeline(image);
        sequencer = new Sequencer(timeline, image);
        memory = new Memory(image, sequencer);
        accesses = new Accesses(stack, memory, sequencer);
        operators = new Operators(stack, memory);
        device = new Device(memory, settings);
        frame = new Frame(memory.routines[image.entry], -1, Memory.STACK_TOP);
        pc = frame.routine.start;
        designated = Pointer.unbound(image.word, 0);
    }

    public Outcome run() {
        try (device) {
            memory.placeGlobals();
            var fast = new FastLoop(this);
            for (Routine routine : memory.routines) {
                if (routine.function.segment() != Function.Segment.EXECUTE && routine != memory.routines[image.entry]) {
                    run(routine, fast);
                }
            }
            run(memory.routines[image.entry], fast);
        } catch (Stop stop) {
            return stopped(stop);
        } catch (OutOfMemoryError _) {
            stack.release();
            memory.release();
            return stopped(Stop.limit("the host has no more memory"));
        }
        int top = stack.size - 1;
        boolean hasResult = top >= 0 && Kind.isInteger(stack.kinds[top]);
        return new Outcome(hasResult ? OptionalLong.of(stack.bits[top]) : OptionalLong.empty(), Optional.empty());
    }

    /** Whether the run was stopped by nothing but a closed pipe. */
    public boolean lostItsReader() {
        return lostItsReader;
    }

    private Outcome stopped(Stop stop) {
        lostItsReader = stop.getCause() instanceof IOException cause && InputException.isClosedPipe(cause);
        return new Outcome(OptionalLong.empty(), Optional.of(new Reporter(image).report(stop, timeline.frames, pc)));
    }

    private void run(Routine routine, FastLoop fast) {
        if (halted) {
            return;
        }
        enter(routine, -1, Memory.STACK_TOP);
        running = true;
        while (running) {
            long left = settings.maxSteps() - steps;
            if (left <= 0) {
                throw Stop.limit("the program did not end within " + settings.maxSteps() + " steps");
            }
            if (settings.trace() || left <= SLICE + FastLoop.LONGEST_RUN) {
                trace();
                step();
                steps++;
            } else {
                steps += fast.run(SLICE);
            }
        }
    }

    private void trace() {
        if (settings.trace()) {
            Instruction instruction = image.code[pc];
            String top = stack.size == 0 ? "" : "  # top " + stack.show(stack.size - 1);
            device.trace(frame.routine.function.name() + ":"
                    + instruction.span().line() + ": " + instruction.span().text() + top);
        }
    }

    void step() {
        Instruction instruction = image.code[pc];
        Opcode opcode = instruction.opcode();
        int number = instruction.number();
        int next = pc + 1;
        switch (opcode) {
            case DSG -> designated = instruction.name() != null ? memory.symbols[number] : local(number);
            case DRF -> designated = Pointers.follow(stack.usePointer());
            case DOT -> designated = Pointers.member(designated, number);
            case ARROW -> designated = Pointers.member(Pointers.follow(stack.usePointer()), number);
            case IDX -> designated = element();
            case ADDR -> stack.push(requireDesignated());
            case READ -> accesses.read(requireDesignated(), frame, pc);
            case MDF, MDFI -> write(opcode == Opcode.MDFI);
            case ZERO, ZEROI -> {
                accesses.zero(designated, opcode == Opcode.ZEROI, frame, pc);
                operateDevice();
            }
            case EB -> memory.openBlock(frame, number, pc);
            case LB -> {
                timeline.beginStep(frame, frame.expression);
                memory.closeBlock(frame, pc);
            }
            case NEW -> allocate(instruction);
            case DEL -> memory.free(stack.usePointer(), frame, pc);
            case FE -> timeline.beginStep(frame, frame.routine.function.expression(number));
            case CAST -> operators.cast(instruction.type());
            case CPL, POS, NEG, NOT -> operators.unary(opcode);
            case MUL, DIV, MOD, ADD, SUB, LS, RS, SL, SLE, SG, SGE, SEQ, SNE, AND, OR, XOR -> operators.binary(opcode);
            case J -> next = number;
            case JST, JNT -> next = stack.isSet(stack.use()) == (opcode == Opcode.JST) ? number : next;
            case IJ -> next = jumpTarget();
            case CALL -> next = call(stack.usePointer());
            case RET -> next = leave();
            case NOP -> {}
            case PUSHU -> stack.push(Kind.UNDEFINED, 0);
            case PUSH -> push(instruction);
            case POP -> stack.pop();
            case DUP -> stack.duplicate();
            case HALT -> {
                running = false;
                halted = true;
            }
            case END -> throw Stop.fault("the function's code ends without `ret`");
        }
        pc = running ? next : pc;
    }

    private Pointer local(int slot) {
        Storage object = frame.locals[slot];
        if (object == null) {
            throw Stop.fault("no open block has this local");
        }
        return object.whole;
    }

    private Pointer requireDesignated() {
        if (designated.isNull()) {
            throw Stop.fault("no object is designated");
        }
        return designated;
    }

    private Pointer element() {
        int index = stack.useInteger();
        if (designated.pointee.kind != Kind.ARRAY) {
            throw Stop.fault("`idx` needs an array to be designated");
        }
        return Pointers.follow(Pointers.move(Pointers.decay(designated), stack.kinds[index], stack.bits[index], false));
    }

    void write(boolean initialising) {
        accesses.write(designated, initialising, frame, pc);
        operateDevice();
    }

    private void operateDevice() {
        if (designated.object == memory.ports[0]) {
            device.operate();
        }
    }

    private void allocate(Instruction instruction) {
        int count = stack.useInteger();
        if (stack.bits[count] < 0 && Kind.isSigned(stack.kinds[count])) {
            throw Stop.fault("`new` is given the negative count " + stack.bits[count]);
        }
        stack.push(memory.allocate(instruction.type(), stack.bits[count], pc));
    }

    private void push(Instruction instruction) {
        switch (instruction.type().kind) {
            case Kind.NULL -> stack.push(Pointer.unbound(instruction.type(), 0));
            case Kind.POINTER -> stack.push(Pointer.unbound(instruction.type().inner(), 0));
            default -> stack.push(instruction.type().kind, instruction.bits());
        }
    }

    private int jumpTarget() {
        int slot = stack.pop();
        int kind = stack.kinds[slot];
        long address = kind == Kind.POINTER ? stack.pointer(slot).address : Kind.isInteger(kind) ? stack.bits[slot] : 0;
        long offset = address - frame.routine.pointer.address;
        long index = offset / Memory.INSTRUCTION_SIZE;
        if (offset < 0
                || offset % Memory.INSTRUCTION_SIZE != 0
                || index >= frame.routine.function.code().size()) {
            throw Stop.fault("`ij` to " + stack.show(slot) + ", which is no instruction of this function");
        }
        return frame.routine.start + (int) index;
    }

    private int call(Pointer pointer) {
        Routine callee = pointer.routine;
        if (callee == null) {
            Pointers.follow(pointer);
            throw Stop.undefined(25, "call through a pointer to " + pointer.object + ", which is no function")
                    .about(pointer.object);
        }
        if (!pointer.pointee.matches(callee.function.type())) {
            throw Stop.undefined(
                    25,
                    "`" + callee.function.name() + "` has the type " + callee.function.type() + ", but is called as "
                            + pointer.pointee);
        }
        enter(callee, pc, frame.base);
        return pc;
    }

    private void enter(Routine routine, int callSite, long base) {
        var callee = new Frame(routine, callSite, base - routine.function.frameSize());
        timeline.enter(callee);
        frame = callee;
        pc = routine.start;
        memory.openBlock(callee, 0, pc);
    }

    private int leave() {
        timeline.beginStep(frame, frame.expression);
        while (frame.openBlocks > 0) {
            memory.closeBlock(frame, pc);
        }
        int site = timeline.frames.removeLast().callSite;
        running = site >= 0;
        frame = running ? timeline.frames.getLast() : frame;
        return site + 1;
    }
}

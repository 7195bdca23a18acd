package mai.proto.run;

import java.util.stream.IntStream;
import mai.proto.code.Instruction;
import mai.proto.code.Layout;
import mai.proto.code.Program;
import mai.proto.code.Tag;
import mai.proto.code.Type;

/** The registers and the instruction cycle. */
public final class Machine {
    /** The return address in the frame of {@code init}. */
    static final int HALT = -Layout.WORD;

    static final int INIT_FP = Layout.HEAP - 2 * Layout.WORD;

    /** Sizes are in bytes. */
    public record Settings(int heap, int stack, long steps, boolean trace, boolean gcStress) {}

    final Program program;
    final Memory memory;
    final Heap heap;
    final Values values;
    final Properties properties;
    final Prototypes prototypes;
    final Closures closures;
    final int[] registers = new int[Layout.REGISTERS.size()];
    int pc;
    private final Instruction[] code;
    private final Settings settings;
    private final Console console;
    /** By depth in the stack, whether the frame there has made a function. */
    private final boolean[] captured;

    public Machine(Program program, Settings settings, Console console) {
        this.program = program;
        this.settings = settings;
        this.console = console;
        code = program.code().toArray(Instruction[]::new);
        memory = new Memory(program, settings.stack());
        captured = new boolean[settings.stack() / Layout.WORD];
        heap = new Heap(memory, settings.heap());
        values = new Values(memory, heap);
        properties = new Properties(memory, heap, values, program.data().length);
        prototypes = new Prototypes(memory, heap, values, properties);
        closures = new Closures(memory, heap, values, properties, prototypes, program);
        registers[Layout.FP] = INIT_FP;
        registers[Layout.SP] = INIT_FP + Layout.FIRST_ARGUMENT;
        memory.set(INIT_FP, HALT);
        memory.set(INIT_FP + Layout.FUNCTION, closures.init);
        memory.set(INIT_FP + Layout.THIS, values.undefined);
        memory.set(INIT_FP + Layout.RESULT, values.undefined);
    }

    /** Runs until {@code init} returns, or gives false if the steps ran out first. Throws {@link Fault}. */
    public boolean run() {
        boolean trace = settings.trace();
        boolean stress = settings.gcStress();
        try {
            for (long left = settings.steps(); left > 0; left--) {
                if (stress || heap.wantsCollection()) {
                    collect();
                }
                Instruction instruction = code[pc >> 2];
                int next = trace ? executeTraced(instruction) : execute(instruction);
                if (next == HALT) {
                    return true;
                }
                pc = next;
            }
            return false;
        } catch (OutOfMemoryError _) {
            throw new Fault("the heap is full (Java has no more memory)");
        } finally {
            console.flush();
        }
    }

    /** Gives the address of the next instruction. */
    private int execute(Instruction in) {
        int a = in.a();
        switch (in.opcode()) {
            case NEWFUNC -> write(a, newFunction(in.number()));
            case NEWOBJ -> write(a, prototypes.create());
            case GETFIELD -> write(a, prototypes.get(value(in.b()), key(in.c())));
            case FINDFIELD -> {
                return found(in, prototypes.find(value(in.b()), key(in.c())), "property", in.c());
            }
            case GETVAR -> write(a, closures.get(function(), key(in.b())));
            case FINDVAR -> {
                return found(in, closures.find(function(), key(in.b())), "variable", in.b());
            }
            case TYPEOF -> write(a, values.typeName(value(in.b())));
            case CMP -> write(a, values.truth(values.same(value(in.b()), value(in.c()))));
            case SLT -> write(a, values.truth(values.less(value(in.b()), value(in.c()))));
            case ADD -> write(a, add(value(in.b()), value(in.c())));
            case SUB -> writeInteger(a, operand(in.b()) - operand(in.c()));
            case MUL -> writeInteger(a, operand(in.b()) * operand(in.c()));
            case DIV -> writeInteger(a, operand(in.b()) / divisor(in.c()));
            case MOD -> writeInteger(a, operand(in.b()) % divisor(in.c()));
            case AND -> writeInteger(a, bits(in.b()) & bits(in.c()));
            case OR -> writeInteger(a, bits(in.b()) | bits(in.c()));
            case XOR -> writeInteger(a, bits(in.b()) ^ bits(in.c()));
            case NOT -> writeInteger(a, ~bits(in.b()));
            case SRA -> writeInteger(a, bits(in.b()) >> bits(in.c()));
            case SRL -> writeInteger(a, bits(in.b()) >>> bits(in.c()));
            case SLL -> writeInteger(a, bits(in.b()) << bits(in.c()));
            case BEZ -> {
                return values.isTrue(value(a)) ? pc + Layout.WORD : in.number();
            }
            case BNZ -> {
                return values.isTrue(value(a)) ? in.number() : pc + Layout.WORD;
            }
            case LD -> write(a, memory.load(registers[in.b()] + in.number()));
            case ST -> store(in);
            case LA -> write(a, in.hasLabel() ? in.number() : registers[in.b()] + in.number());
            case J -> {
                return in.number();
            }
            case JALR -> {
                return call(value(a));
            }
            case MOVE -> write(a, registers[in.b()]);
            case RET -> {
                return leave();
            }
        }
        return pc + Layout.WORD;
    }

    private int executeTraced(Instruction instruction) {
        int[] before = registers.clone();
        var line = new StringBuilder("%s %4d  %-32s".formatted(Layout.hex(pc), instruction.line(), instruction));
        try {
            return execute(instruction);
        } finally {
            for (int i = 0; i < registers.length; i++) {
                if (registers[i] != before[i]) {
                    line.append(' ')
                            .append(Layout.REGISTERS.get(i))
                            .append(" = ")
                            .append(values.describe(registers[i]));
                }
            }
            console.trace(line.toString().stripTrailing());
        }
    }

    private int value(int register) {
        return memory.value(registers[register]);
    }

    private int key(int register) {
        return prototypes.key(value(register));
    }

    private int operand(int register) {
        return values.operand(value(register));
    }

    private int bits(int register) {
        return (int) values.number(value(register));
    }

    private int divisor(int register) {
        int divisor = operand(register);
        if (divisor == 0) {
            throw new Fault("division by zero");
        }
        return divisor;
    }

    private void writeInteger(int register, int n) {
        write(register, values.integer(n));
    }

    private void write(int register, int word) {
        if (register >= Layout.SP) {
            checkStackPointer(word);
        }
        registers[register] = word;
    }

    private void checkStackPointer(int word) {
        if (word < Layout.STACK || word >= Layout.HEAP || word % Layout.WORD != 0) {
            throw new Fault("bad address " + Layout.hex(word) + ": sp and fp must point at a word of the stack");
        }
        if (word < memory.stackLimit) {
            throw stackFull();
        }
    }

    private Fault stackFull() {
        return new Fault("the stack is full (its limit is " + settings.stack() + " bytes)");
    }

    private void store(Instruction in) {
        int address = registers[in.b()] + in.number();
        if (address < memory.stackLimit && address >= Layout.STACK && in.b() >= Layout.SP) {
            throw stackFull();
        }
        memory.store(address, registers[in.a()]);
    }

    private int add(int a, int b) {
        if (joinsAsText(a) || joinsAsText(b)) {
            return heap.string(prototypes.text(a) + prototypes.text(b));
        }
        return values.integer(values.operand(a) + values.operand(b));
    }

    private boolean joinsAsText(int value) {
        int type = memory.type(value);
        return type != Type.INTEGER && type != Type.NULL && type != Type.UNDEFINED;
    }

    private int found(Instruction in, int slot, String what, int nameRegister) {
        if (slot == 0 && !in.hasLabel()) {
            throw new Fault("there is no " + what + " " + values.describe(registers[nameRegister]));
        }
        write(in.a(), slot == 0 ? values.undefined : slot);
        return slot == 0 ? in.number() : pc + Layout.WORD;
    }

    /** The activation in the current frame. */
    private int function() {
        int function = memory.value(memory.load(registers[Layout.FP] + Layout.FUNCTION));
        if (memory.type(function) != Type.FUNCTION) {
            throw new Fault("the frame holds " + values.describe(function) + " in place of its function");
        }
        return function;
    }

    private int depth() {
        return (Layout.HEAP - Layout.WORD - registers[Layout.FP]) >> 2;
    }

    private int newFunction(int entry) {
        captured[depth()] = true;
        return closures.create(entry, function());
    }

    private int call(int callee) {
        int type = memory.type(callee);
        if (type != Type.FUNCTION && type < Type.READ_INT) {
            throw new Fault("cannot call " + values.describe(callee) + ": it is not a function");
        }
        int fp = registers[Layout.FP];
        if (fp == INIT_FP || registers[Layout.SP] > fp + Layout.FIRST_ARGUMENT) {
            throw new Fault("the call has no frame of its own");
        }
        memory.store(fp, pc + Layout.WORD);
        if (type != Type.FUNCTION) {
            memory.store(fp + Layout.RESULT, builtIn(type));
            return popFrame();
        }
        int entry = codeAddress(closures.entry(callee));
        supplyArguments(closures.parameterCount(callee));
        memory.store(fp + Layout.FUNCTION, closures.activate(callee, fp));
        memory.store(fp + Layout.RESULT, values.undefined);
        captured[depth()] = false;
        return entry;
    }

    /** Pushes {@code undefined} for each argument that the caller left out. */
    private void supplyArguments(int count) {
        int end = registers[Layout.FP] + Layout.FIRST_ARGUMENT - count * Layout.WORD;
        while (registers[Layout.SP] > end) {
            memory.store(registers[Layout.SP], values.undefined);
            write(Layout.SP, registers[Layout.SP] - Layout.WORD);
        }
    }

    private int builtIn(int type) {
        if (type == Type.SHOW) {
            supplyArguments(1);
            console.show(prototypes.text(memory.value(memory.load(registers[Layout.FP] + Layout.FIRST_ARGUMENT))));
            return values.undefined;
        }
        String line = console.readLine(settings.heap());
        if (line == null) {
            return values.nil;
        }
        if (type == Type.READ_STR) {
            return heap.string(line);
        }
        long number = Values.parse(line.strip());
        if (number != (int) number) {
            throw new Fault("readInt needs a 32-bit integer, but read " + values.describe(heap.string(line)));
        }
        return values.integer((int) number);
    }

    private int leave() {
        if (registers[Layout.FP] == INIT_FP) {
            return HALT;
        }
        closures.leave(function(), captured[depth()]);
        return popFrame();
    }

    private int popFrame() {
        int fp = registers[Layout.FP];
        int next = codeAddress(memory.load(fp));
        write(Layout.FP, memory.load(fp + Layout.OLD_FP));
        write(Layout.SP, fp + Layout.OLD_FP);
        return next;
    }

    private int codeAddress(int address) {
        if (memory.tag(address) != Tag.INSTRUCTION) {
            throw new Fault("bad address " + Layout.hex(address) + ": no instruction is there");
        }
        return address;
    }

    private void collect() {
        var roots = IntStream.builder();
        for (int word : registers) {
            roots.add(word);
        }
        values.pinned.forEach(roots::add);
        // From just below sp, where the result of the last call lies until the caller loads it.
        int low = Math.max(memory.stackLimit, registers[Layout.SP] + Layout.RESULT - Layout.OLD_FP);
        for (int address = low; address < Layout.HEAP; address += Layout.WORD) {
            roots.add(memory.get(address));
        }
        for (int i = 0; i < program.tags().length; i++) {
            if (program.tags()[i] == Tag.WORD) {
                roots.add(memory.get(Layout.DATA + i * Layout.WORD));
            }
        }
        boolean roomy = heap.collect(roots.build().toArray());
        properties.forgetFreed();
        if (!roomy) {
            throw heap.full();
        }
    }
}

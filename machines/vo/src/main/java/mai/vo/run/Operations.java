package mai.vo.run;

import java.util.List;
import java.util.Objects;
import mai.vo.code.Field;
import mai.vo.code.Instruction;
import mai.vo.code.Opcode;
import mai.vo.code.ValueKind;

/** Runs, with every check, each instruction that has no fast path or whose fast path gave up. */
final class Operations {
    private final Machine machine;
    private final Image image;
    private final Heap heap;
    private final Strings strings;
    private final Slices slices;

    Operations(Machine machine) {
        this.machine = machine;
        this.image = machine.image;
        this.heap = machine.heap;
        this.strings = machine.strings;
        this.slices = machine.slices;
    }

    /** Runs the instruction before the fiber's pc. */
    void execute(Fiber fiber) {
        Instruction i = image.instructionAt(fiber.pc - 1);
        long[] s = fiber.stack;
        int a = fiber.bp + i.a();
        int b = fiber.bp + i.b();
        int c = fiber.bp + i.c();
        int width = i.flags();
        switch (i.opcode()) {
            case LOAD_CONST, STR_NEW -> s[a] = machine.stringConstant(i.b());
            case COPY_N -> System.arraycopy(s, b, s, a, i.c());
            case SLOT_GET -> s[a] = s[dynamicSlot(fiber, i.b(), s[c], 1)];
            case SLOT_SET -> s[dynamicSlot(fiber, i.a(), s[b], 1)] = s[c];
            case SLOT_GET_N -> System.arraycopy(s, dynamicSlot(fiber, i.b(), s[c], width), s, a, width);
            case SLOT_SET_N -> System.arraycopy(s, c, s, dynamicSlot(fiber, i.a(), s[b], width), width);
            case GLOBAL_GET -> System.arraycopy(machine.globals, i.b(), s, a, width);
            case GLOBAL_SET -> System.arraycopy(s, b, machine.globals, i.a(), width);

            case PTR_NEW -> s[a] = heap.allocate(Heap.CELL, i.b(), i.c() + 1L);
            case PTR_CLONE -> s[a] = copyOf(s[b]);
            case PTR_GET -> s[a] = heap.words[field(s[b], i.c(), 1)];
            case PTR_SET -> heap.words[field(s[a], i.b(), 1)] = s[c];
            case PTR_GET_N -> System.arraycopy(heap.words, field(s[b], i.c(), width), s, a, width);
            case PTR_SET_N -> System.arraycopy(s, c, heap.words, field(s[a], i.b(), width), width);

            // The fast path does all the other cases of these.
            case DIV_I, MOD_I -> throw new Fault("integer divide by zero");
            case SHL, SHR_S, SHR_U -> s[a] = shiftOut(i.opcode(), s[b], s[c]);
            case IS_NIL -> s[a] = truth(Interfaces.isNil(s[b]));

            case CALL -> enter(fiber, image.routine(i.a()), i.b(), i.c(), 0);
            case CALL_EXTERN -> HostCall.invoke(machine, machine.externs.get(i.a()), fiber, b);
            case CALL_CLOSURE -> callWith(fiber, closureBody(s[a]), s[a], i.b(), i.c(), width);
            case CALL_IFACE ->
                callWith(fiber, machine.interfaces.method(s[a], i.b()), s[a + 1], i.c(), i.low(), i.high());
            case RETURN -> machine.unwinder.leave(fiber, routine(fiber), i.a(), i.b());

            case STR_CONCAT -> s[a] = strings.concat(s[b], s[c]);
            case STR_LEN -> s[a] = strings.length(s[b]);
            case STR_INDEX -> s[a] = strings.index(s[b], s[c]);
            case STR_SLICE -> s[a] = strings.slice(s[b], s[c], width > 1 ? s[c + 1] : strings.length(s[b]));
            case STR_EQ -> s[a] = truth(strings.equal(s[b], s[c]));
            case STR_NE -> s[a] = truth(!strings.equal(s[b], s[c]));
            case STR_LT -> s[a] = truth(strings.compare(s[b], s[c]) < 0);
            case STR_LE -> s[a] = truth(strings.compare(s[b], s[c]) <= 0);
            case STR_GT -> s[a] = truth(strings.compare(s[b], s[c]) > 0);
            case STR_GE -> s[a] = truth(strings.compare(s[b], s[c]) >= 0);

            case ARRAY_NEW -> s[a] = slices.newArray(i.c(), s[b]);
            case ARRAY_GET -> System.arraycopy(heap.words, slices.element(s[b], Heap.ARRAY, s[c], width), s, a, width);
            case ARRAY_SET -> System.arraycopy(s, c, heap.words, slices.element(s[a], Heap.ARRAY, s[b], width), width);
            case ARRAY_LEN -> s[a] = slices.length(s[b], Heap.ARRAY);
            case SLICE_NEW -> s[a] = slices.newSlice(i.c(), s[b], s[b + width - 1]);
            case SLICE_GET -> System.arraycopy(heap.words, slices.element(s[b], Heap.SLICE, s[c], width), s, a, width);
            case SLICE_SET -> System.arraycopy(s, c, heap.words, slices.element(s[a], Heap.SLICE, s[b], width), width);
            case SLICE_LEN -> s[a] = slices.length(s[b], Heap.SLICE);
            case SLICE_CAP -> s[a] = slices.capacity(s[b], Heap.SLICE);
            case SLICE_SLICE -> s[a] = slices.slice(s[b], s, c, width);
            case SLICE_APPEND -> s[a] = slices.append(s[b], s, c, routine(fiber).slotTypes(i.c(), width));

            case MAP_NEW -> s[a] = machine.maps.create(i.b(), i.c());
            case MAP_GET -> machine.maps.get(s[b], s, c, i.low(), a, i.high());
            case MAP_SET -> machine.maps.set(s[a], s, b, i.low(), c, i.high());
            case MAP_DELETE -> machine.maps.delete(s[a], s, b, i.low());
            case MAP_LEN -> s[a] = machine.maps.length(s[b]);

            case CHAN_NEW -> s[a] = machine.channels.create(i.b(), i.c() == Field.C.max() ? 0 : s[c]);
            case CHAN_SEND, CHAN_RECV -> machine.channels.communicate(fiber, i);
            case CHAN_CLOSE -> machine.channels.close(s[a]);
            case SELECT_END -> machine.channels.select(fiber, groupFrom(Opcode.SELECT_BEGIN, fiber));

            case ITER_BEGIN -> fiber.beginIteration(Iteration.begin(machine, fiber, i));
            case ITER_NEXT -> {
                var key = new Iteration.Target(fiber, a, i.low(), "key");
                s[c] = truth(fiber.iteration().next(key, new Iteration.Target(fiber, b, i.high(), "value")));
            }
            case ITER_END -> fiber.endIteration();

            case CLOSURE_NEW -> s[a] = heap.allocate(Heap.CLOSURE, i.b(), i.c() + 1L);
            case CLOSURE_GET -> s[a] = heap.words[capture(s[c], i.b())];
            case CLOSURE_SET -> heap.words[capture(s[c], i.a())] = s[b];

            case GO_CALL -> machine.scheduler.spawn(image.routine(i.a()), s, b);
            case YIELD -> machine.scheduler.enqueue(fiber);

            case DEFER_PUSH -> machine.unwinder.defer(fiber, i, false);
            case ERR_DEFER_PUSH -> machine.unwinder.defer(fiber, i, true);
            case DEFER_POP -> machine.unwinder.runDefers(fiber);
            case PANIC -> {
                if (width == 1) {
                    machine.unwinder.panic(fiber, s[a]);
                } else {
                    machine.unwinder.panic(fiber, s[a], s[a + 1]);
                }
            }
            case RECOVER -> machine.unwinder.recover(fiber, a);

            case IFACE_INIT -> {
                s[a] = Interfaces.header(i.imm32(), 0, 0);
                s[a + 1] = 0;
            }
            case IFACE_BOX -> {
                s[a + 1] = s[b];
                s[a] = Interfaces.header(Interfaces.interfaceType(s[a]), i.c(), i.flags());
            }
            case IFACE_UNBOX -> machine.interfaces.assertType(s, a, b, i.c(), Fiber.NO_SLOT);
            case IFACE_ASSERT -> machine.interfaces.assertType(s, a, b, i.c(), fiber.optionalSlot(i, Field.FLAGS));

            case PRINT -> machine.print(s, a, kind(i));
            case ASSERT_END -> checkAssertion(fiber, groupFrom(Opcode.ASSERT_BEGIN, fiber));
            default -> throw new AssertionError(i.opcode() + " never leaves the fast path");
        }
    }

    private static long truth(boolean holds) {
        return holds ? 1 : 0;
    }

    private static ValueKind kind(Instruction instruction) {
        return Objects.requireNonNull(ValueKind.of(instruction.b()));
    }

    private Routine routine(Fiber fiber) {
        return image.routineAt(fiber.pc - 1);
    }

    /** A shift by 64 or more leaves only the sign, where Java would shift by the remainder. */
    private static long shiftOut(Opcode opcode, long value, long count) {
        if (count < 0) {
            throw new Fault("negative shift amount");
        }
        return opcode == Opcode.SHR_S ? value >> 63 : 0;
    }

    /** An array on the stack has no length of its own, so the end of the frame bounds it. */
    private int dynamicSlot(Fiber fiber, int base, long index, int width) {
        return fiber.bp + base + width * Fault.checkIndex(index, (routine(fiber).frameSize() - base) / width);
    }

    private int field(long pointer, int offset, int width) {
        int address = heap.address(pointer, Heap.CELL);
        int slots = heap.size(address) - 1;
        if (offset + width > slots) {
            throw new Fault("offset " + (offset + width - 1) + " is outside an object of " + slots + " slots");
        }
        return address + 1 + offset;
    }

    private long copyOf(long pointer) {
        int address = heap.address(pointer, Heap.CELL);
        long copy = heap.allocate(Heap.CELL, Heap.type(pointer), heap.size(address));
        System.arraycopy(heap.words, address + 1, heap.words, (int) copy + 1, heap.size(address) - 1);
        return copy;
    }

    /** A closure's header names its function where other objects have their type; the captures follow. */
    private int closureBody(long closure) {
        return Heap.type(heap.words[heap.address(closure, Heap.CLOSURE)]);
    }

    private int capture(long closure, int index) {
        int address = heap.address(closure, Heap.CLOSURE);
        return address + 1 + Fault.checkIndex(index, heap.size(address) - 1);
    }

    /** Calls a function that the verifier could not know, with a closure or a receiver before the arguments. */
    private void callWith(Fiber fiber, int function, long first, int arguments, int count, int results) {
        Routine callee = image.routine(function);
        int takes = callee.function().paramSlots() - 1;
        int gives = callee.function().retSlots();
        if (takes != count || gives != results) {
            throw new Fault("`" + callee.function().name() + "` takes " + takes + " slots and returns " + gives
                    + ", but the call passes " + count + " and expects " + results);
        }
        enter(fiber, callee, arguments, count, 1);
        fiber.stack[fiber.bp] = first;
    }

    private void enter(Fiber fiber, Routine callee, int arguments, int count, int firstParameter) {
        int from = fiber.bp + arguments;
        fiber.push(routine(fiber).frameSize(), arguments, callee.frameSize(), callee.entry());
        fiber.copy(fiber.stack, from, fiber.bp + firstParameter, count);
    }

    /** The instructions from the last {@code begin} to the one that runs. */
    private List<Instruction> groupFrom(Opcode begin, Fiber fiber) {
        List<Instruction> code = routine(fiber).function().code();
        int last = image.indexAt(fiber.pc - 1);
        int first = last;
        while (code.get(first).opcode() != begin) {
            first--;
        }
        return code.subList(first, last + 1);
    }

    private void checkAssertion(Fiber fiber, List<Instruction> group) {
        if (fiber.stack[fiber.bp + group.getFirst().a()] != 0) {
            return;
        }
        var report =
                new StringBuilder("assertion failed at line " + group.getFirst().c());
        String separator = ": ";
        for (Instruction argument : group.subList(1, group.size() - 1)) {
            report.append(separator).append(machine.describe(fiber.stack, fiber.bp + argument.a(), kind(argument)));
            separator = " ";
        }
        throw new Halt(Halt.Cause.ASSERTION, report + Backtrace.of(image, fiber).render(image, "running"));
    }
}

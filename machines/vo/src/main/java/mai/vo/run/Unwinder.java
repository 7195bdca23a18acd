package mai.vo.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import mai.vo.code.Instruction;
import mai.vo.code.SlotType;
import mai.vo.code.ValueKind;
import org.jspecify.annotations.Nullable;

/**
 * Defer, panic and recover. A frame that is running its deferred calls has an {@link Exit}. Each call is an ordinary
 * frame that returns to {@link Image#AFTER_DEFER}, so it can block, defer and panic like any other, and Java's own stack
 * never grows.
 */
final class Unwinder {
    private static final int MAX_REPORTED_PANICS = 8;

    /** A call that waits for the frame at {@code frame} to end; {@code pc} is an address in that frame's function. */
    static final class Deferred {
        private final int frame;
        private final int pc;
        private final Routine callee;
        private final long[] arguments;
        private final boolean onlyOnError;

        private Deferred(Fiber fiber, Routine callee, long[] arguments, boolean onlyOnError) {
            this.frame = fiber.bp;
            this.pc = fiber.pc;
            this.callee = callee;
            this.arguments = arguments;
            this.onlyOnError = onlyOnError;
        }
    }

    /** A panic's value is an interface. {@code earlier} is a panic that this one cut short. */
    private record Panic(
            long header,
            long data,
            Backtrace backtrace,
            @Nullable Panic earlier,
            int depth) {
        Panic after(@Nullable Panic other) {
            if (other == null || earlier != null || other.depth == MAX_REPORTED_PANICS) {
                return this;
            }
            return new Panic(header, data, backtrace, other, other.depth + 1);
        }
    }

    /** Why a frame runs its deferred calls. With neither results nor a panic, it goes on after a DeferPop. */
    static final class Exit {
        private final int frame;
        private final int pc;
        private final @Nullable Exit outer;
        private long @Nullable [] results;
        private List<SlotType> resultTypes = List.of();
        private boolean isError;
        private @Nullable Panic panic;
        /** The frame of the deferred call that runs now: the only one that can recover. */
        private int callee;

        private Exit(Fiber fiber) {
            this.frame = fiber.bp;
            this.pc = fiber.pc;
            this.outer = fiber.exit;
        }
    }

    private final Machine machine;
    private final Image image;

    Unwinder(Machine machine, Image image) {
        this.machine = machine;
        this.image = image;
    }

    void defer(Fiber fiber, Instruction instruction, boolean onlyOnError) {
        long[] arguments = new long[instruction.c()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = fiber.stack[fiber.bp + instruction.b() + i];
        }
        fiber.pushDefer(new Deferred(fiber, image.routine(instruction.a()), arguments, onlyOnError));
    }

    void runDefers(Fiber fiber) {
        fiber.exit = new Exit(fiber);
        proceed(fiber);
    }

    void leave(Fiber fiber, Routine routine, int first, int count) {
        int start = fiber.bp + first;
        if (!hasDefer(fiber, fiber.bp)) {
            fiber.pop(fiber.stack, start, count);
            return;
        }
        var exit = new Exit(fiber);
        long[] results = Arrays.copyOfRange(fiber.stack, start, start + count);
        exit.results = results;
        exit.resultTypes = routine.slotTypes(first, count);
        if (count > 1 && exit.resultTypes.getLast() == SlotType.INTERFACE_DATA) {
            exit.isError = !Interfaces.isNil(results[count - 2]);
        } else {
            exit.isError = count > 0 && exit.resultTypes.getLast() == SlotType.REF && results[count - 1] != 0;
        }
        fiber.exit = exit;
        proceed(fiber);
    }

    private static boolean hasDefer(Fiber fiber, int frame) {
        return !fiber.defers.isEmpty() && fiber.defers.getLast().frame == frame;
    }

    /** Starts the next deferred call of the innermost exit or, if none is left, does what the exit was for. */
    void proceed(Fiber fiber) {
        for (Exit exit = fiber.exit; exit != null; exit = fiber.exit) {
            fiber.bp = exit.frame;
            fiber.pc = exit.pc;
            if (startDeferred(fiber, exit)) {
                return;
            }
            fiber.exit = exit.outer;
            if (exit.panic == null) {
                if (exit.results != null) {
                    fiber.pop(exit.results, 0, exit.results.length);
                }
                return;
            }
            unwind(fiber, exit.panic);
        }
    }

    private boolean startDeferred(Fiber fiber, Exit exit) {
        while (hasDefer(fiber, exit.frame)) {
            Deferred call = fiber.popDefer();
            if (exit.isError || !call.onlyOnError) {
                int frameSize = image.routineAt(exit.pc - 1).frameSize();
                fiber.push(frameSize, 0, call.callee.function().retSlots(), Image.AFTER_DEFER);
                fiber.pushDetached(call.callee, call.arguments, 0);
                exit.callee = fiber.bp;
                return true;
            }
        }
        return false;
    }

    void panic(Fiber fiber, Fault fault) {
        int string = ValueKind.STRING.code();
        panic(fiber, Interfaces.header(0, string, string), machine.strings.create(fault.reason.getBytes(UTF_8)));
    }

    /** Panics with a reference, which is boxed as what it refers to. */
    void panic(Fiber fiber, long reference) {
        ValueKind kind = ValueKind.of(machine.heap.kindOf(reference));
        if (kind == null || !kind.isReference()) {
            throw new Fault(
                    reference == 0
                            ? "panic called with nil"
                            : "invalid reference: panic called with a forged or stale value");
        }
        int type = Heap.type(reference);
        boolean isStruct =
                kind == ValueKind.POINTER && machine.heap.types.get(type).kind() == ValueKind.STRUCT;
        panic(fiber, Interfaces.header(0, isStruct ? type : kind.code(), kind.code()), reference);
    }

    void panic(Fiber fiber, long header, long data) {
        if (Interfaces.isNil(header)) {
            throw new Fault("panic called with nil");
        }
        unwind(fiber, new Panic(Interfaces.dynamicType(header), data, Backtrace.of(image, fiber), null, 1));
        proceed(fiber);
    }

    /** Drops the frames above the nearest that has a deferred call, and gives that one an exit with the panic. */
    private void unwind(Fiber fiber, Panic raised) {
        int frame = fiber.defers.isEmpty() ? 0 : fiber.defers.getLast().frame;
        Panic panic = raised;
        Exit exit = fiber.exit;
        for (; exit != null && exit.frame > frame; exit = exit.outer) {
            panic = panic.after(exit.panic);
        }
        if (fiber.defers.isEmpty()) {
            throw new Halt(Halt.Cause.PANIC, describe(panic) + panic.backtrace().render(image, "running"));
        }
        fiber.exit = exit;
        fiber.endIterations(frame);
        if (exit == null || exit.frame < frame) {
            fiber.bp = frame;
            fiber.pc = fiber.defers.getLast().pc;
            exit = new Exit(fiber);
            fiber.exit = exit;
        }
        exit.panic = panic.after(exit.panic);
    }

    private String describe(Panic panic) {
        String before = panic.earlier() == null ? "" : describe(panic.earlier()) + "\nthen ";
        return before + "panic: " + machine.describe(new long[] {panic.header(), panic.data()}, 0, ValueKind.INTERFACE);
    }

    void recover(Fiber fiber, int target) {
        Exit exit = fiber.exit;
        fiber.stack[target] = 0;
        fiber.stack[target + 1] = 0;
        if (exit != null && exit.panic != null && exit.callee == fiber.bp) {
            fiber.stack[target] = exit.panic.header();
            fiber.stack[target + 1] = exit.panic.data();
            exit.panic = null;
            if (exit.results == null) {
                exit.results = new long[image.routineAt(exit.pc - 1).function().retSlots()];
            }
        }
    }

    /** Marks the arguments of deferred calls, the results that wait for them, and the values of panics. */
    static void trace(Fiber fiber, Collector collector) {
        for (Deferred call : fiber.defers) {
            collector.scan(call.arguments, 0, call.callee.slotTypes(0, call.arguments.length));
        }
        for (Exit exit = fiber.exit; exit != null; exit = exit.outer) {
            if (exit.results != null) {
                collector.scan(exit.results, 0, exit.resultTypes);
            }
            for (Panic panic = exit.panic; panic != null; panic = panic.earlier()) {
                collector.markInterface(panic.header(), panic.data());
            }
        }
    }
}

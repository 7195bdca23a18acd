package mai.vo.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import mai.diagnostics.InputException;
import mai.diagnostics.Spelling;
import mai.vo.code.Constant;
import mai.vo.code.Program;
import mai.vo.code.Types;
import mai.vo.code.Unit;
import mai.vo.code.ValueKind;
import mai.vo.text.Disassembler;
import org.jspecify.annotations.Nullable;

/** One run of one module: it owns the parts, drives the fibers, and knows the collector's roots. */
public final class Machine {
    private record Tracer(Disassembler disassembler, Output out) {
        void show(Fiber fiber, Program.Function function, int index) {
            out.write("[" + fiber.id + "] " + function.name() + "+" + index + "  "
                    + disassembler.instruction(function, index) + "\n");
            out.pause();
        }
    }

    final Image image;
    final Heap heap;
    final Strings strings;
    final Slices slices;
    final Maps maps;
    final Interfaces interfaces;
    final Scheduler scheduler;
    final Channels channels;
    final Unwinder unwinder;
    final Output output;
    final long[] globals;
    final List<Settings.Extern> externs;

    private final Program program;
    private final long maxSteps;
    private final @Nullable Tracer tracer;
    /** The string of each constant that has been used. */
    private final long[] constants;

    private long steps;

    private Machine(Unit unit, Settings settings) {
        program = unit.program();
        externs = bind(unit, settings);
        maxSteps = settings.maxSteps;
        tracer =
                settings.trace == null ? null : new Tracer(new Disassembler(program), new Output(settings.trace, true));
        output = new Output(settings.output, settings.unbuffered || tracer != null);
        image = new Image(unit, tracer != null || maxSteps != Settings.NO_STEP_LIMIT);
        Types types = Types.of(program);
        heap = new Heap(types, settings, this::markRoots);
        strings = new Strings(heap);
        slices = new Slices(heap);
        maps = new Maps(heap, new Keys(strings));
        interfaces = new Interfaces(program, types);
        scheduler = new Scheduler(image, new StackBudget(settings.maxHeap));
        channels = new Channels(heap, scheduler);
        unwinder = new Unwinder(this, image);
        constants = new long[program.constants().size()];
        int slots = 0;
        for (Program.Global global : program.globals()) {
            slots += global.slots();
        }
        globals = new long[slots];
    }

    /**
     * Runs until the entry function returns.
     *
     * @throws InputException if the host lacks an extern; nothing has run then
     * @throws Halt if the program fails
     */
    public static void run(Unit unit, Settings settings) {
        var machine = new Machine(unit, settings);
        try {
            machine.runFibers(settings.compileAll);
        } catch (OutOfMemoryError _) {
            throw Halt.limit("out of memory: Java's own heap is full");
        } finally {
            machine.output.flush();
        }
    }

    private static List<Settings.Extern> bind(Unit unit, Settings settings) {
        var bound = new ArrayList<Settings.Extern>();
        for (Program.Extern wanted : unit.program().externs()) {
            Settings.Extern offered = settings.externs.get(wanted.name());
            String need = unit.name() + " needs the extern `" + wanted.name() + "`";
            if (offered == null) {
                String hint = Spelling.hint(wanted.name(), settings.externs.keySet());
                throw new InputException(need + ", which the host does not offer", hint);
            }
            if (offered.paramSlots() != wanted.paramSlots() || offered.retSlots() != wanted.retSlots()) {
                throw new InputException(
                        need + " to take " + wanted.paramSlots() + " slots and return " + wanted.retSlots()
                                + ", but it takes " + offered.paramSlots() + " and returns " + offered.retSlots());
            }
            bound.add(offered);
        }
        return bound;
    }

    private void runFibers(boolean compileAll) {
        var interpreter = new Interpreter(image, heap, globals);
        if (compileAll) {
            interpreter.compileAll();
        }
        var operations = new Operations(this);
        Fiber main = scheduler.spawn(image.routine(program.entry()), new long[0], 0);
        while (main.status != Fiber.Status.DEAD) {
            Fiber fiber = scheduler.next();
            while (fiber.status == Fiber.Status.RUNNING) {
                try {
                    advance(fiber, interpreter, operations);
                } catch (Fault fault) {
                    fiber.fault = fault;
                } catch (Halt halt) {
                    throw halt.cause() == Halt.Cause.LIMIT ? located(halt, fiber) : halt;
                }
            }
        }
    }

    private Halt located(Halt halt, Fiber fiber) {
        return new Halt(halt.cause(), halt.report() + Backtrace.of(image, fiber).render(image, "running"));
    }

    private void advance(Fiber fiber, Interpreter interpreter, Operations operations) {
        Fault fault = fiber.fault;
        if (fault != null) {
            fiber.fault = null;
            unwinder.panic(fiber, fault);
            return;
        }
        switch (interpreter.run(fiber)) {
            case Step.OBSERVE -> observe(fiber);
            case Step.EXIT -> scheduler.finish(fiber);
            case Step.AFTER_DEFER -> unwinder.proceed(fiber);
            default -> operations.execute(fiber);
        }
    }

    private void observe(Fiber fiber) {
        if (++steps > maxSteps) {
            throw Halt.limit("the program ran past its limit of " + maxSteps + " steps");
        }
        if (tracer != null) {
            tracer.show(fiber, image.routineAt(fiber.pc).function(), image.indexAt(fiber.pc));
        }
    }

    long stringConstant(int index) {
        if (constants[index] == 0) {
            constants[index] =
                    strings.create(((Constant.Text) program.constants().get(index)).bytes());
        }
        return constants[index];
    }

    void print(long[] slots, int at, ValueKind kind) {
        new Printer(this, output).print(slots, at, kind);
        output.write("\n");
        output.pause();
    }

    /** A value as text for a report, which must be made even if the value is broken. */
    String describe(long[] slots, int at, ValueKind kind) {
        var bytes = new ByteArrayOutputStream();
        var text = new Output(bytes, false);
        try {
            new Printer(this, text).print(slots, at, kind);
        } catch (Fault fault) {
            text.write("<" + fault.reason + ">");
        }
        text.flush();
        return bytes.toString(UTF_8);
    }

    private void markRoots(Collector collector) {
        for (long constant : constants) {
            collector.mark(constant);
        }
        int slot = 0;
        for (Program.Global global : program.globals()) {
            collector.scanValues(globals, slot, slot + global.slots(), heap.types.get(global.type()));
            slot += global.slots();
        }
        for (Fiber fiber : scheduler.fibers) {
            markFiber(fiber, collector);
        }
    }

    private void markFiber(Fiber fiber, Collector collector) {
        var frames = new Frames(image, fiber);
        for (Routine routine = frames.next(); routine != null; routine = frames.next()) {
            collector.scan(fiber.stack, frames.base, routine.function().slotTypes());
        }
        for (Iteration iteration : fiber.iterations) {
            collector.mark(iteration.source);
        }
        for (Waiter waiter : fiber.waiters) {
            channels.trace(waiter, collector);
        }
        Unwinder.trace(fiber, collector);
    }
}

package mai.vo;

import java.io.OutputStream;
import java.util.function.Consumer;
import mai.diagnostics.InputException;
import mai.vo.run.Halt;
import mai.vo.run.Machine;
import mai.vo.run.Settings;

/** Runs modules. Each run has a fresh heap and fresh globals, and takes place on the calling thread. */
public final class VoMachine {
    final Settings settings = new Settings();

    /** A machine with no externs, a heap of at most 1 GB, and {@code System.out} as its output. */
    public VoMachine() {}

    /** Offers a function that takes {@code paramSlots} slots and returns {@code resultSlots}. */
    public VoMachine extern(String name, int paramSlots, int resultSlots, Consumer<ExternCall> body) {
        settings.externs.put(
                name, new Settings.Extern(paramSlots, resultSlots, call -> body.accept(new ExternCall(call))));
        return this;
    }

    /** Where the program prints. It is buffered during a run and flushed, but not closed, at its end. */
    public VoMachine output(OutputStream output) {
        settings.output = output;
        return this;
    }

    /** Writes a line to {@code trace} before each instruction. */
    public VoMachine trace(OutputStream trace) {
        settings.trace = trace;
        return this;
    }

    /** Limits the heap; from 1 KB to 8 GB. */
    public VoMachine maxHeap(long bytes) {
        if (bytes < Settings.MIN_HEAP || bytes > Settings.MAX_HEAP) {
            throw new IllegalArgumentException("the heap's limit must be from 1 KB to 8 GB, not " + bytes + " bytes");
        }
        settings.maxHeap = bytes;
        return this;
    }

    /** Limits a run to this many instructions. Counting them makes it slower. */
    public VoMachine maxSteps(long steps) {
        if (steps < 1) {
            throw new IllegalArgumentException("the limit of steps must be positive, not " + steps);
        }
        settings.maxSteps = steps;
        return this;
    }

    /** Collects at every allocation, which soon exposes a reference in a slot of the wrong type. */
    public VoMachine gcStress(boolean on) {
        settings.gcStress = on;
        return this;
    }

    /** Runs until the entry function returns, or throws {@link VoException}. */
    public void run(VoModule module) {
        try {
            Machine.run(module.unit, settings);
        } catch (InputException e) {
            throw new VoException(e);
        } catch (Halt halt) {
            throw new VoException(halt);
        }
    }
}

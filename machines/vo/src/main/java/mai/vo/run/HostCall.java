package mai.vo.run;

import static java.nio.charset.StandardCharsets.UTF_8;

/** One call of an extern. Arguments and results are apart, so the host may read and write them in any order. */
public final class HostCall {
    private final Machine machine;
    private final long[] arguments;
    private final long[] results;
    private boolean isOver;

    private HostCall(Machine machine, long[] arguments, long[] results) {
        this.machine = machine;
        this.arguments = arguments;
        this.results = results;
    }

    /** Calls {@code extern} with the slots from {@code first} on, and leaves its results there. */
    static void invoke(Machine machine, Settings.Extern extern, Fiber fiber, int first) {
        var call = new HostCall(machine, new long[extern.paramSlots()], new long[extern.retSlots()]);
        for (int i = 0; i < call.arguments.length; i++) {
            call.arguments[i] = fiber.stack[first + i];
        }
        try {
            extern.body().accept(call);
        } finally {
            call.isOver = true;
            machine.heap.unpinAll();
        }
        fiber.copy(call.results, 0, first, call.results.length);
    }

    public long argument(int slot) {
        return arguments[slot];
    }

    public byte[] stringArgument(int slot) {
        checkRunning();
        return machine.strings.bytes(arguments[slot]);
    }

    public void setResult(int slot, long bits) {
        results[slot] = bits;
    }

    public void setStringResult(int slot, byte[] bytes) {
        checkRunning();
        results[slot] = machine.strings.create(bytes);
        machine.heap.pin(results[slot]);
    }

    /** Writes to the program's output, in order with what it prints itself. */
    public void write(byte[] bytes) {
        checkRunning();
        machine.output.write(bytes);
        machine.output.pause();
    }

    public void write(double number) {
        write(Printer.format(number).getBytes(UTF_8));
    }

    /** The exception to throw for a Vo panic. */
    public RuntimeException panic(String message) {
        return new Fault(message);
    }

    private void checkRunning() {
        if (isOver) {
            throw new IllegalStateException("the extern has returned");
        }
    }
}

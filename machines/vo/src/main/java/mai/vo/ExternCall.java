package mai.vo;

import static java.nio.charset.StandardCharsets.UTF_8;

import mai.vo.run.HostCall;

/** The arguments and results of one call of an extern, each by its slot from 0. It is valid until the extern returns. */
public final class ExternCall {
    private final HostCall call;

    ExternCall(HostCall call) {
        this.call = call;
    }

    /** An int, or a bool as 0 or 1. */
    public long getLong(int slot) {
        return call.argument(slot);
    }

    public double getDouble(int slot) {
        return Double.longBitsToDouble(call.argument(slot));
    }

    /** A string, decoded as UTF-8. The program panics if the slot holds anything else. */
    public String getString(int slot) {
        return new String(call.stringArgument(slot), UTF_8);
    }

    /** Results that are not set are zero. */
    public void setResult(int slot, long value) {
        call.setResult(slot, value);
    }

    public void setResult(int slot, double value) {
        call.setResult(slot, Double.doubleToRawLongBits(value));
    }

    public void setResult(int slot, String value) {
        call.setStringResult(slot, value.getBytes(UTF_8));
    }

    /** Writes to the program's output, in order with what the program prints. */
    public void write(String text) {
        call.write(text.getBytes(UTF_8));
    }

    /** The exception to throw for a Vo panic. Any other exception ends the run and reaches the caller of {@code run}. */
    public RuntimeException panic(String message) {
        return call.panic(message);
    }
}

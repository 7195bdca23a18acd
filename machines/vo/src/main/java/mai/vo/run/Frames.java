package mai.vo.run;

import org.jspecify.annotations.Nullable;

/** Walks the frames of a fiber from the innermost out, past those that the machine made for itself. */
final class Frames {
    private final Image image;
    private final long[] stack;
    private int nextBase;
    private int nextPc;
    int base;
    /** The address of the instruction at which the frame stands. */
    int address;

    Frames(Image image, Fiber fiber) {
        this.image = image;
        this.stack = fiber.stack;
        this.nextBase = fiber.bp;
        this.nextPc = fiber.pc;
    }

    /** Moves to the next frame and gives its function, or null at the end. */
    @Nullable
    Routine next() {
        while (nextBase > 0) {
            base = nextBase;
            address = nextPc - 1;
            long link = stack[base - 1];
            nextBase = Fiber.callerBase(base, link);
            nextPc = Fiber.returnAddress(link);
            if (address >= Image.FIRST_FUNCTION) {
                return image.routineAt(address);
            }
        }
        return null;
    }
}

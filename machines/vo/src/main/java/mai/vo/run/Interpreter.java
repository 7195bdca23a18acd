package mai.vo.run;

import mai.vo.code.Field;
import org.jspecify.annotations.Nullable;

/**
 * Runs steps until one needs {@link Operations}. It works in slices, and notes in which window of the code each ends; a
 * window that is met often is compiled. Both tiers keep all state on the fiber's stack, so either can go on anywhere.
 */
final class Interpreter {
    private static final int SLICE = 1000;
    private static final int HOT_SLICES = 500;
    private static final int SLICE_ENDED = -1;

    private final Image image;
    private final FastPath fast;
    private final int[] heat;
    private final WindowCompiler.@Nullable Window[] windows;

    Interpreter(Image image, Heap heap, long[] globals) {
        this.image = image;
        this.fast = new FastPath(heap, globals);
        this.heat = new int[image.steps.length / WindowCompiler.SIZE + 1];
        this.windows = new WindowCompiler.Window[heat.length];
    }

    /** Compiles without waiting for heat, so that short tests reach the compiled tier. */
    void compileAll() {
        for (int index = 0; index * WindowCompiler.SIZE < image.steps.length; index++) {
            windows[index] = WindowCompiler.compile(image, index);
        }
    }

    /** Runs up to a step that it cannot do, and gives that step. The fiber's pc is then the address after it. */
    int run(Fiber fiber) {
        while (true) {
            int index = fiber.pc / WindowCompiler.SIZE;
            WindowCompiler.Window window = windows[index];
            if (window != null) {
                window.run(fiber, fast);
                if (fiber.pc / WindowCompiler.SIZE != index) {
                    continue;
                }
            }
            int step = interpret(fiber);
            if (step != SLICE_ENDED) {
                return step;
            }
            index = fiber.pc / WindowCompiler.SIZE;
            if (windows[index] == null && ++heat[index] == HOT_SLICES) {
                windows[index] = WindowCompiler.compile(image, index);
            }
        }
    }

    private int interpret(Fiber fiber) {
        long[] steps = image.steps;
        long[] s = fiber.stack;
        int bp = fiber.bp;
        int pc = fiber.pc;
        boolean done = true;
        for (int left = SLICE; done && left > 0; left--) {
            long i = steps[pc++];
            int a = bp + (char) (i >>> 16);
            switch ((int) i & 0xFF) {
                case Step.NOP -> {}
                case Step.LOAD_WIDE -> s[a] = image.extras[pc - 1];
                case Step.JUMP -> pc = (int) (i >>> 32);
                case Step.JUMP_IF -> pc = s[a] != 0 ? (int) (i >>> 32) : pc;
                case Step.JUMP_IF_NOT -> pc = s[a] == 0 ? (int) (i >>> 32) : pc;
                case Step.CALL -> {
                    long callee = image.extras[pc - 1];
                    int base = bp + Field.B.get(i) + 1;
                    done = enter(s, base, (int) (callee >>> 32), a, Field.C.get(i), link(i, pc));
                    bp = done ? base : bp;
                    pc = done ? (int) callee : pc;
                }
                case Step.RETURN -> {
                    pc = returnAddress(s, bp);
                    bp = leave(s, bp, a, Field.B.get(i));
                }
                default -> done = fast.perform(s, bp, i);
            }
        }
        fiber.bp = bp;
        fiber.pc = pc;
        return done ? SLICE_ENDED : (int) steps[pc - 1] & 0xFF;
    }

    static long link(long call, int returnAddress) {
        return call >>> 16 << 32 | returnAddress;
    }

    /** Makes a frame at {@code base}, unless the stack must grow first. */
    static boolean enter(long[] s, int base, int size, int arguments, int count, long link) {
        if (base + size > s.length) {
            return false;
        }
        s[base - 1] = link;
        for (int k = 0; k < count; k++) {
            s[base + k] = s[arguments + k];
        }
        for (int k = count; k < size; k++) {
            s[base + k] = 0;
        }
        return true;
    }

    static int returnAddress(long[] s, int bp) {
        return Fiber.returnAddress(s[bp - 1]);
    }

    /** Hands over the results, and gives the caller's frame. */
    static int leave(long[] s, int bp, int results, int count) {
        long link = s[bp - 1];
        int caller = Fiber.callerBase(bp, link);
        for (int k = 0; k < count; k++) {
            s[caller + Fiber.resultSlot(link) + k] = s[results + k];
        }
        return caller;
    }
}

package mai.vo.run;

/**
 * The common case of each step that only moves data, for interpreted and compiled code alike. A method takes the stack,
 * the frame and the step. It never throws or collects: at anything unusual it gives false, before any effect.
 */
final class FastPath {
    private final Heap heap;
    private final long[] globals;

    FastPath(Heap heap, long[] globals) {
        this.heap = heap;
        this.globals = globals;
    }

    boolean perform(long[] s, int bp, long i) {
        return switch ((int) i & 0xFF) {
            case Step.LOAD_INT -> loadInt(s, bp, i);
            case Step.COPY -> copy(s, bp, i);
            case Step.GLOBAL_GET -> globalGet(s, bp, i);
            case Step.GLOBAL_SET -> globalSet(s, bp, i);
            case Step.PTR_NEW -> ptrNew(s, bp, i);
            case Step.PTR_GET -> ptrGet(s, bp, i);
            case Step.PTR_SET -> ptrSet(s, bp, i);
            case Step.CLOSURE_GET -> closureGet(s, bp, i);
            case Step.ELEMENT_GET -> elementGet(s, bp, i);
            case Step.ELEMENT_SET -> elementSet(s, bp, i);
            case Step.LENGTH -> length(s, bp, i);
            case Step.ADD_I -> addI(s, bp, i);
            case Step.SUB_I -> subI(s, bp, i);
            case Step.MUL_I -> mulI(s, bp, i);
            case Step.DIV_I -> divI(s, bp, i);
            case Step.MOD_I -> modI(s, bp, i);
            case Step.NEG_I -> negI(s, bp, i);
            case Step.ADD_F -> addF(s, bp, i);
            case Step.SUB_F -> subF(s, bp, i);
            case Step.MUL_F -> mulF(s, bp, i);
            case Step.DIV_F -> divF(s, bp, i);
            case Step.NEG_F -> negF(s, bp, i);
            case Step.EQ_I -> eqI(s, bp, i);
            case Step.NE_I -> neI(s, bp, i);
            case Step.LT_I -> ltI(s, bp, i);
            case Step.LE_I -> leI(s, bp, i);
            case Step.EQ_F -> eqF(s, bp, i);
            case Step.NE_F -> neF(s, bp, i);
            case Step.LT_F -> ltF(s, bp, i);
            case Step.LE_F -> leF(s, bp, i);
            case Step.IS_ZERO -> isZero(s, bp, i);
            case Step.AND -> and(s, bp, i);
            case Step.OR -> or(s, bp, i);
            case Step.XOR -> xor(s, bp, i);
            case Step.NOT -> not(s, bp, i);
            case Step.SHL -> shl(s, bp, i);
            case Step.SHR_S -> shrS(s, bp, i);
            case Step.SHR_U -> shrU(s, bp, i);
            case Step.INT_TO_FLOAT -> intToFloat(s, bp, i);
            case Step.FLOAT_TO_INT -> floatToInt(s, bp, i);
            case Step.TO_INT32 -> toInt32(s, bp, i);
            default -> false;
        };
    }

    boolean loadInt(long[] s, int bp, long i) {
        s[bp + a(i)] = i >> 32;
        return true;
    }

    boolean copy(long[] s, int bp, long i) {
        s[bp + a(i)] = s[bp + b(i)];
        return true;
    }

    boolean globalGet(long[] s, int bp, long i) {
        s[bp + a(i)] = globals[b(i)];
        return true;
    }

    boolean globalSet(long[] s, int bp, long i) {
        globals[a(i)] = s[bp + b(i)];
        return true;
    }

    boolean ptrNew(long[] s, int bp, long i) {
        if (!heap.hasRoom(c(i) + 1)) {
            return false;
        }
        s[bp + a(i)] = heap.bump(Heap.CELL, b(i), c(i) + 1);
        return true;
    }

    boolean ptrGet(long[] s, int bp, long i) {
        long cell = s[bp + b(i)];
        if (!hasSlot(cell, Heap.CELL, c(i))) {
            return false;
        }
        s[bp + a(i)] = heap.words[(int) cell + 1 + c(i)];
        return true;
    }

    boolean ptrSet(long[] s, int bp, long i) {
        long cell = s[bp + a(i)];
        if (!hasSlot(cell, Heap.CELL, b(i))) {
            return false;
        }
        heap.words[(int) cell + 1 + b(i)] = s[bp + c(i)];
        return true;
    }

    boolean closureGet(long[] s, int bp, long i) {
        long closure = s[bp + c(i)];
        if (!hasSlot(closure, Heap.CLOSURE, b(i))) {
            return false;
        }
        s[bp + a(i)] = heap.words[(int) closure + 1 + b(i)];
        return true;
    }

    boolean elementGet(long[] s, int bp, long i) {
        int element = element(s[bp + b(i)], flags(i), s[bp + c(i)]);
        if (element == 0) {
            return false;
        }
        s[bp + a(i)] = heap.words[element];
        return true;
    }

    boolean elementSet(long[] s, int bp, long i) {
        int element = element(s[bp + a(i)], flags(i), s[bp + b(i)]);
        if (element == 0) {
            return false;
        }
        heap.words[element] = s[bp + c(i)];
        return true;
    }

    boolean length(long[] s, int bp, long i) {
        long sequence = s[bp + b(i)];
        if (!heap.is(sequence, flags(i))) {
            return false;
        }
        s[bp + a(i)] = Slices.length(heap.words, (int) sequence);
        return true;
    }

    boolean addI(long[] s, int bp, long i) {
        s[bp + a(i)] = s[bp + b(i)] + s[bp + c(i)];
        return true;
    }

    boolean subI(long[] s, int bp, long i) {
        s[bp + a(i)] = s[bp + b(i)] - s[bp + c(i)];
        return true;
    }

    boolean mulI(long[] s, int bp, long i) {
        s[bp + a(i)] = s[bp + b(i)] * s[bp + c(i)];
        return true;
    }

    boolean divI(long[] s, int bp, long i) {
        if (s[bp + c(i)] == 0) {
            return false;
        }
        s[bp + a(i)] = s[bp + b(i)] / s[bp + c(i)];
        return true;
    }

    boolean modI(long[] s, int bp, long i) {
        if (s[bp + c(i)] == 0) {
            return false;
        }
        s[bp + a(i)] = s[bp + b(i)] % s[bp + c(i)];
        return true;
    }

    boolean negI(long[] s, int bp, long i) {
        s[bp + a(i)] = -s[bp + b(i)];
        return true;
    }

    boolean addF(long[] s, int bp, long i) {
        s[bp + a(i)] = bits(real(s[bp + b(i)]) + real(s[bp + c(i)]));
        return true;
    }

    boolean subF(long[] s, int bp, long i) {
        s[bp + a(i)] = bits(real(s[bp + b(i)]) - real(s[bp + c(i)]));
        return true;
    }

    boolean mulF(long[] s, int bp, long i) {
        s[bp + a(i)] = bits(real(s[bp + b(i)]) * real(s[bp + c(i)]));
        return true;
    }

    boolean divF(long[] s, int bp, long i) {
        s[bp + a(i)] = bits(real(s[bp + b(i)]) / real(s[bp + c(i)]));
        return true;
    }

    boolean negF(long[] s, int bp, long i) {
        s[bp + a(i)] = s[bp + b(i)] ^ Long.MIN_VALUE;
        return true;
    }

    boolean eqI(long[] s, int bp, long i) {
        s[bp + a(i)] = s[bp + b(i)] == s[bp + c(i)] ? 1 : 0;
        return true;
    }

    boolean neI(long[] s, int bp, long i) {
        s[bp + a(i)] = s[bp + b(i)] != s[bp + c(i)] ? 1 : 0;
        return true;
    }

    boolean ltI(long[] s, int bp, long i) {
        s[bp + a(i)] = s[bp + b(i)] < s[bp + c(i)] ? 1 : 0;
        return true;
    }

    boolean leI(long[] s, int bp, long i) {
        s[bp + a(i)] = s[bp + b(i)] <= s[bp + c(i)] ? 1 : 0;
        return true;
    }

    boolean eqF(long[] s, int bp, long i) {
        s[bp + a(i)] = real(s[bp + b(i)]) == real(s[bp + c(i)]) ? 1 : 0;
        return true;
    }

    boolean neF(long[] s, int bp, long i) {
        s[bp + a(i)] = real(s[bp + b(i)]) != real(s[bp + c(i)]) ? 1 : 0;
        return true;
    }

    boolean ltF(long[] s, int bp, long i) {
        s[bp + a(i)] = real(s[bp + b(i)]) < real(s[bp + c(i)]) ? 1 : 0;
        return true;
    }

    boolean leF(long[] s, int bp, long i) {
        s[bp + a(i)] = real(s[bp + b(i)]) <= real(s[bp + c(i)]) ? 1 : 0;
        return true;
    }

    boolean isZero(long[] s, int bp, long i) {
        s[bp + a(i)] = s[bp + b(i)] == 0 ? 1 : 0;
        return true;
    }

    boolean and(long[] s, int bp, long i) {
        s[bp + a(i)] = s[bp + b(i)] & s[bp + c(i)];
        return true;
    }

    boolean or(long[] s, int bp, long i) {
        s[bp + a(i)] = s[bp + b(i)] | s[bp + c(i)];
        return true;
    }

    boolean xor(long[] s, int bp, long i) {
        s[bp + a(i)] = s[bp + b(i)] ^ s[bp + c(i)];
        return true;
    }

    boolean not(long[] s, int bp, long i) {
        s[bp + a(i)] = ~s[bp + b(i)];
        return true;
    }

    boolean shl(long[] s, int bp, long i) {
        if (s[bp + c(i)] >>> 6 != 0) {
            return false;
        }
        s[bp + a(i)] = s[bp + b(i)] << s[bp + c(i)];
        return true;
    }

    boolean shrS(long[] s, int bp, long i) {
        if (s[bp + c(i)] >>> 6 != 0) {
            return false;
        }
        s[bp + a(i)] = s[bp + b(i)] >> s[bp + c(i)];
        return true;
    }

    boolean shrU(long[] s, int bp, long i) {
        if (s[bp + c(i)] >>> 6 != 0) {
            return false;
        }
        s[bp + a(i)] = s[bp + b(i)] >>> s[bp + c(i)];
        return true;
    }

    boolean intToFloat(long[] s, int bp, long i) {
        s[bp + a(i)] = bits((double) s[bp + b(i)]);
        return true;
    }

    boolean floatToInt(long[] s, int bp, long i) {
        s[bp + a(i)] = (long) real(s[bp + b(i)]);
        return true;
    }

    boolean toInt32(long[] s, int bp, long i) {
        s[bp + a(i)] = (int) s[bp + b(i)];
        return true;
    }

    private boolean hasSlot(long reference, byte kind, int offset) {
        return heap.is(reference, kind) && offset + 1 < heap.size((int) reference);
    }

    /** The address of an element that is one slot wide, or 0 if anything is amiss. */
    private int element(long sequence, byte kind, long index) {
        if (!heap.is(sequence, kind)) {
            return 0;
        }
        long[] words = heap.words;
        int address = (int) sequence;
        boolean fits = index >= 0 && index < Slices.length(words, address) && Slices.width(words, address) == 1;
        return fits ? Slices.first(words, address) + (int) index : 0;
    }

    private static byte flags(long i) {
        return (byte) (i >>> 8);
    }

    private static int a(long i) {
        return (int) i >>> 16;
    }

    private static int b(long i) {
        return (char) (i >>> 32);
    }

    private static int c(long i) {
        return (int) (i >>> 48);
    }

    private static double real(long bits) {
        return Double.longBitsToDouble(bits);
    }

    private static long bits(double real) {
        return Double.doubleToRawLongBits(real);
    }
}

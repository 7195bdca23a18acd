package mai.vo.code;

/** A part of the 64 bits of an instruction. */
public enum Field {
    /** No bits; it reads as zero. */
    NONE(0, 0),
    FLAGS(8, 8),
    /** The low half of the flags. */
    LOW(8, 4),
    /** The high half of the flags. */
    HIGH(12, 4),
    A(16, 16),
    B(32, 16),
    C(48, 16),
    /** B and C as one signed number. */
    IMM(32, 32);

    private final int shift;
    private final long mask;

    Field(int shift, int width) {
        this.shift = shift;
        this.mask = (1L << width) - 1;
    }

    public int get(long bits) {
        return (int) (bits >>> shift & mask);
    }

    public long put(long bits, int value) {
        return (bits & ~(mask << shift)) | (value & mask) << shift;
    }

    /** The largest value. In an optional slot operand it means "no slot". */
    public int max() {
        return (int) Math.min(mask, Integer.MAX_VALUE);
    }
}

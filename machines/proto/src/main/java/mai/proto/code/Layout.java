package mai.proto.code;

import java.util.List;

/** The registers, the address ranges and the offsets within frames, values and property nodes. */
public final class Layout {
    public static final List<String> REGISTERS = List.of(
            "r0", "r1", "r2", "r3", "r4", "r5", "r6", "r7", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15", "sp",
            "fp");
    public static final int SP = 16;
    public static final int FP = 17;

    public static final int WORD = 4;
    public static final int DATA = 0x1000_0000;
    public static final int STACK = 0x2000_0000;
    public static final int HEAP = 0x3000_0000;
    public static final int RANGE_SIZE = 0x1000_0000;

    // A frame, relative to fp, which points at the return address.
    public static final int OLD_FP = 4;
    public static final int FUNCTION = -4;
    public static final int THIS = -8;
    public static final int RESULT = -12;
    public static final int FIRST_ARGUMENT = -16;

    // A property node, whose first word is its key.
    public static final int NODE_VALUE = 4;
    public static final int NODE_NEXT = 8;
    public static final int NODE_SIZE = 12;

    private Layout() {}

    /** The words of a string: its bytes from low address to high, then zeros up to a whole word. */
    public static int[] pack(byte[] bytes) {
        int[] words = new int[bytes.length / WORD + 1];
        for (int i = 0; i < bytes.length; i++) {
            words[i / WORD] |= (bytes[i] & 0xFF) << (i % WORD * 8);
        }
        return words;
    }

    public static String hex(int address) {
        return "0x" + java.util.HexFormat.of().toHexDigits(address);
    }
}

package mai.proto.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import mai.proto.code.Layout;
import mai.proto.code.Program;
import mai.proto.code.Tag;

/** The four address ranges as tagged words. Only {@link #load}, {@link #store} and {@link #value} check addresses. */
final class Memory {
    static final int HEAP_RANGE = Layout.HEAP >>> 28;

    /** By range. Code has tags only, since an instruction has no numeric form. */
    final int[][] words;

    final byte[][] tags;
    /** The lowest address of the stack, which lies at the top of its range. */
    final int stackLimit;

    private final int[] bases;

    Memory(Program program, int stackBytes) {
        int stackWords = stackBytes / Layout.WORD;
        stackLimit = Layout.HEAP - stackWords * Layout.WORD;
        bases = new int[] {0, Layout.DATA, stackLimit, Layout.HEAP};
        words = new int[][] {{}, program.data().clone(), new int[stackWords], {}};
        tags = new byte[][] {new byte[program.code().size()], program.tags(), new byte[stackWords], {}};
        Arrays.fill(tags[0], Tag.INSTRUCTION);
        Arrays.fill(tags[2], Tag.WORD);
    }

    int get(int address) {
        int range = address >>> 28;
        return words[range][(address - bases[range]) >> 2];
    }

    void set(int address, int word) {
        int range = address >>> 28;
        words[range][(address - bases[range]) >> 2] = word;
    }

    /** {@link Tag#FREE} for any address that holds nothing. */
    byte tag(int address) {
        if ((address & 0xC000_0003) != 0) {
            return Tag.FREE;
        }
        int range = address >>> 28;
        int index = (address - bases[range]) >> 2;
        byte[] area = tags[range];
        return index >= 0 && index < area.length ? area[index] : Tag.FREE;
    }

    int load(int address) {
        byte tag = tag(address);
        if (tag == Tag.FREE || tag == Tag.INSTRUCTION) {
            throw badAddress(address, "cannot be read");
        }
        return get(address);
    }

    /** Values, keys and links are read-only, so no program can break the shape of the heap. */
    void store(int address, int word) {
        byte tag = tag(address);
        if (tag != Tag.WORD && tag != Tag.NODE_VALUE) {
            throw badAddress(address, "cannot be written");
        }
        set(address, word);
    }

    boolean isValue(int address) {
        return tag(address) == Tag.VALUE_TYPE;
    }

    /** Gives back {@code address} if a value starts there. */
    int value(int address) {
        if (!isValue(address)) {
            throw badAddress(address, "is not the start of a value");
        }
        return address;
    }

    int type(int value) {
        return get(value);
    }

    int data(int value) {
        return get(value + Layout.WORD);
    }

    /** The text of a string value. */
    String text(int value) {
        int start = data(value);
        int[] area = words[start >>> 28];
        int first = (start - bases[start >>> 28]) >> 2;
        int last = first;
        while (area[last] >>> 24 != 0) {
            last++;
        }
        byte[] bytes = new byte[(last - first + 1) * Layout.WORD - Integer.numberOfLeadingZeros(area[last]) / 8];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (area[first + (i >> 2)] >> ((i & 3) * 8));
        }
        return new String(bytes, UTF_8);
    }

    private Fault badAddress(int address, String problem) {
        byte tag = tag(address);
        String reason = address % Layout.WORD != 0
                ? "it is not a multiple of 4"
                : tag == Tag.FREE ? "nothing is there" : "it " + problem + " (content " + Tag.kind(tag) + ")";
        return new Fault("bad address " + Layout.hex(address) + ": " + reason);
    }
}

package mai.proto.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import mai.proto.code.Layout;
import mai.proto.code.Program;
import mai.proto.code.Tag;

/** The four address ranges as tagged words. Only {@link #load}, {@link #store} and {@link #value} check addresses. */
final class Memory {
    /** The lowest address of the stack, which lies at the top of its range. */
    final int stackLimit;

    // The stack ends where the heap starts, so one array holds both, and most accesses need no choice of range.
    int[] words;
    byte[] tags;

    private final int[] dataWords;
    private final byte[] dataTags;
    private final int codeEnd;

    Memory(Program program, int stackBytes) {
        int stackWords = stackBytes / Layout.WORD;
        stackLimit = Layout.HEAP - stackWords * Layout.WORD;
        words = new int[stackWords];
        tags = new byte[stackWords];
        Arrays.fill(tags, Tag.WORD);
        dataWords = program.data().clone();
        dataTags = program.tags();
        codeEnd = program.code().size() * Layout.WORD;
    }

    int get(int address) {
        return address >= stackLimit ? words[(address - stackLimit) >> 2] : dataWords[(address - Layout.DATA) >> 2];
    }

    void set(int address, int word) {
        if (address >= stackLimit) {
            words[(address - stackLimit) >> 2] = word;
        } else {
            dataWords[(address - Layout.DATA) >> 2] = word;
        }
    }

    /** {@link Tag#FREE} for any address that holds nothing. */
    byte tag(int address) {
        if ((address & 0x8000_0003) != 0) {
            return Tag.FREE;
        }
        if (address >= stackLimit) {
            return tagAt(tags, address - stackLimit);
        }
        if (address >= Layout.DATA) {
            return tagAt(dataTags, address - Layout.DATA);
        }
        return address < codeEnd ? Tag.INSTRUCTION : Tag.FREE;
    }

    private static byte tagAt(byte[] area, int offset) {
        return (offset >> 2) < area.length ? area[offset >> 2] : Tag.FREE;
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
        int[] area = start >= stackLimit ? words : dataWords;
        int first = (start - (start >= stackLimit ? stackLimit : Layout.DATA)) >> 2;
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

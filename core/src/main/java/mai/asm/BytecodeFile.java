package mai.asm;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.CRC32;
import mai.bytecode.Program;
import mai.diagnostics.BinaryReader;
import mai.diagnostics.BinaryWriter;
import mai.diagnostics.InputException;
import mai.verify.Rejection;
import mai.verify.Verifier;

/** The {@code .maib} file: a header that tells a cut, altered or newer file apart, and then the program. */
public final class BytecodeFile {
    public static final String EXTENSION = ".maib";
    static final int VERSION = 1;
    static final int HEADER_BYTES = 16;

    private static final byte[] MAGIC = {'M', 'A', 'I', 'B'};

    private BytecodeFile() {}

    /** Whether a stream starts as bytecode does, and as no text can: with the magic number and a version that has a zero byte. */
    public static boolean starts(InputStream in) throws IOException {
        byte[] start = in.readNBytes(MAGIC.length + Integer.BYTES);
        return start.length > MAGIC.length
                && Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length)
                && start[start.length - 1] == 0;
    }

    public static byte[] write(Program program) {
        return seal(ProgramWriter.write(program));
    }

    /** Puts the header before a body. */
    static byte[] seal(byte[] body) {
        var out = new BinaryWriter();
        out.raw(MAGIC);
        out.i32(VERSION);
        out.i32(body.length);
        out.i32(checksum(body));
        out.raw(body);
        return out.toByteArray();
    }

    private static int checksum(byte[] body) {
        var crc = new CRC32();
        crc.update(body);
        return (int) crc.getValue();
    }

    /**
     * Reads and verifies a program. Any fault is an {@link InputException} of one sentence that starts with {@code name}. It
     * recurses as deep as the program's types nest, so call it on a deep stack.
     */
    public static Program read(String name, byte[] bytes) {
        var in = new BinaryReader(name, bytes);
        checkHeader(name, bytes, in);
        Program program = new ProgramReader(in).program();
        try {
            Verifier.verify(program);
        } catch (Rejection rejection) {
            throw new InputException(
                    name + " is not valid bytecode: in " + rejection.place + ", " + rejection.getMessage());
        }
        return program;
    }

    private static void checkHeader(String name, byte[] bytes, BinaryReader in) {
        if (bytes.length == 0) {
            throw new InputException(name + " is empty");
        }
        int known = Math.min(bytes.length, MAGIC.length);
        if (!Arrays.equals(bytes, 0, known, MAGIC, 0, known)) {
            throw new InputException(name + " is no Mai bytecode file, or its start was altered");
        }
        if (bytes.length < HEADER_BYTES) {
            throw new InputException(name + " is cut short: it ends inside its header");
        }
        var _ = in.accept(MAGIC);
        long version = Integer.toUnsignedLong(in.i32());
        long length = Integer.toUnsignedLong(in.i32());
        boolean isIntact = in.i32() == checksum(Arrays.copyOfRange(bytes, HEADER_BYTES, bytes.length));
        if (version > VERSION) {
            throw new InputException(name + " is from a newer Mai: it has format version " + version
                    + ", and this Mai reads version " + VERSION);
        }
        if (length > in.remaining() && !isIntact) {
            throw new InputException(
                    name + " is cut short: it has " + bytes.length + " of its " + (HEADER_BYTES + length) + " bytes");
        }
        if (version != VERSION || length != in.remaining() || !isIntact) {
            throw new InputException(
                    name + " was altered or damaged: its contents do not match the checksum and length in its header");
        }
    }
}

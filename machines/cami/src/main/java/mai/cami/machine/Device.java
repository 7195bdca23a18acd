package mai.cami.machine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/** Input and output: what a store to the control word sets off. */
final class Device implements AutoCloseable {
    private static final int MAX_NAME = 4096;

    /** The part of a buffer that lies in one object. */
    private record Piece(Storage object, int at, int length) {}

    private final Memory memory;
    private final Root root;
    private final boolean unbuffered;
    private final OutputStream out;
    private final OutputStream err;
    private final Descriptors descriptors;

    /** The one standard stream that may have bytes waiting, so that the two stay in order on a shared terminal. */
    private OutputStream pending;

    Device(Memory memory, Settings settings) {
        this.memory = memory;
        root = new Root(settings.root());
        unbuffered = settings.unbuffered();
        out = new BufferedOutputStream(settings.out());
        err = new BufferedOutputStream(settings.err());
        pending = out;
        descriptors = new Descriptors(new Channel(settings.in(), null), new Channel(null, out), new Channel(null, err));
    }

    void operate() {
        long result;
        try {
            result = perform(memory.ports[0].word);
        } catch (Refusal refusal) {
            result = refuse(refusal);
        } catch (NoSuchFileException _) {
            result = Refusal.NO_SUCH_FILE;
        } catch (IOException e) {
            result = refuse(Refusal.host(e instanceof AccessDeniedException ? Refusal.EACCES : Refusal.EIO));
        }
        memory.ports[0].word = result;
    }

    private long refuse(Refusal refusal) {
        if (refusal.result == Refusal.HOST_ERROR) {
            memory.ports[1].word = refusal.hostError;
        }
        return refusal.result;
    }

    private long perform(long operation) throws IOException, Refusal {
        switch (Math.clamp(operation, -1, 9)) {
            case 0 -> {
                return descriptors.open(root.file(name(0)), word(2), word(3));
            }
            case 1 -> descriptors.close(word(0));
            case 2 -> {
                return read(descriptors.get(word(0)));
            }
            case 3 -> {
                return write(descriptors.get(word(0)));
            }
            case 4 -> {
                return descriptors.seek(word(0), word(1), word(2));
            }
            case 5 -> descriptors.truncate(word(0), word(1));
            case 6 -> Files.move(root.entry(name(0)), root.entry(name(2)), StandardCopyOption.ATOMIC_MOVE);
            case 7 -> Files.delete(root.entry(name(0)));
            case 8 -> descriptors.duplicate(word(0), word(1));
            default -> throw Stop.fault("there is no input or output operation " + Long.toUnsignedString(operation));
        }
        return 0;
    }

    private long word(int index) {
        return memory.ports[index + 1].word;
    }

    private String name(int index) throws Refusal {
        List<Piece> pieces = buffer(word(index), word(index + 1), false);
        if (word(index + 1) > MAX_NAME) {
            throw Refusal.host(Refusal.EINVAL);
        }
        String name = new String(gather(pieces, (int) word(index + 1)), UTF_8);
        return name.endsWith("\0") ? name.substring(0, name.length() - 1) : name;
    }

    private long read(Channel channel) throws IOException, Refusal {
        if (channel.in == null) {
            throw new Refusal(Refusal.WRONG_MODE);
        }
        List<Piece> pieces = buffer(word(1), word(2), true);
        flush();
        byte[] bytes = new byte[(int) word(2)];
        int count = Math.max(0, channel.in.read(bytes));
        int next = 0;
        for (Piece piece : pieces) {
            for (int i = 0; i < piece.length && next < count; i++) {
                piece.object.store(piece.at + i, 1, bytes[next++]);
            }
        }
        return count;
    }

    private long write(Channel channel) throws IOException, Refusal {
        if (channel.out == null) {
            throw new Refusal(Refusal.WRONG_MODE);
        }
        byte[] bytes = gather(buffer(word(1), word(2), false), (int) word(2));
        if (channel.out.equals(out) || channel.out.equals(err)) {
            print(channel.out, bytes);
        } else {
            channel.out.write(bytes);
        }
        return bytes.length;
    }

    private List<Piece> buffer(long address, long length, boolean written) throws Refusal {
        if (address < 0 || length < 0 || (length > 0 && address + length - 1 < 0)) {
            throw new Refusal(Refusal.BAD_ADDRESS);
        }
        var pieces = new ArrayList<Piece>();
        for (long done = 0; done < length; done += pieces.getLast().length) {
            Storage object = memory.objectAt(address + done);
            if (object == null || (written && object.area == Storage.Area.LITERAL)) {
                throw new Refusal(written ? Refusal.UNWRITABLE : Refusal.UNREADABLE);
            }
            int at = (int) (address + done - object.address);
            pieces.add(new Piece(object, at, (int) Math.min(length - done, object.size - at)));
        }
        return pieces;
    }

    private static byte[] gather(List<Piece> pieces, int length) {
        byte[] bytes = new byte[length];
        int next = 0;
        for (Piece piece : pieces) {
            for (int i = 0; i < piece.length; i++) {
                bytes[next++] = (byte) piece.object.load(piece.at + i);
            }
        }
        return bytes;
    }

    void trace(String line) {
        print(err, (Printable.of(line) + "\n").getBytes(UTF_8));
    }

    private void print(OutputStream stream, byte[] bytes) {
        if (!stream.equals(pending)) {
            flush();
            pending = stream;
        }
        try {
            stream.write(bytes);
        } catch (IOException e) {
            throw Stop.unwritable(e);
        }
        if (unbuffered) {
            flush();
        }
    }

    private void flush() {
        try {
            pending.flush();
        } catch (IOException e) {
            throw Stop.unwritable(e);
        }
    }

    @Override
    public void close() {
        try {
            descriptors.closeAll();
        } catch (IOException e) {
            throw Stop.unwritable(e);
        } finally {
            flush();
        }
    }
}

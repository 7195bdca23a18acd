package mai.cami;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeviceTest {
    @TempDir
    Path folder;

    private Path root;
    private final StringBuilder objects = new StringBuilder();
    private final StringBuilder code = new StringBuilder();

    @BeforeEach
    void makeRoot() throws IOException {
        root = Files.createDirectory(folder.resolve("root"));
    }

    /** Adds an operation. A string stands for two words, the address and the length of a buffer that holds it. */
    private DeviceTest then(int operation, Object... arguments) {
        int word = 1;
        for (Object argument : arguments) {
            if (argument instanceof String text) {
                String name = "b" + objects.length();
                objects.append("{ segment: data name: %s type: char[%d] value: \"%s\" . }"
                        .formatted(name, text.length(), text));
                store(word++, "dsg " + name + " addr cast u64");
                store(word++, "push <u64; " + text.length() + ">");
            } else {
                store(word++, "push <u64; " + argument + ">");
            }
        }
        store(0, "push <u64; " + operation + ">");
        return this;
    }

    private void store(int word, String value) {
        code.append("fe 1 %s push <u64; 0x80000000000000%02x> cast u64* drf mdf 0\n".formatted(value, 8 * word));
    }

    private Path program() throws IOException {
        Path file = Script.write(folder, Script.program("", code + "read 1") + ".object [" + objects + "]");
        code.setLength(0);
        return file;
    }

    private long result() throws Exception {
        return Program.load(program()).runner().root(root).run().result().orElseThrow();
    }

    @Test
    void filesAreWrittenMovedAndRemoved() throws Exception {
        assertEquals(3, then(0, "a", 102, -1).result());
        assertEquals(
                0,
                then(0, "a", 3, 9)
                        .then(3, 9, "hello")
                        .then(4, 9, 2, -4)
                        .then(8, 9, 5)
                        .then(1, 9)
                        .then(3, 5, "E")
                        .then(5, 5, 4)
                        .then(6, "a", "/b")
                        .result());
        assertEquals("hEll", Files.readString(root.resolve("b")));
        assertEquals(4, then(0, "b", 1, -1).then(2, 3, "........").result());
        assertEquals(0, then(0, "b", 10, -1).then(4, 3, 2, 0).result());
        assertEquals(-9, then(7, "b").then(0, "b", 0, -1).result());
    }

    @Test
    void failuresHaveTheirCodes() throws Exception {
        assertEquals(-2, then(3, 1, Long.MIN_VALUE, 1).result());
        assertEquals(-3, then(1, 1).then(3, 1, "x").result());
        assertEquals(-5, then(3, 1, 64, 1).result());
        assertEquals(-6, then(2, 0, 64, 1).result());
        assertEquals(-7, then(2, 1, "x").result());
        assertEquals(-8, then(4, 1, 3, 0).result());
        for (int i = 3; i < 1024; i++) {
            then(8, 1, i);
        }
        assertEquals(-4, then(0, "a", 102, -1).result());
    }

    @Test
    void standardInputReachesStandardOutput() throws Exception {
        then(2, 0, ".....");
        store(1, "push <u64; 1>");
        assertEquals(
                new Script.Result(5, "typed", ""),
                Script.command("run", then(3).program().toString()));
    }

    @Test
    void noNameOrLinkLeadsOutOfTheRoot() throws Exception {
        Path outside = Files.writeString(folder.resolve("outside"), "kept");
        Files.createSymbolicLink(root.resolve("file"), outside);
        Files.createSymbolicLink(root.resolve("up"), folder);
        Files.createSymbolicLink(root.resolve("dangling"), folder.resolve("made"));
        for (String name :
                new String[] {"../outside", "/../outside", "file", "up/outside", "up/made", "dangling", "."}) {
            assertEquals(-1, then(0, name, 110, -1).result(), name);
        }
        assertEquals(-1, then(7, "up/outside").result());
        assertEquals(-1, then(6, "up/outside", "mine").result());
        assertEquals(-1, then(0, "a", 102, -1).then(6, "a", "../outside").result());
        assertEquals("kept", Files.readString(outside));
        assertFalse(Files.exists(folder.resolve("made")));
    }

    @Test
    void withoutARootNoFileIsReachable() throws Exception {
        assertEquals(
                255,
                Script.command(
                                "run",
                                then(0, folder.resolve("t.tbc").toString(), 1, -1)
                                        .program()
                                        .toString())
                        .status());
    }
}

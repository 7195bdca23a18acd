package mai.interpreter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.attribute.CodeAttribute;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mai.asm.Runs;
import mai.bytecode.Program;
import mai.runtime.Coroutine;
import mai.runtime.Frame;
import mai.runtime.Image;
import mai.runtime.Instance;
import org.junit.jupiter.api.Test;

class InterpreterTest {
    private static final Program SUM = Runs.compile("""
        def sum(limit: int): int {
            var total = 0
            for (i in 0..limit) {
                total += i
            }
            return 10 / (total - 1)
        }
        sum(2)
        """);

    @Test
    void aCountedLoopTakesOneStepBesidesItsBody() {
        String listing = InterpreterImage.listing(SUM, Image.Mode.PLAIN);
        assertTrue(listing.matches("(?s).*add +r1, r1, r2\n[^\n]* loop +r2, r3, -> \\d+\n.*"), listing);
        assertFalse(listing.contains(" step") || listing.contains("  line\n"), listing);
    }

    @Test
    void aTraceShowsEachStep() {
        String trace = Runs.output(InterpreterImage.trace(SUM, Image.Mode.PLAIN));
        assertEquals(
                2,
                trace.lines()
                        .filter(line -> line.matches("main.sum:4 +\\d+ +add .*"))
                        .count(),
                trace);
    }

    @Test
    void aDebuggerSeesLinesFramesAndVariables() {
        var lines = new ArrayList<Integer>();
        var atThrow = new ArrayList<Activation>();
        var debugger = new Debugger() {
            @Override
            public void line(Coroutine coroutine, Frame place, int depth) {
                lines.add(place.line());
            }

            @Override
            public void uncaught(Coroutine coroutine, Instance exception) {
                atThrow.addAll(((InterpreterImage) coroutine.execution.image).activations(coroutine));
            }
        };
        assertTrue(Runs.output(InterpreterImage.debug(SUM, Image.Mode.METERED, debugger))
                .startsWith("DivideByZeroError"));
        assertEquals(List.of(8, 2, 3, 4, 3, 4, 3, 6), lines);
        assertEquals(
                List.of(6, 8), atThrow.stream().map(call -> call.place().line()).toList());
        assertEquals(
                List.of("limit=2", "total=1"),
                atThrow.getFirst().variables().stream()
                        .map(variable -> variable.name() + "=" + variable.value())
                        .toList());
    }

    @Test
    void aClosureMayBindMoreThanItsCallerLeftRoomFor() {
        assertEquals("145\n", Runs.agreed(Runs.compile("""
            def make(a: int, b: int, c: int, d: int, e: int, f: int, g: int, h: int, i: int): function(int): int =
                { x: int -> x + a + b + c + d + e + f + g + h + i }
            println(make(1, 2, 3, 4, 5, 6, 7, 8, 9)(100))
            """)));
    }

    @Test
    void hotSpotWillCompileTheDispatchLoop() throws IOException {
        try (InputStream in = Objects.requireNonNull(Dispatch.class.getResourceAsStream("Dispatch.class"))) {
            int longest = ClassFile.of().parse(in.readAllBytes()).methods().stream()
                    .mapToInt(method -> ((CodeAttribute) method.code().orElseThrow()).codeLength())
                    .max()
                    .orElseThrow();
            assertTrue(longest < 8000, () -> longest + " bytes");
        }
    }
}

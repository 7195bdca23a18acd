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
    void aListingShowsEachConstantOnceAndAsItsType() {
        Program program = Runs.compile("def f(x: f64, y: f32) = x * x + 2.5 + (y * 0.1).toF64\nf(0, 0) + 1e30");
        assertEquals(
                List.of("1.0E30", "2.5", "0.1"),
                InterpreterImage.listing(program, Image.Mode.PLAIN)
                        .lines()
                        .filter(line -> line.contains("load_number"))
                        .map(line -> line.substring(line.indexOf("; ") + 2))
                        .toList());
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
    void aTraceHasThePositionsOfTheListing() {
        String listing = InterpreterImage.listing(SUM, Image.Mode.PLAIN);
        String trace = Runs.output(InterpreterImage.trace(SUM, Image.Mode.PLAIN));
        String loop = trace.lines()
                .filter(line -> line.contains(" loop "))
                .findFirst()
                .orElseThrow();
        assertTrue(listing.contains(loop.substring(loop.indexOf(' '))), loop + "\n" + listing);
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
    void aClosureMayBindManyValues() {
        assertEquals("145\n", Runs.agreed(Runs.compile("""
            def make(a: int, b: int, c: int, d: int, e: int, f: int, g: int, h: int, i: int): function(int): int =
                { x: int -> x + a + b + c + d + e + f + g + h + i }
            println(make(1, 2, 3, 4, 5, 6, 7, 8, 9)(100))
            """)));
    }

    @Test
    void aPlainConstructorBecomesStoresUnlessStepsAreCounted() {
        Program program = Runs.compile("""
            class Pair(val small: u8, val name: string)
            def make(): Pair = Pair(200, "a")
            println(make().small, make().name)
            """);
        assertEquals("200 a\n", Runs.agreed(program));
        assertFalse(InterpreterImage.listing(program, Image.Mode.PLAIN).contains("; main.Pair.<new>"));
        assertTrue(InterpreterImage.listing(program, Image.Mode.METERED).contains("; main.Pair.<new>"));
    }

    @Test
    void aCallPassesRegistersBeyondSixteenBits() {
        var text = new StringBuilder("""
            .main main
            .native library mai.lang.println(array[any])
            .function show(int, string)
                .slot r2: string
                .slot r3: array[any]
                NewBuiltinObject string, string (r0, r1)
                StarPtr r2
                NewBuiltinObject array, array[any] (r2)
                StarPtr r3
                CallNativeFunction mai.lang.println (r3)
                Return
            .function main()
            """);
        for (int slot = 0; slot < 66_000; slot++) {
            text.append(".slot r" + slot + (slot % 2 == 0 ? ": int\n" : ": string\n"));
        }
        for (int slot : List.of(65_528, 65_530, 65_532, 65_998)) {
            text.append("LdaSmi64 %d\nStar64 r%d\nLdakPtr \"!\"\nStarPtr r%d\n".formatted(slot, slot, slot + 1));
            text.append("CallBytecodeFunction show (r%d, r%d)\n".formatted(slot, slot + 1));
        }
        assertEquals(
                "65528!\n65530!\n65532!\n65998!\n",
                Runs.output(InterpreterImage.load(Runs.assemble(text + "Return\n"), Image.Mode.PLAIN)));
    }

    /** If each depth kept the large function's registers, they would be more than a stack may have. */
    @Test
    void aRecursionDoesNotKeepTheSizeOfALargeFunctionThatItCalls() {
        var text = new StringBuilder("def large(n: int): int {\nif (n >= 0) return 1\n");
        for (int i = 0; i < 2000; i++) {
            text.append("val v" + i + " = n + " + i + "\n");
        }
        text.append("""
            return v0
            }
            def walk(n: int): int = if (n == 0) 0 else large(n) + walk(n - 1) + large(n)
            println(walk(40_000))
            """);
        assertEquals("80000\n", Runs.output(InterpreterImage.load(Runs.compile(text.toString()), Image.Mode.PLAIN)));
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

package mai.proto;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these tables {@code ~} is a line end. */
class BadInputTest {
    @TempDir
    Path folder;

    private Run run(String name, String text) throws IOException {
        return Run.text(folder.resolve(name), text.replace('~', '\n'), "--max-heap=1m", "--max-stack=64k");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ret~ mvoe r0, r1 | 2 | 2:2: error: unknown instruction `mvoe`
        j nowhere | 2 | 1:3: error: unknown label `nowhere`
        move r0, r16 | 2 | 1:10: error: unknown register
        a: ret~a: ret | 2 | 2:1: error: the label `a` is already defined
        j a~a: .int 1 | 2 | 1:3: error: `a` labels data
        .int 2147483648 | 2 | 1:6: error: an integer must be
        ld r0, 2(sp) | 1 | 1: fault: bad address 0x2fffffea: it is not a multiple of 4
        ld r0, 0(r1) | 1 | 1: fault: bad address 0x00000000: it cannot be read
        newobj r0~st r0, 4(r0) | 1 | 2: fault: bad address
        not r0, sp | 1 | 1: fault: bad address 0x2fffffe8: it is not the start of a value
        move sp, r0 | 1 | 1: fault: bad address 0x00000000: sp and fp
        a: newfunc r0, a~jalr r0 | 1 | 2: fault: the call has no frame
        newobj r0~findfield r1, r0, r0 | 1 | 2: fault: there is no property
        """)
    void assembly(String text, int status, String message) throws IOException {
        run("a.pasm", text).assertFails(status, "a.pasm:" + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        var f = 3;~f() | 2: fault: cannot call 3 | jalr
        ~~show(x) | 3: fault: there is no variable "x" | findvar
        x = 1 | 1: fault: there is no variable "x" | findvar
        1 / 0 | 1: fault: division by zero | div
        1 % 0 | 1: fault: division by zero | mod
        undefined + 1 | 1: fault: undefined is not a number | add
        null.x | 1: fault: cannot read the property "x" of null | findfield
        ~null.length = 0 | 2: fault: cannot read | findfield
        function f() { f() }~f() | 1: fault: the stack is full | la
        for (var s = "a";;) s += s | 1: fault: the heap is full | add
        var o = {}; o.prototype = o; o.x | 1: fault: the prototype chain is a cycle | findfield
        function f() {} f.address = 2; f() | 1: fault: bad address | jalr
        """)
    void faults(String text, String message, String instruction) throws IOException {
        run("a.js", text).assertFails(1, "a.js:" + message, "  in `" + instruction);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        let x = 1 | 1 | `let`
        class A {} | 1 | `class`
        switch (1) {} | 1 | `switch`
        try {} finally {} | 1 | `try`
        a instanceof b | 3 | `instanceof`
        f(x => x) | 5 | arrow functions
        f(() => 1) | 6 | arrow functions
        x = 1.5 | 5 | floating-point numbers
        x = 4294967296 | 5 | integers beyond 32 bits
        x = /a/ | 5 | regular expressions
        x = `a` | 5 | template strings
        for (var k in o); | 12 | `for ... in`
        top: while (1); | 4 | labels
        var [a] = b | 5 | destructuring
        x = {f() {}} | 7 | method shorthand
        function* g() {} | 9 | generators
        f(...a) | 3 | spread
        """)
    void featuresOutsideTheSubset(String text, int column, String feature) throws IOException {
        run("a.js", text).assertFails(2, "a.js:1:" + column + ": error: not in the JavaScript subset: " + feature);
    }

    @Test
    void deepNestingIsRefused() throws IOException {
        for (String unit :
                List.of("(", "[", "{", "!", "new ", "if (1) ", "function f() {", "a = ", "1 + ", "a.", "f()(")) {
            run("a.js", unit.repeat(50_000) + "x").assertFails(2, "than the limit of");
        }
    }

    @Test
    void inputMayComeFromWindows() throws IOException {
        Path file = Files.writeString(folder.resolve("a.js"), "show(readInt() + 1); show(readStr().length)");
        assertEquals(Run.printing("6\n2\n"), Run.command("\uFEFF5\r\nab\r\n", List.of("run", file.toString())));
    }

    @Test
    void liveObjectsFillTheHeap() throws IOException {
        run("a.js", "for (var a;;) a = {next: a}").assertFails(1, "a.js:1: fault: the heap is full", "  in `");
    }

    @Test
    void aFaultListsItsCallers() throws IOException {
        run("a.js", "function f() {~f.g()~}~f()")
                .assertFails(1, "a.js:2: fault", "called from " + folder.resolve("a.js") + ":4\n");
    }
}

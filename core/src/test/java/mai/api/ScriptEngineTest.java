package mai.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.StringReader;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.junit.jupiter.api.Test;

/** Mai through {@code javax.script}. */
class ScriptEngineTest {
    private final ScriptEngineManager manager = new ScriptEngineManager();
    private final ScriptEngine engine = manager.getEngineByName("mai");

    @Test
    void bindingsGoInAndOut() throws ScriptException {
        manager.put("base", 40);
        engine.put("n", 1);
        assertEquals(42L, engine.eval("n += 1\nval label = \"x\"\nbase + n"));
        assertEquals(2L, engine.get("n"));
        assertNull(engine.get("base"));
        assertEquals("x2", engine.eval("\"$label$n\""));
    }

    @Test
    void aCompiledScriptFollowsTheTypesOfItsBindings() throws ScriptException {
        CompiledScript twice = ((Compilable) engine).compile("x + x");
        assertEquals(4L, twice.eval(new SimpleBindings(new HashMap<>(Map.of("x", 2)))));
        assertEquals("aa", twice.eval(new SimpleBindings(new HashMap<>(Map.of("x", "a")))));
        assertThrows(ScriptException.class, () -> ((Compilable) engine).compile("1 +"));
    }

    @Test
    void functionsAndMethodsAreInvocable() throws Exception {
        Object box = engine.eval("""
            def getAsLong() = 7
            class Box(val n: int)
            implements Box { def getAsLong() = self.n }
            Box(3)
            """);
        var invocable = (Invocable) engine;
        assertEquals(7L, invocable.invokeFunction("getAsLong"));
        assertEquals(3L, invocable.invokeMethod(box, "getAsLong"));
        assertEquals(7, invocable.getInterface(LongSupplier.class).getAsLong());
        assertEquals(3, invocable.getInterface(box, LongSupplier.class).getAsLong());
        assertNull(invocable.getInterface(Runnable.class));
        assertThrows(NoSuchMethodException.class, () -> invocable.invokeFunction("other"));
    }

    @Test
    void laterSourcesSeeEarlierDeclarations() throws ScriptException {
        engine.put(ScriptEngine.FILENAME, "first.mai");
        engine.eval("""
            import math
            val offset = 0.5
            class Box(val n: f64)
            private def root(x: f64) = math.sqrt(x) + offset
            def ratio(n: int) = 1 / n
            """);
        engine.put(ScriptEngine.FILENAME, "later.mai");
        engine.eval("implements Box { def side() = root(self.n) }");
        assertEquals(3.5, engine.eval("Box(9).side()"));
        var failure = assertThrows(ScriptException.class, () -> engine.eval("ratio(0)"));
        assertEquals(List.of("first.mai", 5), List.of(failure.getFileName(), failure.getLineNumber()));
        engine.eval("def root(x: f64) = x");
        assertEquals(9.0, engine.eval("Box(9).side()"));
        assertThrows(ScriptException.class, () -> engine.eval("root(1)", engine.createBindings()));
    }

    @Test
    void anInvokedFunctionSharesTheBindings() throws Exception {
        engine.put("step", 1);
        engine.eval("var count = 0\ndef advance() { count += step }");
        ((Invocable) engine).invokeFunction("advance");
        engine.put("step", 10);
        ((Invocable) engine).invokeFunction("advance");
        assertEquals(21L, engine.eval("advance()\ncount"));
        ((Invocable) engine).invokeFunction("advance");
        assertEquals(31L, engine.get("count"));
    }

    @Test
    void streamsAndErrorsAreTheContexts() throws ScriptException {
        var out = new StringWriter();
        engine.getContext().setWriter(out);
        engine.getContext().setReader(new StringReader("é\n"));
        engine.eval(
                engine.getFactory().getProgram(engine.getFactory().getOutputStatement("\"$a"), "print(readLine())"));
        assertEquals("\"$aé", out.toString());
        assertEquals(
                2,
                assertThrows(ScriptException.class, () -> engine.eval("\nunknown"))
                        .getLineNumber());
        assertEquals(
                2,
                assertThrows(ScriptException.class, () -> engine.eval("val a = [1]\na[1]"))
                        .getLineNumber());
    }
}

package mai.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code mai dap}, as a process that an editor talks to. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DebugAdapterTest {
    private static Installed mai;

    private Wire wire;
    private int sequence;
    private int thread;

    @BeforeAll
    static void install(@TempDir Path folder) throws IOException, InterruptedException {
        mai = new Installed(folder);
    }

    @BeforeEach
    void start() throws IOException {
        wire = new Wire(mai.process(mai.command.toString(), "dap"));
    }

    @AfterEach
    void stop() {
        wire.close();
    }

    private JsonObject request(String command, String arguments) throws IOException {
        var mine = new JsonPrimitive(++sequence);
        wire.send(
                "{'seq':" + sequence + ",'type':'request','command':'" + command + "','arguments':" + arguments + "}");
        return wire.await(message -> mine.equals(message.get("request_seq")));
    }

    private JsonObject ask(String command, String arguments) throws IOException {
        JsonObject response = request(command, arguments);
        assertTrue(response.get("success").getAsBoolean(), response.toString());
        return response.get("body") instanceof JsonObject body ? body : new JsonObject();
    }

    private void assertRefused(String reason, String command, String arguments) throws IOException {
        JsonObject response = request(command, arguments);
        assertFalse(response.get("success").getAsBoolean(), response.toString());
        assertTrue(response.get("message").getAsString().contains(reason), response.toString());
    }

    private JsonObject event(String name) throws IOException {
        return wire.await(message -> new JsonPrimitive(name).equals(message.get("event")))
                .getAsJsonObject("body");
    }

    private List<JsonObject> list(String command, String arguments, String key) throws IOException {
        return ask(command, arguments).getAsJsonArray(key).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static List<String> pairs(List<JsonObject> items, String key) {
        return items.stream()
                .map(item ->
                        item.get("name").getAsString() + " " + item.get(key).getAsString())
                .toList();
    }

    private List<JsonObject> frames(int of) throws IOException {
        return list("stackTrace", "{'threadId':" + of + "}", "stackFrames");
    }

    private List<JsonObject> parts(JsonObject whole) throws IOException {
        return list("variables", "{'variablesReference':" + whole.get("variablesReference") + "}", "variables");
    }

    private List<JsonObject> scope(int index) throws IOException {
        return parts(list("scopes", "{'frameId':" + frames(thread).getFirst().get("id") + "}", "scopes")
                .get(index));
    }

    private void assertStops(String reason, String... calls) throws IOException {
        JsonObject stopped = event("stopped");
        thread = stopped.get("threadId").getAsInt();
        assertEquals(List.of(calls), pairs(frames(thread), "line"));
        assertEquals(reason, stopped.get("reason").getAsString());
    }

    private void go(String command) throws IOException {
        ask(command, "{'threadId':" + thread + "}");
    }

    private void launch(String text, boolean stopsOnEntry, int breakpoint) throws IOException {
        Path file = mai.write("program.mai", text);
        ask("initialize", "{'adapterID':'mai'}");
        ask("setBreakpoints", "{'source':{'path':'" + file + "'},'breakpoints':[{'line':" + breakpoint + "}]}");
        ask("launch", "{'program':'" + file + "','stopOnEntry':" + stopsOnEntry + "}");
        ask("configurationDone", "{}");
    }

    @Test
    void stepsAndShowsVariablesUpToAnException() throws Exception {
        launch("""
            class Box(val items: array[int])
            var calls = 0
            def pick(box: Box, at: int): int {
                calls += 1
                return box.items[at]
            }
            val box = Box([4, 5])

            val first = pick(box, 0)
            val second = pick(box, 1)
            println("é", first + second)
            pick(box, 2)
            """, true, 8);
        assertStops("entry", "<script> 2");
        go("continue");
        assertStops("breakpoint", "<script> 9");
        go("stepIn");
        assertStops("step", "pick 4", "<script> 9");
        go("next");
        assertStops("step", "pick 5", "<script> 9");
        List<JsonObject> locals = scope(0);
        assertEquals(
                List.of("at 0", "box Box"),
                pairs(locals, "value").stream().sorted().toList());
        JsonObject box = locals.stream()
                .filter(local -> local.get("name").getAsString().equals("box"))
                .findFirst()
                .orElseThrow();
        assertEquals(List.of("[0] 4", "[1] 5"), pairs(parts(parts(box).getFirst()), "value"));
        assertEquals(List.of("calls 1"), pairs(scope(1), "value"));
        go("stepOut");
        assertStops("step", "<script> 10");
        go("next");
        assertStops("step", "<script> 11");
        go("continue");
        assertEquals("é 9\n", event("output").get("output").getAsString());
        assertStops("exception", "pick 5", "<script> 12");
        go("continue");
        assertEquals(1, event("exited").get("exitCode").getAsInt());
    }

    private String evaluate(String path, JsonElement frame) throws IOException {
        JsonObject response =
                request("evaluate", "{'expression':" + new JsonPrimitive(path) + ",'frameId':" + frame + "}");
        return (response.get("success").getAsBoolean()
                        ? response.getAsJsonObject("body").get("result")
                        : response.get("message"))
                .getAsString();
    }

    @Test
    void evaluatesPathsInAFrame() throws Exception {
        launch("""
            class Box(val items: array[string], val next: Box? = nil)
            val stock = map[u8, Box](7 -> Box(["a", "b"]))
            def show(at: int) {
                val ages = map{"ann": 30}
                for (at in 1..2) {
                    println(stock.length, ages, at)
                }
            }
            show(0)
            """, false, 6);
        assertStops("breakpoint", "show 6", "<script> 9");
        JsonElement frame = frames(thread).getFirst().get("id");
        assertEquals("\"b\"", evaluate("stock[7].items[at]", frame));
        assertEquals("2", evaluate("(stock[7]!!).items.length", frame));
        assertEquals("30", evaluate("ages[\"ann\"]", frame));
        assertEquals("nil", evaluate("stock[7].next?.items", frame));
        assertEquals("the path leads through `nil`", evaluate("stock[7].next.items", frame));
        assertEquals("index -1 is out of bounds for length 2", evaluate("stock[7].items[-1]", frame));
        assertEquals("the map has no such key", evaluate("stock[263]", frame));
        assertEquals("`Box` has no field `size`", evaluate("stock[7].size", frame));
        assertEquals("there is no variable `stok` here; did you mean `stock`?", evaluate("stok", frame));
        assertTrue(evaluate("show(1)", frame).startsWith("only variables"));
        assertTrue(evaluate("stock[", frame).contains("never closed"));
        assertTrue(evaluate("ages", frames(thread).getLast().get("id")).startsWith("there is no variable"));
        assertEquals(List.of("[7] Box"), pairs(parts(ask("evaluate", "{'expression':'stock'}")), "value"));
        assertEquals(
                List.of("ages map[string, int] of 1", "at 1"),
                pairs(scope(0), "value").stream().sorted().toList());
    }

    @Test
    void aProgramThatHasNotBegunCanBeTerminated() throws Exception {
        ask("initialize", "{'adapterID':'mai'}");
        ask("launch", "{'program':'" + mai.write("idle.mai", "exit(5)") + "'}");
        ask("terminate", "{}");
        assertEquals(1, event("exited").get("exitCode").getAsInt());
    }

    @Test
    void coroutinesAreThreadsAndALoopCanBePaused() throws Exception {
        launch("""
            def spin(start: channel[int]) {
                for (n in start) {
                    println(n)
                    while (true) {}
                }
            }
            val start = channel[int]()
            val task = fork spin(start)
            send start <- 1; task.join()
            """, false, 3);
        assertStops("breakpoint", "spin 3");
        assertEquals(2, list("threads", "{}", "threads").size());
        assertEquals("<script> 9", pairs(frames(1), "line").getLast());
        go("continue");
        event("output");
        assertRefused("not stopped", "stackTrace", "{'threadId':1}");
        assertRefused("not stopped", "evaluate", "{'expression':'start'}");
        go("pause");
        assertStops("pause", "spin 4");
        ask("disconnect", "{}");
        assertEquals(0, wire.process.waitFor());
    }

    @Test
    void badMessagesAreRefusedAndTheAdapterGoesOn() throws Exception {
        assertRefused("`initialize` first", "threads", "{}");
        for (String text : List.of("{not json", "[]", "{}", "{'seq':900,'type':'request'}")) {
            wire.send(text);
            assertFalse(
                    wire.await(message -> message.has("success")).get("success").getAsBoolean());
        }
        ask("initialize", "{'adapterID':'mai'}");
        assertRefused("sent before", "initialize", "{'adapterID':'mai'}");
        assertRefused("unknown request", "dance", "{}");
        assertRefused("does not offer", "stepBack", "{'threadId':1}");
        assertRefused("no program", "next", "{'threadId':1}");
        assertRefused("", "next", "{'threadId':'one'}");
        assertRefused("", "setBreakpoints", "{}");
        assertRefused("", "launch", "null");
        assertRefused("no variables", "variables", "{'variablesReference':7}");
        assertRefused("`program`", "launch", "{}");
        assertRefused("no such file", "launch", "{'program':'absent.mai'}");
        assertRefused("wrong.mai:1:1: error", "launch", "{'program':'" + mai.write("wrong.mai", "nothere") + "'}");
        Path file = mai.write("count.mai", "package main\ndef main(words: array[string]): int = words[1].toInt");
        ask("configurationDone", "{}");
        ask("launch", "{'program':'" + file + "','args':['a','5']}");
        assertEquals(5, event("exited").get("exitCode").getAsInt());
    }
}

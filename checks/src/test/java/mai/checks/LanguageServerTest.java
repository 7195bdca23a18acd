package mai.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Drives {@code mai lsp} over its standard streams. */
@Timeout(value = 40, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LanguageServerTest {
    private static final String SHAPES = """
        package shapes
        interface Shape { area(scale: int): int }
        class Square(val side: int)
        implements Square {
            /// The side squared.
            def area(scale: int) = self.side * self.side * scale
        }
        """;
    private static final String MAIN =
            "package main\r\nimport shapes\r\ndef main() {\r\n    println(\"😀\", shapes.Square(2).area(3))\r\n}\r\n";

    private Wire wire;
    private String document;
    private int id;

    private JsonObject request(String method, String params) throws IOException {
        var mine = new JsonPrimitive(++id);
        wire.send("{'jsonrpc':'2.0','id':" + id + ",'method':'" + method + "','params':" + params + "}");
        return wire.await(message -> mine.equals(message.get("id")));
    }

    private void notify(String method, String params) throws IOException {
        wire.send("{'jsonrpc':'2.0','method':'" + method + "','params':" + params + "}");
    }

    private String at(String method, int character, String more) throws IOException {
        return request(
                        "textDocument/" + method,
                        "{" + document + ",'position':{'line':3,'character':" + character + "}" + more + "}")
                .toString();
    }

    private String diagnostics() throws IOException {
        return wire.await(message -> message.toString().contains("publishDiagnostics"))
                .getAsJsonObject("params")
                .get("diagnostics")
                .toString();
    }

    private static int errorCode(JsonObject reply) {
        return reply.getAsJsonObject("error").get("code").getAsInt();
    }

    private static void assertHas(String part, String whole) {
        assertTrue(whole.contains(part.replace('\'', '"')), whole);
    }

    @Test
    void servesAProject(@TempDir Path folder) throws Exception {
        var mai = new Installed(folder);
        mai.write("app/src/shapes/shapes.mai", SHAPES);
        String uri = mai.write("app/src/main/main.mai", "package main").toUri().toString();
        document = "'textDocument':{'uri':'" + uri + "','version':1}";
        try (var server = new Wire(mai.process(mai.command.toString(), "lsp"))) {
            wire = server;
            assertEquals(-32002, errorCode(request("shutdown", "null")));
            assertHas(
                    "'renameProvider':true",
                    request("initialize", "{'capabilities':{}}").toString());
            survivesBadMessages();
            notify(
                    "textDocument/didOpen",
                    "{'textDocument':{'uri':'" + uri + "','languageId':'mai','version':1,'text':"
                            + new JsonPrimitive(MAIN) + "}}");
            assertEquals("[]", diagnostics());
            navigates();
            followsEdits();
            Path library = Path.of(URI.create(at("definition", 6, "").replaceFirst(".*\"(file:[^\"]*)\".*", "$1")));
            assertTrue(Files.readString(library).contains("def println"));
            assertTrue(request("shutdown", "null").has("result"));
            assertEquals(-32600, errorCode(request("textDocument/documentSymbol", "{" + document + "}")));
            notify("exit", "null");
            assertEquals(0, server.process.waitFor());
            assertFalse(Files.exists(library.getParent()));
            assertEquals(0, server.process.getErrorStream().readAllBytes().length);
        }
    }

    private void survivesBadMessages() throws IOException {
        wire.send("{not json");
        assertEquals(-32700, errorCode(wire.await(message -> message.has("error"))));
        assertEquals(-32600, errorCode(request("initialize", "{'capabilities':{}}")));
        assertEquals(-32601, errorCode(request("no/such", "{}")));
        assertEquals(-32602, errorCode(request("textDocument/hover", "{'position':7}")));
        assertEquals(-32602, errorCode(request("textDocument/hover", "{}")));
    }

    private void navigates() throws IOException {
        assertHas("def Square.area(scale: int): int\\n```\\n\\nThe side squared.", at("hover", 36, ""));
        assertHas("shapes.mai','range':{'start':{'line':5,'character':8}", at("definition", 36, ""));
        assertHas(
                "'start':{'line':3,'character':35},'end':{'line':3,'character':39}",
                at("references", 36, ",'context':{'includeDeclaration':false}"));
        assertHas("{'line':1,'character':18}", at("rename", 36, ",'newName':'size'"));
        assertHas("would break the program", at("rename", 36, ",'newName':'side'"));
        assertHas("'label':'scale: int'", at("signatureHelp", 40, ""));
        assertHas("'label':'side'", at("completion", 35, ""));
        assertHas(
                "'name':'main','kind':12",
                request("textDocument/documentSymbol", "{" + document + "}").toString());
    }

    private void followsEdits() throws IOException {
        String range = "{'start':{'line':3,'character':40},'end':{'line':3,'character':41}}";
        notify(
                "textDocument/didChange",
                "{" + document + ",'contentChanges':[{'range':" + range + ",'text':' true'}]}");
        String problems = diagnostics();
        assertHas("'start':{'line':3,'character':41}", problems);
        assertHas("expected `int`, found `bool`", problems);
        assertHas(
                "area(true))",
                request("textDocument/formatting", "{" + document + ",'options':{'tabSize':4,'insertSpaces':true}}")
                        .toString());
    }
}

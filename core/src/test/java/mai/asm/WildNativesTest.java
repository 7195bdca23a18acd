package mai.asm;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mai.bytecode.Program;
import mai.check.CheckOptions;
import mai.diagnostics.Source;
import mai.driver.Compiler;
import mai.driver.Engine;
import mai.typed.Routine;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Bytecode can call the private natives of the compiler with any arguments, and must get only Mai exceptions for it. */
class WildNativesTest {
    /** These wait, as they should, for what never comes. */
    private static final Set<String> WAITING =
            Set.of("channelTake", "channelReceive", "selectWait", "mailNext", "groupWait");

    private static final int CALLS = 12;

    private final Random random = new Random(1);
    private final List<Type> slots = new ArrayList<>();
    private final StringBuilder code = new StringBuilder();

    @TestFactory
    List<DynamicTest> privateNatives() {
        var empty = new Source("empty.mai", "");
        var tests = new ArrayList<DynamicTest>();
        new TreeMap<>(Compiler.compile(loader -> loader.load(empty), CheckOptions.COMMAND)
                        .typed()
                        .builtins())
                .forEach((name, routine) -> {
                    boolean takesClass = routine.isNative
                            && routine.type().parameters().stream()
                                    .anyMatch(type -> type instanceof Type.Named || type instanceof Type.Function);
                    if (routine.isNative
                            && routine.access == Access.PRIVATE
                            && !takesClass
                            && !WAITING.contains(name)) {
                        tests.add(dynamicTest(name, () -> {
                            check(name, routine, Primitive.INT);
                            check(name, routine, Primitive.STRING);
                        }));
                    }
                });
        assertTrue(tests.size() > 40);
        return tests;
    }

    private void check(String name, Routine routine, Type argument) {
        Map<Type.Parameter, Type> bindings =
                routine.typeParameters().stream().collect(Collectors.toMap(parameter -> parameter, _ -> argument));
        var type = (Type.Function) routine.type().substitute(bindings);
        slots.clear();
        code.setLength(0);
        for (int i = 0; i < CALLS; i++) {
            var arguments = new StringJoiner(", ", "(", ")");
            for (Type parameter : type.parameters()) {
                arguments.add(value(parameter));
            }
            code.append(".catch a" + i + ", b" + i + " -> b" + i + "\na" + i + ": CallNativeFunction mai.lang." + name
                    + " " + arguments);
            code.append("\nGoto c" + i + "\nb" + i + ": CheckStack\nc" + i + ": NewBuiltinObject string, string "
                    + arguments + "\n");
        }
        String self = value(Primitive.PID);
        code.append("NewBuiltinObject array, array[any] (" + self + ")\n");
        String last = store(Type.Container.ARRAY.of(Primitive.ANY));
        var text = new StringBuilder(
                ".main f\n.native library mai.lang.currentPid(): Pid\n.native library mai.lang.println(array[any])\n");
        text.append(".native library mai.lang." + name + Notation.signature(type) + "\n.function f()\n");
        for (int i = 0; i < slots.size(); i++) {
            text.append(".slot r" + i + ": " + Notation.text(slots.get(i)) + "\n");
        }
        Program program =
                Runs.assemble(text + code.toString() + "CallNativeFunction mai.lang.println (" + last + ")\nReturn\n");
        for (Engine engine : Engine.values()) {
            String output = Runs.output(engine.loadForOneRun(program));
            assertTrue(output.startsWith("<Pid") || output.equals("error: out of memory\n"), output);
        }
    }

    private String store(Type type) {
        slots.add(type);
        String slot = "r" + (slots.size() - 1);
        code.append(
                        switch (type.kind()) {
                            case I32 -> "Star32 ";
                            case I64 -> "Star64 ";
                            default -> "StarPtr ";
                        })
                .append(slot)
                .append('\n');
        return slot;
    }

    private String value(Type type) {
        long number = List.of(0L, 1L, 2L, -1L, -7L, 1000L, Long.MIN_VALUE, Long.MAX_VALUE)
                .get(random.nextInt(8));
        String load = switch (type.kind()) {
            case I32 -> "Ldak32 " + Math.clamp(number, Integer.MIN_VALUE, Integer.MAX_VALUE);
            case I64 -> "Ldak64 " + number;
            default -> reference(type, number);
        };
        code.append(load).append('\n');
        return store(type);
    }

    private String reference(Type type, long number) {
        if (!(type instanceof Type.Builtin builtin)) {
            return type == Primitive.PID
                    ? "CallNativeFunction mai.lang.currentPid"
                    : type == Primitive.ANY && number < 0 ? "LdaNil" : "LdakPtr \"\u00e9\"";
        }
        if (builtin.container() == Type.Container.CHANNEL) {
            code.append("LdaSmi64 1\n");
            return "NewBuiltinObject channel, " + type + " (" + store(Primitive.INT) + ")";
        }
        var parts = new StringJoiner(", ", "(", ")");
        for (int i = random.nextInt(3); i > 0; i--) {
            builtin.arguments().forEach(part -> parts.add(value(part)));
        }
        return "NewBuiltinObject " + (builtin.container().isMap() ? "map, " : "array, ") + type + " " + parts;
    }
}

package mai.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mai.bytecode.ClassDef;
import mai.bytecode.FunctionDef;
import mai.bytecode.Instruction;
import mai.bytecode.Opcode;
import mai.bytecode.Program;
import mai.bytecode.Words;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * Lets a Java lambda stand for a Mai function. For each function type that the host can be asked for, the program gets a function
 * that passes its arguments to the host, and one that makes a closure of it. So neither engine needs to know of them.
 */
final class JavaFunctions {

    /** A method handle takes at most 255 words. */
    private static final int MAX_PARAMETERS = 120;

    final Program program;

    private final Map<Type.Function, Integer> makers = new LinkedHashMap<>();
    private final List<FunctionDef> functions;
    private final List<Program.Native> natives;
    private final Set<Program.Native> added = Collections.newSetFromMap(new IdentityHashMap<>());

    JavaFunctions(Program original) {
        functions = new ArrayList<>(original.functions());
        natives = new ArrayList<>(original.natives());
        for (FunctionDef function : original.functions()) {
            if (!function.name().startsWith("mai.")) {
                function.parameters().forEach(this::provideFor);
                function.result().parts().forEach(this::provideFor);
            }
        }
        for (Program.Native function : original.natives()) {
            if (!function.isLibrary()) {
                function.type().parts().forEach(this::provideFor);
            }
        }
        for (ClassDef type : original.classes()) {
            type.fields().forEach(field -> provideFor(field.type()));
        }
        original.globals().forEach(global -> provideFor(global.type()));
        program = new Program(
                original.classes(), original.globals(), natives, functions, original.initializer(), original.main());
    }

    /** Whether it is one of the natives that take a Java function, and then its arguments. A loaded file cannot pose as having one. */
    boolean hasAdded(Program.Native function) {
        return added.contains(function);
    }

    /** The function that makes a closure of this type from a Java function. */
    @Nullable
    Integer makerOf(Type.Function type) {
        return makers.get(type);
    }

    private void provideFor(Type type) {
        if (type instanceof Type.Function function
                && function.parameters().size() <= MAX_PARAMETERS
                && !makers.containsKey(function)) {
            var parameters = new ArrayList<>(function.parameters());
            parameters.addFirst(Primitive.ANY);
            natives.add(new Program.Native("<java>", new Type.Function(parameters, function.result()), false));
            added.add(natives.getLast());
            add(parameters, function.result(), Opcode.CALL_NATIVE_FUNCTION, natives.size() - 1);
            add(List.of(Primitive.ANY), function, Opcode.NEW_CLOSURE, functions.size() - 1);
            makers.put(function, functions.size() - 1);
        }
        type.parts().forEach(this::provideFor);
    }

    /** Adds a function that passes its parameters to one instruction, and returns what that gives. */
    private void add(List<Type> parameters, Type result, Opcode opcode, int operand) {
        var code = new Words.Builder();
        for (int slot = 0; slot < parameters.size(); slot++) {
            Instruction.encode(code, Opcode.ARG, slot, 0);
        }
        Instruction.encode(code, opcode, operand, 0);
        Instruction.encode(code, Opcode.RETURN, 0, 0);
        functions.add(new FunctionDef(
                "<java>#" + functions.size(),
                "",
                null,
                Access.PRIVATE,
                parameters.size(),
                result,
                parameters,
                code.build(),
                List.of(),
                List.of(),
                HostPackage.FILE,
                Words.EMPTY,
                List.of()));
    }
}

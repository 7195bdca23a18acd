package mai.vo;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import mai.diagnostics.Quoting;

/**
 * Builds a module call by call. Names, types and operands are spelled as in the assembly, so {@code "n int"} is a
 * parameter and {@code "pair:2"} a range of slots. A string that could spill into another line or a comment is an
 * {@link IllegalArgumentException}; every other mistake is reported by {@link #build}.
 */
public final class ModuleBuilder {
    private static final Pattern FRAGMENT = Pattern.compile("[^;\"\\r\\n]+");

    private final String name;
    private final List<String> declarations = new ArrayList<>();
    private final List<Function> functions = new ArrayList<>();

    ModuleBuilder(String name) {
        this.name = name;
    }

    /** Declares a struct with fields like {@code "x float"}. */
    public ModuleBuilder struct(String name, List<String> fields) {
        return declare("type " + checked(name) + " {" + joined(fields) + "}");
    }

    public ModuleBuilder interfaceType(String name, List<String> methods) {
        return declare("interface " + checked(name) + " {" + joined(methods) + "}");
    }

    /** Names the functions that give {@code type} the methods of an interface. */
    public ModuleBuilder implementation(String type, String interfaceType, List<String> functions) {
        return declare("impl " + checked(type) + " " + checked(interfaceType) + " {" + joined(functions) + "}");
    }

    /** Declares a string constant; the value may be any text. */
    public ModuleBuilder string(String name, String value) {
        return declare("const " + checked(name) + " = " + Quoting.quote(value));
    }

    public ModuleBuilder global(String name, String type) {
        return declare("global " + checked(name) + " " + checked(type));
    }

    public ModuleBuilder extern(String name, List<String> parameterTypes, List<String> resultTypes) {
        return declare("extern " + signature(name, parameterTypes, resultTypes));
    }

    /** Chooses the entry function, which is otherwise {@code main}. */
    public ModuleBuilder entry(String function) {
        return declare("entry " + checked(function));
    }

    /** Adds a function. Several may be under way at once. */
    public Function function(String name, List<String> parameters, List<String> resultTypes) {
        functions.add(new Function("func " + signature(name, parameters, resultTypes)));
        return functions.getLast();
    }

    /** Assembles and verifies the module, or throws {@link VoException}. */
    public VoModule build() {
        var lines = new ArrayList<>(declarations);
        for (Function function : functions) {
            lines.addAll(function.lines);
            lines.add("end");
        }
        return VoModule.assemble(name, String.join("\n", lines));
    }

    /** The body of one function. */
    public static final class Function {
        private final List<String> lines = new ArrayList<>();

        private Function(String header) {
            lines.add(header);
        }

        /** Gives the next slots of the frame to a variable. */
        public Function local(String name, String type) {
            lines.add("var " + checked(name) + " " + checked(type));
            return this;
        }

        public Function label(String name) {
            lines.add(checked(name) + ":");
            return this;
        }

        /** Adds an instruction. An operand is a name, a number or a boolean. */
        public Function emit(String opcode, Object... operands) {
            lines.add(checked(opcode) + " " + joined(List.of(operands)));
            return this;
        }
    }

    private ModuleBuilder declare(String line) {
        declarations.add(line);
        return this;
    }

    private static String signature(String name, List<String> parameters, List<String> results) {
        return checked(name) + "(" + joined(parameters) + ")" + (results.isEmpty() ? "" : " -> " + joined(results));
    }

    private static String joined(List<?> items) {
        return String.join(
                ", ", items.stream().map(item -> checked(item.toString())).toList());
    }

    private static String checked(String fragment) {
        if (!FRAGMENT.matcher(fragment).matches()) {
            throw new IllegalArgumentException(Quoting.quote(fragment) + " is not a name, a type or an operand");
        }
        return fragment;
    }
}

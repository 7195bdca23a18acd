package mai.api;

import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mai.bytecode.FunctionDef;
import mai.bytecode.Instruction;
import mai.bytecode.Opcode;
import mai.bytecode.Program;
import mai.bytecode.Words;
import mai.diagnostics.InputException;
import mai.diagnostics.Spelling;
import mai.jvm.JvmImage;
import mai.runtime.Image;
import mai.runtime.Quota;
import mai.types.Access;

/**
 * A compiled program. It never changes, and any number of threads may make contexts of it at once. Its classes are unloaded when
 * neither it nor a context of it is reachable.
 *
 * <p>The functions and globals of package {@code main} or of a script go by their plain names, and others by {@code package.name}.
 */
public final class Script {
    /** The natives that may start the thread of a context's clock. */
    private static final Set<String> TIMED_WAITS = Set.of("mai.lang.sleep", "mai.lang.selectWait", "mai.lang.mailOpen");

    final Isolate isolate;
    final HostPackage host;
    final Image image;
    final JavaFunctions javaFunctions;
    final boolean mayHaveThreads;

    private final List<Diagnostic> warnings;
    private final Map<String, Integer> functions = new LinkedHashMap<>();
    private final Map<String, Integer> globals = new LinkedHashMap<>();

    Script(Isolate isolate, Program compiled, List<Diagnostic> warnings) {
        this.javaFunctions = new JavaFunctions(compiled);
        Program program = javaFunctions.program;
        this.isolate = isolate;
        this.host = isolate.host;
        this.warnings = warnings;
        this.mayHaveThreads = program.startsCoroutines()
                || program.natives().stream().anyMatch(function -> TIMED_WAITS.contains(function.name()));
        this.image = mai.driver.Engine.valueOf(isolate.engine.name()).load(program, Image.Mode.METERED);
        image.embed(linkNatives(), isolate.limits.quota.depth() != Quota.NONE);
        // Neither a host's small stack nor a script's full one is a place to write classes.

        if (image instanceof JvmImage classes) {
            classes.compileAll();
        }
        for (int i = 0; i < program.functions().size(); i++) {
            FunctionDef function = program.functions().get(i);
            boolean isTopLevel = function.owner() == null && function.name().endsWith("." + function.title());
            if (isTopLevel && function.access() == Access.PUBLIC) {
                list(functions, function.name(), i);
            }
        }
        for (int i = 0; i < program.globals().size(); i++) {
            list(globals, program.globals().get(i).name(), i);
        }
    }

    private static void list(Map<String, Integer> names, String qualified, int index) {
        if (qualified.startsWith("mai.") || qualified.contains("<") || qualified.contains("#")) {
            return;
        }
        if (qualified.startsWith("main.")) {
            names.put(qualified.substring("main.".length()), index);
        } else {
            boolean isHosts = qualified.startsWith(HostPackage.NAME + ".");
            names.putIfAbsent(isHosts ? qualified.substring(HostPackage.NAME.length() + 1) : qualified, index);
        }
    }

    private Map<Program.Native, MethodHandle> linkNatives() {
        var linked = new HashMap<Program.Native, MethodHandle>();
        for (Program.Native function : image.program.natives()) {
            if (function.isLibrary()) {
                continue;
            }
            if (javaFunctions.hasAdded(function)) {
                linked.put(function, HostCalls.linkLambdas(function.type()));
                continue;
            }
            FunctionTemplate supplied = host.find(function.name());
            if (supplied == null) {
                throw new InputException("nobody supplies the native function `" + function.name() + "`");
            }
            if (!new Fit(this).signature(supplied.parameters, supplied.result, function.type())) {
                throw new InputException("the native function `" + function.name() + "` is a " + function.type()
                        + ", which does not fit the host's " + supplied.handle.type());
            }
            linked.put(
                    function,
                    isolate.link(supplied, function.type(), function.name().startsWith(HostPackage.NAME + ".")));
        }
        return linked;
    }

    /** {@return a new context with no arguments and no input, which writes to {@code System.out} and {@code System.err}} */
    public Context newContext() {
        return contextBuilder().build();
    }

    /** {@return a builder for a context with its own arguments, streams, variables or limits} */
    public Context.Builder contextBuilder() {
        return new Context.Builder(this);
    }

    /** {@return the compiler's warnings} */
    public List<Diagnostic> warnings() {
        return warnings;
    }

    /** {@return the names of the functions that a host can call, which leaves out generic and private ones} */
    public Set<String> functionNames() {
        return Collections.unmodifiableSet(functions.keySet());
    }

    /** {@return the names of the globals} */
    public Set<String> globalNames() {
        return Collections.unmodifiableSet(globals.keySet());
    }

    /** Whether the top level just gives nil, as in a script of rules. Not calling it spares a third of such a script's classes. */
    boolean onlyDeclares() {
        Words code = image.program.functions().get(image.program.main()).code();
        return code.size() == 2
                && Instruction.decode(code).stream()
                        .map(Instruction::opcode)
                        .toList()
                        .equals(List.of(Opcode.LDA_NIL, Opcode.RETURN));
    }

    int function(String name) {
        return indexOf(functions, "function", name);
    }

    int global(String name) {
        return indexOf(globals, "global", name);
    }

    private static int indexOf(Map<String, Integer> names, String kind, String name) {
        Integer index = names.get(name);
        if (index == null) {
            String hint = Spelling.hint(name, new ArrayList<>(names.keySet()));
            throw new IllegalArgumentException(
                    "the script has no " + kind + " `" + name + "`" + (hint == null ? "" : "; " + hint));
        }
        return index;
    }
}

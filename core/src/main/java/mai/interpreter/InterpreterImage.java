package mai.interpreter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mai.bytecode.FunctionDef;
import mai.bytecode.Program;
import mai.runtime.ClassInfo;
import mai.runtime.Closure;
import mai.runtime.Coroutine;
import mai.runtime.Execution;
import mai.runtime.Frame;
import mai.runtime.Image;
import mai.runtime.Instance;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** A program translated to register code. Nothing in it changes once it is loaded, so any number of runs may share it. */
public final class InterpreterImage extends Image {
    final @Nullable Debugger debugger;
    final RegisterCode code;

    private final Routine[] routines;
    private final BoundFunction[] functions;
    private final List<Shape> shapes = new ArrayList<>();
    private final Map<String, Integer> selectors = new HashMap<>();
    private final List<String> selectorNames = new ArrayList<>();
    private final Map<Program.Native, NativeCall> natives = new HashMap<>();

    private InterpreterImage(
            Program program,
            Mode mode,
            @Nullable Debugger debugger,
            @Nullable Listing listing,
            boolean traces,
            @Nullable Succession succession) {
        super(program, mode);
        this.debugger = debugger;
        this.routines = new Routine[program.functions().size()];
        this.functions = new BoundFunction[routines.length];
        for (int i = 0; i < routines.length; i++) {
            FunctionDef function = program.functions().get(i);
            routines[i] = succession == null ? new Routine(function) : succession.routine(function);
            functions[i] = template(i, 0);
        }
        for (ClassInfo info : classes()) {
            Shape base = info.base == null ? null : shapes.get(info.base.index);
            shapes.add(succession == null ? new Shape(this, info, base) : succession.shape(this, info, base));
        }
        this.code = new Encoder(this, listing, traces).encode(routines);
    }

    public static InterpreterImage load(Program program, Mode mode) {
        return new InterpreterImage(program, mode, null, null, false, null);
    }

    /** Loads code that can use the values of the images before it in the succession, and ends their life. */
    public static InterpreterImage load(Program program, Mode mode, Succession succession) {
        return new InterpreterImage(program, mode, null, null, false, succession);
    }

    /** Loads code that writes each instruction to standard error before it runs. */
    public static InterpreterImage trace(Program program, Mode mode) {
        return new InterpreterImage(program, mode, null, null, true, null);
    }

    /** Loads code that reports to the debugger. Code that is loaded in any other way holds no trace of this. */
    public static InterpreterImage debug(Program program, Mode mode, Debugger debugger) {
        return new InterpreterImage(program, mode, debugger, null, false, null);
    }

    /** The register code as text. */
    public static String listing(Program program, Mode mode) {
        var listing = new Listing();
        var _ = new InterpreterImage(program, mode, null, listing, false, null);
        return listing.toString();
    }

    /** The calls of a coroutine that stands still, the innermost first. Variables are right only under {@link #debug}. */
    public List<Activation> activations(Coroutine coroutine) {
        return Activation.of(CallStack.of(coroutine, this));
    }

    Routine routine(int function) {
        return routines[function];
    }

    BoundFunction template(int function, int bound) {
        return new BoundFunction(routines[function], bound);
    }

    Shape shapeOf(Type type) {
        return shapes.get(classOf(type).index);
    }

    /** The number by which the code calls methods of this name. */
    int selector(String name) {
        Integer known = selectors.putIfAbsent(name, selectorNames.size());
        if (known != null) {
            return known;
        }
        selectorNames.add(name);
        return selectorNames.size() - 1;
    }

    String selectorName(int selector) {
        return selectorNames.get(selector);
    }

    NativeCall link(Program.Native function) {
        NativeCall call = natives.get(function);
        if (call == null) {
            call = function.isLibrary() ? NativeStubs.link(function) : new HostCall(this, function);
            natives.put(function, call);
        }
        return call;
    }

    @Override
    public Object newGlobals() {
        return new Cells(
                new long[program.globals().size()], new Object[program.globals().size()]);
    }

    @Override
    public @Nullable Object global(Execution execution, int index) {
        var globals = (Cells) execution.globals;
        return Cells.get(
                globals.numbers(),
                globals.refs(),
                index,
                program.globals().get(index).type());
    }

    @Override
    public void setGlobal(Execution execution, int index, @Nullable Object value) {
        var globals = (Cells) execution.globals;
        Cells.set(
                globals.numbers(),
                globals.refs(),
                index,
                program.globals().get(index).type(),
                value);
    }

    @Override
    public Closure function(int index) {
        return functions[index];
    }

    @Override
    public Instance allocate(ClassInfo info) {
        return new Struct(shapes.get(info.index));
    }

    /** Java's stack holds no Mai frames; an exception gets them as it leaves the instruction that threw it. */
    @Override
    public List<Frame> frames(StackTraceElement[] trace) {
        return List.of();
    }

    @Override
    public List<Frame> framesOfRunning(Coroutine coroutine) {
        return CallStack.of(coroutine, this).snapshot().get();
    }
}

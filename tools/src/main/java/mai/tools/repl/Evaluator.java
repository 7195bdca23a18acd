package mai.tools.repl;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mai.bytecode.Program;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.Source;
import mai.diagnostics.Terminal;
import mai.driver.DeepStack;
import mai.interpreter.InterpreterImage;
import mai.interpreter.Succession;
import mai.runtime.Coroutine;
import mai.runtime.Execution;
import mai.runtime.Halt;
import mai.runtime.Image;
import mai.runtime.Str;
import mai.runtime.TextForm;
import mai.typed.Const;
import mai.typed.Global;
import mai.typed.Routine;
import mai.typed.Symbol;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Runs entries on the interpreter, and carries the globals from each to the next. */
final class Evaluator {
    /** How an entry ended; {@code exits} if it asked to end the process. */
    record Outcome(int status, boolean exits) {}

    final Transcript transcript = new Transcript();

    private final Terminal terminal;
    private final boolean showsTypes;
    private final Succession succession = new Succession();
    private final Map<String, @Nullable Object> globals = new HashMap<>();
    private volatile @Nullable Execution running;
    private volatile boolean started;
    private volatile boolean completed;
    private volatile boolean exits;

    Evaluator(Terminal terminal, boolean showsTypes) {
        this.terminal = terminal;
        this.showsTypes = showsTypes;
    }

    Outcome run(Source source) {
        Transcript.Entry entry = transcript.compile(source);
        terminal.report(transcript.news(entry.compiled().warnings()));
        return DeepStack.run(DeepStack.forProgram(entry.compiled().program()), () -> run(entry));
    }

    /** Stops the entry that is running, from any thread. */
    void interrupt() {
        Execution execution = running;
        if (execution != null) {
            execution.halt(new Halt(ExitStatus.LIMIT, "interrupted"));
        }
    }

    /** Unwinds the caller, a part of the running entry, if that has been stopped. */
    void checkRunning() {
        Execution execution = running;
        if (execution != null) {
            execution.checkRunning();
        }
    }

    private Outcome run(Transcript.Entry entry) {
        Program program = entry.compiled().program();
        Image image = InterpreterImage.load(program, Image.Mode.METERED, succession);
        var execution = new Execution(image, terminal);
        List<Program.Global> declared = program.globals();
        for (int i = 0; i < declared.size(); i++) {
            if (globals.containsKey(declared.get(i).name())) {
                image.setGlobal(execution, i, globals.get(declared.get(i).name()));
            }
        }
        started = false;
        completed = false;
        exits = false;
        running = execution;
        int status = execution.runInsteadOfMain(coroutine -> topLevel(entry, coroutine));
        running = null;
        if (started) {
            for (int i = 0; i < declared.size(); i++) {
                globals.put(declared.get(i).name(), image.global(execution, i));
            }
            transcript.record(entry, completed);
        }
        return new Outcome(status, exits);
    }

    /** Values are shown from inside the coroutine, since a {@code toString} is Mai code that may fail or never end. */
    private void topLevel(Transcript.Entry entry, Coroutine coroutine) {
        started = true;
        Execution execution = coroutine.execution;
        Object value;
        try {
            value = execution.image.function(execution.image.program.main()).apply(coroutine);
        } catch (Halt halt) {
            exits = halt.getMessage() == null && !halt.isStuck;
            throw halt;
        }
        completed = true;
        Type type = entry.home().valueType;
        if (type != Primitive.VOID) {
            String text = value instanceof Str plain && !showsTypes ? plain.toString() : TextForm.quoted(value);
            execution.out.write(text + (showsTypes ? ": " + type : "") + "\n");
        } else if (showsTypes) {
            entry.home().members.values().forEach(member -> show(member, execution));
        }
    }

    private static void show(Symbol member, Execution execution) {
        if (member instanceof Global global) {
            int index = execution.image.program.globals().stream()
                    .map(Program.Global::name)
                    .toList()
                    .indexOf(global.home.name + "." + global.name);
            String value = TextForm.quoted(execution.image.global(execution, index));
            execution.out.write(member.name + ": " + global.type() + " = " + value + "\n");
        } else if (member instanceof Routine routine) {
            execution.out.write(member.name + ": " + routine.type() + "\n");
        } else if (member instanceof Const constant) {
            execution.out.write(member.name + ": " + constant.value.get().type() + "\n");
        }
    }
}

package mai.tools.dap;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import mai.bytecode.ClassDef;
import mai.bytecode.Program;
import mai.diagnostics.InputException;
import mai.interpreter.Activation;
import mai.runtime.ArrayValue;
import mai.runtime.Backtrace;
import mai.runtime.Execution;
import mai.runtime.Instance;
import mai.runtime.MapValue;
import mai.runtime.TextForm;
import mai.types.Type;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Shows the variables of a stopped program, by numbers that hold until it goes on. It never calls a {@code toString}, which
 * could change the program's state or never end.
 */
final class Inspector {
    private static final int MAX_PAGE = 10_000;

    private record Named(List<Activation.Variable> variables) {}

    private final List<Object> handles = new ArrayList<>();
    private int expired;

    int handle(Object thing) {
        handles.add(thing);
        return expired + handles.size();
    }

    void expire() {
        expired += handles.size();
        handles.clear();
    }

    private @Nullable Object find(int handle) {
        return handle > expired && handle - expired <= handles.size() ? handles.get(handle - expired - 1) : null;
    }

    Scope[] scopes(int frame, Launch launch) {
        return new Scope[] {scope("Locals", locals(frame)), scope("Globals", globals(launch.execution, launch.target))};
    }

    /** With no frame, only the globals are in scope. */
    Variable evaluate(String text, @Nullable Integer frame, Launch launch) {
        var scope = new ArrayList<>(globals(launch.execution, launch.target));
        if (frame != null) {
            String home = launch.target.packageOf(call(frame).place().file()) + ".";
            for (Activation.Variable global : List.copyOf(scope)) {
                if (global.name().startsWith(home)) {
                    scope.add(new Activation.Variable(
                            global.name().substring(home.length()), global.type(), global.value()));
                }
            }
            scope.addAll(locals(frame));
        }
        Activation.Variable found = Watch.evaluate(text, scope);
        return variable(text, found.type(), found.value());
    }

    private Activation call(int frame) {
        if (!(find(frame) instanceof Activation call)) {
            throw new InputException("there is no frame " + frame);
        }
        return call;
    }

    /** An inner variable hides an outer one of its name. */
    private List<Activation.Variable> locals(int frame) {
        var byName = new LinkedHashMap<String, Activation.Variable>();
        call(frame).variables().forEach(variable -> byName.put(variable.name(), variable));
        return List.copyOf(byName.values());
    }

    /** Those of a package other than {@code main} have its path before their names. */
    private static List<Activation.Variable> globals(Execution execution, Target target) {
        var globals = new ArrayList<Activation.Variable>();
        for (int i = 0; i < target.program.globals().size(); i++) {
            Program.Global global = target.program.globals().get(i);
            String name = global.name();
            if (!name.contains("#") && target.packages.contains(name.substring(0, name.lastIndexOf('.')))) {
                globals.add(new Activation.Variable(
                        name.replaceFirst("^main\\.", ""), global.type(), execution.image.global(execution, i)));
            }
        }
        return globals;
    }

    private Scope scope(String name, List<Activation.Variable> variables) {
        var scope = new Scope();
        scope.setName(name);
        scope.setVariablesReference(handle(new Named(variables)));
        return scope;
    }

    /** The parts of a scope or a value from {@code start} on; a count of 0 asks for all. */
    Variable[] variables(int handle, int start, int count) {
        long end = (long) start + (count == 0 ? MAX_PAGE : Math.min(count, MAX_PAGE));
        var shown = new ArrayList<Variable>();
        switch (find(handle)) {
            case Named(var variables) ->
                variables.stream()
                        .limit(end)
                        .skip(start)
                        .forEach(one -> shown.add(variable(one.name(), one.type(), one.value())));
            case Instance instance -> {
                List<ClassDef.Field> fields = instance.classInfo().fields;
                for (int i = start; i < Math.min(end, fields.size()); i++) {
                    shown.add(variable(fields.get(i).name(), fields.get(i).type(), instance.get(i)));
                }
            }
            case ArrayValue array -> {
                for (int i = start; i < Math.min(end, array.length); i++) {
                    shown.add(variable("[" + i + "]", array.type().element(), array.boxedAt(i)));
                }
            }
            case MapValue map -> {
                int at = map.next(MapValue.ABSENT);
                for (int i = 0; i < end && at != MapValue.ABSENT; i++, at = map.next(at)) {
                    if (i >= start) {
                        shown.add(variable(
                                "[" + text(map.boxedKey(at)) + "]", map.type().element(), map.boxedValue(at)));
                    }
                }
            }
            case null, default -> throw new InputException("there are no variables with the reference " + handle);
        }
        return shown.toArray(Variable[]::new);
    }

    private Variable variable(String name, Type type, @Nullable Object value) {
        var variable = new Variable();
        variable.setName(name);
        variable.setType(type.toString());
        variable.setValue(text(value));
        if (value instanceof ArrayValue || value instanceof MapValue || value instanceof Instance) {
            variable.setVariablesReference(handle(value));
        }
        if (value instanceof ArrayValue array) {
            variable.setIndexedVariables(array.length);
        } else if (value instanceof MapValue map) {
            variable.setIndexedVariables(map.size());
        }
        return variable;
    }

    private static String text(@Nullable Object value) {
        return switch (value) {
            case ArrayValue array -> array.type() + " of " + array.length;
            case MapValue map -> map.type() + " of " + map.size();
            case Instance instance ->
                instance.classInfo().isA(Type.Named.EXCEPTION)
                        ? Backtrace.headline(instance)
                        : instance.type().toString();
            case null, default -> TextForm.quoted(value);
        };
    }
}

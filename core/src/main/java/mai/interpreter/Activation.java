package mai.interpreter;

import java.util.ArrayList;
import java.util.List;
import mai.bytecode.ClassDef;
import mai.bytecode.FunctionDef;
import mai.runtime.Frame;
import mai.runtime.Instance;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** A call that has not yet returned, with the values that its variables had when it was listed. */
public record Activation(Frame place, List<Variable> variables) {
    /** A variable in scope; its value is boxed. */
    public record Variable(String name, Type type, @Nullable Object value) {}

    static List<Activation> of(CallStack stack) {
        var activations = new ArrayList<Activation>();
        Call call = stack.top;
        for (int position : stack.positions(Integer.MAX_VALUE)) {
            Frame frame = stack.program.frameAt(position);
            if (frame != null) {
                activations.add(new Activation(frame, variables(call, stack.program.placeOf(position))));
            }
            call = call.caller;
        }
        return activations;
    }

    private static List<Variable> variables(Call call, RegisterCode.Place place) {
        FunctionDef function = place.routine().function;
        var variables = new ArrayList<Variable>();
        for (FunctionDef.Variable variable : function.variables()) {
            if (variable.start() <= place.origin() && place.origin() < variable.end()) {
                Type type = function.slots().get(variable.slot());
                Object value = call.get(FrameLayout.registerOf(variable.slot()), type);
                variables.add(
                        value instanceof Instance cell && cell.type().name().equals(ClassDef.CELL)
                                ? new Variable(
                                        variable.name(),
                                        cell.classInfo().fields.getFirst().type(),
                                        cell.get(0))
                                : new Variable(variable.name(), type, value));
            }
        }
        return variables;
    }
}

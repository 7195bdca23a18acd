package mai.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mai.bytecode.FunctionDef;
import mai.bytecode.Instruction;
import mai.bytecode.Opcode;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.InputException;
import mai.typed.Local;
import mai.typed.Node;
import mai.typed.Routine;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;

/** Lowers one copy of a routine, and holds what the parts that do the work share. */
final class FunctionLowering {
    final Lowering program;
    final CodeBuilder code;
    final Type result;

    final Variables variables;
    final Control control;
    final Operations operations;
    final Coercions coercions;
    final Invocations invocations;

    private final Routine routine;
    private final Map<Type.Parameter, Type> bindings;

    FunctionLowering(Lowering program, Routine routine, Map<Type.Parameter, Type> bindings) {
        this.program = program;
        this.routine = routine;
        this.bindings = bindings;
        this.code = new CodeBuilder(program.classes);
        Type gives = concrete(routine.result.get());
        this.result = gives == Type.Special.NEVER ? Primitive.VOID : gives;
        this.variables = new Variables(this);
        this.control = new Control(this);
        this.operations = new Operations(this);
        this.coercions = new Coercions(this);
        this.invocations = new Invocations(this);
    }

    Type concrete(Type type) {
        return type.substitute(bindings);
    }

    Type typeOf(Node node) {
        return concrete(node.type());
    }

    /** The type arguments of a callee: those of the call, and for a nested routine also this one's. */
    Map<Type.Parameter, Type> concrete(Map<Type.Parameter, Type> ofCall) {
        if (bindings.isEmpty()) {
            return ofCall;
        }
        var all = new HashMap<>(bindings);
        for (var binding : ofCall.entrySet()) {
            all.put(binding.getKey(), concrete(binding.getValue()));
        }
        return all;
    }

    FunctionDef lower(String name) {
        var declared = new ArrayList<Local>();
        if (routine.self != null) {
            declared.add(routine.self);
        }
        for (Routine.Parameter parameter : routine.parameters()) {
            declared.add(parameter.variable());
        }
        for (Local captured : routine.captures) {
            variables.declareParameter(captured);
        }
        for (Local parameter : declared) {
            variables.declareParameter(parameter);
        }
        int parameterCount = code.slots.size();
        program.classes.require(result);
        body(routine.isNative ? callOfNative(declared) : routine.body.get());
        if (code.position() >= Instruction.MAX_WORDS) {
            throw new InputException(Diagnostic.error(
                    routine.span, "`" + routine.name + "` has more than the limit of 16 million instructions"));
        }
        boolean isHidden = routine.isNative || routine.name.equals("<coroutine>");
        return new FunctionDef(
                name,
                isHidden ? "" : routine.title,
                routine.owner == null ? null : routine.owner.type.name(),
                routine.owner == null || routine.enclosing != null ? Access.PUBLIC : routine.access,
                parameterCount,
                result,
                code.slots,
                code.code.build(),
                List.copyOf(code.constants.keySet()),
                code.handlers,
                routine.span.source().name(),
                code.lines.build(),
                variables.finish());
    }

    private Node callOfNative(List<Local> parameters) {
        var arguments = new ArrayList<Node>();
        for (Local parameter : parameters) {
            arguments.add(Node.read(parameter, routine.span));
        }
        return new Node.Return(
                new Node.Call(routine, Map.of(), arguments, routine.result.get(), routine.span), routine.span);
    }

    private void body(Node body) {
        code.at(routine.span);
        control.effect(body);
        int end = Math.max(body.span().start(), body.span().end() - 1);
        code.at(body.span().source().span(end, end));
        if (result == Primitive.VOID) {
            code.emit(Opcode.RETURN);
        } else {
            code.trap();
        }
    }
}

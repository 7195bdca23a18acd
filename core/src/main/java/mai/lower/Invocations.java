package mai.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mai.bytecode.BuiltinCode;
import mai.bytecode.Opcode;
import mai.diagnostics.Span;
import mai.typed.Hierarchy;
import mai.typed.Local;
import mai.typed.Node;
import mai.typed.Routine;
import mai.types.Primitive;
import mai.types.Type;

/** Lowers calls, and the making of instances, closures, collections and strings. */
final class Invocations {
    /** A longer literal is built in steps, so that no single instruction grows without bound. */
    private static final int BATCH = 32;

    private final FunctionLowering function;
    private final Lowering program;
    private final CodeBuilder code;

    Invocations(FunctionLowering function) {
        this.function = function;
        this.program = function.program;
        this.code = function.code;
    }

    private int[] evaluate(List<Node> arguments, Node at) {
        int[] slots = function.operations.slots(arguments);
        code.at(at.span());
        return slots;
    }

    /** Calls a function of {@code mai.lang}. */
    void builtin(String name, List<Type> typeArguments, int... arguments) {
        Routine callee = program.builtin(name);
        invoke(callee, Hierarchy.bind(callee.visibleTypeParameters(), typeArguments), callee.span, arguments);
    }

    private void invoke(Routine callee, Map<Type.Parameter, Type> bindings, Span site, int... arguments) {
        if (!code.reachable) {
            return;
        }
        if (callee.isNative) {
            code.emit(Opcode.CALL_NATIVE_FUNCTION, program.nativeFunction(callee, bindings), 0, arguments);
        } else {
            int index = program.function(callee, bindings, site);
            passCaptures(callee);
            code.emit(Opcode.CALL_BYTECODE_FUNCTION, index, 0, arguments);
        }
    }

    private void passCaptures(Routine callee) {
        for (Local captured : callee.captures) {
            code.emit(Opcode.ARG, function.variables.slotOf(captured));
        }
    }

    void call(Node.Call call) {
        Routine callee = call.callee();
        List<Node> arguments = call.arguments();
        if (callee.self != null && arguments.getFirst().type() instanceof Type.Parameter) {
            arguments = new ArrayList<>(arguments);
            arguments.set(
                    0,
                    new Node.Widen(arguments.getFirst(), callee.self.type().substitute(call.bindings()), call.span()));
        }
        invoke(callee, function.concrete(call.bindings()), call.span(), evaluate(arguments, call));
        if (call.type() == Type.Special.NEVER) {
            code.trap();
        }
    }

    /** A method that no subclass overrides is called directly. */
    void callMethod(Node.CallMethod call) {
        int[] arguments = evaluate(call.arguments(), call);
        if (!code.reachable) {
            return;
        }
        Hierarchy hierarchy = program.hierarchy;
        var receiver = (Type.Named) function.typeOf(call.arguments().getFirst());
        String name = call.method().name;
        var typeArguments = new ArrayList<Type>();
        for (Type argument : call.typeArguments()) {
            typeArguments.add(function.concrete(argument));
        }
        if (hierarchy.isInterface(receiver) || Classes.isOverridden(hierarchy.classOf(receiver), name)) {
            code.emit(
                    Opcode.CALL_VTABLE_FUNCTION,
                    code.constant(program.classes.call(receiver, name, typeArguments, call.span())),
                    0,
                    arguments);
        } else {
            Hierarchy.Member<Routine> method = Objects.requireNonNull(hierarchy.method(receiver, name));
            invoke(method.symbol(), program.classes.bindings(method, typeArguments), call.span(), arguments);
        }
    }

    void callValue(Node.CallValue call) {
        code.emit(Opcode.CALL_CLOSURE, 0, 0, evaluate(call.arguments(), call));
    }

    void closure(Node.Closure closure) {
        code.at(closure.span());
        int index = program.function(closure.routine(), function.concrete(closure.bindings()), closure.span());
        passCaptures(closure.routine());
        code.emit(Opcode.NEW_CLOSURE, index);
    }

    void construct(Node.New creation) {
        var type = (Type.Named) function.typeOf(creation);
        int[] arguments = evaluate(creation.arguments(), creation);
        code.emit(Opcode.NEW_OBJECT, code.constant(type));
        int[] all = new int[arguments.length + 1];
        all[0] = code.spill(type);
        System.arraycopy(arguments, 0, all, 1, arguments.length);
        invoke(program.hierarchy.classOf(type).constructor(), program.hierarchy.bindings(type), creation.span(), all);
        code.load(all[0]);
    }

    void newBuiltin(Node.NewBuiltin creation) {
        var type = (Type.Builtin) function.typeOf(creation);
        List<Node> items = creation.items();
        boolean isMap = type.container().isMap();
        int kind = isMap ? BuiltinCode.MAP : type.container().isArray() ? BuiltinCode.ARRAY : BuiltinCode.CHANNEL;
        if (items.size() <= BATCH) {
            int[] slots = evaluate(items, creation);
            code.emit(Opcode.NEW_BUILTIN_OBJECT, kind, code.constant(type), slots);
            return;
        }
        Type.Builtin growing = type.withMutability(true);
        int collection = code.temporary(growing, true);
        code.at(creation.span());
        code.emit(Opcode.NEW_BUILTIN_OBJECT, kind, code.constant(growing));
        code.store(collection);
        int width = type.arguments().size();
        for (int i = 0; i < items.size(); i += width) {
            int mark = code.mark();
            int[] item = evaluate(items.subList(i, i + width), items.get(i));
            builtin(
                    isMap ? "mapPut" : "arrayAppend",
                    type.arguments(),
                    isMap ? new int[] {collection, item[0], item[1]} : new int[] {collection, item[0]});
            code.release(mark);
        }
        if (type.container().isMutable()) {
            code.load(collection);
        } else if (isMap) {
            builtin("mapView", type.arguments(), collection);
            builtin("map.toMap", type.arguments(), code.spill(type));
        } else {
            builtin("arrayFreeze", type.arguments(), collection);
        }
    }

    void concat(List<Node> parts, Node at) {
        if (parts.size() <= BATCH && !needsEarlyText(parts)) {
            int[] slots = evaluate(parts, at);
            code.emit(Opcode.NEW_BUILTIN_OBJECT, BuiltinCode.STRING, code.constant(Primitive.STRING), slots);
            return;
        }
        int size = parts.size() <= BATCH ? 1 : (parts.size() + BATCH - 1) / BATCH;
        var pieces = new ArrayList<Node>();
        for (int i = 0; i < parts.size(); i += size) {
            List<Node> piece = parts.subList(i, Math.min(i + size, parts.size()));
            pieces.add(
                    size == 1 && isFrozen(piece.getFirst())
                            ? piece.getFirst()
                            : new Node.Concat(piece, Primitive.STRING, at.span()));
        }
        concat(pieces, at);
    }

    /** In {@code "$xs ${xs.pop()}"} the text of a part must be taken before a later part can change the value. */
    private boolean needsEarlyText(List<Node> parts) {
        boolean seenChangeable = false;
        for (Node part : parts) {
            if (seenChangeable && !(part instanceof Node.Constant) && !(part instanceof Node.Read)) {
                return true;
            }
            seenChangeable |= !isFrozen(part);
        }
        return false;
    }

    private boolean isFrozen(Node part) {
        return function.typeOf(part).withoutNil() instanceof Primitive type && type != Primitive.ANY;
    }
}

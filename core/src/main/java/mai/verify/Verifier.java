package mai.verify;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mai.bytecode.ClassDef;
import mai.bytecode.FunctionDef;
import mai.bytecode.Limits;
import mai.bytecode.Program;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;

/** Checks a whole program: first what it declares, then its natives against the library, then the code. */
public final class Verifier {
    /** The runtime knows these fields by their places. */
    private static final List<Type> EXCEPTION_FIELDS =
            List.of(Primitive.STRING, Type.Named.EXCEPTION.orNil(), Primitive.ANY);

    private final Program program;
    private final Context context;

    private Verifier(Program program) {
        this.program = program;
        this.context = new Context(program);
    }

    /** Throws a {@link Rejection} at the first fault. It recurses as deep as the program's types nest. */
    public static void verify(Program program) {
        new Verifier(program).run();
    }

    private void run() {
        program.classes().forEach(this::declare);
        Set<String> names = new HashSet<>();
        for (FunctionDef function : program.functions()) {
            context.enter(function);
            context.require(names.add(function.name()), "another function has this name");
            checkHeader(function);
        }
        program.classes().forEach(this::checkMembers);
        names.clear();
        for (Program.Global global : program.globals()) {
            context.enter(global);
            context.require(names.add(global.name()), "another global has this name");
            context.checkValueType(global.type());
        }
        checkRuntimeNeeds();
        LibraryRules.check(context);
        for (FunctionDef function : program.functions()) {
            CodeRules.check(context, function);
        }
    }

    private void declare(ClassDef type) {
        context.enter(type);
        Type.Named baseType = type.base();
        Lineage base = baseType == null ? null : context.classes.get(baseType);
        if (baseType != null) {
            context.require(
                    base != null && !base.definition.isInterface(),
                    "its base %s must be a class that is declared before it",
                    baseType);
            context.baseNames.put(type.type().name(), baseType.name());
        }
        var lineage = new Lineage(type, base);
        context.require(context.classes.put(type.type(), lineage) == null, "it is declared twice");
        context.require(lineage.depth <= Limits.BASES, "it has more than %s bases", Limits.BASES);
        context.require(type.fields().size() <= Limits.FIELDS, "it has more than %s fields", Limits.FIELDS);
        context.require(
                Math.max(type.methods().size(), type.interfaces().size()) <= Limits.METHODS,
                "it has more than %s methods or interfaces",
                Limits.METHODS);
        context.require(lineage.methods.size() == type.methods().size(), "two of its methods have one name");
        context.require(lineage.interfaces.size() == type.interfaces().size(), "it lists an interface twice");
        context.require(
                !type.isInterface()
                        || (base == null
                                && type.fields().isEmpty()
                                && type.interfaces().isEmpty()),
                "an interface can have only methods");
    }

    private void checkHeader(FunctionDef function) {
        int count = function.parameterCount();
        context.require(count >= 0 && count <= function.slots().size(), "it has fewer slots than parameters");
        context.require(count <= Limits.PARAMETERS, "it has more than %s parameters", Limits.PARAMETERS);
        context.require(
                function.owner() != null || function.access() == Access.PUBLIC,
                "only a member of a class can be private or protected");
        function.slots().forEach(context::checkValueType);
        context.checkType(function.result());
    }

    private void checkMembers(ClassDef type) {
        context.enter(type);
        Lineage lineage = context.lineage(type.type());
        type.type().arguments().forEach(context::checkType);
        type.fields().forEach(field -> context.checkValueType(field.type()));
        type.methods().forEach(method -> checkMethod(lineage, method));
        for (Type.Named matched : type.interfaces()) {
            ClassDef wanted = context.lineage(matched).definition;
            context.require(wanted.isInterface(), "%s is no interface", matched);
            for (ClassDef.Method needed : wanted.methods()) {
                ClassDef.Method own = lineage.method(needed.name());
                context.require(
                        own != null
                                && own.access() == Access.PUBLIC
                                && own.type().equals(needed.type()),
                        "it lacks the public method %s of %s",
                        needed.name(),
                        matched);
            }
        }
    }

    private void checkMethod(Lineage owner, ClassDef.Method method) {
        context.checkType(method.type());
        if (owner.definition.isInterface()) {
            context.require(
                    method.function() == Program.NONE, "the method %s of an interface has a function", method.name());
            return;
        }
        ClassDef.Method inherited = owner.base == null ? null : owner.base.method(method.name());
        context.require(
                inherited == null || inherited.type().equals(method.type()),
                "%s has another type than the method that it overrides",
                method.name());
        context.require(
                inherited == null || inherited.access() != Access.PUBLIC || method.access() == Access.PUBLIC,
                "%s hides a public method",
                method.name());
        FunctionDef function = context.element(program.functions(), method.function(), "function");
        List<Type> declared = method.type().parameters();
        boolean matches = function.parameterCount() == declared.size() + 1
                && context.fits(owner.definition.type(), function.slots().getFirst())
                && function.result().equals(method.type().result());
        for (int i = 0; matches && i < declared.size(); i++) {
            matches = Context.held(declared.get(i))
                    .equals(Context.held(function.slots().get(i + 1)));
        }
        context.require(
                matches,
                "the method %s must take `self` and be a %s, but %s is a %s",
                method.name(),
                method.type(),
                function.name(),
                function.typeAfter(0));
        context.require(
                function.access() == Access.PUBLIC
                        || (method.access() != Access.PUBLIC
                                && owner.definition.type().name().equals(function.owner())),
                "the method %s gives access to %s, which is not public",
                method.name(),
                function.name());
    }

    private void checkRuntimeNeeds() {
        context.enter(program);
        context.checkType(Type.Named.EXCEPTION);
        if (program.initializer() != Program.NONE) {
            FunctionDef first = context.element(program.functions(), program.initializer(), "function");
            context.enter(first);
            context.require(first.parameterCount() == 0, "the initialiser can have no parameter");
        }
        if (program.main() != Program.NONE) {
            FunctionDef main = context.element(program.functions(), program.main(), "function");
            context.enter(main);
            context.require(
                    main.parameterCount() == 0
                            || main.parameters().equals(List.of(Type.Container.ARRAY.of(Primitive.STRING))),
                    "the main function can take only an `array[string]`");
        }
        for (ClassDef type : program.classes()) {
            context.enter(type);
            List<Type> fields = type.fields().stream().map(ClassDef.Field::type).toList();
            context.require(
                    !type.type().equals(Type.Named.EXCEPTION)
                            || (type.base() == null && fields.equals(EXCEPTION_FIELDS)),
                    "it must have no base, and three fields: a `string`, an `Exception?` and an `any`");
            context.require(!type.type().name().equals(ClassDef.CELL) || fields.size() == 1, "it must have one field");
        }
    }
}

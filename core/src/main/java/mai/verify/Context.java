package mai.verify;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mai.bytecode.ClassDef;
import mai.bytecode.FunctionDef;
import mai.bytecode.Limits;
import mai.bytecode.Program;
import mai.types.Access;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** The program under test, the rules of its types, and the place that a refusal names. */
final class Context {
    private static final int MAX_QUOTED = 200;

    final Program program;
    final Map<Type.Named, Lineage> classes = new HashMap<>();
    /** For each class's name, its base's name. Access goes by names, since it holds for all type arguments. */
    final Map<String, String> baseNames = new HashMap<>();

    int pc = Rejection.NO_POSITION;
    private Object subject;

    Context(Program program) {
        this.program = program;
        this.subject = program;
    }

    void enter(Object next) {
        subject = next;
        pc = Rejection.NO_POSITION;
    }

    /** Each {@code %s} of the problem takes one of the parts, quoted and kept to one short line. */
    Rejection refuse(String problem, Object... parts) {
        String place = switch (subject) {
            case ClassDef type -> "class " + quote(type.type());
            case Program.Global global -> "global " + quote(global.name());
            case Program.Native function -> "native " + quote(function.name());
            case FunctionDef function -> "function " + quote(function.name()) + (pc < 0 ? "" : ", at word " + pc);
            default -> "the program";
        };
        Object[] quoted = new Object[parts.length];
        for (int i = 0; i < parts.length; i++) {
            quoted[i] = parts[i] instanceof Integer ? parts[i] : quote(parts[i]);
        }
        return new Rejection(subject, pc, place, String.format(problem, quoted));
    }

    private static String quote(Object part) {
        String text = part instanceof Type type ? type.qualified() : part.toString();
        String brief = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
        return "`" + brief.replaceAll("\\p{Cc}", "?") + "`";
    }

    void require(boolean holds, String problem, Object... parts) {
        if (!holds) {
            throw refuse(problem, parts);
        }
    }

    <T> T element(List<T> list, int index, String what) {
        if (index < 0 || index >= list.size()) {
            throw refuse("there is no " + what + " %s", index);
        }
        return list.get(index);
    }

    void checkValueType(Type type) {
        require(type != Primitive.VOID, "no value can have the type `void`");
        checkType(type);
    }

    void checkType(Type type) {
        switch (type) {
            case Primitive _ -> {}
            case Type.Special _, Type.Parameter _ ->
                require(type == Type.Special.NIL, "%s is no type of a value", type);
            case Type.Optional(Type base) -> {
                require(!base.holdsNil(), "%s holds nil already", base);
                checkValueType(base);
            }
            case Type.Builtin(var container, var arguments) -> {
                require(
                        arguments.size() == container.arity,
                        "%s takes %s type arguments",
                        container.word,
                        container.arity);
                arguments.forEach(container == Type.Container.TASK ? this::checkType : this::checkValueType);
            }
            case Type.Function(var parameters, var result) -> {
                require(
                        parameters.size() <= Limits.PARAMETERS,
                        "a function may have at most %s parameters",
                        Limits.PARAMETERS);
                parameters.forEach(this::checkValueType);
                checkType(result);
            }
            case Type.Named named -> require(classes.containsKey(named), "the class %s is not declared", named);
        }
    }

    /** The class or interface that is exactly this type, with no nil. */
    Lineage lineage(Type type) {
        Lineage lineage = type instanceof Type.Named named ? classes.get(named) : null;
        if (lineage == null) {
            throw refuse("expected a class or an interface, but found %s", type);
        }
        return lineage;
    }

    /** The engines hold a value of the type {@code nil} as they hold an {@code any}. */
    static Type held(Type type) {
        return type == Type.Special.NIL ? Primitive.ANY : type;
    }

    /** Numbers of one kind are all alike to the machine. {@link Type.Special#NEVER} stands for the nil of {@code LdaNil}. */
    boolean fits(Type from, Type to) {
        if (from.kind() != Kind.REF || to.kind() != Kind.REF || held(to) == Primitive.ANY) {
            return from.kind() == to.kind();
        }
        if (from == Type.Special.NEVER || (from.holdsNil() && !to.holdsNil())) {
            return to.holdsNil();
        }
        Type actual = from.withoutNil();
        Type wanted = to.withoutNil();
        if (actual instanceof Type.Named && wanted instanceof Type.Named named) {
            return lineage(actual).isA(named);
        }
        return actual.equals(wanted)
                || (wanted == Primitive.PID
                        && actual instanceof Type.Builtin task
                        && task.container() == Type.Container.TASK);
    }

    void requireFit(Type from, Type to) {
        require(fits(from, to), "expected %s, but found %s", to, from == Type.Special.NEVER ? Type.Special.NIL : from);
    }

    void requireAccess(FunctionDef user, Access access, @Nullable String owner, String member) {
        String own = user.owner();
        boolean allowed = access == Access.PUBLIC
                || (own != null && own.equals(owner))
                || (access == Access.PROTECTED && (descends(own, owner) || descends(owner, own)));
        require(allowed, "%s is " + access.word() + " in %s", member, String.valueOf(owner));
    }

    private boolean descends(@Nullable String name, @Nullable String ancestor) {
        String next = name;
        for (int depth = 0; next != null && depth <= Limits.BASES; depth++) {
            if (next.equals(ancestor)) {
                return true;
            }
            next = baseNames.get(next);
        }
        return false;
    }
}

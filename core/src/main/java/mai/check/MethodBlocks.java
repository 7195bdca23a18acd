package mai.check;

import java.util.List;
import java.util.Objects;
import mai.bytecode.Limits;
import mai.project.SourcePackage;
import mai.syntax.Decl;
import mai.syntax.Expr;
import mai.typed.ClassSymbol;
import mai.typed.Hierarchy;
import mai.typed.Local;
import mai.typed.Routine;
import mai.typed.Symbol;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.SpecialMethod;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Adds the methods of {@code implements} and {@code defines} blocks to their types, and checks overriding. */
final class MethodBlocks {
    private MethodBlocks() {}

    static void declare(Decl.Methods block, TypeScope scope) {
        FileScope file = scope.file();
        Checker checker = file.checker;
        Expr.Name name = block.name();
        boolean isBuiltin = Primitive.named(name.text()) != null || Type.Container.named(name.text()) != null;
        if (block.qualifier() == null && isBuiltin && !(file.find(name) instanceof ClassSymbol)) {
            if (file.home.name.equals(SourcePackage.LANG)) {
                declareBuiltin(block, scope);
            } else {
                checker.error(
                        name.span(),
                        "the built-in type `" + name.text() + "` cannot get more methods",
                        "write a function");
            }
            return;
        }
        ClassSymbol owner = scope.findClass(block.qualifier(), name);
        if (owner == null || !accepts(owner, block, scope)) {
            return;
        }
        for (Decl.TypeParameter parameter : block.typeParameters()) {
            if (parameter.bound() != null) {
                checkRepeatedBound(parameter, block, owner, scope);
            }
        }
        TypeScope inner = scope.with(block.typeParameters(), owner.typeParameters);
        for (Decl.Function method : block.methods()) {
            boolean takesParameters = !block.typeParameters().isEmpty();
            add(owner, method, block.isStatic(), inner).outerTypeParameters =
                    takesParameters ? owner.typeParameters : List.of();
        }
    }

    private static boolean accepts(ClassSymbol owner, Decl.Methods block, TypeScope scope) {
        if (owner.isInterface && !block.isStatic()) {
            scope.file()
                    .checker
                    .error(
                            block.name().span(),
                            "`" + owner.name + "` is an interface, so its methods have no bodies",
                            "write `implements` for a class; one that has the methods matches the interface");
            return false;
        }
        int given = block.typeParameters().size();
        boolean fits = (block.isStatic() && given == 0)
                || scope.hasArity(
                        owner.name,
                        owner.typeParameters.size(),
                        given,
                        block.name().span());
        owner.isIncomplete |= !fits;
        return fits;
    }

    /** A block takes over its class's bounds, so it may only repeat them. */
    private static void checkRepeatedBound(
            Decl.TypeParameter written, Decl.Methods block, ClassSymbol owner, TypeScope scope) {
        Type.Parameter actual = owner.typeParameters.get(block.typeParameters().indexOf(written));
        var repeated = new Type.Parameter(actual.name);
        scope.with(block.typeParameters(), owner.typeParameters).bound(List.of(written), List.of(repeated));
        if (repeated.constraint != actual.constraint || !Objects.equals(repeated.bound, actual.bound)) {
            scope.file()
                    .checker
                    .error(
                            written.name().span(),
                            "a block cannot change the bound of `" + actual.name + "`",
                            "put the bound on the class");
        }
    }

    static Routine add(ClassSymbol owner, Decl.Function syntax, boolean isStatic, TypeScope scope) {
        Checker checker = scope.file().checker;
        Expr.Name name = syntax.name();
        var method = new Routine(name.text(), owner.name + "." + name.text(), name.span(), scope.file().home);
        method.owner = owner;
        method.outerTypeParameters = owner.typeParameters;
        Declarations.describe(checker, method, syntax.modifiers());
        if (!isStatic) {
            method.self = receiver(method, owner.type);
        }
        Symbol earlier = (isStatic ? owner.statics : owner.methods).putIfAbsent(method.name, method);
        Routine survivor = earlier instanceof Routine other ? checker.entries.survivor(method, other) : null;
        if (survivor != null) {
            (isStatic ? owner.statics : owner.methods).put(method.name, survivor);
            earlier = null;
        }
        if (earlier == null && (!isStatic || owner.instance != null)) {
            earlier = owner.fields.get(method.name);
        }
        if (earlier == null && owner.instance != null) {
            earlier = (isStatic ? owner.methods : owner.statics).get(method.name);
        }
        if (earlier instanceof Routine other && !other.home.isOneWith(method.home)) {
            checker.error(method.span, "a block in another package cannot replace `" + other.title + "`");
        } else if (earlier != null) {
            Declarations.reportDuplicate(checker, method, earlier);
        }
        if (owner.methods.size() == Limits.METHODS + 1) {
            checker.error(method.span, "`" + owner + "` has more than the limit of 5000 methods");
        }
        new FunctionDeclaration(method, syntax, scope).define();
        if (!isStatic) {
            checker.later(method.home, () -> checkOverride(checker, owner, method));
        }
        return method;
    }

    static Local receiver(Routine method, Type type) {
        var self = new Local(Expr.Name.SELF, method.span, false, type, method);
        self.isParameter = true;
        return self;
    }

    private static void checkOverride(Checker checker, ClassSymbol owner, Routine method) {
        Hierarchy hierarchy = checker.hierarchy;
        checkSpecial(checker, method);
        var inherited = owner.base == null ? null : hierarchy.method(owner.base, method.name);
        var field = owner.base == null ? null : hierarchy.field(owner.base, method.name);
        if (field != null && field.symbol().access != Access.PRIVATE) {
            Declarations.reportDuplicate(checker, method, field.symbol());
        }
        if (inherited == null || inherited.symbol().access == Access.PRIVATE) {
            return;
        }
        String title = inherited.symbol().title;
        if (!method.home.isOneWith(owner.home)) {
            checker.error(method.span, "a block in another package cannot replace `" + title + "`");
        } else if (!hierarchy.sameSignature(new Hierarchy.Member<>(method, owner.type), inherited)) {
            checker.error(
                    method.span,
                    "`" + method.name + "` is a `" + method.type() + "`, but overrides `" + title + "`, a `"
                            + hierarchy.signature(inherited) + "`",
                    "an override must have the same signature");
        } else if (method.access.compareTo(inherited.symbol().access) > 0) {
            checker.error(
                    method.span,
                    "`" + method.name + "` is " + method.access.word() + ", but overrides `" + title + "`, which is "
                            + inherited.symbol().access.word());
        }
    }

    /** The language calls three methods by itself, but only in one shape each. */
    private static void checkSpecial(Checker checker, Routine method) {
        Type.Function shape = SpecialMethod.shapeOf(method.name);
        String reason = shape == null ? null : whyNotCalled(method, shape);
        if (reason != null) {
            checker.warning(
                    method.span,
                    "the language will not call this `" + method.name + "`, since it is " + reason,
                    "it looks for a public `" + shape + "`");
        }
    }

    static @Nullable String whyNotCalled(Routine method, Type.Function shape) {
        if (method.access != Access.PUBLIC) {
            return method.access.word();
        }
        if (!method.typeParameters().isEmpty()) {
            return "generic";
        }
        Type type = TypeScope.sound(method.type());
        return type.equals(shape) || type == Type.Special.ERROR ? null : "a `" + type + "`";
    }

    private static void declareBuiltin(Decl.Methods block, TypeScope scope) {
        String word = block.name().text();
        List<Type.Parameter> parameters = TypeScope.fresh(block.typeParameters());
        TypeScope inner = scope.with(block.typeParameters(), parameters);
        inner.bound(block.typeParameters(), parameters);
        Type.Container container = Type.Container.named(word);
        Type type = container != null
                ? new Type.Builtin(container, List.copyOf(parameters))
                : Objects.requireNonNull(Primitive.named(word));
        for (Decl.Function syntax : block.methods()) {
            String name = syntax.name().text();
            var method = new Routine(name, word + "." + name, syntax.name().span(), scope.file().home);
            Declarations.describe(scope.file().checker, method, syntax.modifiers());
            method.outerTypeParameters = parameters;
            method.self = block.isStatic() ? null : receiver(method, type);
            new FunctionDeclaration(method, syntax, inner).define();
            scope.file().checker.builtins.put(method.title, method);
        }
    }
}

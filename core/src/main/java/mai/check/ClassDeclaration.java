package mai.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mai.bytecode.Limits;
import mai.diagnostics.Span;
import mai.syntax.Decl;
import mai.syntax.Expr;
import mai.syntax.Stmt;
import mai.syntax.TokenKind;
import mai.syntax.Tree;
import mai.typed.ClassSymbol;
import mai.typed.Field;
import mai.typed.Global;
import mai.typed.Hierarchy;
import mai.typed.Local;
import mai.typed.Node;
import mai.typed.Routine;
import mai.typed.Symbol;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Declares a class, an object or an interface, and builds its constructor. */
final class ClassDeclaration {
    private record Promise(Type.Named anInterface, Span span) {}

    final ClassSymbol symbol;
    private final Decl.Type syntax;
    private final TypeScope scope;
    private final Checker checker;
    private final List<Promise> promises = new ArrayList<>();
    private Decl.@Nullable Supertype baseSyntax;

    ClassDeclaration(Decl.Type syntax, TypeScope outer) {
        this.syntax = syntax;
        this.checker = outer.file().checker;
        List<Type.Parameter> parameters = TypeScope.fresh(syntax.typeParameters());
        this.scope = outer.with(syntax.typeParameters(), parameters);
        boolean isInterface = syntax.keyword() == TokenKind.INTERFACE;
        this.symbol =
                new ClassSymbol(syntax.name().text(), syntax.name().span(), outer.file().home, isInterface, parameters);
        if (!isInterface) {
            declareConstructor(); // An editor describes even a class whose name is refused.
        }
    }

    void declareMembers() {
        checker.hierarchy.add(symbol);
        if (symbol.isInterface) {
            for (Decl.Function method : syntax.methods()) {
                MethodBlocks.add(symbol, method, false, scope);
            }
            return;
        }
        for (int i = 0; i < syntax.parameters().size(); i++) {
            declareParameterField(i);
        }
        for (Stmt.Variables group : syntax.fields()) {
            for (Stmt.Variable variable : group.variables()) {
                declareField(group, variable);
            }
        }
        if (syntax.keyword() == TokenKind.OBJECT) {
            var instance = new Global(symbol.name, symbol.span, false, symbol.home);
            instance.declaredType.set(symbol.type);
            instance.initializer.set(new Node.New(List.of(), symbol.type, symbol.span));
            instance.uses.add(symbol.constructor());
            symbol.instance = instance;
            checker.globals.add(instance);
        }
    }

    private void declareConstructor() {
        var constructor = new Routine("<new>", symbol.name, symbol.span, symbol.home);
        constructor.owner = symbol;
        constructor.isInitializer = true;
        constructor.outerTypeParameters = symbol.typeParameters;
        constructor.self = MethodBlocks.receiver(constructor, symbol.type);
        constructor.result.set(Primitive.VOID);
        constructor.header.defer(() -> {
            var parameters = new ArrayList<Decl.Parameter>();
            for (Decl.ClassParameter parameter : syntax.parameters()) {
                parameters.add(parameter.parameter());
            }
            return FunctionDeclaration.header(constructor, List.of(), parameters, scope, null);
        });
        constructor.body.defer(this::constructorBody);
        symbol.constructor = constructor;
    }

    private void declareParameterField(int position) {
        Decl.ClassParameter parameter = syntax.parameters().get(position);
        if (parameter.keyword() != null) {
            Field field = field(parameter.parameter().name(), parameter.keyword(), parameter.modifiers());
            field.initializer.defer(() ->
                    Node.read(symbol.constructor().parameters().get(position).variable(), field.span));
            field.type.defer(() -> field.initializer.get().type());
        }
    }

    private void declareField(Stmt.Variables group, Stmt.Variable variable) {
        Field field = field(variable.name(), group.keyword(), group.modifiers());
        Runnable cycle =
                () -> checker.error(field.span, "the type of `" + field.name + "` depends on itself", "write its type");
        field.initializer.defer(new Inferred<>(
                () -> {
                    Body body = constructorScope(variable.initializer(), field.index);
                    return body.statements.valueOrZero(
                            variable, field.mutable, variable.type() == null ? null : field.type.get(), "field");
                },
                cycle,
                new Node.Invalid(field.span)));
        field.type.defer(new Inferred<>(
                () -> variable.type() != null
                        ? scope.resolve(variable.type())
                        : field.initializer.get().type(),
                cycle,
                Type.Special.ERROR));
    }

    private Field field(Expr.Name name, TokenKind keyword, Decl.Modifiers modifiers) {
        var field = new Field(name.text(), name.span(), symbol, keyword == TokenKind.VAR);
        Declarations.describe(checker, field, modifiers);
        Field earlier = symbol.fields.putIfAbsent(field.name, field);
        if (earlier != null) {
            Declarations.reportDuplicate(checker, field, earlier);
        } else if (field.index == Limits.FIELDS) {
            checker.error(field.span, "`" + symbol.name + "` has more than the limit of 2000 fields");
        }
        return field;
    }

    /** A body that sees the constructor's parameters, and through {@code self} the first {@code readyFields} fields. */
    private Body constructorScope(@Nullable Tree root, int readyFields) {
        Routine constructor = symbol.constructor();
        var body = new Body(scope, constructor, root == null ? new Expr.Invalid(symbol.span) : root);
        body.readyFields = readyFields;
        body.functions.declareParameters(constructor);
        return body;
    }

    private Node constructorBody() {
        Routine constructor = symbol.constructor();
        Local self = Objects.requireNonNull(constructor.self);
        var nodes = new ArrayList<Node>();
        if (symbol.base != null && baseSyntax != null) {
            List<Expr> arguments = baseSyntax.arguments() == null ? List.of() : baseSyntax.arguments();
            Body body = constructorScope(new Expr.ArrayLiteral(arguments, baseSyntax.span()), Body.BEFORE_BASE);
            nodes.add(body.calls.constructBase(symbol.base, self, arguments, baseSyntax.span()));
        } else {
            constructorScope(null, 0); // It reports parameters that repeat a name.
        }
        for (Field field : symbol.fields.values()) {
            field.type.get();
            nodes.add(new Node.SetField(Node.read(self, field.span), field, field.initializer.get(), field.span));
        }
        return new Node.Block(nodes, Primitive.VOID, symbol.span);
    }

    void resolveSupertypes() {
        scope.bound(syntax.typeParameters(), symbol.typeParameters);
        for (Decl.Supertype written : syntax.supertypes()) {
            Type type = scope.resolve(written.type());
            if (type instanceof Type.Named named) {
                extend(named, written);
            } else if (type == Type.Special.ERROR) {
                symbol.isIncomplete = true;
            } else if (type != Primitive.ANY) {
                reject(written, "`" + type + "` is neither a class nor an interface");
            }
        }
    }

    private void extend(Type.Named type, Decl.Supertype written) {
        ClassSymbol other = checker.hierarchy.classOf(type);
        if (other.isInterface) {
            promises.add(new Promise(type, written.span()));
            if (written.arguments() != null) {
                checker.error(written.span(), "`" + type + "` is an interface, so it takes no arguments");
            }
        } else if (other.instance != null) {
            reject(written, "`" + type + "` is an object, so it cannot be a base");
        } else if (symbol.base != null) {
            reject(written, "`" + symbol.name + "` already has the base `" + symbol.base + "`");
        } else if (checker.hierarchy.ancestor(type, symbol.type.name()) != null) {
            reject(written, "`" + symbol.name + "` would be its own base");
        } else {
            symbol.base = type;
            baseSyntax = written;
            other.subclasses.add(symbol);
        }
    }

    private void reject(Decl.Supertype written, String message) {
        checker.error(written.span(), message);
        symbol.isIncomplete = true;
    }

    void checkLater() {
        if (!symbol.isInterface) {
            checker.later(symbol.home, this::check);
        }
    }

    private void check() {
        Hierarchy hierarchy = checker.hierarchy;
        symbol.constructor().body.get();
        for (Routine.Parameter parameter : symbol.constructor().parameters()) {
            if (parameter.fallback() != null) {
                parameter.fallback().body.get();
            }
        }
        for (Promise promise : promises) {
            Routine missing = hierarchy.unmatched(symbol.type, promise.anInterface);
            if (missing != null && !symbol.isIncomplete && !checker.mayHaveDeclared(missing.name)) {
                checker.error(
                        promise.span,
                        "`" + symbol.name + "` does not match the interface `" + promise.anInterface + "`",
                        Hints.whyUnmatched(symbol.type, promise.anInterface, hierarchy));
            }
        }
        int depth = 0;
        for (Type.Named base = symbol.base; base != null; base = hierarchy.classOf(base).base) {
            checkHiding(hierarchy.classOf(base));
            if (++depth == Limits.BASES && hierarchy.classOf(base).base == null) {
                checker.error(
                        symbol.span,
                        "`" + symbol.name + "` has more than the limit of 1000 classes in its line of bases");
            }
        }
    }

    private void checkHiding(ClassSymbol base) {
        for (Field field : symbol.fields.values()) {
            Symbol inherited =
                    base.fields.containsKey(field.name) ? base.fields.get(field.name) : base.methods.get(field.name);
            if (inherited != null && inherited.access != Access.PRIVATE) {
                checker.error(
                        field.span,
                        "`" + field.name + "` is already a member of the base `" + base.name + "`",
                        "to pass a value to the base, leave out `val` or `var`");
            }
        }
    }
}

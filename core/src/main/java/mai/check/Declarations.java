package mai.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mai.diagnostics.Spelling;
import mai.project.Project;
import mai.project.SourcePackage;
import mai.syntax.Decl;
import mai.syntax.Expr;
import mai.syntax.SourceFile;
import mai.syntax.Stmt;
import mai.syntax.TokenKind;
import mai.syntax.Tree;
import mai.typed.ClassSymbol;
import mai.typed.Const;
import mai.typed.Global;
import mai.typed.Node;
import mai.typed.Routine;
import mai.typed.Symbol;
import mai.types.Type;

/** Declares every top-level name of a program, and says how each one's type and value will be worked out. */
final class Declarations {
    private static final Set<String> ANNOTATIONS = Set.of("Inline", "Test");

    private record Block(TypeScope scope, Decl.Methods syntax) {
        boolean isForeign() {
            return syntax.qualifier() != null
                    || !scope.file().home.members.containsKey(syntax.name().text());
        }
    }

    private final Checker checker;
    private final List<ClassDeclaration> classes = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();

    Declarations(Checker checker) {
        this.checker = checker;
    }

    void declare(Project project) {
        for (SourcePackage loaded : project.packages()) {
            for (SourceFile file : loaded.files()) {
                var scope = new TypeScope(
                        new FileScope(checker, checker.packageNamed(loaded.path()), file, project), Map.of());
                boolean isScript = file.packageName() == null
                        && loaded.files().size() == 1
                        && loaded.path().equals(project.root().path());
                if (isScript) {
                    checker.script = new Script(scope);
                } else if (scope.file().home.isEntry) {
                    isScript = true;
                    checker.script = new Script(scope);
                    checker.entries.past.add(checker.script);
                }
                for (Tree statement : file.statements()) {
                    declare(statement, scope, isScript);
                }
            }
        }
        for (ClassDeclaration declaration : classes) {
            declaration.resolveSupertypes();
        }
        // A class's own package goes first, so that a clash is blamed on the block that intrudes.
        for (boolean foreign : new boolean[] {false, true}) {
            for (Block block : blocks) {
                if (block.isForeign() == foreign) {
                    MethodBlocks.declare(block.syntax, block.scope);
                }
            }
        }
        for (ClassDeclaration declaration : classes) {
            declaration.checkLater();
        }
    }

    private void declare(Tree statement, TypeScope scope, boolean isScript) {
        switch (statement) {
            case Decl.Function syntax -> function(syntax, scope);
            case Decl.Type syntax -> {
                var declaration = new ClassDeclaration(syntax, scope);
                if (enter(scope.file(), declaration.symbol, syntax.modifiers())) {
                    declaration.declareMembers();
                    classes.add(declaration);
                }
            }
            case Decl.Methods syntax -> blocks.add(new Block(scope, syntax));
            case Stmt.Variables syntax -> {
                for (Stmt.Variable variable : syntax.variables()) {
                    variable(syntax, variable, scope, isScript);
                }
            }
            case Expr.Invalid _ -> {}
            default -> {
                if (!isScript && scope.file().file.packageName() != null) {
                    checker.error(
                            statement.span(),
                            "a statement cannot stand at the top level of a package",
                            "move it into a function, or drop the `package` line to make this a script");
                }
            }
        }
    }

    private void function(Decl.Function syntax, TypeScope scope) {
        FileScope file = scope.file();
        String name = syntax.name().text();
        boolean isQualified = !file.home.isEntry
                && !file.home.name.equals(SourcePackage.MAIN)
                && !file.home.name.equals(SourcePackage.LANG);
        String prefix = isQualified ? file.home.name.substring(file.home.name.lastIndexOf('.') + 1) + "." : "";
        var routine = new Routine(name, prefix + name, syntax.name().span(), file.home);
        enter(file, routine, syntax.modifiers());
        new FunctionDeclaration(routine, syntax, scope).define();
        if (file.home.name.equals(SourcePackage.LANG)) {
            checker.builtins.put(name, routine);
        }
    }

    private void variable(Stmt.Variables group, Stmt.Variable syntax, TypeScope scope, boolean isScript) {
        FileScope file = scope.file();
        Expr.Name name = syntax.name();
        if (group.keyword() == TokenKind.CONST) {
            var constant = new Const(name.text(), name.span());
            enter(file, constant, group.modifiers());
            constant.value.defer(new Inferred<>(
                    () -> new Body(scope, checker.initializer, syntax).statements.constant(syntax),
                    () -> checker.error(name.span(), "the constant `" + name.text() + "` depends on itself"),
                    new Node.Invalid(name.span())));
            checker.later(file.home, constant.value::get);
            return;
        }
        var global = new Global(name.text(), name.span(), group.keyword() == TokenKind.VAR, file.home);
        enter(file, global, group.modifiers());
        checker.globals.add(global);
        Script script = isScript ? checker.script : null;
        if (script != null) {
            script.add(syntax, global);
        }
        Runnable cycle = () -> checker.error(name.span(), "the value of `" + name.text() + "` depends on itself");
        global.initializer.defer(new Inferred<>(
                () -> script != null
                        ? script.initialValue(syntax)
                        : new Body(scope, checker.initializer, syntax).initialValue(global, syntax),
                cycle,
                new Node.Invalid(name.span())));
        global.declaredType.defer(new Inferred<>(
                () -> syntax.type() != null
                        ? scope.resolve(syntax.type())
                        : global.initializer.get().type(),
                cycle,
                Type.Special.ERROR));
        checker.later(file.home, global.initializer::get);
    }

    /** Adds the symbol to its package, and tells whether that could be done. */
    private boolean enter(FileScope file, Symbol symbol, Decl.Modifiers modifiers) {
        describe(checker, symbol, modifiers);
        if (symbol.name.equals("_")) {
            if (symbol instanceof Routine || symbol instanceof ClassSymbol) {
                checker.error(symbol.span, "`_` discards a value, so it cannot name a function or a type");
            }
            return false;
        }
        Symbol earlier = file.home.members.putIfAbsent(symbol.name, symbol);
        if (earlier != null) {
            reportDuplicate(checker, symbol, earlier);
        }
        return earlier == null;
    }

    static void reportDuplicate(Checker checker, Symbol symbol, Symbol earlier) {
        boolean overloads = symbol instanceof Routine && earlier instanceof Routine;
        String place = earlier.span.source().equals(symbol.span.source())
                ? "line " + earlier.span.line()
                : earlier.span.toString();
        checker.error(
                symbol.span,
                "`" + symbol.name + "` is already declared, at " + place,
                overloads ? "Mai has no overloading; use another name, or default values" : null);
    }

    /** Gives the symbol what its modifiers say. */
    static void describe(Checker checker, Symbol symbol, Decl.Modifiers modifiers) {
        symbol.access = modifiers.access();
        symbol.modifiers = modifiers;
        checker.options.observer().reference(symbol.span, symbol);
        for (Decl.Annotation annotation : modifiers.annotations()) {
            String name = annotation.name().text();
            if (!ANNOTATIONS.contains(name)) {
                checker.warning(
                        annotation.name().span(),
                        "unknown annotation `@" + name + "`",
                        Spelling.hint(name, ANNOTATIONS));
                continue;
            }
            for (Expr argument : annotation.arguments()) {
                if (!(argument instanceof Expr.StringLiteral)) {
                    checker.error(argument.span(), "an argument of `@" + name + "` must be a plain string");
                }
            }
        }
        if (symbol instanceof Routine routine && !modifiers.annotations().isEmpty()) {
            routine.annotations =
                    modifiers.annotations().stream().map(a -> a.name().text()).toList();
        }
    }
}

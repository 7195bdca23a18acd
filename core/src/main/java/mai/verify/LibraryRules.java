package mai.verify;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mai.bytecode.ClassDef;
import mai.bytecode.Program;
import mai.check.CheckOptions;
import mai.check.Checker;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.Source;
import mai.library.Natives;
import mai.project.ProjectLoader;
import mai.project.StandardLibrary;
import mai.typed.ClassSymbol;
import mai.typed.PackageSymbol;
import mai.typed.Routine;
import mai.typed.Symbol;
import mai.typed.TypedProgram;
import mai.types.Primitive;
import mai.types.Type;

/**
 * Holds a program's natives to their declarations in the library's Mai source, and with them the classes that natives look
 * into or throw. Nothing else of the library is compared, so an old file keeps its own copy of the rest.
 */
final class LibraryRules {
    private final Context context;
    private final Map<String, Routine> natives = new HashMap<>();
    private final Map<String, ClassSymbol> classes = new HashMap<>();
    private final TypedProgram library;

    private LibraryRules(Context context) {
        this.context = context;
        var diagnostics = new Diagnostics();
        var imports = new Source("imports.mai", imports(context.program));
        this.library = Checker.check(new ProjectLoader(diagnostics).load(imports), CheckOptions.COMMAND, diagnostics);
        library.builtins().forEach((name, routine) -> natives.put("mai.lang." + name, routine));
        for (PackageSymbol home : library.packages()) {
            home.members.forEach((name, member) -> add(home.name + "." + name, member));
        }
    }

    private static String imports(Program program) {
        Set<StandardLibrary> used = EnumSet.noneOf(StandardLibrary.class);
        for (StandardLibrary candidate : EnumSet.complementOf(EnumSet.of(StandardLibrary.LANG))) {
            String prefix = candidate.path() + ".";
            if (program.natives().stream().anyMatch(function -> function.name().startsWith(prefix))) {
                used.add(candidate);
            }
        }
        var text = new StringBuilder();
        used.forEach(found -> text.append("import ").append(found.path()).append('\n'));
        return text.toString();
    }

    private void add(String name, Symbol symbol) {
        if (symbol instanceof Routine routine) {
            natives.put(name, routine);
        } else if (symbol instanceof ClassSymbol type) {
            classes.put(name, type);
            type.methods.forEach((word, method) -> add(name + "." + word, method));
            type.statics.forEach((word, method) -> add(name + "." + word, method));
        }
    }

    static void check(Context context) {
        var rules = new LibraryRules(context);
        context.program.natives().forEach(rules::checkNative);
        context.program.classes().forEach(rules::checkException);
    }

    private void checkNative(Program.Native function) {
        context.enter(function);
        context.checkType(function.type());
        context.require(function.name().indexOf('#') < 0, "the name of a native cannot hold `#`");
        if (!function.isLibrary()) {
            return;
        }
        Routine routine = natives.get(function.name());
        if (routine == null || !routine.isNative) {
            throw context.refuse("the library has no such native function");
        }
        var parameters = new ArrayList<>(routine.type().parameters());
        if (routine.self != null) {
            parameters.addFirst(routine.self.type());
        }
        var declared = new Type.Function(parameters, routine.type().result());
        var bindings = new HashMap<Type.Parameter, Type>();
        bind(declared, function.type(), bindings);
        boolean fits = declared.substitute(bindings).equals(function.type())
                && bindings.entrySet().stream().allMatch(binding -> satisfies(binding.getValue(), binding.getKey()))
                && Natives.find(function) != null;
        context.require(fits, "the library declares it as %s, which %s does not fit", declared, function.type());
        checkClassesIn(declared);
    }

    private static void bind(Type pattern, Type actual, Map<Type.Parameter, Type> bindings) {
        if (pattern instanceof Type.Parameter parameter) {
            bindings.put(parameter, actual);
        } else if (pattern instanceof Type.Optional(Type.Parameter parameter)) {
            bindings.putIfAbsent(parameter, actual.withoutNil());
        } else {
            List<Type> patterns = pattern.parts();
            List<Type> parts = actual.parts();
            for (int i = 0; i < Math.min(patterns.size(), parts.size()); i++) {
                bind(patterns.get(i), parts.get(i), bindings);
            }
        }
    }

    private static boolean satisfies(Type type, Type.Parameter parameter) {
        return switch (parameter.constraint) {
            case NONE -> true;
            case ORDERED -> type.isNumber() || type == Primitive.CHAR || type == Primitive.STRING;
            case NUMERIC -> type.isNumber();
        };
    }

    /** A native reaches the fields of a class that it names by their places. */
    private void checkClassesIn(Type declared) {
        ClassSymbol symbol =
                declared instanceof Type.Named named && named.arguments().isEmpty() ? classes.get(named.name()) : null;
        if (symbol != null) {
            ClassDef own = context.lineage(declared).definition;
            List<Type> fields = symbol.fields.values().stream()
                    .map(field -> field.type.get())
                    .toList();
            context.require(
                    own.isInterface() == symbol.isInterface
                            && Objects.equals(own.base(), symbol.base)
                            && own.fields().stream()
                                    .map(ClassDef.Field::type)
                                    .toList()
                                    .equals(fields),
                    "it needs the class %s as the library declares it",
                    declared);
        }
        declared.parts().forEach(this::checkClassesIn);
    }

    private void checkException(ClassDef type) {
        context.enter(type);
        ClassSymbol symbol = classes.get(type.type().name());
        boolean isThrown =
                symbol != null && library.hierarchy().ancestor(symbol.type, Type.Named.EXCEPTION.name()) != null;
        context.require(
                !isThrown || context.fits(type.type(), Type.Named.EXCEPTION),
                "the library throws it, so it must be an exception");
    }
}

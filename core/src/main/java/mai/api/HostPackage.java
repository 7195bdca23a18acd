package mai.api;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.project.Project;
import mai.project.SourcePackage;
import mai.syntax.Expr;
import mai.syntax.Parser;
import mai.syntax.SourceFile;
import org.jspecify.annotations.Nullable;

/** What a host declares, written out as the source of a package that every file of a script imports without saying so. */
final class HostPackage {
    static final String NAME = "host";
    static final String FILE = "<host>";

    private static final Map<Class<?>, String> SCALARS = Map.of(
            Long.class,
            "int",
            Integer.class,
            "i32",
            Short.class,
            "i16",
            Byte.class,
            "i8",
            Double.class,
            "f64",
            Float.class,
            "f32",
            Boolean.class,
            "bool",
            Character.class,
            "char");

    private final Map<String, FunctionTemplate> functions = new HashMap<>();
    private final Map<String, Class<?>> classes = new HashMap<>();
    private final StringBuilder text = new StringBuilder("package " + NAME + "\n");
    private final @Nullable SourceFile file;

    HostPackage(Map<String, FunctionTemplate> declared, Set<Class<?>> types, Map<String, Class<?>> variables) {
        types.stream().filter(type -> !type.isRecord()).forEach(this::claim);
        types.forEach(this::declareType);
        declared.forEach(this::declareFunction);
        variables.forEach(this::declareVariable);
        file = functions.isEmpty() && classes.isEmpty() ? null : parse();
    }

    private SourceFile parse() {
        var problems = new Diagnostics();
        SourceFile parsed = Parser.parse(new Source(FILE, text.toString()), problems);
        for (var problem : problems.sorted()) {
            if (problem.span() != null && problems.hasErrors()) {
                throw new IllegalArgumentException("cannot declare `"
                        + parsed.source().lineText(problem.span().line()) + "`: " + problem.message());
            }
        }
        return parsed;
    }

    /** The function for a native: the one with its full name, or else with its name within its package. */
    @Nullable
    FunctionTemplate find(String qualified) {
        FunctionTemplate exact = functions.get(qualified);
        return exact != null ? exact : functions.get(qualified.substring(qualified.lastIndexOf('.') + 1));
    }

    /** The Java class whose objects the Mai class with this name stands for, if it is not a record's copy. */
    @Nullable
    Class<?> opaqueClass(String qualified) {
        Class<?> type = classes.get(qualified);
        return type == null || type.isRecord() ? null : type;
    }

    Project addTo(Project project) {
        if (file == null) {
            return project;
        }
        var line = new SourceFile.Import(
                new Expr.Name("*", file.source().span(0, 0)),
                FILE,
                file.source().span(0, 0));
        var own = new SourcePackage(NAME, List.of(file), false);
        var packages = new LinkedHashMap<String, SourcePackage>();
        for (SourcePackage home : project.packages()) {
            if (home.path().equals(NAME)) {
                throw new InputException("the package name `" + NAME + "` is taken by what the host declares");
            }
            packages.put(home.path(), home.isLibrary() ? home : importing(home, line));
            packages.putIfAbsent(NAME, own);
        }
        var imports = new HashMap<String, SourcePackage>(Map.of(FILE, own));
        project.imports().forEach((path, found) -> imports.put(path, packages.getOrDefault(found.path(), found)));
        return new Project(
                packages.getOrDefault(project.root().path(), project.root()),
                List.copyOf(packages.values()),
                imports,
                project.history());
    }

    private static SourcePackage importing(SourcePackage home, SourceFile.Import line) {
        var files = new ArrayList<SourceFile>();
        for (SourceFile file : home.files()) {
            var imports = new ArrayList<>(file.imports());
            imports.add(line);
            files.add(new SourceFile(file.source(), file.packageName(), imports, file.statements(), file.damage()));
        }
        return new SourcePackage(home.path(), files, false);
    }

    private void declareFunction(String name, FunctionTemplate function) {
        functions.put(name, function);
        if (!name.contains(".")) {
            String declaration = signature(name, function.parameters, function.result);
            text.append(declaration);
        }
    }

    private void declareVariable(String name, Class<?> type) {
        String reader = "initial_" + name;
        MethodHandle read;
        try {
            read = MethodHandles.lookup()
                    .findVirtual(Context.class, "variable", MethodType.methodType(Object.class, String.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("no Context.variable", e);
        }
        functions.put(NAME + "." + reader, FunctionTemplate.of(MethodHandles.insertArguments(read, 1, name)));
        String declaration = "private native def %s(): %s\nvar %s = %1$s()\n".formatted(reader, typeText(type), name);
        text.append(declaration);
    }

    /** Takes the class's name, and gives whether it had not yet. */
    private boolean claim(Class<?> type) {
        Class<?> earlier = classes.putIfAbsent(NAME + "." + type.getSimpleName(), type);
        if (earlier != null && earlier != type) {
            throw new IllegalArgumentException(
                    type.getName() + " and " + earlier.getName() + " would have the same name in Mai");
        }
        return earlier == null;
    }

    private void declareType(Class<?> type) {
        String name = typeText(type);
        if (type.isRecord()) {
            return;
        }
        var methods = new StringBuilder();
        for (Method method : JavaTypes.exported(type)) {
            if (!Modifier.isStatic(method.getModifiers())) {
                var parameters = new ArrayList<>(List.of(method.getGenericParameterTypes()));
                methods.append(signature(JavaTypes.exportedName(method), parameters, method.getGenericReturnType()));
                parameters.addFirst(type);
                functions.put(
                        NAME + "." + name + "." + JavaTypes.exportedName(method),
                        new FunctionTemplate(
                                FunctionTemplate.unreflect(method), parameters, method.getGenericReturnType()));
            }
        }
        text.append("class %s {\nprivate:\nvar hostObject: any\n}\nimplements %1$s {\n%s}\n".formatted(name, methods));
    }

    private String signature(String name, List<Type> parameters, Type result) {
        var list = new StringJoiner(", ", "native def " + name + "(", ")");
        for (int i = 0; i < parameters.size(); i++) {
            list.add("arg" + i + ": " + typeText(parameters.get(i)));
        }
        return list + (result.equals(void.class) ? "" : ": " + typeText(result)) + "\n";
    }

    /** A box such as {@code Long} is how Java says that a number may be missing, but for a type argument, which has no choice. */
    private String typeText(Type type) {
        return argumentText(type) + (SCALARS.containsKey(JavaTypes.erased(type)) ? "?" : "");
    }

    private String argumentText(Type type) {
        Class<?> raw = JavaTypes.erased(type);
        String scalar = SCALARS.get(JavaTypes.boxed(raw));
        if (scalar != null) {
            return scalar;
        } else if (raw == String.class) {
            return "string";
        } else if (raw == byte[].class) {
            return "array[u8]";
        } else if (raw == List.class || raw == Channel.class) {
            return (raw == List.class ? "array[" : "channel[") + argumentText(JavaTypes.argument(type, 0)) + "]";
        } else if (raw == Map.class) {
            return "map[" + argumentText(JavaTypes.argument(type, 0)) + ", " + argumentText(JavaTypes.argument(type, 1))
                    + "]";
        } else if (raw.isRecord()) {
            return recordText(raw);
        } else if (classes.containsValue(raw)) {
            return raw.getSimpleName();
        }
        Method function = JavaTypes.functionOf(raw);
        return function == null ? "any" : functionText(type, function);
    }

    private String functionText(Type type, Method function) {
        var parameters = new StringJoiner(", ", "function(", ")");
        JavaTypes.parameters(type, function).forEach(parameter -> parameters.add(partText(type, parameter)));
        Type result = JavaTypes.result(type, function);
        return parameters + (result.equals(void.class) ? "" : ": " + partText(type, result));
    }

    /** A function type cannot mention itself. */
    private String partText(Type function, Type part) {
        return part.equals(function) || part.equals(JavaTypes.erased(function)) ? "any" : argumentText(part);
    }

    private String recordText(Class<?> type) {
        if (claim(type)) {
            var fields = new StringJoiner(", ", "class " + type.getSimpleName() + "(", ")\n");
            for (RecordComponent component : type.getRecordComponents()) {
                String optional = component.getType() == type ? "?" : "";
                fields.add("val " + component.getName() + ": " + typeText(component.getGenericType()) + optional);
            }
            text.append(fields);
        }
        return type.getSimpleName();
    }
}

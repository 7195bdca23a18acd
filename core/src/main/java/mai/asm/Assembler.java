package mai.asm;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import mai.bytecode.ClassDef;
import mai.bytecode.FunctionDef;
import mai.bytecode.Program;
import mai.diagnostics.AssemblyLexer;
import mai.diagnostics.AssemblyLexer.Token;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import mai.runtime.Fault;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;
import mai.verify.Rejection;
import mai.verify.Verifier;
import org.jspecify.annotations.Nullable;

/** Turns assembly text into a verified program. */
public final class Assembler {
    public static final String EXTENSION = ".mais";

    private static final List<String> CLASS_DIRECTIVES = List.of(".matches", ".field", ".method");
    private static final List<String> DIRECTIVES =
            List.of(".init", ".main", ".global", ".native", ".class", ".interface", ".function");

    /** A class whose methods may name functions that are still to come. */
    private record OpenClass(ClassDef head, Span span, List<Supplier<ClassDef.Method>> methods) {}

    final AssemblyLexer in;
    final Notation notation;
    final Diagnostics diagnostics = new Diagnostics();
    final Names functionNames = new Names("function", diagnostics);
    final Names globalNames = new Names("global", diagnostics);
    final Names nativeNames = new Names("native", diagnostics);

    private final Source source;
    private final List<OpenClass> classes = new ArrayList<>();
    private final List<Program.Global> globals = new ArrayList<>();
    private final List<Program.Native> natives = new ArrayList<>();
    private final List<FunctionAssembler> functions = new ArrayList<>();
    private final IdentityHashMap<Object, Span> places = new IdentityHashMap<>();
    private final IdentityHashMap<Object, FunctionAssembler> origins = new IdentityHashMap<>();
    private @Nullable Token initializer;
    private @Nullable Token main;
    private @Nullable OpenClass openClass;
    private @Nullable FunctionAssembler openFunction;
    /** Whether the last declaration was refused. The lines below it are then skipped, since their errors may follow from that. */
    private boolean headIsBad;

    private Assembler(Source source) {
        this.source = source;
        this.in = new AssemblyLexer(source, ";");
        this.notation = new Notation(in);
    }

    /** Throws {@link InputException} with located errors. It recurses as deep as types nest, so call it on a deep stack. */
    public static Program assemble(Source source) {
        var assembler = new Assembler(source);
        assembler.in.forEachLine(assembler.diagnostics, assembler::line);
        assembler.diagnostics.throwIfErrors();
        Program program = assembler.finish();
        assembler.diagnostics.throwIfErrors();
        try {
            Verifier.verify(program);
        } catch (Rejection rejection) {
            throw new InputException(
                    Diagnostic.error(assembler.placeOf(rejection), String.valueOf(rejection.getMessage())));
        }
        return program;
    }

    private Span placeOf(Rejection rejection) {
        FunctionAssembler function = origins.get(rejection.subject);
        Map.Entry<Integer, Span> instruction = function == null ? null : function.places.floorEntry(rejection.pc);
        return instruction != null ? instruction.getValue() : places.getOrDefault(rejection.subject, source.span(0, 0));
    }

    private void line() {
        Token first = in.word("an instruction, a label or a directive");
        String word = first.text();
        if (DIRECTIVES.contains(word)) {
            headIsBad = true;
            declaration(first);
            headIsBad = false;
        } else if (headIsBad) {
            in.skipLine();
        } else if (CLASS_DIRECTIVES.contains(word)) {
            if (openClass == null) {
                throw first.error(first + " belongs after a `.class` or an `.interface`");
            }
            member(word, openClass);
        } else if (word.startsWith(".") && !FunctionAssembler.DIRECTIVES.contains(word)) {
            var known = new ArrayList<>(DIRECTIVES);
            known.addAll(CLASS_DIRECTIVES);
            known.addAll(FunctionAssembler.DIRECTIVES);
            headIsBad = openClass == null && openFunction == null;
            throw first.unknown("directive", known);
        } else if (openFunction == null) {
            throw first.error(first + " belongs after a `.function`");
        } else if (word.startsWith(".")) {
            openFunction.directive(word);
        } else {
            openFunction.statement(first);
        }
    }

    private void declaration(Token directive) {
        openClass = null;
        openFunction = null;
        switch (directive.text()) {
            case ".init" -> initializer = entry(directive, initializer);
            case ".main" -> main = entry(directive, main);
            case ".global" -> {
                boolean mutable = notation.oneOf(List.of("val", "var"), "kind of global") == 1;
                Token name = in.name("the name of a global");
                in.expect(":");
                globalNames.declare(name, globals.size());
                globals.add(new Program.Global(name.text(), notation.type(), mutable));
                places.put(globals.getLast(), name.span());
            }
            case ".native" -> {
                boolean isLibrary = notation.oneOf(List.of("host", "library"), "kind of native") == 1;
                Token name = in.name("the name of a native");
                nativeNames.declare(name, natives.size());
                natives.add(new Program.Native(name.text().split("#", 2)[0], notation.signature(), isLibrary));
                places.put(natives.getLast(), name.span());
            }
            case ".function" -> {
                var function = new FunctionAssembler(this, in.name("the name of a function"));
                functionNames.declare(function.name, functions.size());
                functions.add(function);
                openFunction = function;
                function.signature();
            }
            default -> {
                Span span = in.peek().span();
                var head = new ClassDef(
                        notation.named(),
                        directive.text().equals(".interface"),
                        in.accept(":") ? notation.named() : null,
                        new ArrayList<>(),
                        new ArrayList<>(),
                        List.of());
                openClass = new OpenClass(head, span, new ArrayList<>());
                classes.add(openClass);
            }
        }
    }

    private Token entry(Token directive, @Nullable Token earlier) {
        if (earlier != null) {
            throw directive.error("there is a " + directive + " already");
        }
        return in.name("the name of a function");
    }

    private void member(String directive, OpenClass owner) {
        if (directive.equals(".matches")) {
            owner.head.interfaces().add(notation.named());
            return;
        }
        Access access = notation.access();
        String name = in.name("the name of a member").text();
        if (directive.equals(".field")) {
            in.expect(":");
            owner.head.fields().add(new ClassDef.Field(name, notation.type(), access));
            return;
        }
        Type.Function type = notation.signature();
        if (!owner.head.isInterface()) {
            in.expect("=");
        }
        Token function = owner.head.isInterface() ? null : in.name("the name of a function");
        owner.methods.add(() -> new ClassDef.Method(name, type, access, indexOf(function)));
    }

    private int indexOf(@Nullable Token function) {
        return function == null ? Program.NONE : functionNames.find(function);
    }

    private Program finish() {
        boolean hasExceptions =
                classes.stream().anyMatch(type -> type.head.type().equals(Type.Named.EXCEPTION));
        List<ClassDef> definitions = hasExceptions ? new ArrayList<>() : standardExceptions();
        for (OpenClass open : classes) {
            ClassDef head = open.head;
            definitions.add(new ClassDef(
                    head.type(),
                    head.isInterface(),
                    head.base(),
                    head.interfaces(),
                    head.fields(),
                    open.methods.stream().map(Supplier::get).toList()));
            places.put(definitions.getLast(), open.span);
        }
        definitions.forEach(
                definition -> notation.classNames.remove(definition.type().name()));
        notation.classNames
                .values()
                .forEach(name -> diagnostics.error(name.span(), "the class " + name + " is not declared"));
        var finished = new ArrayList<FunctionDef>();
        for (FunctionAssembler function : functions) {
            finished.add(function.finish());
            places.put(finished.getLast(), function.name.span());
            origins.put(finished.getLast(), function);
        }
        return new Program(definitions, globals, natives, finished, indexOf(initializer), indexOf(main));
    }

    /** Every program needs these, and nobody should have to write them by hand. */
    private static List<ClassDef> standardExceptions() {
        List<ClassDef.Field> fields = List.of(
                new ClassDef.Field("message", Primitive.STRING, Access.PUBLIC),
                new ClassDef.Field("cause", Type.Named.EXCEPTION.orNil(), Access.PUBLIC),
                new ClassDef.Field("carrier", Primitive.ANY, Access.PRIVATE));
        var error = new Type.Named("mai.lang.Error", List.of());
        var definitions = new ArrayList<ClassDef>();
        definitions.add(new ClassDef(Type.Named.EXCEPTION, false, null, List.of(), fields, List.of()));
        definitions.add(new ClassDef(error, false, Type.Named.EXCEPTION, List.of(), List.of(), List.of()));
        for (Fault fault : Fault.values()) {
            definitions.add(new ClassDef(
                    new Type.Named(fault.className, List.of()), false, error, List.of(), List.of(), List.of()));
        }
        return definitions;
    }
}

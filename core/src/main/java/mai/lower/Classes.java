package mai.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mai.bytecode.ClassDef;
import mai.bytecode.Constant;
import mai.bytecode.Program;
import mai.diagnostics.Span;
import mai.typed.ClassSymbol;
import mai.typed.Field;
import mai.typed.Hierarchy;
import mai.typed.Routine;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.SpecialMethod;
import mai.types.Type;

/**
 * The classes and interfaces that the program mentions. Since the whole program is known, each class lists the interfaces
 * that it matches by structure, and has in its table only the methods that some call can reach by name.
 */
final class Classes {
    /** A method that is called by name, with its own type arguments. */
    private record Selector(String name, List<Type> typeArguments) {
        String text() {
            return typeArguments.isEmpty()
                    ? name
                    : name + typeArguments.stream().map(Type::qualified).toList();
        }
    }

    private static final class Entry {
        final Type.Named type;
        final ClassSymbol symbol;
        final List<ClassDef.Field> fields = new ArrayList<>();
        final Map<Selector, ClassDef.Method> methods = new LinkedHashMap<>();
        final List<Type.Named> interfaces = new ArrayList<>();
        /** The classes whose instances are of this type. */
        final List<Entry> subtypes = new ArrayList<>();

        final Set<Selector> called = new LinkedHashSet<>();

        Entry(Type.Named type, ClassSymbol symbol) {
            this.type = type;
            this.symbol = symbol;
        }
    }

    private final Lowering lowering;
    private final Hierarchy hierarchy;
    private final Map<Type.Named, Entry> entries = new LinkedHashMap<>();
    private final List<Entry> interfaces = new ArrayList<>();
    private final List<Entry> classes = new ArrayList<>();
    /** How many copies of each class are being laid out, one inside the other. */
    private final Map<ClassSymbol, Integer> open = new HashMap<>();

    Classes(Lowering lowering) {
        this.lowering = lowering;
        this.hierarchy = lowering.hierarchy;
    }

    /** Natives throw these by name, so they must be there even if no code mentions them. */
    void requireLibraryExceptions() {
        for (ClassSymbol symbol : hierarchy.classes()) {
            if (symbol.home.isLibrary
                    && symbol.typeParameters.isEmpty()
                    && hierarchy.ancestor(symbol.type, Type.Named.EXCEPTION.name()) != null) {
                require(symbol.type);
            }
        }
    }

    void require(Type type) {
        if (type instanceof Type.Named named) {
            entry(named);
        } else if (!(type instanceof Primitive)) {
            for (Type part : type.parts()) {
                require(part);
            }
        }
    }

    private Entry entry(Type.Named type) {
        Entry known = entries.get(type);
        if (known != null) {
            return known;
        }
        ClassSymbol symbol = hierarchy.classOf(type);
        if (open.merge(symbol, 1, Integer::sum) > Lowering.MAX_REENTRY || Lowering.isTooLarge(type.arguments())) {
            throw Lowering.endless(symbol.span, symbol.name);
        }
        var entry = new Entry(type, symbol);
        entries.put(type, entry);
        for (Type argument : type.arguments()) {
            require(argument);
        }
        if (symbol.isInterface) {
            addInterface(entry);
        } else {
            addClass(entry);
        }
        open.merge(symbol, -1, Integer::sum);
        return entry;
    }

    private void addInterface(Entry entry) {
        interfaces.add(entry);
        for (Entry candidate : List.copyOf(classes)) {
            match(candidate, entry);
        }
    }

    private void addClass(Entry entry) {
        List<Entry> known = List.copyOf(interfaces);
        classes.add(entry);
        for (Type.Named type = entry.type; type != null; type = hierarchy.baseOf(type)) {
            join(entry, entry(type));
        }
        for (Entry anInterface : known) {
            match(entry, anInterface);
        }
        Map<Type.Parameter, Type> bindings = hierarchy.bindings(entry.type);
        for (Field field : entry.symbol.fields.values()) {
            Type type = field.type.get().substitute(bindings);
            entry.fields.add(new ClassDef.Field(field.name, type, field.access));
            require(type);
        }
        for (SpecialMethod special : SpecialMethod.values()) {
            Routine method = entry.symbol.methods.get(special.word);
            if (method != null) {
                export(entry, method);
            }
        }
    }

    private void match(Entry candidate, Entry anInterface) {
        if (hierarchy.unmatched(candidate.type, anInterface.type) == null) {
            Type.Named base = hierarchy.baseOf(candidate.type);
            if (base == null || hierarchy.unmatched(base, anInterface.type) != null) {
                candidate.interfaces.add(anInterface.type);
            }
            join(candidate, anInterface);
        }
    }

    private void join(Entry subtype, Entry supertype) {
        supertype.subtypes.add(subtype);
        for (Selector selector : List.copyOf(supertype.called)) {
            provide(subtype, selector, subtype.symbol.span);
        }
    }

    void exportMethods(ClassSymbol symbol) {
        for (Routine method : symbol.methods.values()) {
            export(entry(symbol.type), method);
        }
    }

    private void export(Entry entry, Routine method) {
        if (method.access == Access.PUBLIC && method.typeParameters().isEmpty()) {
            provide(entry, new Selector(method.name, List.of()), method.span);
        }
    }

    /** Notes a call by name on a receiver of this type. */
    Constant.MethodRef call(Type.Named receiver, String name, List<Type> typeArguments, Span site) {
        Entry entry = entry(receiver);
        var selector = new Selector(name, typeArguments);
        if (entry.called.add(selector)) {
            provide(entry, selector, site);
            for (Entry subtype : List.copyOf(entry.subtypes)) {
                provide(subtype, selector, site);
            }
        }
        return new Constant.MethodRef(receiver, selector.text());
    }

    /** Puts the method that the selector reaches from this class into the table of the class that declares it. */
    private void provide(Entry receiver, Selector selector, Span site) {
        Hierarchy.Member<Routine> member = Objects.requireNonNull(hierarchy.method(receiver.type, selector.name));
        Entry owner = entry(member.owner());
        if (owner.methods.containsKey(selector)) {
            return;
        }
        Routine method = member.symbol();
        Map<Type.Parameter, Type> bindings = bindings(member, selector.typeArguments);
        int function = owner.symbol.isInterface ? Program.NONE : lowering.function(method, bindings, site);
        var type = (Type.Function) method.type().substitute(bindings);
        owner.methods.put(selector, new ClassDef.Method(selector.text(), type, method.access, function));
        require(type);
    }

    Map<Type.Parameter, Type> bindings(Hierarchy.Member<Routine> method, List<Type> typeArguments) {
        Map<Type.Parameter, Type> bindings = hierarchy.bindings(method.owner());
        bindings.putAll(Hierarchy.bind(method.symbol().typeParameters(), typeArguments));
        return bindings;
    }

    /** Whether some subclass has its own method of this name. */
    static boolean isOverridden(ClassSymbol symbol, String name) {
        for (ClassSymbol subclass : symbol.subclasses) {
            if (subclass.methods.containsKey(name) || isOverridden(subclass, name)) {
                return true;
            }
        }
        return false;
    }

    /** The field's index among all the fields of an instance. */
    int indexOf(Field field) {
        int index = field.index;
        for (Type.Named base = field.owner.base; base != null; base = hierarchy.classOf(base).base) {
            index += hierarchy.classOf(base).fields.size();
        }
        return index;
    }

    List<ClassDef> definitions() {
        var definitions = new LinkedHashMap<Type.Named, ClassDef>();
        for (Type.Named type : entries.keySet()) {
            define(type, definitions);
        }
        return List.copyOf(definitions.values());
    }

    private void define(Type.Named type, Map<Type.Named, ClassDef> definitions) {
        if (!definitions.containsKey(type)) {
            Type.Named base = hierarchy.baseOf(type);
            if (base != null) {
                define(base, definitions);
            }
            Entry entry = entry(type);
            definitions.put(
                    type,
                    new ClassDef(
                            type,
                            entry.symbol.isInterface,
                            base,
                            entry.interfaces,
                            entry.fields,
                            List.copyOf(entry.methods.values())));
        }
    }
}

package mai.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mai.project.SourcePackage;
import mai.syntax.Decl;
import mai.syntax.SourceFile;
import mai.syntax.Stmt;
import mai.syntax.Tree;
import mai.syntax.TypeExpr;
import mai.types.Access;
import org.jspecify.annotations.Nullable;

/** The public declarations of a package and their comments, read from its syntax trees. Members follow their type. */
record PackageDoc(String name, String comment, List<Entry> entries) {
    /** The owner is the type of a method or a field, and empty for any other declaration. */
    record Entry(String owner, String simpleName, String signature, String comment) {
        String name() {
            return owner.isEmpty() ? simpleName : owner + "." + simpleName;
        }
    }

    static PackageDoc of(String name, SourcePackage home) {
        var groups = new LinkedHashMap<String, List<Entry>>();
        var hidden = new HashSet<String>();
        var comment = new StringJoiner("\n");
        for (SourceFile file : home.files()) {
            file.source()
                    .text()
                    .lines()
                    .takeWhile(line -> line.startsWith("///"))
                    .forEach(line -> comment.add(line.substring(3).strip()));
            for (Tree tree : file.statements()) {
                if (tree instanceof Decl.Type type && !isPublic(type.modifiers())) {
                    hidden.add(type.name().text());
                }
                for (Entry entry : entriesOf(tree, home.isLibrary())) {
                    List<Entry> group = groups.computeIfAbsent(
                            entry.owner.isEmpty() ? entry.simpleName : entry.owner, _ -> new ArrayList<>());
                    group.add(entry.owner.isEmpty() ? 0 : group.size(), entry);
                }
            }
        }
        groups.keySet().removeAll(hidden);
        groups.forEach((type, group) -> {
            if (!group.getFirst().owner.isEmpty()) {
                group.addFirst(new Entry("", type, "implements " + type, ""));
            }
        });
        return new PackageDoc(
                name,
                comment.toString(),
                groups.values().stream().flatMap(List::stream).toList());
    }

    /** The first sentence of the comment. */
    String summary() {
        return comment.replace('\n', ' ').replaceFirst("\\. .*", ".");
    }

    static String text(List<Entry> entries) {
        return entries.stream()
                .map(entry -> (entry.signature + "\n" + entry.comment.indent(4)).indent(entry.owner.isEmpty() ? 0 : 4))
                .collect(Collectors.joining("\n"));
    }

    private static boolean isPublic(Decl.Modifiers modifiers) {
        return modifiers.access() == Access.PUBLIC;
    }

    private static List<Entry> entriesOf(Tree tree, boolean isLibrary) {
        var entries = new ArrayList<Entry>();
        switch (tree) {
            case Decl.Function function -> addFunction("", "", function, entries);
            case Stmt.Variables variables -> addVariables("", variables, entries);
            case Decl.Methods block -> {
                String receiver = block.name().text() + typeParameters(block.typeParameters());
                String prefix = block.isStatic() ? receiver + "." : "(" + receiver + ").";
                block.methods().forEach(method -> addFunction(block.name().text(), prefix, method, entries));
            }
            case Decl.Type type -> {
                String name = type.name().text();
                entries.add(new Entry(
                        "", name, signature(type, isLibrary), type.modifiers().doc()));
                type.fields().forEach(field -> addVariables(name, field, entries));
                type.methods().forEach(method -> addFunction(name, "(" + name + ").", method, entries));
            }
            default -> {}
        }
        return entries;
    }

    private static void addFunction(String owner, String prefix, Decl.Function function, List<Entry> entries) {
        if (isPublic(function.modifiers())) {
            String name = function.name().text();
            String signature = "def " + prefix + name + typeParameters(function.typeParameters())
                    + list("(", function.parameters().stream().map(PackageDoc::parameter), ")")
                    + typed(function.result());
            entries.add(new Entry(owner, name, signature, function.modifiers().doc()));
        }
    }

    private static void addVariables(String owner, Stmt.Variables variables, List<Entry> entries) {
        if (isPublic(variables.modifiers())) {
            for (Stmt.Variable variable : variables.variables()) {
                String name = variable.name().text();
                entries.add(new Entry(
                        owner,
                        name,
                        variables.keyword().spelling + " " + name + typed(variable.type()),
                        variables.modifiers().doc()));
            }
        }
    }

    /** A class of the library that is made from private parts comes from its package's functions, and shows no constructor. */
    private static String signature(Decl.Type type, boolean isLibrary) {
        boolean hidesConstructor = type.parameters().isEmpty()
                || (isLibrary && !isPublic(type.parameters().getFirst().modifiers()));
        Stream<String> parameters = type.parameters().stream()
                .map(one -> (one.keyword() == null || !isPublic(one.modifiers()) ? "" : one.keyword().spelling + " ")
                        + parameter(one.parameter()));
        return type.keyword().spelling + " " + type.name().text() + typeParameters(type.typeParameters())
                + (hidesConstructor ? "" : list("(", parameters, ")"))
                + (type.supertypes().isEmpty()
                        ? ""
                        : list(
                                ": ",
                                type.supertypes().stream()
                                        .map(base -> base.type().span().text()),
                                ""));
    }

    private static String typeParameters(List<Decl.TypeParameter> parameters) {
        return parameters.isEmpty()
                ? ""
                : list("[", parameters.stream().map(one -> one.name().text() + typed(one.bound())), "]");
    }

    private static String parameter(Decl.Parameter parameter) {
        return parameter.name().text()
                + typed(parameter.type())
                + (parameter.fallback() == null
                        ? ""
                        : " = " + parameter.fallback().span().text());
    }

    private static String typed(@Nullable TypeExpr type) {
        return type == null ? "" : ": " + type.span().text();
    }

    private static String list(String open, Stream<String> items, String close) {
        return items.collect(Collectors.joining(", ", open, close));
    }
}

package mai.tools.lsp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mai.check.BuiltinMembers;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import mai.project.History;
import mai.project.SourcePackage;
import mai.syntax.Decl;
import mai.syntax.Expr;
import mai.syntax.SourceFile;
import mai.syntax.Stmt;
import mai.syntax.TokenKind;
import mai.syntax.Tree;
import mai.syntax.Trees;
import mai.typed.ClassSymbol;
import mai.typed.Const;
import mai.typed.Field;
import mai.typed.Hierarchy;
import mai.typed.Local;
import mai.typed.PackageSymbol;
import mai.typed.Routine;
import mai.typed.Symbol;
import mai.typed.Variable;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.jspecify.annotations.Nullable;

/** Offers the members after a dot, and elsewhere the names in scope. The editor filters them by what is typed. */
final class Completions {
    private final Analysis analysis;
    private final SourceFile file;
    private final Source source;

    Completions(Workspace.View view) {
        this(view.analysis(), view.file());
    }

    Completions(Analysis analysis, SourceFile file) {
        this.analysis = analysis;
        this.file = file;
        this.source = file.source();
    }

    List<CompletionItem> at(int offset) {
        String text = source.text();
        int start = wordStart(offset);
        if (!text.startsWith(".", start - 1) || text.startsWith("..", start - 2)) {
            var items = new ArrayList<>(
                    visibleAt(start).values().stream().map(Completions::item).toList());
            Stream.of(TokenKind.values())
                    .filter(TokenKind::isKeyword)
                    .forEach(word -> items.add(item(word.spelling, CompletionItemKind.Keyword)));
            Stream.concat(
                            Stream.of(Primitive.values()).map(Primitive::toString),
                            Stream.of(Type.Container.values()).map(c -> c.word))
                    .forEach(word -> items.add(item(word, CompletionItemKind.Class)));
            return items;
        }
        int end = text.startsWith("?.", start - 2) ? start - 2 : start - 1;
        return membersOf(text.substring(0, end).stripTrailing().length());
    }

    private int wordStart(int end) {
        int start = end;
        while (start > 0
                && (Character.isLetterOrDigit(source.text().codePointBefore(start))
                        || source.text().charAt(start - 1) == '_')) {
            start = source.text().offsetByCodePoints(start, -1);
        }
        return start;
    }

    /** The members of what ends at this offset. A statement that does not parse has no types, so a name is looked up. */
    private List<CompletionItem> membersOf(int end) {
        String word = source.text().substring(wordStart(end), end);
        Analysis.Reference reference = analysis.referenceAt(source, end);
        Symbol named = reference != null ? reference.symbol() : visibleAt(end).get(word);
        var items = new ArrayList<CompletionItem>();
        Type type = named instanceof Variable variable ? variable.type() : null;
        for (Analysis.Typing typing : analysis.typings) {
            type = typing.span().source().equals(source) && typing.span().end() == end ? typing.type() : type;
        }
        if (named instanceof PackageSymbol imported) {
            publicMembers(imported).forEach(member -> items.add(item(member)));
        } else if (named instanceof ClassSymbol owner) {
            owner.statics.values().stream()
                    .filter(method -> method.access == Access.PUBLIC)
                    .forEach(method -> items.add(item(method)));
            type = owner.instance != null ? owner.type : null;
        }
        if (type != null) {
            addMembers(type.withoutNil(), word.equals(Expr.Name.SELF), items);
        }
        return items;
    }

    private void addMembers(Type type, boolean seesAll, List<CompletionItem> items) {
        for (String name : BuiltinMembers.names(type, analysis.program.hierarchy(), analysis.program.builtins())) {
            Symbol member = member(type, name);
            if (member == null) {
                items.add(item(name, CompletionItemKind.Method));
            } else if (seesAll || member.access == Access.PUBLIC) {
                items.add(item(member));
            }
        }
    }

    private @Nullable Symbol member(Type type, String name) {
        Type owner = type instanceof Type.Parameter parameter && parameter.bound != null ? parameter.bound : type;
        if (!(owner instanceof Type.Named named)) {
            return BuiltinMembers.find(type, name, analysis.program.builtins());
        }
        Hierarchy hierarchy = analysis.program.hierarchy();
        Hierarchy.Member<Field> field = hierarchy.field(named, name);
        Hierarchy.Member<Routine> method = hierarchy.method(named, name);
        return field != null ? field.symbol() : method != null ? method.symbol() : null;
    }

    private static Stream<Symbol> publicMembers(PackageSymbol owner) {
        return owner.members.values().stream().filter(member -> member.access == Access.PUBLIC);
    }

    private PackageSymbol packageNamed(String path) {
        return analysis.program.packages().stream()
                .filter(candidate -> candidate.name.equals(path))
                .findFirst()
                .orElseThrow();
    }

    /** The names in scope; an inner one replaces an outer one. */
    Map<String, Symbol> visibleAt(int offset) {
        var names = new LinkedHashMap<String, Symbol>();
        publicMembers(packageNamed(SourcePackage.LANG)).forEach(member -> names.put(member.name, member));
        for (SourceFile.Import line : file.imports()) {
            SourcePackage imported = analysis.project.imports().get(line.path());
            if (imported != null && line.bindsAll()) {
                publicMembers(packageNamed(imported.path())).forEach(member -> names.put(member.name, member));
            } else if (imported != null) {
                names.put(
                        line.alias() != null ? line.alias().text() : line.path().replaceFirst(".*\\.", ""),
                        packageNamed(imported.path()));
            }
        }
        History history = analysis.project.history();
        history.entries().stream()
                .filter(entry -> !history.failed().contains(entry))
                .forEach(entry -> names.putAll(packageNamed(entry).members));
        analysis.project.packages().stream()
                .filter(home ->
                        home.files().stream().anyMatch(member -> member.source().equals(source)))
                .forEach(home -> names.putAll(packageNamed(home.path()).members));
        addLocals(offset, names);
        return names;
    }

    private void addLocals(int offset, Map<String, Symbol> names) {
        List<Span> here = scopesAround(offset);
        for (Analysis.Reference reference : analysis.references) {
            Symbol symbol = reference.symbol();
            Span declared = symbol.span;
            if (here.isEmpty()
                    || !reference.span().equals(declared)
                    || !declared.source().equals(source)
                    || !contains(here.getFirst(), declared.start())
                    || declared.end() > offset) {
                continue;
            }
            boolean isLocal = symbol instanceof Local
                    || symbol instanceof Const
                    || (symbol instanceof Routine routine && routine.enclosing != null);
            List<Span> there = scopesAround(declared.start());
            // A nested function's name belongs to the scope around its own.
            if (isLocal && here.contains(there.get(Math.max(0, there.size() - (symbol instanceof Routine ? 2 : 1))))) {
                names.put(symbol.name, symbol);
            } else if (symbol instanceof Routine method && method.self != null && here.contains(there.getLast())) {
                names.put(Expr.Name.SELF, method.self);
            }
        }
    }

    private static boolean contains(Span span, int offset) {
        return span.start() <= offset && offset <= span.end();
    }

    /** The top-level statement around the offset, then each part of it that opens a scope, from the outside in. */
    private List<Span> scopesAround(int offset) {
        var scopes = new ArrayList<Span>();
        for (List<Tree> level = file.statements(); ; ) {
            Tree around = level.stream()
                    .filter(tree -> contains(tree.span(), offset))
                    .findFirst()
                    .orElse(null);
            if (around == null) {
                return scopes;
            }
            boolean opensScope = around instanceof Expr.Block
                    || around instanceof Expr.Lambda
                    || around instanceof Expr.If
                    || around instanceof Expr.Match
                    || around instanceof Expr.Try
                    || around instanceof Decl
                    || around instanceof Stmt.For
                    || around instanceof Stmt.While
                    || around instanceof Stmt.Select
                    || around instanceof Stmt.Receive;
            if (opensScope || scopes.isEmpty()) {
                scopes.add(around.span());
            }
            level = Trees.children(around);
        }
    }

    private static CompletionItem item(String label, CompletionItemKind kind) {
        var item = new CompletionItem(label);
        item.setKind(kind);
        return item;
    }

    private static CompletionItem item(Symbol symbol) {
        CompletionItem item = item(
                symbol instanceof PackageSymbol ? symbol.name.replaceFirst(".*\\.", "") : symbol.name,
                switch (symbol) {
                    case Variable _ -> CompletionItemKind.Variable;
                    case Const _ -> CompletionItemKind.Constant;
                    case Field _ -> CompletionItemKind.Field;
                    case Routine routine ->
                        routine.self == null ? CompletionItemKind.Function : CompletionItemKind.Method;
                    case ClassSymbol type -> type.isInterface ? CompletionItemKind.Interface : CompletionItemKind.Class;
                    case PackageSymbol _ -> CompletionItemKind.Module;
                });
        item.setDetail(Descriptions.declaration(symbol));
        item.setDocumentation(symbol.modifiers.doc());
        return item;
    }
}

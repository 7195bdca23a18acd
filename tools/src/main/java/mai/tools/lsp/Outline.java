package mai.tools.lsp;

import java.util.ArrayList;
import java.util.List;
import mai.diagnostics.Span;
import mai.syntax.Decl;
import mai.syntax.Expr;
import mai.syntax.Stmt;
import mai.syntax.TokenKind;
import mai.syntax.Tree;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.SymbolKind;

/** The declarations of a file, as an editor's outline shows them. */
final class Outline {
    private Outline() {}

    static List<DocumentSymbol> of(List<Tree> statements) {
        return of(statements, false);
    }

    private static List<DocumentSymbol> of(List<? extends Tree> statements, boolean areMembers) {
        var symbols = new ArrayList<DocumentSymbol>();
        for (Tree statement : statements) {
            switch (statement) {
                case Decl.Function d ->
                    symbols.add(symbol(
                            d.name(), areMembers ? SymbolKind.Method : SymbolKind.Function, d.span(), List.of()));
                case Decl.Methods d ->
                    symbols.add(symbol(d.name(), SymbolKind.Namespace, d.span(), of(d.methods(), true)));
                case Decl.Type d -> symbols.add(type(d));
                case Stmt.Variables d -> {
                    SymbolKind kind = areMembers
                            ? SymbolKind.Field
                            : d.keyword() == TokenKind.CONST ? SymbolKind.Constant : SymbolKind.Variable;
                    d.variables().forEach(variable -> symbols.add(symbol(variable.name(), kind, d.span(), List.of())));
                }
                default -> {}
            }
        }
        return symbols;
    }

    private static DocumentSymbol type(Decl.Type type) {
        var members = new ArrayList<DocumentSymbol>();
        for (Decl.ClassParameter parameter : type.parameters()) {
            Expr.Name name = parameter.parameter().name();
            if (parameter.keyword() != null) {
                members.add(symbol(name, SymbolKind.Field, name.span(), List.of()));
            }
        }
        members.addAll(of(type.fields(), true));
        members.addAll(of(type.methods(), true));
        SymbolKind kind = type.keyword() == TokenKind.CLASS
                ? SymbolKind.Class
                : type.keyword() == TokenKind.OBJECT ? SymbolKind.Object : SymbolKind.Interface;
        return symbol(type.name(), kind, type.span(), members);
    }

    private static DocumentSymbol symbol(Expr.Name name, SymbolKind kind, Span whole, List<DocumentSymbol> children) {
        var symbol = new DocumentSymbol(name.text(), kind, Positions.range(whole), Positions.range(name.span()));
        symbol.setChildren(children);
        return symbol;
    }
}

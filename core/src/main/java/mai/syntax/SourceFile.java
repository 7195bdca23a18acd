package mai.syntax;

import java.util.List;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import org.jspecify.annotations.Nullable;

/** One parsed file. It is a script if it has no package line. */
public record SourceFile(
        Source source, Expr.@Nullable Name packageName, List<Import> imports, List<Tree> statements, Damage damage) {

    /** The alias is {@code *} if every name is bound. */
    public record Import(Expr.@Nullable Name alias, String path, Span pathSpan) {
        public boolean bindsAll() {
            return alias != null && alias.text().equals("*");
        }
    }
}

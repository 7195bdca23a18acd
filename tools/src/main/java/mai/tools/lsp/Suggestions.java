package mai.tools.lsp;

import java.util.List;
import mai.diagnostics.Diagnostics;
import mai.project.Project;
import mai.syntax.SourceFile;
import org.eclipse.lsp4j.CompletionItem;

/** The server's completion, for the other tools. */
public final class Suggestions {
    private Suggestions() {}

    /** The words that may stand at an offset of the root package's first file. */
    public static List<String> at(Project project, int offset) {
        SourceFile file = project.root().files().getFirst();
        return new Completions(new Analysis(file.source(), project, new Diagnostics()), file)
                .at(offset).stream().map(CompletionItem::getLabel).toList();
    }
}

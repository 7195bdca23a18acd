package mai.project;

import java.util.List;
import mai.syntax.SourceFile;

/** The parsed files of one package. Its path is the full one, such as {@code mai.json} for {@code import json}. */
public record SourcePackage(String path, List<SourceFile> files, boolean isLibrary) {
    public static final String MAIN = "main";
    public static final String LANG = "mai.lang";
}

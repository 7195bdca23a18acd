package mai.project;

import java.util.List;
import java.util.Map;

/**
 * Every package that a program needs, {@code mai.lang} first.
 *
 * @param root the package that was asked for
 * @param imports the package behind each path that some import writes; a path that was not found is absent
 */
public record Project(
        SourcePackage root, List<SourcePackage> packages, Map<String, SourcePackage> imports, History history) {}

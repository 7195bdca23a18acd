package mai.project;

import java.util.List;
import java.util.Set;

/**
 * What has happened in a REPL, whose entries are scripts with a package each. An entry sees the names of those before it,
 * and only the last one is to run.
 *
 * @param entries the paths of the entries' packages, the oldest first
 * @param failed the entries whose names are withdrawn; their code stays, since values that they made may live on
 * @param initialized the packages whose globals must not be given their values again
 */
public record History(List<String> entries, Set<String> failed, Set<String> initialized) {
    public static final History NONE = new History(List.of(), Set.of(), Set.of());
}

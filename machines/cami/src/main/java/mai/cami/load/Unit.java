package mai.cami.load;

import java.util.List;
import mai.cami.code.Function;
import mai.cami.code.Global;
import mai.cami.code.Reference;
import mai.diagnostics.Source;

/** One file, parsed. */
record Unit(
        Source source,
        List<Reference> entries,
        List<Reference> links,
        List<Global> globals,
        List<Function> functions) {}

package mai.api;

import java.util.List;
import java.util.stream.Collectors;

/** A program could not be read, has errors, or does not fit the functions of the host. */
public final class CompileException extends MaiException {
    private static final long serialVersionUID = 1;

    /** The messages. */
    private final Diagnostic[] diagnostics;

    CompileException(List<Diagnostic> diagnostics) {
        super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")), null);
        this.diagnostics = diagnostics.toArray(Diagnostic[]::new);
    }

    /** {@return the errors and warnings, in the order of the source} */
    public List<Diagnostic> diagnostics() {
        return List.of(diagnostics);
    }
}

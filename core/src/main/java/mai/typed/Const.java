package mai.typed;

import mai.diagnostics.Span;

/** A {@code const}. Its value is a {@link Node.Constant}, or a {@link Node.Untyped} that adapts at each use. */
public final class Const extends Symbol {
    public final Lazy<Node> value = new Lazy<>();

    public Const(String name, Span span) {
        super(name, span);
    }
}

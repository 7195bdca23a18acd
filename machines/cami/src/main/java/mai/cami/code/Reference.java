package mai.cami.code;

import mai.diagnostics.Span;

/** A name or a path, and where it is written. */
public record Reference(String name, Span span) {}

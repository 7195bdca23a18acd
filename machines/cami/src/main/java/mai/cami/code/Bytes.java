package mai.cami.code;

import java.nio.ByteBuffer;
import mai.diagnostics.Span;

/** The first value of an object, in memory order. */
public record Bytes(ByteBuffer content, Span span) {
    public int length() {
        return content.limit();
    }
}

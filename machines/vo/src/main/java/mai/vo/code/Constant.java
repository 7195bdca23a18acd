package mai.vo.code;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** An entry of the constant table. */
public sealed interface Constant {
    /** A nil, bool, int or float, as the bits of its slot. */
    record Scalar(ValueKind kind, long bits) implements Constant {}

    /** A string. It need not be UTF-8, so each char of {@code octets} stands for one byte. */
    record Text(String octets) implements Constant {
        public Text(byte[] bytes) {
            this(new String(bytes, ISO_8859_1));
        }

        public byte[] bytes() {
            return octets.getBytes(ISO_8859_1);
        }
    }
}

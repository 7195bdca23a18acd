package mai.library;

import java.util.Locale;
import mai.runtime.Meter;
import mai.runtime.Str;
import org.jspecify.annotations.Nullable;

/**
 * Changes the case of a text in linear time. Java copies its whole result for each letter that grows, such as {@code ß}, and
 * searches the whole word for each {@code Σ}. So it gets short pieces, and never that letter.
 */
final class LetterCase {
    private static final int PIECE = 64;
    private static final String WITHIN_WORDS =
            "'.:·\u0387\u055F\u05F4‘’\u2024\u2027\uFE13\uFE52\uFE55\uFF07\uFF0E\uFF1A";

    private LetterCase() {}

    static Str upper(Str text) {
        Str ascii = shiftAscii(text, 'a', 'A');
        return ascii != null ? ascii : inPieces(text.toString(), true);
    }

    static Str lower(Str text) {
        Str ascii = shiftAscii(text, 'A', 'a');
        return ascii != null ? ascii : inPieces(withSmallSigmas(text.toString()), false);
    }

    /** Changes the case of a text that is all ASCII, and gives null for any other. */
    private static @Nullable Str shiftAscii(Str text, char from, char to) {
        Meter.work(text.length);
        var bytes = new byte[text.length];
        for (int i = 0; i < bytes.length; i++) {
            int c = text.bytes[i];
            if (c < 0) {
                return null;
            }
            bytes[i] = (byte) (c >= from && c < from + 26 ? c - from + to : c);
        }
        return new Str(bytes);
    }

    private static Str inPieces(String text, boolean upper) {
        var changed = new StringBuilder(text.length());
        for (int from = 0, to; from < text.length(); from = to) {
            to = from + Math.min(PIECE, text.length() - from);
            to += Character.isHighSurrogate(text.charAt(to - 1)) ? 1 : 0;
            String piece = text.substring(from, to);
            changed.append(upper ? piece.toUpperCase(Locale.ROOT) : piece.toLowerCase(Locale.ROOT));
        }
        return Str.of(changed.toString());
    }

    /** By Unicode's rule, a sigma is final if a cased letter stands before it and none after it. */
    private static String withSmallSigmas(String text) {
        var changed = new StringBuilder(text);
        for (int at = text.indexOf('Σ'); at >= 0; at = text.indexOf('Σ', at + 1)) {
            changed.setCharAt(at, casedBefore(text, at) && !casedFrom(text, at + 1) ? 'ς' : 'σ');
        }
        return changed.toString();
    }

    private static boolean casedBefore(String text, int end) {
        int at = end;
        while (at > 0 && isPassedOver(text.codePointBefore(at))) {
            at = text.offsetByCodePoints(at, -1);
        }
        return at > 0 && isCased(text.codePointBefore(at));
    }

    private static boolean casedFrom(String text, int start) {
        int at = start;
        while (at < text.length() && isPassedOver(text.codePointAt(at))) {
            at = text.offsetByCodePoints(at, 1);
        }
        return at < text.length() && isCased(text.codePointAt(at));
    }

    private static boolean isCased(int c) {
        return Character.isLowerCase(c) || Character.isUpperCase(c) || Character.isTitleCase(c);
    }

    private static boolean isPassedOver(int c) {
        return switch (Character.getType(c)) {
            case Character.NON_SPACING_MARK,
                    Character.ENCLOSING_MARK,
                    Character.FORMAT,
                    Character.MODIFIER_LETTER,
                    Character.MODIFIER_SYMBOL -> true;
            default -> WITHIN_WORDS.indexOf(c) >= 0;
        };
    }
}

package mai.diagnostics;

/** How many terminal cells a text takes. */
final class TextWidth {
    private static final int ZERO_WIDTH_JOINER = 0x200D;
    private static final int EMOJI_SELECTOR = 0xFE0F;

    /** The East Asian wide and full-width blocks, as pairs of first and last code point. */
    private static final int[] WIDE = {
        0x1100, 0x115F, 0x2E80, 0x303E, 0x3041, 0xA4CF, 0xA960, 0xA97F, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE10, 0xFE19,
        0xFE30, 0xFE6F, 0xFF00, 0xFF60, 0xFFE0, 0xFFE6, 0x16FE0, 0x1B2FF, 0x20000, 0x3FFFD
    };

    private TextWidth() {}

    static int of(String text) {
        int width = 0;
        int previous = 0;
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            width += cells(previous, c);
            previous = c;
            i += Character.charCount(c);
        }
        return width;
    }

    private static int cells(int previous, int c) {
        if (c == EMOJI_SELECTOR) {
            return Character.isEmoji(previous) && !isWide(previous) ? 1 : 0;
        }
        boolean joinsEmoji = (previous == ZERO_WIDTH_JOINER && Character.isEmoji(c))
                || (Character.isEmojiModifier(c) && Character.isEmojiModifierBase(previous));
        int type = Character.getType(c);
        if (joinsEmoji
                || type == Character.NON_SPACING_MARK
                || type == Character.ENCLOSING_MARK
                || type == Character.FORMAT) {
            return 0;
        }
        boolean halfOfFlag = c >= 0x1F1E6 && c <= 0x1F1FF;
        return isWide(c) && !halfOfFlag ? 2 : 1;
    }

    private static boolean isWide(int c) {
        for (int i = 0; i < WIDE.length; i += 2) {
            if (c >= WIDE[i] && c <= WIDE[i + 1]) {
                return true;
            }
        }
        return Character.isEmojiPresentation(c);
    }
}

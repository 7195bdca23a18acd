package mai.cli;

/** Keeps text from being read as markup. */
final class Xml {
    private Xml() {}

    /** XML has no way to write most control characters, so they become U+FFFD. */
    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]", "\uFFFD");
    }
}

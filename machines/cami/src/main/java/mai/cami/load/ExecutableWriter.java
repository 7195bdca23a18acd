package mai.cami.load;

import mai.cami.code.Function;
import mai.cami.code.Image;

/** Writes a linked program as one file. Definitions keep their text and their order, so every address stays the same. */
public final class ExecutableWriter {
    private ExecutableWriter() {}

    public static String write(Image image) {
        Function entry = image.functions.get(image.entry);
        var text = new StringBuilder(".attribute\n  VERSION \"" + Parser.VERSION + "\"\n  EXECUTABLE\n");
        text.append("  ENTRY ").append(entry.span().text()).append('\n');
        if (!image.typeDefinitions.isEmpty()) {
            text.append(".type\n");
            image.typeDefinitions.forEach(
                    span -> text.append("  ").append(span.text()).append('\n'));
        }
        text.append(".object [\n");
        image.globals.forEach(
                global -> text.append("  ").append(global.text().text()).append('\n'));
        text.append("]\n.function [\n");
        image.functions.forEach(function -> text.append(function.text().text()).append('\n'));
        return text.append("]\n").toString();
    }
}

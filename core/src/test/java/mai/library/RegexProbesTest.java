package mai.library;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.junit.jupiter.api.Test;

/** A pattern with probes matches what it did without them. */
class RegexProbesTest {
    private static final List<String> PARTS = List.of(
            "a", "b", ".", " ", "#", "\n", "|", "(", "(", ")", ")", ")", "(?:", "(?=", "(?!", "(?<=", "(?<!", "(?>",
            "(?<n>", "(?x)", "(?-x)", "(?x:", "(?i)", "?", "*", "+", "{2}", "{0,2}", "{1,}", "[", "[^", "]", "]", "&&",
            "-", "^", "$", "\\1", "\\k<n>", "\\Q", "\\E", "\\(", "\\|", "\\\\", "\\b", "\\p{L}", "\\pL", "\\x{61}",
            "\\c|", "\\b{g}", "}");
    private static final List<String> TEXTS = List.of("", "a", "aab", "ba ab", "A#b\na", "(a|b)]?=", "-^a}{2}<");

    @Test
    void matchesAreUnchanged() {
        var random = new Random(1);
        int valid = 0;
        for (int i = 0; i < Integer.getInteger("patterns", 60_000); i++) {
            var source = new StringBuilder();
            for (int parts = 1 + random.nextInt(9); parts > 0; parts--) {
                source.append(PARTS.get(random.nextInt(PARTS.size())));
            }
            Pattern plain;
            try {
                plain = Pattern.compile(source.toString());
            } catch (PatternSyntaxException _) {
                continue;
            }
            valid++;
            Pattern probed =
                    assertDoesNotThrow(() -> Pattern.compile(RegexProbes.add(plain.pattern())), plain.pattern());
            for (String text : TEXTS) {
                assertEquals(matches(plain, text), matches(probed, text), plain + " as " + probed + " in " + text);
            }
        }
        assertTrue(valid > 5000);
    }

    private static List<Integer> matches(Pattern pattern, String text) {
        var offsets = new ArrayList<Integer>();
        try {
            for (Matcher matcher = pattern.matcher(text); matcher.find(); ) {
                for (int group = 0; group <= matcher.groupCount(); group++) {
                    offsets.addAll(List.of(matcher.start(group), matcher.end(group)));
                }
            }
        } catch (IndexOutOfBoundsException | NullPointerException _) {
            offsets.add(Integer.MIN_VALUE); // Java's matcher fails on some odd patterns that it compiles.
        }
        return offsets;
    }
}

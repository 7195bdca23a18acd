package mai.library;

import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import mai.runtime.ArrayValue;
import mai.runtime.Coroutine;
import mai.runtime.MapValue;
import mai.runtime.Meter;
import mai.runtime.PersistentMap;
import mai.runtime.Str;
import mai.runtime.TextBuilder;
import mai.runtime.TextForm;
import mai.runtime.Thrown;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** The natives of {@code mai.regex}. */
public final class RegexNatives {
    private static final int MAX_LIMITED_LENGTH = 8192;

    /** Each read is a step, as is each of the {@link RegexProbes}, so that a match that backtracks for ever can be stopped, and starves nobody. */
    private record Metered(String text, Coroutine coroutine) implements CharSequence {
        @Override
        public char charAt(int index) {
            coroutine.step();
            return text.charAt(index);
        }

        @Override
        public int length() {
            coroutine.step();
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.substring(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }

    /** A walk through the matches in one text. It turns Java's offsets into those of UTF-8 as it goes. */
    public static final class Search {
        private final String text;
        private final Matcher matcher;
        private int index;
        private long offset;

        private Search(Coroutine coroutine, Pattern pattern, Str subject) {
            this.text = subject.meteredText();
            this.matcher = pattern.matcher(new Metered(text, coroutine)).useTransparentBounds(true);
            Meter.made(this, 2L * text.length());
        }

        /** Java also finds empty matches between the halves of a surrogate pair. */
        private boolean find() {
            while (guarded(matcher::find)) {
                if (matcher.start() == text.length() || !Character.isLowSurrogate(text.charAt(matcher.start()))) {
                    return true;
                }
            }
            return false;
        }

        private long longestGroup() {
            int longest = 0;
            for (int group = 0; group <= matcher.groupCount(); group++) {
                longest = Math.max(longest, matcher.end(group) - matcher.start(group));
            }
            return longest;
        }

        private long offsetOf(int target) {
            if (target < 0) {
                return -1;
            }
            while (index < target) {
                offset += width(text.charAt(index++));
            }
            while (index > target) {
                offset -= width(text.charAt(--index));
            }
            return offset;
        }

        private static int width(char unit) {
            return unit < 0x80 ? 1 : unit < 0x800 || Character.isSurrogate(unit) ? 2 : 3;
        }
    }

    private RegexNatives() {}

    private static Thrown error(String message) {
        return new Thrown("mai.regex.RegexError", message);
    }

    private static boolean guarded(Supplier<Boolean> match) {
        try {
            return match.get();
        } catch (StackOverflowError _) {
            throw error("the pattern repeats a group too often for this text");
        }
    }

    public static Object compile(Str pattern) {
        try {
            if (!Meter.isLimited()) {
                return Pattern.compile(pattern.toString());
            }
            // Java takes time in the square of a literal's length to compile it.
            if (pattern.length > MAX_LIMITED_LENGTH) {
                throw error("under limits, a pattern may have at most " + MAX_LIMITED_LENGTH + " bytes");
            }
            Meter.work((long) pattern.length * pattern.length);
            Pattern probed = Pattern.compile(
                    RegexProbes.add(Pattern.compile(pattern.toString()).pattern()));
            Meter.made(probed, 64L * pattern.length);
            return probed;
        } catch (PatternSyntaxException e) {
            String place = e.getIndex() < 0 ? "" : " near index " + e.getIndex();
            throw error("bad pattern " + TextForm.brief(pattern) + place + ": " + e.getDescription());
        }
    }

    public static MapValue groupNames(Type.Builtin type, Pattern pattern) {
        var names = new PersistentMap(type);
        for (Map.Entry<String, Integer> group : pattern.namedGroups().entrySet()) {
            names = names.with(Str.of(group.getKey()), group.getValue(), null);
        }
        return names;
    }

    public static boolean matchesWhole(Coroutine coroutine, Pattern pattern, Str text) {
        Matcher matcher = new Search(coroutine, pattern, text).matcher;
        return guarded(matcher::matches);
    }

    public static Object search(Coroutine coroutine, Pattern pattern, Str text) {
        return new Search(coroutine, pattern, text);
    }

    public static @Nullable ArrayValue advance(Search search) {
        if (!search.find()) {
            return null;
        }
        long[] offsets = new long[2 * search.matcher.groupCount() + 2];
        for (int group = 0; 2 * group < offsets.length; group++) {
            offsets[2 * group] = search.offsetOf(search.matcher.start(group));
            offsets[2 * group + 1] = search.offsetOf(search.matcher.end(group));
        }
        return Bridge.ints(offsets);
    }

    public static Str replaceAll(Coroutine coroutine, Pattern pattern, Str text, Str replacement) {
        var search = new Search(coroutine, pattern, text);
        var result = new TextBuilder();
        var piece = new StringBuilder();
        String template = replacement.meteredText();
        long references = template.chars().filter(c -> c == '$').count();
        while (search.find()) {
            Meter.reserve(template.length() + references * search.longestGroup());
            try {
                piece.setLength(0);
                search.matcher.appendReplacement(piece, template);
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                throw error("bad replacement " + TextForm.brief(replacement) + ": " + e.getMessage());
            }
            result.add(piece.toString());
        }
        return result.add(search.matcher.appendTail(new StringBuilder()).toString())
                .build();
    }

    public static Str escape(Str text) {
        return Str.of(Pattern.quote(text.meteredText()));
    }
}

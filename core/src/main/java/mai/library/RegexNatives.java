package mai.library;

import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import mai.runtime.ArrayValue;
import mai.runtime.Coroutine;
import mai.runtime.MapValue;
import mai.runtime.PersistentMap;
import mai.runtime.Str;
import mai.runtime.TextForm;
import mai.runtime.Thrown;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** The natives of {@code mai.regex}. */
public final class RegexNatives {
    /** Each read is a step, so that a match that backtracks for ever can be stopped, and starves nobody. */
    private record Metered(String text, Coroutine coroutine) implements CharSequence {
        @Override
        public char charAt(int index) {
            coroutine.step();
            return text.charAt(index);
        }

        @Override
        public int length() {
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
            this.text = subject.toString();
            this.matcher = pattern.matcher(new Metered(text, coroutine));
        }

        /** Java also finds empty matches between the halves of a surrogate pair. */
        private boolean find() {
            while (guarded(matcher, matcher::find)) {
                if (matcher.start() == text.length() || !Character.isLowSurrogate(text.charAt(matcher.start()))) {
                    return true;
                }
            }
            return false;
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

    private static boolean guarded(Matcher matcher, Supplier<Boolean> match) {
        try {
            return match.get();
        } catch (StackOverflowError _) {
            throw error("the pattern " + TextForm.brief(Str.of(matcher.pattern().pattern()))
                    + " repeats a group too often for this text");
        }
    }

    public static Object compile(Str pattern) {
        try {
            return Pattern.compile(pattern.toString());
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
        return guarded(matcher, matcher::matches);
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
        var result = new StringBuilder();
        String template = replacement.toString();
        while (search.find()) {
            try {
                search.matcher.appendReplacement(result, template);
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                throw error("bad replacement " + TextForm.brief(replacement) + ": " + e.getMessage());
            }
        }
        return Str.of(search.matcher.appendTail(result).toString());
    }

    public static Str escape(Str text) {
        return Str.of(Pattern.quote(text.toString()));
    }
}

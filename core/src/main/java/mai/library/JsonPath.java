package mai.library;

import java.util.Arrays;
import mai.runtime.Str;
import mai.runtime.TextForm;
import mai.runtime.Thrown;
import org.jspecify.annotations.Nullable;

/** The way from the root of a JSON value to the part at hand, kept for messages. It also bounds the depth. */
final class JsonPath {
    static final int MAX_DEPTH = 1000;
    private static final int STEPS_SHOWN = 24;

    private @Nullable Str[] keys = new Str[8];
    private int[] indexes = new int[8];
    private int depth;

    /** Goes into an array or an object, unless that is too deep. */
    boolean enter() {
        if (depth == MAX_DEPTH) {
            return false;
        }
        if (depth == keys.length) {
            keys = Arrays.copyOf(keys, 2 * depth);
            indexes = Arrays.copyOf(indexes, 2 * depth);
        }
        depth++;
        between();
        return true;
    }

    void leave() {
        depth--;
    }

    int depth() {
        return depth;
    }

    void at(Str key) {
        keys[depth - 1] = key;
    }

    void at(int index) {
        indexes[depth - 1] = index;
    }

    /** The place is in the container itself, at none of its items. */
    void between() {
        keys[depth - 1] = null;
        indexes[depth - 1] = -1;
    }

    Thrown error(String problem, String place) {
        var path = new StringBuilder("$");
        for (int i = 0; i < Math.min(depth, STEPS_SHOWN); i++) {
            Str key = keys[i];
            if (key != null) {
                path.append(
                        key.toString().matches("[\\p{L}_][\\p{L}\\d_]{0,60}")
                                ? "." + key
                                : "[" + TextForm.brief(key) + "]");
            } else if (indexes[i] >= 0) {
                path.append('[').append(indexes[i]).append(']');
            }
        }
        return new Thrown(
                "mai.json.JsonError", place + "at " + path + (depth > STEPS_SHOWN ? "..." : "") + ": " + problem);
    }
}

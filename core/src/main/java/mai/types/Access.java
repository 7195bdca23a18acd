package mai.types;

import java.util.Locale;

/** Who may use a member. */
public enum Access {
    PUBLIC,
    PROTECTED,
    PRIVATE;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}

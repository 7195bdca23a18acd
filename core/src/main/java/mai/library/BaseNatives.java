package mai.library;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import mai.runtime.ByteArray;
import mai.runtime.Fault;
import mai.runtime.Meter;
import mai.runtime.Str;
import mai.runtime.TextBuilder;
import mai.runtime.TextForm;
import mai.runtime.Values;
import org.jspecify.annotations.Nullable;

/** The natives of {@code mai.base}. */
public final class BaseNatives {
    private BaseNatives() {}

    public static long hash(@Nullable Object value) {
        return Values.hash(value);
    }

    public static Str quoted(@Nullable Object value) {
        return Str.of(TextForm.quoted(value));
    }

    public static Object newBuilder() {
        return new TextBuilder();
    }

    public static void builderAdd(TextBuilder builder, Str text) {
        Meter.work(text.length);
        builder.add(text);
    }

    public static long builderLength(TextBuilder builder) {
        return builder.length();
    }

    public static void builderClear(TextBuilder builder) {
        builder.clear();
    }

    public static Str builderText(TextBuilder builder) {
        return builder.build();
    }

    public static Str toHex(ByteArray bytes) {
        Meter.reserve(2L * bytes.length);
        return Str.of(HexFormat.of().formatHex(bytes.data, 0, bytes.length));
    }

    public static ByteArray fromHex(Str text) {
        try {
            return Bridge.bytes(HexFormat.of().parseHex(text.meteredText()));
        } catch (IllegalArgumentException _) {
            throw Fault.ARGUMENT.of(TextForm.brief(text) + " is not pairs of hexadecimal digits");
        }
    }

    public static Str toBase64(ByteArray bytes) {
        Meter.reserve(bytes.length * 4L / 3);
        return new Str(Base64.getEncoder().encode(Bridge.copyOf(bytes)));
    }

    public static ByteArray fromBase64(Str text) {
        try {
            return Bridge.bytes(Base64.getDecoder().decode(text.meteredText()));
        } catch (IllegalArgumentException _) {
            throw Fault.ARGUMENT.of(TextForm.brief(text) + " is not Base64");
        }
    }

    public static ByteArray sha256(ByteArray bytes) {
        Meter.work(bytes.length);
        try {
            var digest = MessageDigest.getInstance("SHA-256");
            digest.update(bytes.data, 0, bytes.length);
            return Bridge.bytes(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}

package mai.library;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.function.Supplier;
import mai.runtime.ArrayValue;
import mai.runtime.Str;
import mai.runtime.TextForm;
import mai.runtime.Thrown;

/** The natives of {@code mai.time}. */
public final class TimeNatives {
    private static final String OUT_OF_RANGE = "the time is out of range";

    private TimeNatives() {}

    private static <T> T orFail(Supplier<String> problem, Supplier<T> work) {
        try {
            return work.get();
        } catch (DateTimeException | ArithmeticException _) {
            throw new Thrown("mai.time.TimeError", problem.get());
        }
    }

    private static ArrayValue parts(Instant instant) {
        return Bridge.ints(instant.getEpochSecond(), instant.getNano());
    }

    private static ZoneId zone(Str name) {
        return orFail(() -> "there is no time zone " + TextForm.brief(name), () -> ZoneId.of(name.meteredText()));
    }

    private static ZonedDateTime at(long seconds, long nanos, Str zone) {
        return orFail(
                () -> OUT_OF_RANGE, () -> Instant.ofEpochSecond(seconds, nanos).atZone(zone(zone)));
    }

    public static ArrayValue clock() {
        return parts(Instant.now());
    }

    public static long ticks() {
        return System.nanoTime();
    }

    public static long sum(long a, long b) {
        return orFail(() -> OUT_OF_RANGE, () -> Math.addExact(a, b));
    }

    public static long product(long a, long b) {
        return orFail(() -> OUT_OF_RANGE, () -> Math.multiplyExact(a, b));
    }

    public static long carriedSeconds(long seconds, long nanos) {
        return orFail(
                () -> OUT_OF_RANGE, () -> Instant.ofEpochSecond(seconds, nanos).getEpochSecond());
    }

    public static long parseDuration(Str text) {
        return orFail(
                () -> TextForm.brief(text) + " is no ISO 8601 duration of up to 292 years, such as PT1H30M",
                () -> Duration.parse(text.meteredText()).toNanos());
    }

    public static Str durationText(long nanos) {
        return Str.of(Duration.ofNanos(nanos).toString());
    }

    public static ArrayValue parseInstant(Str text, Str zone) {
        return orFail(
                () -> TextForm.brief(text) + " is no ISO 8601 time, such as 2024-02-29T12:00:00Z",
                () -> parts(parse(text.meteredText(), zone(zone)).toInstant()));
    }

    private static ZonedDateTime parse(String text, ZoneId zone) {
        if (!text.contains("T") && !text.contains("t")) {
            return LocalDate.parse(text).atStartOfDay(zone);
        }
        var parsed = DateTimeFormatter.ISO_DATE_TIME.parseBest(text, ZonedDateTime::from, LocalDateTime::from);
        return parsed instanceof LocalDateTime local ? local.atZone(zone) : ZonedDateTime.from(parsed);
    }

    public static Str instantText(long seconds, long nanos, Str zone) {
        return Str.of(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(at(seconds, nanos, zone)));
    }

    public static ArrayValue calendar(long seconds, Str zone) {
        ZonedDateTime time = at(seconds, 0, zone);
        return Bridge.ints(
                time.getYear(),
                time.getMonthValue(),
                time.getDayOfMonth(),
                time.getHour(),
                time.getMinute(),
                time.getSecond(),
                time.getDayOfWeek().getValue());
    }
}

package mai.generated;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Random;

/** An integer type, defined in terms of {@link BigInteger} alone. */
enum Width {
    I8(8),
    I16(16),
    I32(32),
    I64(64),
    U8(8),
    U16(16),
    U32(32),
    U64(64);

    final int bits;

    Width(int bits) {
        this.bits = bits;
    }

    static Width any(Random random) {
        return values()[random.nextInt(values().length)];
    }

    boolean isSigned() {
        return name().startsWith("I");
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    BigInteger least() {
        return isSigned() ? BigInteger.TWO.pow(bits - 1).negate() : BigInteger.ZERO;
    }

    BigInteger most() {
        return least().add(BigInteger.TWO.pow(bits)).subtract(BigInteger.ONE);
    }

    BigInteger wrap(BigInteger value) {
        return value.subtract(least()).mod(BigInteger.TWO.pow(bits)).add(least());
    }

    /** Faults gather at the ends of a range, around zero, at powers of two, and where an immediate operand stops fitting. */
    BigInteger sample(Random random) {
        if (random.nextInt(6) == 0) {
            return wrap(BigInteger.TWO.pow(random.nextInt(bits)));
        }
        BigInteger near = switch (random.nextInt(6)) {
            case 0 -> least();
            case 1 -> most();
            case 2 -> BigInteger.ZERO;
            case 3 -> BigInteger.TWO.pow(random.nextInt(bits));
            case 4 -> BigInteger.valueOf(random.nextBoolean() ? Short.MAX_VALUE : Short.MIN_VALUE);
            default -> new BigInteger(bits, random);
        };
        return wrap(near.add(BigInteger.valueOf(random.nextInt(-2, 3))));
    }

    String literal(BigInteger value) {
        return "(" + value + word() + ")";
    }
}

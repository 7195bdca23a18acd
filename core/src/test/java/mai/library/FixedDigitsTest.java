package mai.library;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FixedDigitsTest {
    private static void check(double value, int digits) {
        assertEquals(
                new BigDecimal(value).setScale(digits, RoundingMode.HALF_EVEN).toPlainString(),
                NumberNatives.toFixed(value, digits).toString(),
                () -> value + " to " + digits + " digits");
    }

    @Test
    void digitsAreThoseOfTheExactValueRoundedHalfToEven() {
        var random = new Random(1);
        for (int digits = 0; digits <= 20; digits++) {
            for (double edge :
                    new double[] {0, Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE, 0x1p52, 0x1p53}) {
                check(edge, digits);
            }
            for (int i = 0; i < 300; i++) {
                check(Math.scalb((double) i, -digits - 1), digits);
                check(Math.scalb(random.nextDouble(), random.nextInt(-70, 70)), digits);
            }
        }
    }
}

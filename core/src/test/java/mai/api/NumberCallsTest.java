package mai.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.reflect.Proxy;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Calls from the host that pass only numbers take a way of their own, and behave as any other. */
@ParameterizedClass
@EnumSource(Engine.class)
public record NumberCallsTest(Engine engine) {
    /** One of each kind. */
    public interface Numbers {
        double mix(int a, float b, boolean c, double d);

        float half(float x);

        int negate(int x);

        boolean isOdd(long x);

        void add(long x);

        long total();

        default long twiceTotal() {
            return 2 * total();
        }
    }

    @Test
    void numbersKeepTheirValues() {
        try (var isolate = Isolate.builder().engine(engine).build()) {
            Numbers numbers = isolate.compile("""
                var sum = 100
                def mix(a: i32, b: f32, c: bool, d: f64) = if (c) a.toF64() + b.toF64() + d else 0.0
                def half(x: f32) = x / 2
                def negate(x: i32) = -x
                def isOdd(x: int) = x % 2 != 0
                def add(x: int) { for (_ in 0..x) { sum += 1 } }
                def total() = sum
                """).newContext().functions(Numbers.class);
            assertFalse(Proxy.isProxyClass(numbers.getClass()));
            assertEquals(100, numbers.total());
            assertEquals(-2.25, numbers.mix(-3, -0.5f, true, 1.25));
            assertEquals(-0.75f, numbers.half(-1.5f));
            assertEquals(-7, numbers.negate(7));
            assertFalse(numbers.isOdd(1L << 40));
            numbers.add(5);
            assertEquals(210, numbers.twiceTotal());
        }
    }

    @Test
    void faultsAndTheEndOfTheContextReachTheHost() {
        try (var isolate = Isolate.builder().engine(engine).build()) {
            Context context = isolate.compile("\ndef share(n: int) = 12 / n").newContext();
            LongUnaryOperator share = context.function("share", LongUnaryOperator.class);
            assertEquals(4, share.applyAsLong(3));
            var thrown = assertThrows(ThrownException.class, () -> share.applyAsLong(0));
            assertEquals("mai.lang.DivideByZeroError", thrown.className());
            assertEquals(2, thrown.frames().getFirst().getLineNumber());
            assertEquals(6, share.applyAsLong(2));
            context.cancel();
            assertEquals(
                    Limit.CANCELLED,
                    assertThrows(LimitException.class, () -> share.applyAsLong(1))
                            .limit());
        }
    }
}

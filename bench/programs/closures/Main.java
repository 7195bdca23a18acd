package programs.closures;

import java.util.stream.LongStream;

public final class Main {
    static long calls;

    private Main() {}

    public static void main(String[] args) {
        long[] numbers = LongStream.range(0, 10_000).toArray();
        long total = 0;
        for (int i = 0; i < 20_000; i++) {
            int round = i;
            long[] shifted = LongStream.of(numbers).map(n -> n * 3 + round).toArray();
            long[] even = LongStream.of(shifted).filter(n -> n % 2 == 0).toArray();
            total += LongStream.of(even).reduce(0, (sum, n) -> {
                calls++;
                return sum + n;
            });
        }
        System.out.println(total + " " + calls);
    }
}

package programs.intmap;

import java.util.HashMap;
import java.util.Map;

public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Map<Long, Long> counts = new HashMap<>();
        long seed = 1;
        long hits = 0;
        for (int i = 0; i < 20_000_000; i++) {
            seed = seed * 48271 % 2147483647;
            long key = seed % 1_000_000;
            if (i % 4 == 0 && counts.containsKey(key + 1)) {
                hits++;
            }
            counts.put(key, counts.getOrDefault(key, 0L) + 1);
        }
        long most = 0;
        for (long count : counts.values()) {
            most = Math.max(most, count);
        }
        System.out.println(counts.size() + " " + hits + " " + most);
    }
}

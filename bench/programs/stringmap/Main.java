package programs.stringmap;

import java.util.HashMap;
import java.util.Map;

public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Map<String, Integer> counts = new HashMap<>();
        long seed = 1;
        for (int i = 0; i < 20_000_000; i++) {
            seed = seed * 48271 % 2147483647;
            String word = "word" + seed % 50_000;
            counts.put(word, counts.getOrDefault(word, 0) + 1);
        }
        System.out.println(counts.size() + " " + counts.get("word777"));
    }
}

package library.queue;

import java.util.PriorityQueue;

public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        var queue = new PriorityQueue<Long>();
        long state = 1;
        long sum = 0;
        for (int i = 0; i < 6_000_000; i++) {
            state = state * 48271 % 2147483647;
            queue.add(state);
            if (i % 4 != 0 && i > 200_000) {
                sum = (sum * 31 + queue.remove()) % 1_000_000_007;
            }
        }
        while (!queue.isEmpty()) {
            sum = (sum * 31 + queue.remove()) % 1_000_000_007;
        }
        System.out.println(sum);
    }
}

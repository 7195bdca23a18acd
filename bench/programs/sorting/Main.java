package programs.sorting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

public final class Main {
    record Item(long key, int order) {}

    static long seed = 1;

    private Main() {}

    static long random() {
        seed = seed * 48271 % 2147483647;
        return seed;
    }

    static void quicksort(long[] a, int low, int high) {
        if (low >= high) {
            return;
        }
        long pivot = a[(low + high) / 2];
        int i = low;
        int j = high;
        while (i <= j) {
            while (a[i] < pivot) {
                i++;
            }
            while (a[j] > pivot) {
                j--;
            }
            if (i <= j) {
                long held = a[i];
                a[i++] = a[j];
                a[j--] = held;
            }
        }
        quicksort(a, low, j);
        quicksort(a, i, high);
    }

    public static void main(String[] args) {
        long total = 0;
        for (int round = 0; round < 20; round++) {
            long[] numbers = new long[400_000];
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] = random();
            }
            List<Item> items = new ArrayList<>();
            for (int i = 0; i < 100_000; i++) {
                items.add(new Item(numbers[i] % 10_000, i));
            }
            quicksort(numbers, 0, numbers.length - 1);
            items.sort(Comparator.comparingLong(Item::key));
            total += numbers[200_000] + items.get(50_000).order;
        }
        System.out.println(total);
    }
}

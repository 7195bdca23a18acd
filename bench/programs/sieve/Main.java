package programs.sieve;

public final class Main {
    private Main() {}

    static int countPrimes(int limit) {
        boolean[] composite = new boolean[limit];
        int count = 0;
        for (int i = 2; i < limit; i++) {
            if (composite[i]) {
                continue;
            }
            count++;
            for (int j = i + i; j < limit; j += i) {
                composite[j] = true;
            }
        }
        return count;
    }

    public static void main(String[] args) {
        long total = 0;
        for (int round = 0; round < 300; round++) {
            total += countPrimes(1_000_000 + round);
        }
        System.out.println(total);
    }
}

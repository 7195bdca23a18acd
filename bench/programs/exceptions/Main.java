package programs.exceptions;

public final class Main {
    static final class Rejected extends RuntimeException {
        private static final long serialVersionUID = 1;
        final int code;

        Rejected(int code) {
            super("rejected");
            this.code = code;
        }
    }

    private Main() {}

    static int validate(int n, int depth) {
        if (depth > 0) {
            return validate(n, depth - 1) + 1;
        }
        if (n % 3 == 0) {
            throw new Rejected(n % 100);
        }
        return n % 7;
    }

    public static void main(String[] args) {
        long total = 0;
        long cleanups = 0;
        for (int n = 0; n < 1_500_000; n++) {
            try {
                total += validate(n, 5);
            } catch (Rejected e) {
                total += e.code;
            } finally {
                cleanups++;
            }
        }
        System.out.println(total + " " + cleanups);
    }
}

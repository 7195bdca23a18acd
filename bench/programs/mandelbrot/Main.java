package programs.mandelbrot;

public final class Main {
    private Main() {}

    static int escapeTime(double cx, double cy) {
        double x = 0;
        double y = 0;
        for (int i = 0; i < 200; i++) {
            if (x * x + y * y > 4) {
                return i;
            }
            double next = x * x - y * y + cx;
            y = 2 * x * y + cy;
            x = next;
        }
        return 200;
    }

    public static void main(String[] args) {
        int size = 2400;
        long total = 0;
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                total += escapeTime(2.0 * column / size - 1.5, 2.0 * row / size - 1);
            }
        }
        System.out.println(total);
    }
}

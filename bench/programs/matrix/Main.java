package programs.matrix;

public final class Main {
    static final int N = 500;

    private Main() {}

    static double[][] product(double[][] a, double[][] b) {
        double[][] c = new double[N][N];
        for (int i = 0; i < N; i++) {
            for (int k = 0; k < N; k++) {
                for (int j = 0; j < N; j++) {
                    c[i][j] += a[i][k] * b[k][j];
                }
            }
        }
        return c;
    }

    public static void main(String[] args) {
        double[][] start = new double[N][N];
        for (int i = 0; i < N; i++) {
            for (int j = 0; j < N; j++) {
                start[i][j] = (double) ((i * 7 + j * 3) % 11) / (5 * N);
            }
        }
        double[][] power = start;
        for (int i = 0; i < 20; i++) {
            power = product(power, start);
        }
        System.out.println((long) (power[N / 2][N / 3] * 1e12));
    }
}

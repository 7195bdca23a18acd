package programs.spectral;

import java.util.Arrays;

public final class Main {
    private Main() {}

    static double entry(int i, int j) {
        int denominator = (i + j) * (i + j + 1) / 2 + i + 1;
        return 1.0 / denominator;
    }

    static double[] times(double[] v, boolean transposed) {
        double[] out = new double[v.length];
        for (int i = 0; i < v.length; i++) {
            double sum = 0;
            for (int j = 0; j < v.length; j++) {
                sum += (transposed ? entry(j, i) : entry(i, j)) * v[j];
            }
            out[i] = sum;
        }
        return out;
    }

    public static void main(String[] args) {
        int n = 5000;
        double[] u = new double[n];
        Arrays.fill(u, 1);
        double[] v = u;
        for (int i = 0; i < 10; i++) {
            v = times(times(u, false), true);
            u = times(times(v, false), true);
        }
        double uv = 0;
        double vv = 0;
        for (int i = 0; i < n; i++) {
            uv += u[i] * v[i];
            vv += v[i] * v[i];
        }
        System.out.println((long) (Math.sqrt(uv / vv) * 1e9));
    }
}

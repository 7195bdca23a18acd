package programs.fannkuch;

public final class Main {
    private Main() {}

    static int flips(int[] order, int[] scratch) {
        for (int i = 0; i < order.length; i++) {
            scratch[i] = order[i];
        }
        int count = 0;
        for (int top = scratch[0]; top != 0; top = scratch[0]) {
            for (int i = 0; i < (top + 1) / 2; i++) {
                int held = scratch[i];
                scratch[i] = scratch[top - i];
                scratch[top - i] = held;
            }
            count++;
        }
        return count;
    }

    static void fannkuch(int n) {
        int[] order = new int[n];
        int[] scratch = new int[n];
        int[] turns = new int[n];
        for (int i = 0; i < n; i++) {
            order[i] = i;
        }
        int most = 0;
        int checksum = 0;
        int sign = 1;
        int level = 1;
        while (level < n) {
            int count = flips(order, scratch);
            most = Math.max(most, count);
            checksum += sign * count;
            sign = -sign;
            level = 1;
            while (level < n) {
                int first = order[0];
                for (int i = 0; i < level; i++) {
                    order[i] = order[i + 1];
                }
                order[level] = first;
                if (++turns[level] <= level) {
                    break;
                }
                turns[level++] = 0;
            }
        }
        System.out.println(checksum + " " + most);
    }

    public static void main(String[] args) {
        fannkuch(11);
    }
}

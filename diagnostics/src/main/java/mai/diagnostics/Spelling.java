package mai.diagnostics;

import org.jspecify.annotations.Nullable;

/** Finds the name that a user most likely meant. */
public final class Spelling {
    private static final int MAX_LENGTH = 64;

    private Spelling() {}

    /** "did you mean `x`?" for the nearest candidate, or null if none is near. */
    public static @Nullable String hint(String typed, Iterable<String> candidates) {
        String nearest = nearest(typed, candidates);
        return nearest == null ? null : "did you mean `" + nearest + "`?";
    }

    public static @Nullable String nearest(String typed, Iterable<String> candidates) {
        if (typed.length() > MAX_LENGTH) {
            return null;
        }
        String best = null;
        int bestDistance = Math.min(3, (typed.length() + 1) / 3);
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - typed.length()) > bestDistance || candidate.equals(typed)) {
                continue;
            }
            int distance = distance(typed, candidate);
            if (distance < bestDistance
                    || (distance == bestDistance && (best == null || candidate.compareTo(best) < 0))) {
                best = candidate;
                bestDistance = distance;
            }
        }
        return best;
    }

    /** Edit distance that ignores case and counts a swap of neighbours as one slip. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (same(a, i, b, j) ? 0 : 1);
                cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && same(a, i, b, j - 1) && same(a, i - 1, b, j)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }

    private static boolean same(String a, int i, String b, int j) {
        return a.regionMatches(true, i - 1, b, j - 1, 1);
    }
}

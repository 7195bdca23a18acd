package runner;

import java.util.Map;

/** Draws one bar for each program: our time over the peer's. */
final class Chart {
    private static final int LEFT = 110;
    private static final int UNIT = 300;
    private static final int ROW = 22;

    private Chart() {}

    static String of(String peer, Map<String, Double> ratios) {
        int height = (ratios.size() + 2) * ROW;
        var svg = new StringBuilder(Report.format(
                "<svg xmlns='http://www.w3.org/2000/svg' width='680' height='%d' font-family='sans-serif'"
                        + " font-size='13'>\n"
                        + "<rect width='100%%' height='100%%' fill='white'/>\n"
                        + "<text x='%d' y='15'>Time over %s's; the line is level, and shorter is faster</text>\n",
                height, LEFT, peer));
        int y = ROW + 4;
        for (var bar : ratios.entrySet()) {
            double width = Math.min(bar.getValue(), 1.7) * UNIT;
            svg.append(Report.format(
                    "<text x='%d' y='%d' text-anchor='end'>%s</text><rect x='%d' y='%d' width='%.0f' height='16'"
                            + " fill='#4a7fb5'/><text x='%.0f' y='%d' text-anchor='end' fill='white'>%.2f</text>\n",
                    LEFT - 8, y + 13, bar.getKey(), LEFT, y, width, LEFT + width - 4, y + 13, bar.getValue()));
            y += ROW;
        }
        return svg.append(Report.format("<path d='M%d %dV%d' stroke='black'/>\n</svg>\n", LEFT + UNIT, ROW, y))
                .toString();
    }
}

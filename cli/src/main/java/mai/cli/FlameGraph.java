package mai.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import mai.runtime.Frame;

/** Draws sampled stacks as one SVG: callers on top, each box as wide as its share of the samples. */
final class FlameGraph {
    private static final int WIDTH = 1200;
    private static final int ROW = 20;
    private static final int LETTER = 8;

    private static final class Box {
        final Map<String, Box> callees = new TreeMap<>();
        int samples;
    }

    private final StringBuilder out = new StringBuilder();
    private final Box root = new Box();

    private FlameGraph() {}

    static String of(Map<List<Frame>, Integer> stacks) {
        var graph = new FlameGraph();
        stacks.forEach(graph::add);
        graph.draw("all", graph.root, 0, 0);
        int rows = stacks.keySet().stream().mapToInt(List::size).max().orElse(0) + 1;
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + WIDTH + "\" height=\"" + rows * ROW
                + "\" font-family=\"monospace\" font-size=\"13\">\n" + graph.out + "</svg>\n";
    }

    private void add(List<Frame> stack, int count) {
        Box box = root;
        box.samples += count;
        for (Frame frame : stack.reversed()) {
            box = box.callees.computeIfAbsent(frame.function(), _ -> new Box());
            box.samples += count;
        }
    }

    private void draw(String name, Box box, double left, int depth) {
        double share = (double) box.samples / Math.max(1, root.samples);
        int letters = Math.min(name.codePointCount(0, name.length()), (int) (share * WIDTH / LETTER) - 1);
        out.append(String.format(
                Locale.ROOT,
                "<g><title>%s: %.1f%%</title><rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\""
                        + " fill=\"hsl(%d,80%%,70%%)\" stroke=\"white\"/><text x=\"%.1f\" y=\"%d\">%s</text></g>\n",
                Xml.escape(name),
                100 * share,
                left,
                depth * ROW,
                share * WIDTH,
                ROW,
                Math.floorMod(name.hashCode(), 50),
                left + 4,
                depth * ROW + 15,
                Xml.escape(name.substring(0, name.offsetByCodePoints(0, Math.max(0, letters))))));
        double x = left;
        for (var callee : box.callees.entrySet()) {
            draw(callee.getKey(), callee.getValue(), x, depth + 1);
            x += (double) WIDTH * callee.getValue().samples / root.samples;
        }
    }
}

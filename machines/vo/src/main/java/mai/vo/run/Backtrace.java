package mai.vo.run;

import java.util.ArrayList;
import java.util.List;

/** Where a fiber stood: the addresses of its innermost frames. It is cheap, as most panics may be recovered. */
record Backtrace(long fiber, List<Integer> addresses, boolean isCut) {
    private static final int MAX_FRAMES = 32;

    static Backtrace of(Image image, Fiber fiber) {
        var addresses = new ArrayList<Integer>();
        var frames = new Frames(image, fiber);
        while (frames.next() != null) {
            if (addresses.size() == MAX_FRAMES) {
                return new Backtrace(fiber.id, addresses, true);
            }
            addresses.add(frames.address);
        }
        return new Backtrace(fiber.id, addresses, false);
    }

    /** The lines to add to a report, after a blank one. */
    String render(Image image, String state) {
        var text = new StringBuilder("\n\nfiber " + fiber + " [" + state + "]:");
        for (int address : addresses) {
            text.append("\n    at ").append(image.locate(address));
        }
        return text.append(isCut ? "\n    ... and more frames" : "").toString();
    }
}

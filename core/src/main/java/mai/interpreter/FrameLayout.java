package mai.interpreter;

import java.util.List;

/** Gives one function's registers their final numbers, and adds the moves that reach those which do not fit in 16 bits. */
final class FrameLayout {
    /** Registers from here on are far: a step reaches them through the scratch registers, which lie here. */
    private static final int SCRATCH = 65_530;

    private static final int SCRATCH_COUNT = 4;

    /** The window must stay in one piece, so it lies wholly below the scratch registers or wholly above. */
    final int window;

    final int extent;

    FrameLayout(Registers registers) {
        int free = registers.window();
        this.window = free + registers.windowSize <= SCRATCH ? free : registerOf(Math.max(free, SCRATCH));
        this.extent = window + registers.windowSize;
    }

    /** The register that holds a slot. */
    static int registerOf(int slot) {
        return slot < SCRATCH ? slot : slot + SCRATCH_COUNT;
    }

    boolean hasFarRegisters() {
        return window >= SCRATCH;
    }

    private int register(int number) {
        return number < 0 ? window + ~number : registerOf(number);
    }

    /** Renumbers the step's registers, and appends it to {@code steps} between its moves. */
    void expand(Step step, List<Step> steps) {
        for (int i = 0; i < step.sources.length; i++) {
            int source = register(step.sources[i]);
            if (source >= SCRATCH) {
                steps.add(new Step(Op.MOVE_FROM_FAR, step.origin)
                        .index(source, "")
                        .to(SCRATCH + i));
            }
            step.sources[i] = source >= SCRATCH ? SCRATCH + i : source;
        }
        if (step.arguments != null) {
            for (int i = 0; i < step.arguments.size(); i++) {
                Step.Argument slot = step.arguments.get(i);
                step.arguments.set(i, new Step.Argument(register(slot.register()), slot.isReference()));
            }
        }
        steps.add(step);
        if (step.destination != Step.NONE) {
            int destination = register(step.destination);
            step.to(Math.min(destination, SCRATCH));
            if (destination >= SCRATCH) {
                steps.add(new Step(Op.MOVE_TO_FAR, step.origin, SCRATCH).index(destination, ""));
            }
        }
    }
}

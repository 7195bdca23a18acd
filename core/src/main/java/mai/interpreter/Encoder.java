package mai.interpreter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mai.bytecode.Words;
import mai.interpreter.RegisterCode.Place;
import org.jspecify.annotations.Nullable;

/** Packs the steps of all functions into 16-bit units, with a longer form for the jumps that do not fit. */
final class Encoder {
    /** A far branch is a near one to a far jump, which the other way jumps over. */
    private static final int FAR_BRANCH_UNITS = 2 * Step.SHORTEST;

    private final InterpreterImage image;
    private final Pool pool = new Pool();
    private final Words.Builder starts = new Words.Builder();
    private final List<Place> places = new ArrayList<>();
    private final @Nullable Listing listing;
    private final boolean traces;
    private char[] units = {0, Op.EXIT, 0, 0, 0};
    private int size = units.length;

    Encoder(InterpreterImage image, @Nullable Listing listing, boolean traces) {
        this.image = image;
        this.listing = listing;
        this.traces = traces;
    }

    RegisterCode encode(Routine[] routines) {
        for (int index = 0; index < routines.length; index++) {
            var translator = new Translator(index, image, pool);
            translator.translate();
            new Function(routines[index], translator).encode();
        }
        int[] firstUnits = new int[starts.size()];
        for (int i = 0; i < firstUnits.length; i++) {
            firstUnits[i] = starts.get(i);
        }
        return new RegisterCode(
                Arrays.copyOf(units, size),
                pool.numbers(),
                pool.objects(),
                routines,
                firstUnits,
                places.toArray(new Place[0]));
    }

    /** Appends the step, with {@code last} in its last unit unless that is {@link Step#NONE}. */
    private void put(Step step, int window, int last) {
        int end = size + step.size();
        if (end > units.length) {
            units = Arrays.copyOf(units, 2 * end);
        }
        int at = size;
        units[at++] = (char) step.op;
        if (step.usesWindow) {
            units[at++] = (char) window;
            units[at++] = (char) (window >>> 16);
        }
        for (int source : step.sources) {
            units[at++] = (char) source;
        }
        for (int immediate : step.immediates) {
            units[at++] = (char) immediate;
        }
        if (step.arguments != null) {
            putArguments(step.arguments, size + Step.SHORTEST);
        }
        if (last != Step.NONE) {
            units[end - 1] = (char) last;
        }
        size = end;
    }

    private void putArguments(List<Step.Argument> arguments, int first) {
        int at = first;
        for (Step.Argument argument : arguments) {
            int high = argument.register() >>> 16;
            units[at++] = (char) (high > 0 ? Call.FAR + high : argument.isReference() ? Call.REFERENCE : Call.NUMBER);
            units[at++] = (char) argument.register();
        }
        units[at] = Call.END;
    }

    private final class Function {
        private final Routine routine;
        private final Translator translator;
        private final FrameLayout frame;
        private final int[] handlerAt;
        /** The prologue's steps and then the body's, each with the moves that its far registers need. */
        private final List<Step> steps = new ArrayList<>();
        /** For each step of the body, the index in {@link #steps} at which it starts. */
        private final int[] expandedAt;

        Function(Routine routine, Translator translator) {
            this.routine = routine;
            this.translator = translator;
            this.frame = new FrameLayout(translator.registers);
            this.handlerAt = routine.function.handlerTargets();
            this.expandedAt = new int[translator.registers.steps.size() + 1];
        }

        void encode() {
            expandAll();
            boolean[] isFar = new boolean[steps.size()];
            Arrays.fill(isFar, true);
            int[] longest = positions(isFar);
            for (int i = 0; i < isFar.length; i++) {
                int target = steps.get(i).target;
                isFar[i] = target != Step.NONE
                        && Math.abs(longest[expandedAt[target]] - longest[i]) > Short.MAX_VALUE - FAR_BRANCH_UNITS;
            }
            int[] positions = positions(isFar);
            routine.entry = size;
            routine.extent = frame.extent;
            for (int i = 0; i < isFar.length; i++) {
                Step step = steps.get(i);
                int target = step.target == Step.NONE ? 0 : positions[expandedAt[step.target]];
                place(step, positions);
                describe(i, positions);
                write(step, target, isFar[i]);
            }
        }

        private void expandAll() {
            List<Step> body = translator.registers.steps;
            for (Step step : body) {
                step.target = step.target == Step.NONE ? Step.NONE : translator.stepAt[step.target];
            }
            if (!frame.hasFarRegisters()) {
                Loops.shorten(body);
            }
            for (Step step : translator.registers.prologue) {
                frame.expand(step, steps);
            }
            for (int i = 0; i < body.size(); i++) {
                expandedAt[i] = steps.size();
                if (body.get(i).op != Loops.REMOVED) {
                    frame.expand(body.get(i), steps);
                }
            }
        }

        private int[] positions(boolean[] isFar) {
            int[] positions = new int[steps.size() + 1];
            positions[0] = size;
            for (int i = 0; i < isFar.length; i++) {
                Step step = steps.get(i);
                int more = isFar[i] && step.op != Op.JUMP ? FAR_BRANCH_UNITS : 0;
                positions[i + 1] = positions[i] + step.size() + more + (traces ? Step.SHORTEST : 0);
            }
            return positions;
        }

        private void place(Step step, int[] positions) {
            int line = routine.function.lineAt(step.origin);
            int target = handlerAt[step.origin];
            int handler = target < 0 ? RegisterCode.NO_HANDLER : positions[expandedAt[translator.stepAt[target]]];
            Place last = size == routine.entry ? null : places.getLast();
            if (last == null
                    || last.line() != line
                    || last.handler() != handler
                    || (image.debugger != null && last.origin() != step.origin)) {
                starts.add(size);
                places.add(new Place(
                        routine, step.origin, line, handler, FrameLayout.registerOf(translator.registers.accumulator)));
            }
        }

        /** A step's place in a listing, where the steps that trace take no room. */
        private int shownPosition(int index, int[] positions) {
            return positions[index] - routine.entry - (traces ? index * Step.SHORTEST : 0);
        }

        private void describe(int index, int[] positions) {
            if (listing == null && !traces) {
                return;
            }
            int line = places.getLast().line();
            Step step = steps.get(index);
            int pc = shownPosition(index, positions);
            String shown = step.text(
                    frame.window, step.target == Step.NONE ? 0 : shownPosition(expandedAt[step.target], positions));
            if (listing != null) {
                listing.add(routine.function, line, pc, shown);
            }
            if (traces) {
                String text = String.format("%s:%d %5d  %s\n", routine.function.name(), line, pc, shown);
                put(new Step(Op.TRACE, step.origin).index(pool.object(text), ""), 0, Step.NONE);
            }
        }

        private void write(Step step, int target, boolean isFar) {
            if (!isFar) {
                put(step, frame.window, step.target == Step.NONE ? step.destination : target - size - step.size());
                return;
            }
            if (step.op != Op.JUMP) {
                put(step, 0, Step.SHORTEST);
                put(new Step(Op.JUMP, step.origin), 0, Step.SHORTEST);
            }
            put(new Step(Op.JUMP_FAR, step.origin).index(target - size - Step.SHORTEST, ""), 0, Step.NONE);
        }
    }
}

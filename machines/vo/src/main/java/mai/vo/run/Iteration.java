package mai.vo.run;

import java.util.Objects;
import mai.vo.code.Instruction;
import mai.vo.code.ValueKind;
import org.jspecify.annotations.Nullable;

/** An open {@code for range} loop. It belongs to the frame that began it, and keeps its source alive. */
abstract sealed class Iteration {
    final int frame;
    final long source;

    private Iteration(int frame, long source) {
        this.frame = frame;
        this.source = source;
    }

    static Iteration begin(Machine machine, Fiber fiber, Instruction instruction) {
        long[] slots = fiber.stack;
        int at = fiber.bp + instruction.a();
        return switch (Objects.requireNonNull(ValueKind.of(instruction.b()))) {
            case STRING -> new Runes(fiber.bp, slots[at], machine.strings);
            case ARRAY -> new Elements(fiber.bp, slots[at], Heap.ARRAY, machine);
            case SLICE -> new Elements(fiber.bp, slots[at], Heap.SLICE, machine);
            case MAP -> new Entries(fiber.bp, slots[at], machine);
            default ->
                instruction.flags() == 1
                        ? new Range(fiber.bp, 0, slots[at], 1)
                        : new Range(fiber.bp, slots[at], slots[at + 1], instruction.flags() == 2 ? 1 : slots[at + 2]);
        };
    }

    /** Slots that receive a key or a value; with a width of zero it is not wanted. */
    record Target(Fiber fiber, int start, int width, String what) {
        void put(long bits) {
            if (width > 0) {
                Fault.checkWidth(width, 1, what);
                fiber.stack[start] = bits;
            }
        }

        void put(long[] words, int address, int size) {
            if (width > 0) {
                Fault.checkWidth(width, size, what);
                System.arraycopy(words, address, fiber.stack, start, size);
            }
        }
    }

    /** Stores the next pair, or tells that there is none. */
    abstract boolean next(Target key, Target value);

    private static final class Range extends Iteration {
        private final long end;
        private final long step;
        private long current;

        Range(int frame, long start, long end, long step) {
            super(frame, 0);
            if (step == 0) {
                throw new Fault("the step of a range is zero");
            }
            this.current = start;
            this.end = end;
            this.step = step;
        }

        @Override
        boolean next(Target key, Target value) {
            if (step > 0 ? current >= end : current <= end) {
                return false;
            }
            key.put(current);
            value.put(current);
            long following = current + step;
            boolean wrapped = (following > current) != (step > 0);
            current = wrapped ? end : following;
            return true;
        }
    }

    private static final class Runes extends Iteration {
        private final Strings strings;
        private final int length;
        private int offset;

        Runes(int frame, long string, Strings strings) {
            super(frame, string);
            this.strings = strings;
            this.length = strings.length(string);
        }

        @Override
        boolean next(Target key, Target value) {
            if (offset == length) {
                return false;
            }
            Strings.Rune rune = strings.runeAt(source, offset);
            key.put(offset);
            value.put(rune.value());
            offset += rune.size();
            return true;
        }
    }

    private static final class Elements extends Iteration {
        private final Heap heap;
        private final int length;
        private int index;

        Elements(int frame, long sequence, byte kind, Machine machine) {
            super(frame, sequence);
            this.heap = machine.heap;
            this.length = machine.slices.length(sequence, kind);
        }

        @Override
        boolean next(Target key, Target value) {
            if (index == length) {
                return false;
            }
            int width = Slices.width(heap.words, (int) source);
            key.put(index);
            value.put(heap.words, Slices.first(heap.words, (int) source) + index * width, width);
            index++;
            return true;
        }
    }

    private static final class Entries extends Iteration {
        private final Heap heap;
        private final Maps.@Nullable Cursor cursor;

        Entries(int frame, long map, Machine machine) {
            super(frame, map);
            this.heap = machine.heap;
            this.cursor = map == 0 ? null : machine.maps.cursor(map);
        }

        @Override
        boolean next(Target key, Target value) {
            int entry = cursor == null ? 0 : cursor.next();
            if (cursor == null || entry == 0) {
                return false;
            }
            key.put(heap.words, entry + Maps.KEY, cursor.view.key.width());
            value.put(heap.words, cursor.view.valueOf(entry), cursor.view.value.width());
            return true;
        }
    }
}

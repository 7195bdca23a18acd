package mai.cami.machine;

import java.util.List;
import mai.cami.code.Image;

/** Records accesses, and stops at two that conflict and are not ordered. */
final class Sequencer {
    private final Timeline timeline;
    private final Image image;

    Sequencer(Timeline timeline, Image image) {
        this.timeline = timeline;
        this.image = image;
    }

    /** Records an access to a lone scalar if it is sequenced after all that went before, and says whether it was. */
    boolean tryScalar(Storage object, boolean write, Frame top, int pc) {
        if (object.history != null
                || !timeline.precedes(object.lastWrite, top, pc)
                || !timeline.precedes(object.lastRead, top, pc)) {
            return false;
        }
        long now = Timeline.stamp(top.step, pc);
        if (write) {
            object.lastWrite = now;
            object.lastRead = 0;
        } else {
            object.lastRead = now;
        }
        return true;
    }

    void access(Storage object, int at, int length, boolean write, Frame top, int pc) {
        boolean scalar = object.size == object.type.grain();
        if (scalar && tryScalar(object, write, top, pc)) {
            return;
        }
        History history = object.history;
        if (history == null) {
            history = new History(object, timeline);
            history.writes.set(0, object.lastWrite);
            history.reads.set(0, object.lastRead);
            object.history = history;
        }
        for (int cell = at >> history.shift; cell <= (at + length - 1) >> history.shift; cell++) {
            require(history.writes.get(cell), object, top, pc);
            if (write) {
                write(object, history, cell, top, pc);
            } else {
                read(history, cell, top, pc);
            }
        }
        if (scalar && history.olderReads(0) == null) {
            object.lastWrite = history.writes.get(0);
            object.lastRead = history.reads.get(0);
            object.history = null;
        }
    }

    private void write(Storage object, History history, int cell, Frame top, int pc) {
        long lastRead = history.reads.get(cell);
        if (lastRead != 0) {
            require(lastRead, object, top, pc);
            List<Long> older = history.olderReads(cell);
            if (older != null) {
                for (long read : older) {
                    require(read, object, top, pc);
                }
                history.dropOlderReads(cell);
            }
            history.reads.set(cell, 0);
        }
        history.writes.set(cell, Timeline.stamp(top.step, pc));
    }

    private void read(History history, int cell, Frame top, int pc) {
        long last = history.reads.get(cell);
        List<Long> older = history.olderReads(cell);
        if (older != null || !timeline.precedes(last, top, pc)) {
            older = older == null ? history.addOlderReads(cell) : older;
            older.add(last);
            prune(older, top, pc);
            if (older.isEmpty()) {
                history.dropOlderReads(cell);
            }
        }
        history.reads.set(cell, Timeline.stamp(top.step, pc));
    }

    /**
     * Drops the reads that the present one is sequenced after, and all but one of those from each finished call. Reads
     * from outside the call that owns the newest stand as they stood when that was added, so they are not looked at
     * again; this keeps deep recursion linear.
     */
    private void prune(List<Long> reads, Frame top, int pc) {
        Frame owner = timeline.owner(reads.getLast());
        int kept = reads.size();
        long bound = owner == timeline.frames.getFirst() ? 0 : owner.firstStep;
        while (kept > 0 && Timeline.stepOf(reads.get(kept - 1)) >= bound) {
            kept--;
        }
        long previous = 0;
        for (int i = kept; i < reads.size(); i++) {
            long read = reads.get(i);
            if (!timeline.precedes(read, top, pc) && timeline.origin(read, owner) != previous) {
                previous = timeline.origin(read, owner);
                reads.set(kept++, read);
            }
        }
        reads.subList(kept, reads.size()).clear();
    }

    private void require(long earlier, Storage object, Frame top, int pc) {
        if (!timeline.precedes(earlier, top, pc)) {
            throw conflict(earlier, object, pc);
        }
    }

    private Stop conflict(long earlier, Storage object, int pc) {
        int first = Timeline.pcOf(earlier);
        Stop stop = Stop.undefined(
                        34,
                        "two accesses to " + object + " are not sequenced: " + describe(first) + " and then "
                                + describe(pc))
                .about(object)
                .remark("the first access is", first);
        int origin = Timeline.pcOf(timeline.origin(earlier, timeline.owner(earlier)));
        if (origin != first) {
            stop.remark("it was reached through the call", origin);
        }
        return stop.remark("the second access is", pc);
    }

    private String describe(int pc) {
        return switch (image.code[pc].opcode()) {
            case READ -> "a read";
            case DEL -> "a `del` of it or of its target";
            case LB, RET -> "the end of its target's lifetime";
            default -> "a write";
        };
    }
}

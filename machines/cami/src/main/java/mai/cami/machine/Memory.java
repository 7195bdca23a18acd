package mai.cami.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import mai.cami.code.Function;
import mai.cami.code.Global;
import mai.cami.code.Image;
import mai.cami.code.Kind;
import mai.cami.code.Type;
import mai.cami.code.Types;
import mai.cami.machine.Storage.Area;
import org.jspecify.annotations.Nullable;

/** The address space: makes and ends objects, and finds the one at an address. */
final class Memory {
    static final long CODE = 0x10000;
    static final int INSTRUCTION_SIZE = 4;
    static final long STATIC = 0x1000_0000_0000_0000L;
    static final long HEAP = 0x2000_0000_0000_0000L;
    static final long STACK_TOP = 0x8000_0000_0000_0000L;
    static final long IO = STACK_TOP;

    /** An object costs the host some hundred bytes however small it is, so a limit on bytes alone would come too late. */
    private static final int MAX_OBJECTS = 1 << 21;

    /** The control word, and the seven words of arguments. */
    final Storage[] ports = new Storage[8];

    /** What each symbol designates. */
    final Pointer[] symbols;

    final Routine[] routines;

    /** An automatic object, the slot that names it, and the outer one that had the slot before. */
    private record Open(
            Storage object, long base, int slot, @Nullable Storage hidden) {}

    private final Image image;
    private final Sequencer sequencer;

    /** The static and heap objects, by address. */
    private final TreeMap<Long, Storage> placed = new TreeMap<>();

    private final List<Open> automatic = new ArrayList<>();
    private final List<List<Function.Local>> openBlocks = new ArrayList<>();
    private long nextHeap = HEAP + 8;
    private long liveBytes;

    /** How far above its frame's base any local so far has reached; that may be past the frame's end. */
    private long reach;

    Memory(Image image, Sequencer sequencer) {
        this.image = image;
        this.sequencer = sequencer;
        routines = new Routine[image.functions.size()];
        symbols = new Pointer[image.globals.size() + routines.length];
        for (int i = 0; i < routines.length; i++) {
            routines[i] = new Routine(image.functions.get(i), image.start(i));
            symbols[image.globals.size() + i] = routines[i].pointer;
        }
        for (int i = 0; i < ports.length; i++) {
            ports[i] = new Storage(Area.IO, i == 0 ? "control" : "word " + (i - 1), image.word, 8, IO + 8L * i);
            ports[i].store(0, 8, 0);
        }
    }

    void placeGlobals() {
        var objects = new ArrayList<Storage>();
        long next = STATIC;
        for (Global global : image.globals) {
            Type type = global.type();
            Area area = global.segment() == Global.Segment.STRING_LITERAL ? Area.LITERAL : Area.STATIC;
            Storage object = make(area, global.name(), type, type.size(), Types.align(next, type.alignment()));
            object.declaration = global.span();
            if (global.value() == null) {
                object.zero(0, object.size);
            } else {
                object.fill(global.value());
            }
            next = object.address + object.size;
            placed.put(object.address, object);
            symbols[objects.size()] = object.whole;
            objects.add(object);
        }
        for (int i = 0; i < objects.size(); i++) {
            var relocation = image.globals.get(i).relocation();
            if (relocation != null) {
                relocate(objects.get(i), symbols[image.symbol(relocation.name())]);
            }
        }
    }

    private void relocate(Storage object, Pointer symbol) {
        long offset = object.load(0);
        object.store(0, 8, symbol.address + offset);
        if (object.type.kind != Kind.POINTER) {
            return;
        }
        Type pointee = object.type.inner();
        Pointer pointer = pointerTo(symbol.address + offset, pointee);
        if (symbol.object != null && offset == symbol.object.size) {
            // One past the end is also the address of the next object, which is not what was meant.
            Pointer last = bind(symbol.object, (int) offset - Math.max(1, pointee.size()), pointee);
            if (last != null) {
                pointer =
                        new Pointer(pointee, symbol.object, last.target, last.start, (int) offset, last.low, last.high);
            }
        }
        Binding.set(object, 0, pointer);
    }

    private Storage make(Area area, String name, Type type, int size, long address) {
        liveBytes += size;
        if (liveBytes > Types.MAX_SIZE) {
            throw full();
        }
        return new Storage(area, name, type, size, address);
    }

    private static Stop full() {
        return Stop.limit("the live objects would take more than 1 GiB");
    }

    void openBlock(Frame frame, int index, int pc) {
        List<Function.Local> block = frame.routine.function.blocks().get(index);
        for (int i = 0; i < block.size(); i++) {
            Function.Local local = block.get(i);
            Storage object =
                    make(Area.STACK, local.name(), local.type(), local.type().size(), frame.base + local.offset());
            object.madeAt = pc;
            if (local.value() != null) {
                object.fill(local.value());
            }
            automatic.add(new Open(object, frame.base, local.slot(), frame.locals[local.slot()]));
            frame.locals[local.slot()] = object;
            reach = Math.max(reach, (long) local.offset() + object.size);
        }
        openBlocks.add(block);
        frame.openBlocks++;
        if (openBlocks.size() + automatic.size() > MAX_OBJECTS) {
            throw Stop.limit("more than " + MAX_OBJECTS + " blocks and locals are open");
        }
    }

    void closeBlock(Frame frame, int pc) {
        if (frame.openBlocks == 0) {
            throw Stop.fault("no block is open");
        }
        frame.openBlocks--;
        for (int count = openBlocks.removeLast().size(); count > 0; count--) {
            Open open = automatic.removeLast();
            frame.locals[open.slot] = open.hidden;
            end(open.object, frame, pc);
        }
    }

    Pointer allocate(Type element, long count, int pc) {
        if (count == 0) {
            return Pointer.unbound(element, 0);
        }
        if (count < 0 || count > Types.MAX_SIZE / element.size()) {
            throw full();
        }
        if (placed.size() - image.globals.size() == MAX_OBJECTS) {
            throw Stop.limit("more than " + MAX_OBJECTS + " heap arrays would be live");
        }
        Storage object = make(Area.HEAP, "", element, (int) count * element.size(), nextHeap);
        object.madeAt = pc;
        // No address is used twice, and the gap keeps one array's end from being the next one's start.
        nextHeap = Types.align(nextHeap + object.size, 8) + 8;
        placed.put(object.address, object);
        return object.whole;
    }

    void free(Pointer pointer, Frame top, int pc) {
        if (pointer.isNull()) {
            return;
        }
        Storage object = pointer.object;
        if (object == null || object.area != Area.HEAP || pointer.at != 0) {
            throw Stop.fault("`del` needs a pointer that `new` made, not " + pointer)
                    .about(object);
        }
        sequencer.access(object, 0, object.size, true, top, pc);
        placed.remove(object.address);
        end(object, top, pc);
    }

    private void end(Storage object, Frame top, int pc) {
        Binding.clear(object, 0, object.size);
        object.end(pc);
        liveBytes -= object.size;
        for (Binding binding = object.referrers; binding != null; binding = binding.next) {
            if (binding.isIntact()) {
                sequencer.access(binding.holder, binding.offset, 16, true, top, pc);
            }
        }
    }

    /** Lets go of the content of all objects, to leave the host room for a report. */
    void release() {
        while (!automatic.isEmpty()) {
            automatic.removeLast().object.end(0);
        }
        placed.clear();
        for (Pointer symbol : symbols) {
            if (symbol != null && symbol.object != null) {
                symbol.object.end(0);
            }
        }
    }

    /** An integer, cast to a pointer. */
    Pointer pointerTo(long address, Type pointee) {
        long pc = (address - CODE) / INSTRUCTION_SIZE;
        if (address >= CODE && pc < image.code.length && (pointee.kind == Kind.FUNCTION || pointee.kind == Kind.VOID)) {
            Pointer function = routines[image.functionAt((int) pc)].pointer;
            return function.address == address ? function.as(pointee) : Pointer.unbound(pointee, address);
        }
        Storage object = objectAt(address);
        Pointer bound = object == null ? null : bind(object, (int) (address - object.address), pointee);
        if (bound == null && object != null && object.area == Area.STACK) {
            bound = bindAutomatic(address, pointee);
        }
        return bound != null ? bound : Pointer.unbound(pointee, address);
    }

    /** No object is of type void, and characters may view any, so those two fall back on the complete object. */
    private static @Nullable Pointer bind(Storage object, int at, Type pointee) {
        Pointer found = Subobjects.find(object, at, pointee);
        if (found != null || (pointee.kind != Kind.VOID && !Kind.isCharacter(pointee.kind))) {
            return found;
        }
        return new Pointer(pointee, object, object.type, at - at % object.type.size(), at, 0, object.size);
    }

    @Nullable
    Storage objectAt(long address) {
        if (address < 0) {
            long port = (address - IO) / 8;
            return port < ports.length ? ports[(int) port] : null;
        }
        Map.Entry<Long, Storage> below = placed.floorEntry(address);
        if (below != null && below.getValue().holds(address)) {
            return below.getValue();
        }
        for (int i = firstAutomatic(address); mayReach(i, address); i++) {
            if (automatic.get(i).object.holds(address)) {
                return automatic.get(i).object;
            }
        }
        return null;
    }

    /** A local that sticks out of its frame shares addresses with another, so the first at an address may not be the one. */
    private @Nullable Pointer bindAutomatic(long address, Type pointee) {
        Pointer found = null;
        for (int i = firstAutomatic(address); found == null && mayReach(i, address); i++) {
            Storage object = automatic.get(i).object;
            found = object.holds(address) ? bind(object, (int) (address - object.address), pointee) : null;
        }
        return found;
    }

    private boolean mayReach(int index, long address) {
        return index < automatic.size() && Long.compareUnsigned(address - automatic.get(index).base, reach) < 0;
    }

    /** The oldest local whose frame's base is not above an address. */
    private int firstAutomatic(long address) {
        int first = 0;
        int last = automatic.size();
        while (first < last) {
            int middle = (first + last) >>> 1;
            if (Long.compareUnsigned(automatic.get(middle).base, address) > 0) {
                first = middle + 1;
            } else {
                last = middle;
            }
        }
        return first;
    }
}

package mai.cami.machine;

import org.jspecify.annotations.Nullable;

/**
 * What a stored pointer knows beyond its bytes, which are its address and eight zeros. The bindings into one object
 * form a list, so that the object's end can count as a write to each without a search.
 */
final class Binding {
    final Storage holder;
    final int offset;
    private Pointer pointer;
    private @Nullable Binding previous;

    @Nullable
    Binding next;

    private Binding(Storage holder, int offset, Pointer pointer) {
        this.holder = holder;
        this.offset = offset;
        this.pointer = pointer;
    }

    /** Whether the holder's bytes still spell this pointer. */
    boolean isIntact() {
        return holder.load(offset) == pointer.address && holder.load(offset + 8) == 0;
    }

    /** The pointer last stored at an offset, whatever has happened to its bytes since. */
    static @Nullable Pointer get(Storage holder, int offset) {
        Binding binding = holder.bindings == null ? null : holder.bindings[offset >> 3];
        return binding == null ? null : binding.pointer;
    }

    static @Nullable Pointer intact(Storage holder, int offset) {
        Binding binding = holder.bindings == null ? null : holder.bindings[offset >> 3];
        return binding != null && binding.isIntact() ? binding.pointer : null;
    }

    static void set(Storage holder, int offset, Pointer pointer) {
        if (holder.bindings == null) {
            holder.bindings = new Binding[holder.size >> 3];
        }
        Binding binding = holder.bindings[offset >> 3];
        if (binding == null) {
            binding = new Binding(holder, offset, pointer);
            holder.bindings[offset >> 3] = binding;
            binding.link();
        } else if (binding.pointer.object == pointer.object) {
            binding.pointer = pointer;
        } else {
            binding.unlink();
            binding.pointer = pointer;
            binding.link();
        }
    }

    /** Bytes written over a dangling pointer may spell its address again, and then mean the object that is there now. */
    static void forgetDangling(Storage holder, int at) {
        for (int offset = Math.max(0, (at & -8) - 8); holder.bindings != null && offset <= at; offset += 8) {
            Pointer stored = get(holder, offset);
            if (stored != null && stored.dangles()) {
                clear(holder, offset, 8);
            }
        }
    }

    static void clear(Storage holder, int from, int length) {
        @Nullable Binding[] bindings = holder.bindings;
        for (int i = (from + 7) >> 3; bindings != null && i < (from + length) >> 3; i++) {
            Binding binding = bindings[i];
            if (binding != null) {
                binding.unlink();
                bindings[i] = null;
            }
        }
    }

    /** A struct value on the operand stack is a holder with no address. It is no pointer object, so it joins no list. */
    private void link() {
        Storage target = pointer.object;
        if (target != null && holder.address != 0) {
            next = target.referrers;
            if (next != null) {
                next.previous = this;
            }
            target.referrers = this;
        }
    }

    private void unlink() {
        if (previous != null) {
            previous.next = next;
        } else if (pointer.object != null && pointer.object.referrers == this) {
            pointer.object.referrers = next;
        }
        if (next != null) {
            next.previous = previous;
        }
        previous = null;
        next = null;
    }
}

package mai.cami.machine;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mai.cami.code.Kind;
import mai.cami.code.Type;
import mai.cami.code.Type.Member;
import org.jspecify.annotations.Nullable;

/** One search of an object's tree for what lies at an offset. */
final class Subobjects {
    private record Visit(Type union, int start) {}

    private final Storage object;
    private final int at;
    private final @Nullable Type wanted;

    /** Unions of unions reach one place by exponentially many ways. */
    private @Nullable Set<Visit> visited;

    private Subobjects(Storage object, int at, @Nullable Type wanted) {
        this.object = object;
        this.at = at;
        this.wanted = wanted;
    }

    /** The sub-object of a type that starts at an offset. */
    static @Nullable Pointer find(Storage object, int at, Type wanted) {
        boolean allOfHeapArray = object.area == Storage.Area.HEAP
                && at == 0
                && wanted.kind == Kind.ARRAY
                && wanted.size() == object.size
                && wanted.inner().resembles(object.type);
        if (allOfHeapArray) {
            return new Pointer(
                    wanted, object, wanted.unqualified().qualified(object.type.qualifiers), 0, 0, 0, object.size);
        }
        return new Subobjects(object, at, wanted).fromRoot();
    }

    /** As {@link #find}, but it looks in the pointer's own target first, which matters among the members of a union. */
    static @Nullable Pointer near(Pointer pointer, Storage object, Type wanted) {
        Pointer inside = new Subobjects(object, pointer.at, wanted)
                .search(pointer.target, pointer.start, pointer.low, pointer.high);
        return inside != null ? inside : find(object, pointer.at, wanted);
    }

    /** The scalar that holds the byte pointed to, or null for padding. */
    static @Nullable Pointer scalar(Pointer pointer, Storage object) {
        return new Subobjects(object, pointer.at, null)
                .search(pointer.target, pointer.start, pointer.low, pointer.high);
    }

    private @Nullable Pointer fromRoot() {
        return at < 0 || at >= object.size ? null : inArray(object.type, 0, object.size);
    }

    private @Nullable Pointer inArray(Type element, int low, int high) {
        return search(element, at - (at - low) % element.size(), low, high);
    }

    private @Nullable Pointer search(Type type, int start, int low, int high) {
        if (at < start || at - start >= type.size()) {
            return null;
        }
        boolean scalar = type.kind != Kind.ARRAY && type.kind != Kind.RECORD;
        if (wanted == null ? scalar : at == start && type.resembles(wanted)) {
            return new Pointer(wanted == null ? type : wanted, object, type, start, at, low, high);
        }
        if (scalar) {
            return null;
        }
        if (type.kind == Kind.ARRAY) {
            return inArray(type.inner(), start, start + type.size());
        }
        return type.isUnion() ? inUnion(type, start) : inMember(type, start, memberAt(type.members(), at - start));
    }

    private @Nullable Pointer inUnion(Type union, int start) {
        if (visited == null) {
            visited = new HashSet<>();
        }
        if (visited.add(new Visit(union, start))) {
            for (Member member : union.members()) {
                Pointer found = inMember(union, start, member);
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    private @Nullable Pointer inMember(Type record, int start, Member member) {
        int from = start + member.offset();
        return search(
                member.type().qualified(record.qualifiers),
                from,
                from,
                from + member.type().size());
    }

    private static Member memberAt(List<Member> members, int offset) {
        int first = 0;
        int last = members.size() - 1;
        while (first < last) {
            int middle = (first + last + 1) >>> 1;
            if (members.get(middle).offset() <= offset) {
                first = middle;
            } else {
                last = middle - 1;
            }
        }
        return members.get(first);
    }
}

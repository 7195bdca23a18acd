package mai.library;

import mai.runtime.ArrayValue;
import mai.runtime.Fault;
import mai.runtime.MapValue;
import mai.runtime.MutableMap;
import mai.runtime.PersistentMap;
import mai.runtime.TextForm;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** The natives of maps. They speak of entries by position, which spares an overload for each pair of key and value. */
@SuppressWarnings("DoNotCallSuggester") // Some natives exist only to throw, and only Mai code calls them.
public final class MapNatives {
    private MapNatives() {}

    public static MapValue mapView(MapValue map) {
        return map;
    }

    public static long length(MapValue map) {
        return map.size();
    }

    public static int mapFind(MapValue map, long key) {
        return map.find(key);
    }

    public static int mapFind(MapValue map, @Nullable Object key) {
        return map.find(key);
    }

    public static void mapMissing(@Nullable Object key) {
        throw Fault.KEY.of("the map has no key " + TextForm.brief(key));
    }

    public static int mapNext(MapValue map, int position) {
        return map.next(position);
    }

    public static long mapKeyBits(MapValue map, int position) {
        return map.keyBits(position);
    }

    public static @Nullable Object mapKey(MapValue map, int position) {
        return map.keyRef(position);
    }

    public static long mapValueBits(MapValue map, int position) {
        return map.valueBits(position);
    }

    public static @Nullable Object mapValue(MapValue map, int position) {
        return map.valueRef(position);
    }

    public static void mapPut(MutableMap map, long key, long value) {
        map.setValue(map.place(key), value);
    }

    public static void mapPut(MutableMap map, long key, @Nullable Object value) {
        map.setValue(map.place(key), value);
    }

    public static void mapPut(MutableMap map, @Nullable Object key, long value) {
        map.setValue(map.place(key), value);
    }

    public static void mapPut(MutableMap map, @Nullable Object key, @Nullable Object value) {
        map.setValue(map.place(key), value);
    }

    public static void mapRemoveAt(MutableMap map, int position) {
        map.remove(position);
    }

    public static MapValue mapWith(PersistentMap map, long key, long value) {
        return map.with(key, value, null);
    }

    public static MapValue mapWith(PersistentMap map, long key, @Nullable Object value) {
        return map.with(key, 0, value);
    }

    public static MapValue mapWith(PersistentMap map, @Nullable Object key, long value) {
        return map.with(key, value, null);
    }

    public static MapValue mapWith(PersistentMap map, @Nullable Object key, @Nullable Object value) {
        return map.with(key, 0, value);
    }

    public static MapValue mapWithoutAt(PersistentMap map, int position) {
        return map.without(position);
    }

    public static long mapStamp(MutableMap map) {
        return map.stamp();
    }

    public static void mapCheckStamp(MutableMap map, long stamp) {
        if (map.stamp() != stamp) {
            throw Fault.STATE.of("the map was changed in size while a `for` walked it");
        }
    }

    public static ArrayValue keys(Type.Builtin type, MapValue map) {
        return map.column(type, true);
    }

    public static ArrayValue values(Type.Builtin type, MapValue map) {
        return map.column(type, false);
    }

    public static MapValue toMap(Type.Builtin type, MapValue map) {
        return map instanceof PersistentMap ? map : map.copy(type);
    }

    public static MapValue toMutable(Type.Builtin type, MapValue map) {
        return map.copy(type);
    }
}

package mai.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import mai.library.ArrayNatives;
import mai.types.Primitive;
import mai.types.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The collections agree with the JDK's under seeded random changes, old versions included. */
class CollectionsPropertyTest {
    private final Random random = new Random(7);

    private static List<Map.Entry<Object, Object>> entries(MapValue map) {
        var entries = new ArrayList<Map.Entry<Object, Object>>();
        for (int at = map.next(MapValue.ABSENT); at != MapValue.ABSENT; at = map.next(at)) {
            entries.add(Map.entry(map.boxedKey(at), map.boxedValue(at)));
            assertEquals(at, map.findBoxed(map.boxedKey(at)));
        }
        assertEquals(entries.size(), map.size());
        return entries;
    }

    /** The larger strides make keys collide until the table scatters them. */
    @ParameterizedTest
    @ValueSource(longs = {1, 65_535, 1L << 12, 1L << 44})
    void mutableMapKeepsInsertionOrder(long stride) {
        var map = new MutableMap(Type.Container.MUTABLE_MAP.of(Primitive.INT, Primitive.STRING));
        var model = new LinkedHashMap<Object, Object>();
        for (int step = 0; step < 40_000; step++) {
            long key = (random.nextInt(3000) - 1500) * stride;
            if (random.nextInt(100) < (step / 10_000 % 2 == 0 ? 80 : 3)) {
                map.putBoxed(key, Str.of("v" + step));
                model.put(key, Str.of("v" + step));
            } else {
                map.remove(map.find(key));
                model.remove(key);
            }
            if (step % 997 == 0) {
                assertEquals(List.copyOf(model.entrySet()), entries(map));
            }
        }
    }

    @Test
    void everyVersionOfAnImmutableMapStaysAsItWas() {
        var maps = new ArrayList<>(List.of(new PersistentMap(Type.Container.MAP.of(Primitive.ANY, Primitive.INT))));
        var models = new ArrayList<>(List.of(new LinkedHashMap<Object, Object>()));
        for (long step = 0; step < 3000; step++) {
            int parent = Math.max(0, maps.size() - 1 - random.nextInt(2));
            int number = random.nextInt(200);
            // An int and an i32 of one value have the same hash.
            Object key = random.nextBoolean() ? (Object) (long) number : (Object) number;
            var model = new LinkedHashMap<>(models.get(parent));
            PersistentMap map = maps.get(parent);
            boolean puts = random.nextInt(3) > 0;
            maps.add(puts ? map.with(key, step, null) : map.without(map.find(key)));
            Object _ = puts ? model.put(key, step) : model.remove(key);
            models.add(model);
        }
        for (int i = 0; i < maps.size(); i++) {
            assertEquals(List.copyOf(models.get(i).entrySet()), entries(maps.get(i)));
        }
    }

    @Test
    void appendsToSharedStorageNeverSeeEachOther() {
        var arrays = new ArrayList<>(List.of(ArrayValue.of(Type.Container.ARRAY.of(Primitive.INT), 0)));
        var strings = new ArrayList<>(List.of(Str.of("x".repeat(300))));
        var models = new ArrayList<>(List.of(""));
        for (int step = 0; step < 2000; step++) {
            int parent = Math.max(0, arrays.size() - 1 - random.nextInt(3));
            int digit = random.nextInt(10);
            arrays.add(ArrayNatives.arrayWith(arrays.get(parent), digit));
            strings.add(strings.get(parent).concat(Str.of("" + digit)));
            models.add(models.get(parent) + digit);
        }
        for (int i = 0; i < arrays.size(); i++) {
            assertEquals(
                    models.get(i), ArrayNatives.join(arrays.get(i), Str.EMPTY).toString());
            assertEquals("x".repeat(300) + models.get(i), strings.get(i).toString());
        }
    }

    @Test
    void searchAgreesWithTheJdk() {
        for (int round = 0; round < 300; round++) {
            String text = ("a".repeat(random.nextInt(400)) + "b").repeat(3) + "a".repeat(random.nextInt(300));
            String part = "a".repeat(random.nextInt(400)) + "b" + "a".repeat(random.nextInt(200));
            assertEquals(text.indexOf(part), Str.of(text).indexOf(Str.of(part), 0));
        }
    }

    @Test
    void floatsReadBack() {
        for (int round = 0; round < 20_000; round++) {
            double wide = Double.longBitsToDouble(random.nextLong());
            float narrow = Float.intBitsToFloat(random.nextInt());
            assertEquals(wide, Double.parseDouble(FloatText.of(wide)));
            assertEquals(narrow, Float.parseFloat(FloatText.of(narrow)));
        }
    }
}

package mai.interpreter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The constant table of a program that is being translated. */
final class Pool {
    private final Map<Long, Integer> numberIndexes = new HashMap<>();
    private final Map<Object, Integer> objectIndexes = new HashMap<>();
    private final List<Object> objects = new ArrayList<>();

    int number(long bits) {
        Integer known = numberIndexes.putIfAbsent(bits, numberIndexes.size());
        return known != null ? known : numberIndexes.size() - 1;
    }

    int object(Object value) {
        Integer known = objectIndexes.putIfAbsent(value, objects.size());
        if (known != null) {
            return known;
        }
        objects.add(value);
        return objects.size() - 1;
    }

    long[] numbers() {
        long[] numbers = new long[numberIndexes.size()];
        for (var entry : numberIndexes.entrySet()) {
            numbers[entry.getValue()] = entry.getKey();
        }
        return numbers;
    }

    Object[] objects() {
        return objects.toArray();
    }
}

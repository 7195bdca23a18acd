package mai.vo.run;

import java.math.BigDecimal;
import mai.vo.code.Layout;
import mai.vo.code.ValueKind;

/** Prints values much as Go's {@code %v} does. What a container refers to shows only by kind, so cycles are harmless. */
final class Printer {
    private final Machine machine;
    private final Heap heap;
    private final Output out;

    Printer(Machine machine, Output out) {
        this.machine = machine;
        this.heap = machine.heap;
        this.out = out;
    }

    void print(long[] slots, int at, ValueKind kind) {
        value(slots, at, kind, true);
    }

    private void value(long[] slots, int at, ValueKind kind, boolean expand) {
        long bits = slots[at];
        switch (kind) {
            case NIL, STRUCT -> out.write("<nil>");
            case BOOL -> out.write(Boolean.toString(bits != 0));
            case INT -> out.write(Long.toString(bits));
            case FLOAT -> out.write(format(Double.longBitsToDouble(bits)));
            case STRING -> out.write(machine.strings.bytes(bits));
            case INTERFACE -> value(slots, at + 1, Interfaces.kind(bits), expand);
            default -> {
                if (bits == 0) {
                    out.write(kind == ValueKind.SLICE ? "[]" : kind == ValueKind.MAP ? "map[]" : "<nil>");
                } else {
                    object(bits, kind, expand);
                }
            }
        }
    }

    /** A {@code ptr} slot may hold any reference, so the object itself says what it is. */
    private void object(long reference, ValueKind declared, boolean expand) {
        ValueKind found = ValueKind.of(heap.kindOf(reference));
        ValueKind kind = declared == ValueKind.POINTER && found != null && found.isReference() ? found : declared;
        int address = heap.address(reference, (byte) kind.code());
        if (kind == ValueKind.STRING) {
            out.write(machine.strings.bytes(reference));
        } else if (!expand || kind == ValueKind.CHAN || kind == ValueKind.CLOSURE) {
            out.write("<" + kind + ">");
        } else if (kind == ValueKind.MAP) {
            map(reference);
        } else if (kind == ValueKind.POINTER) {
            Layout layout = heap.types.get(Heap.type(reference));
            int count = (heap.size(address) - 1) / layout.width();
            out.write(count == 1 ? "&" : "&[");
            elements(address + 1, count, layout);
            out.write(count == 1 ? "" : "]");
        } else {
            out.write("[");
            elements(
                    Slices.first(heap.words, address),
                    Slices.length(heap.words, address),
                    heap.types.get(Heap.type(reference)));
            out.write("]");
        }
    }

    private void map(long reference) {
        Maps.Cursor cursor = machine.maps.cursor(reference);
        out.write("map[");
        String separator = "";
        for (int entry = cursor.next(); entry != 0; entry = cursor.next()) {
            out.write(separator);
            element(entry + Maps.KEY, cursor.view.key);
            out.write(":");
            element(cursor.view.valueOf(entry), cursor.view.value);
            separator = " ";
        }
        out.write("]");
    }

    private void elements(int first, int count, Layout layout) {
        for (int i = 0; i < count; i++) {
            out.write(i == 0 ? "" : " ");
            element(first + i * layout.width(), layout);
        }
    }

    private void element(int address, Layout layout) {
        boolean isStruct = layout.kind() == ValueKind.STRUCT;
        out.write(isStruct ? "{" : "");
        int at = address;
        for (ValueKind kind : layout.values()) {
            out.write(at == address ? "" : " ");
            value(heap.words, at, kind, false);
            at += kind.slots().size();
        }
        out.write(isStruct ? "}" : "");
    }

    /** The shortest digits that give the number back, with an exponent below 1e-4 and from 1e21. */
    static String format(double number) {
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? "NaN" : number > 0 ? "+Inf" : "-Inf";
        }
        String sign = Double.doubleToRawLongBits(number) < 0 ? "-" : "";
        BigDecimal decimal = BigDecimal.valueOf(Math.abs(number)).stripTrailingZeros();
        int exponent = decimal.precision() - decimal.scale() - 1;
        if (exponent >= -4 && exponent < 21) {
            return sign + decimal.toPlainString();
        }
        return sign
                + decimal.scaleByPowerOfTen(-exponent).toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }
}

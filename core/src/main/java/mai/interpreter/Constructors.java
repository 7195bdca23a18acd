package mai.interpreter;

import java.util.ArrayList;
import java.util.List;
import mai.bytecode.FunctionDef;
import mai.bytecode.Instruction;
import mai.bytecode.Operation;
import mai.types.Primitive;
import org.jspecify.annotations.Nullable;

/** Recognises the usual constructor, which only stores its parameters. It cannot fail, so its caller may as well do that. */
final class Constructors {
    /** Longer ones stay calls, so that the code does not grow with callers times fields. */
    private static final int MAX_WORDS = 40;

    record Store(int field, int parameter) {}

    private Constructors() {}

    /** What the function stores in its first parameter, or null if it does anything else. */
    static @Nullable List<Store> storesOf(FunctionDef function) {
        if (function.result() != Primitive.VOID || function.code().size() > MAX_WORDS) {
            return null;
        }
        List<Instruction> code = Instruction.decode(function.code());
        var stores = new ArrayList<Store>();
        for (int i = 0; code.get(i).operation() != Operation.RETURN; i += 2) {
            if (code.get(i).operation() != Operation.LOAD
                    || code.get(i + 1).operation() != Operation.STORE_FIELD
                    || code.get(i + 1).a() != 0) {
                return null;
            }
            stores.add(new Store(code.get(i + 1).b(), code.get(i).a()));
        }
        return stores;
    }
}

package mai.vo.code;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mai.vo.code.Defect.Part;
import mai.vo.code.Defect.Site;

/**
 * Checks a module before it runs, so that the interpreter can trust every slot number, index and jump. What slots hold
 * is checked while it runs. A module that passes also has a text that assembles to the same bytes.
 */
public final class Verifier {
    private static final int MAX_DEFECTS = 100;

    private final Program program;
    private final Types types = new Types();
    private final List<Defect> defects = new ArrayList<>();
    private final Set<List<Integer>> implementations = new HashSet<>();
    private int globalSlots;

    private Verifier(Program program) {
        this.program = program;
    }

    /** The defects of a module; none if it may run. */
    public static List<Defect> check(Program program) {
        var verifier = new Verifier(program);
        verifier.checkAll();
        return verifier.defects;
    }

    private void checkAll() {
        if (!passes(new Site(Part.MODULE, 0))) {
            return;
        }
        for (int i = 0; i < program.functions().size(); i++) {
            if (passes(new Site(Part.FUNCTION, i))) {
                for (int at = 0; at < program.functions().get(i).code().size(); at++) {
                    passes(new Site(Part.INSTRUCTION, i, at));
                }
            }
        }
        for (int i = 0; i < program.dispatch().size(); i++) {
            passes(new Site(Part.DISPATCH, i));
        }
        passes(new Site(Part.ENTRY, 0));
    }

    private boolean passes(Site site) {
        if (defects.size() == MAX_DEFECTS) {
            return false;
        }
        try {
            switch (site.part()) {
                case MODULE -> checkTables();
                case FUNCTION -> checkFunction(program.functions().get(site.index()));
                case INSTRUCTION -> new InstructionCheck(program, types, globalSlots, site).run();
                case DISPATCH -> checkDispatch(program.dispatch().get(site.index()));
                case ENTRY -> checkEntry();
            }
            return true;
        } catch (Rejection rejection) {
            defects.add(new Defect(site, rejection.reason));
            return false;
        }
    }

    private void checkTables() {
        checkCount(program.structs().size(), Types.MAX_DECLARED, "struct types");
        checkCount(program.interfaces().size(), Types.MAX_DECLARED, "interface types");
        checkCount(program.constants().size(), Program.MAX_COUNT, "constants");
        checkCount(program.functions().size(), Program.MAX_COUNT, "functions");
        checkCount(program.externs().size(), Program.MAX_COUNT, "externs");
        checkTypes();
        var names = new HashSet<String>();
        for (Program.Global global : program.globals()) {
            checkName(global.name(), names, "global");
            checkGlobal(global);
        }
        names.clear();
        for (Program.Function function : program.functions()) {
            checkName(function.name(), names, "function");
        }
        names.clear();
        for (Program.Extern extern : program.externs()) {
            checkName(extern.name(), names, "extern");
            checkCount(extern.retSlots(), Field.FLAGS.max(), "result slots");
        }
    }

    private void checkTypes() {
        var names = new HashSet<String>();
        for (ValueKind kind : ValueKind.values()) {
            names.add(kind.toString());
        }
        for (Program.InterfaceType type : program.interfaces()) {
            checkName(type.name(), names, "type");
            checkCount(type.methods().size(), Program.MAX_COUNT, "methods");
            var methods = new HashSet<String>();
            for (String method : type.methods()) {
                checkName(method, methods, "method");
            }
            types.add(type);
        }
        for (Program.StructType type : program.structs()) {
            checkName(type.name(), names, "type");
            var members = new HashSet<String>();
            for (Program.Member member : type.members()) {
                checkName(member.name(), members, "field");
                if (!Types.isBuiltIn(member.type()) && !types.isInterface(member.type())) {
                    throw new Rejection("the field `" + member.name() + "` has no built-in or interface type");
                }
            }
            checkCount(types.get(types.add(type)).width(), Program.MAX_COUNT, "slots in a struct");
        }
    }

    private void checkGlobal(Program.Global global) {
        boolean agrees = types.has(global.type())
                && types.get(global.type()).kind() == global.kind()
                && global.slots() > 0
                && global.slots() % types.get(global.type()).width() == 0;
        if (!agrees) {
            throw new Rejection("the type, kind and size of the global `" + global.name() + "` do not agree");
        }
        globalSlots += global.slots();
        checkCount(globalSlots, Program.MAX_COUNT, "slots of globals");
    }

    private static void checkCount(int count, int limit, String what) {
        if (count > limit) {
            throw new Rejection(count + " " + what + " are more than the limit of " + limit);
        }
    }

    /** Names are shown in messages and backtraces, where a control character could pass for something else. */
    public static boolean isName(String name) {
        for (int i = 0; i < name.length(); ) {
            int c = name.codePointAt(i);
            if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
                return false;
            }
            i += Character.charCount(c);
        }
        return !name.isEmpty() && name.length() <= 1000;
    }

    private static void checkName(String name, Set<String> taken, String what) {
        if (!isName(name)) {
            throw new Rejection("the name of one " + what + " is empty, too long or holds a control character");
        }
        if (!taken.add(name)) {
            throw new Rejection("the " + what + " `" + name + "` is declared twice");
        }
    }

    private static void checkFunction(Program.Function function) {
        List<SlotType> slots = function.slotTypes();
        if (slots.size() != function.localSlots()) {
            throw new Rejection("there are " + slots.size() + " slot types for " + function.localSlots() + " slots");
        }
        if (function.paramSlots() > slots.size()) {
            throw new Rejection("the parameters take " + function.paramSlots() + " of only " + slots.size() + " slots");
        }
        checkPairs(slots.subList(0, function.paramSlots()));
        checkPairs(slots.subList(function.paramSlots(), slots.size()));
        int values = ValueKind.plainest(slots.subList(0, function.paramSlots())).size();
        if (function.paramCount() > values || (function.paramCount() == 0 && values > 0)) {
            throw new Rejection(function.paramCount() + " parameters cannot fill " + function.paramSlots() + " slots");
        }
        checkCount(function.retSlots(), Field.FLAGS.max(), "result slots");
        if (function.code().isEmpty() || function.code().getLast().opcode().fallsThrough()) {
            throw new Rejection("the code must end with Return, Jump or Panic");
        }
    }

    private static void checkPairs(List<SlotType> slots) {
        boolean afterHeader = false;
        boolean paired = true;
        for (SlotType type : slots) {
            paired &= afterHeader == (type == SlotType.INTERFACE_DATA);
            afterHeader = type == SlotType.INTERFACE_HEADER;
        }
        if (!paired || afterHeader) {
            throw new Rejection("the slot types hold half an interface");
        }
    }

    private void checkDispatch(Program.Dispatch entry) {
        String type = types.name(entry.concreteType());
        String face = types.name(entry.interfaceType());
        if (!types.has(entry.concreteType()) || types.isInterface(entry.concreteType())) {
            throw new Rejection(type + " is not a concrete type");
        }
        if (entry.interfaceType() < Types.FIRST_INTERFACE || !types.has(entry.interfaceType())) {
            throw new Rejection(face + " is not a declared interface");
        }
        if (!implementations.add(List.of(entry.concreteType(), entry.interfaceType()))) {
            throw new Rejection(type + " implements " + face + " twice");
        }
        int wanted = program.interfaces()
                .get(entry.interfaceType() - Types.FIRST_INTERFACE)
                .methods()
                .size();
        if (entry.methods().size() != wanted) {
            throw new Rejection(
                    face + " has " + wanted + " methods, not " + entry.methods().size());
        }
        for (int method : entry.methods()) {
            Rejection.checkIndex(method, program.functions().size(), "function");
            Program.Function function = program.functions().get(method);
            if (function.paramSlots() == 0) {
                throw new Rejection("`" + function.name() + "` has no parameter for the receiver");
            }
        }
    }

    private void checkEntry() {
        Rejection.checkIndex(program.entry(), program.functions().size(), "entry function");
        Program.Function entry = program.functions().get(program.entry());
        if (entry.paramSlots() > 0) {
            throw new Rejection("the entry function `" + entry.name() + "` must have no parameters");
        }
    }
}

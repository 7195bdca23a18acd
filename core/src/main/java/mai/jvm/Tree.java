package mai.jvm;

import java.util.List;
import mai.bytecode.Instruction;
import mai.bytecode.Operation;
import mai.types.Type;

/**
 * An instruction with its operands, each a read of a slot or the instruction that computed it. Written out in order, that
 * uses the JVM's operand stack as javac would. The accumulator's value, where one is read, is the last operand.
 *
 * @param type for an operand, the type of the slot that it stands for; else the type of the result
 * @param weight about how many bytes of JVM code it takes
 */
record Tree(Instruction instruction, List<Tree> operands, Type type, int weight) {
    Operation operation() {
        return instruction.operation();
    }

    Tree operand(int index) {
        return operands.get(index);
    }

    Tree as(Type slotType) {
        return new Tree(instruction, operands, slotType, weight);
    }
}

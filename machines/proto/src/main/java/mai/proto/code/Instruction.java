package mai.proto.code;

import java.util.StringJoiner;

/**
 * One instruction. Registers {@code a}, {@code b} and {@code c} are in written order, and {@code b} is the base of a
 * memory operand. {@code number} is an offset or the address of {@code label}, which is empty if there is none.
 * {@code line} is 0 in code that has no source.
 */
public record Instruction(Opcode opcode, int a, int b, int c, int number, String label, int line) {
    public boolean hasLabel() {
        return !label.isEmpty();
    }

    public Instruction withNumber(int address) {
        return new Instruction(opcode, a, b, c, address, label, line);
    }

    @Override
    public String toString() {
        var operands = new StringJoiner(", ");
        int[] registers = {a, b, c};
        for (int i = 0; i < opcode.registers; i++) {
            operands.add(Layout.REGISTERS.get(registers[i]));
        }
        if (hasLabel()) {
            operands.add(label);
        } else if (opcode.last == Opcode.Last.MEMORY || opcode.last == Opcode.Last.ADDRESS) {
            operands.add(number + "(" + Layout.REGISTERS.get(b) + ")");
        }
        return (opcode.mnemonic() + " " + operands).strip();
    }
}

/**
 * The engine that interprets. At load, {@link mai.interpreter.Translator} turns each function's accumulator code into
 * three-address steps, and {@link mai.interpreter.Encoder} packs those of the whole program into one array of 16-bit
 * units. A register is a place in the two parallel arrays of a {@link mai.interpreter.Call}, one of numbers and one of
 * references, and its static type says which of the two is meant. Calls between Mai functions use no Java stack.
 */
package mai.interpreter;

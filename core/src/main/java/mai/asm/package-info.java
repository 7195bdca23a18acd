/** A program in bytecode outside the compiler: as a {@code .maib} file, and as the text of a {@code .mais} file. */
package mai.asm;

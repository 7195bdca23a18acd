/**
 * Decides whether a program that did not come from the compiler is fit to run. The engines trust what passes here: they
 * check no operand, type or signature again.
 */
package mai.verify;

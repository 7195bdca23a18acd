/**
 * Runs Mai programs inside a Java application.
 *
 * <p>An {@link mai.api.Isolate} holds what the host offers and allows, and compiles a {@link mai.api.Script} once. A {@link
 * mai.api.Context} is one instance of a script, with its own globals, streams and budget.
 *
 * {@snippet :
 * try (var isolate = Isolate.create()) {
 *     isolate.compile("println(\"Hello\")").newContext().run();
 * }
 * }
 *
 * <p>Values are copied as they cross: numbers, strings, {@code List}, {@code Map}, {@code byte[]} and records. Functions, objects
 * and channels cross by reference. Any other Java object is an opaque value to the script.
 */
package mai.api;

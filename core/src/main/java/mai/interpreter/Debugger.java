package mai.interpreter;

import mai.runtime.Coroutine;
import mai.runtime.Frame;
import mai.runtime.Instance;

/**
 * Watches a program that {@link InterpreterImage#debug} has loaded. Its methods run in the coroutine concerned, which
 * stands still until they return; to let the others go on, wait inside {@link Coroutine#blocking}. Meanwhile
 * {@link InterpreterImage#activations} lists the calls and their variables.
 */
public interface Debugger {
    /**
     * The coroutine is about to run a line: another than before, or the same again by a jump back or in another call.
     *
     * @param depth greater in a callee than in its caller, and the same throughout one call
     */
    void line(Coroutine coroutine, Frame place, int depth);

    /** An exception is thrown that no handler covers, and no call has been left yet. A `finally` counts as a handler. */
    void uncaught(Coroutine coroutine, Instance exception);
}

/**
 * The scheduler and what its fibers wait on. It knows nothing of Mai's types or code: a value is 64 bits or a reference.
 *
 * <p>A {@link mai.concurrent.Fiber} runs in one of two ways. Where the JVM lets us use its continuations, it is mounted
 * on a {@link mai.concurrent.Machine}, and a hand-off is a switch of stacks on one core. Otherwise, and for a host's
 * thread or a blocking call, it has a thread to itself and waits by parking that. Everything that waits is written once,
 * against {@code park} and {@code wake}.
 *
 * <p>The rules that every class here keeps:
 *
 * <ul>
 *   <li>Each park is matched by exactly one wake, which may come first. The right to wake goes to whoever takes the
 *       fiber's waiter from its queue, or, if it waits for several things, to whoever wins its claim. A fiber that cannot
 *       park takes that right back itself.
 *   <li>Nobody parks, wakes or runs a program's code while holding a lock.
 *   <li>Locks nest in two cases only: channels in the order of their ranks, and a mailbox inside its fiber.
 *   <li>A mounted fiber changes threads whenever it parks. It must not hold a Java monitor or lock across a park, and
 *       must not depend on {@code Thread.currentThread()}, which compiled code may have cached. Code that does belongs in
 *       {@link mai.concurrent.Fiber#blocking}.
 * </ul>
 */
package mai.concurrent;

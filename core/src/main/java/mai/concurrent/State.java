package mai.concurrent;

/** What a fiber is doing, with the words that follow its name in a report. */
public enum State {
    RUNNABLE("is ready to run"),
    RUNNING("runs"),
    OUTSIDE("waits for input, output or the host"),
    SLEEPING("sleeps"),
    SENDING("waits to send to a channel"),
    RECEIVING("waits to receive from a channel"),
    SELECTING("waits in a select"),
    READING_MAIL("waits to receive a message"),
    JOINING("waits to join a task"),
    LOCKING("waits for a Mutex"),
    AWAITING_GROUP("waits for a WaitGroup"),
    ENDED("has ended");

    public final String phrase;

    State(String phrase) {
        this.phrase = phrase;
    }
}

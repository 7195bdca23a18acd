package mai.runtime;

/** The errors that the machine itself throws. Every program holds their classes. */
public enum Fault {
    DIVIDE_BY_ZERO("DivideByZeroError"),
    INDEX("IndexError"),
    KEY("KeyError"),
    NIL("NilError"),
    CAST("CastError"),
    ARGUMENT("ArgumentError"),
    STATE("StateError"),
    CHANNEL("ChannelError"),
    ASSERTION("AssertionError"),
    STACK_OVERFLOW("StackOverflowError");

    public final String className;

    Fault(String name) {
        this.className = "mai.lang." + name;
    }

    public Thrown of(String message) {
        return new Thrown(className, message);
    }
}

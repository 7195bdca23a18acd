package mai.jvm;

/** What generated classes call in order to meet their program. It spares reflection, which is slow to start. */
public final class Linkage {
    /** Makes an instance of a generated class. */
    public interface Maker {
        Object make();
    }

    private Linkage() {}

    static ProgramLoader loaderOf(Class<?> generated) {
        return (ProgramLoader) generated.getClassLoader();
    }

    public static Object constant(Class<?> generated, int index) {
        return loaderOf(generated).constant(index);
    }

    /** A class that Java code needs one instance of hands it over as it is initialised. */
    public static void register(Object singleton) {
        loaderOf(singleton.getClass()).singletons.put(singleton.getClass().getName(), singleton);
    }
}

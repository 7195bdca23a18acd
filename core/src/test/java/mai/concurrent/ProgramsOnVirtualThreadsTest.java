package mai.concurrent;

import org.junit.jupiter.api.Tag;

/** The same programs in a JVM that was given no flag. */
@Tag("plain-jvm")
class ProgramsOnVirtualThreadsTest extends ProgramsTest {}

package mai.cli;

/** How one test went. The failure is empty if it passed. */
record TestResult(String file, int line, String name, long nanos, String failure, String output) {
    boolean failed() {
        return !failure.isEmpty();
    }

    String report() {
        if (!failed()) {
            return "";
        }
        return "FAIL " + name + " (" + file + ":" + line + ")\n" + failure.indent(2)
                + (output.isEmpty() ? "" : "  output:\n" + output.indent(4)) + "\n";
    }
}

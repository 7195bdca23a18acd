package mai.vo.code;

/** One reason why a module must not run, and where it lies. */
public record Defect(Site site, String message) {
    public enum Part {
        MODULE,
        FUNCTION,
        INSTRUCTION,
        DISPATCH,
        ENTRY
    }

    /** The {@code index} is that of the function or of the dispatch entry. */
    public record Site(Part part, int index, int instruction) {
        public Site(Part part, int index) {
            this(part, index, 0);
        }
    }

    /** The message with its place, for a module that has no text to point at. */
    String describe(Program program) {
        return switch (site.part()) {
            case MODULE, ENTRY -> message;
            case DISPATCH -> "in dispatch entry " + site.index() + ", " + message;
            case FUNCTION ->
                "in function `" + program.functions().get(site.index()).name() + "`, " + message;
            case INSTRUCTION -> {
                Program.Function function = program.functions().get(site.index());
                yield "at " + function.name() + "+" + site.instruction() + " ("
                        + function.code().get(site.instruction()).opcode() + "), " + message;
            }
        };
    }
}

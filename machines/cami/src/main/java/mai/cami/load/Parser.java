package mai.cami.load;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mai.cami.code.Bytes;
import mai.cami.code.FullExpression;
import mai.cami.code.Function;
import mai.cami.code.Function.Local;
import mai.cami.code.Global;
import mai.cami.code.Instruction;
import mai.cami.code.Kind;
import mai.cami.code.Reference;
import mai.cami.code.Type;
import mai.cami.code.Types;
import mai.diagnostics.Source;
import mai.diagnostics.Span;

/** Reads the sections of one file. It stops at the first error: these files are generated, so the rest would echo it. */
final class Parser {
    static final String VERSION = "1.0.0";

    private final Tokens tokens;
    private final TypeParser types;
    private final Unit unit;
    private boolean hasVersion;

    private Parser(Source source, Types types) {
        this.tokens = new Tokens(source);
        this.types = new TypeParser(tokens, types);
        this.unit = new Unit(source, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    static Unit parse(Source source, Types types) {
        var parser = new Parser(source, types);
        while (parser.tokens.peek().sort() != Token.Sort.END) {
            parser.section();
        }
        if (!parser.hasVersion) {
            throw Tokens.error(source.span(0, 0), "the file has no `.attribute` section with a VERSION");
        }
        return parser.unit;
    }

    private void section() {
        if (!tokens.atSectionEnd()) {
            throw tokens.expected("a section such as `.attribute`");
        }
        Token section = tokens.take();
        switch (section.text()) {
            case ".attribute" -> {
                while (!tokens.atSectionEnd()) {
                    attribute();
                }
            }
            case ".comment" -> {
                while (!tokens.atSectionEnd()) {
                    tokens.take();
                }
            }
            case ".type" -> {
                while (!tokens.atSectionEnd()) {
                    types.definition();
                }
            }
            case ".object" -> {
                for (tokens.expect("["); !tokens.accept("]"); ) {
                    unit.globals().add(global());
                }
            }
            case ".function" -> {
                for (tokens.expect("["); !tokens.accept("]"); ) {
                    unit.functions().add(function());
                }
            }
            default -> throw Tokens.error(section.span(), "unknown section " + section.describe());
        }
    }

    private void attribute() {
        if (tokens.accept("VERSION")) {
            Reference version = tokens.name();
            if (!version.name().equals(VERSION)) {
                throw Tokens.error(version.span(), "only version " + VERSION + " of the format is supported");
            }
            hasVersion = true;
        } else if (tokens.accept("ENTRY")) {
            unit.entries().add(tokens.name());
        } else if (tokens.accept("MODULE_NAME")) {
            tokens.name();
        } else if (tokens.accept("STATIC_LINK")) {
            for (tokens.expect("["); !tokens.accept("]"); separator()) {
                unit.links().add(tokens.name());
            }
        } else if (tokens.accept("DYNAMIC_LINK")) {
            Span open = tokens.expect("[");
            if (!tokens.accept("]")) {
                throw Tokens.error(open, "DYNAMIC_LINK is not supported; name the files in STATIC_LINK");
            }
        } else if (!tokens.accept("OBJECT") && !tokens.accept("EXECUTABLE") && !tokens.accept("SHARED_OBJECT")) {
            throw tokens.expected("an attribute");
        }
    }

    private void separator() {
        if (!tokens.peek().is("]")) {
            tokens.expect(",");
        }
    }

    private Global global() {
        Span start = tokens.expect("{");
        Global.Segment segment = tokens.field("segment").oneOf(Global.Segment.values());
        Reference name = tokens.field("name").name();
        Type type = typeField();
        boolean zeroed = segment == Global.Segment.BSS;
        Bytes value = zeroed && !tokens.peek().is("value")
                ? null
                : tokens.field("value").bytes();
        Reference relocation = tokens.acceptField("relocate") ? tokens.name() : null;
        return new Global(
                segment,
                name.name(),
                type,
                zeroed ? null : value,
                relocation,
                name.span(),
                start.to(tokens.expect("}")));
    }

    private Type typeField() {
        tokens.field("type");
        return types.type();
    }

    private Function function() {
        Span start = tokens.expect("{");
        Function.Segment segment = tokens.field("segment").oneOf(Function.Segment.values());
        Reference name = tokens.field("name").name();
        Type type = typeField();
        if (type.kind != Kind.FUNCTION) {
            throw Tokens.error(name.span(), "a function needs a function type, not `" + type + "`");
        }
        String fileName = tokens.field("file_name").name().name();
        int frameSize = tokens.field("frame_size").count();
        tokens.field("max_object_num").count();
        var slots = new HashMap<Integer, Integer>();
        var blocks = new ArrayList<List<Local>>();
        tokens.field("blocks").expect("[");
        do {
            blocks.add(block(slots));
        } while (!tokens.accept("]"));
        var expressions = new ArrayList<FullExpression>();
        for (tokens.field("full_expressions").expect("["); !tokens.accept("]"); ) {
            expressions.add(fullExpression());
        }
        for (tokens.field("debug").expect("["); !tokens.accept("]"); ) {
            tuple(3);
        }
        tokens.field("code");
        List<Instruction> code = new CodeParser(tokens, types, slots, blocks.size()).code();
        return new Function(
                segment,
                name.name(),
                type,
                fileName,
                frameSize,
                slots.size(),
                blocks,
                expressions,
                code,
                name.span(),
                start.to(tokens.expect("}")));
    }

    private List<Local> block(Map<Integer, Integer> slots) {
        var locals = new ArrayList<Local>();
        for (tokens.expect("["); !tokens.accept("]"); tokens.expect("}")) {
            tokens.expect("{");
            Reference name = tokens.field("name").name();
            int id = tokens.field("dsg_id").count();
            int slot = slots.getOrDefault(id, slots.size());
            slots.put(id, slot);
            Type type = typeField();
            int offset = tokens.field("offset").count();
            Bytes value = tokens.acceptField("init_data") ? tokens.bytes() : null;
            locals.add(new Local(name.name(), slot, type, offset, value, name.span()));
        }
        return locals;
    }

    private FullExpression fullExpression() {
        tokens.expect("{");
        tokens.field("trace_event_cnt").count();
        var positions = new ArrayList<FullExpression.Position>();
        for (tokens.field("source_location").expect("["); !tokens.accept("]"); ) {
            int[] pair = tuple(2);
            positions.add(new FullExpression.Position(pair[0], pair[1]));
        }
        var rows = new ArrayList<int[]>();
        for (tokens.field("sequence_after").expect("["); !tokens.accept("]"); ) {
            rows.add(row());
        }
        tokens.expect("}");
        return new FullExpression(positions, rows);
    }

    private int[] row() {
        int[] row = new int[4];
        int count = 0;
        for (tokens.expect("["); !tokens.accept("]"); separator()) {
            if (count == row.length) {
                row = Arrays.copyOf(row, count * 2);
            }
            row[count++] = tokens.count();
        }
        return Arrays.copyOf(row, count);
    }

    /** Positions only decorate reports, so a strange one is no reason to refuse a file. */
    private int[] tuple(int length) {
        int[] values = new int[length];
        for (int i = 0; i < length; i++) {
            tokens.expect(i == 0 ? "(" : ",");
            values[i] = Math.clamp(tokens.integer(), 0, Integer.MAX_VALUE);
        }
        tokens.expect(")");
        return values;
    }
}

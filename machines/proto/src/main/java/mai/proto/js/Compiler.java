package mai.proto.js;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import mai.proto.code.Layout;
import mai.proto.code.Opcode;
import mai.proto.js.Tree.Assign;
import mai.proto.js.Tree.Block;
import mai.proto.js.Tree.Evaluate;
import mai.proto.js.Tree.Function;
import mai.proto.js.Tree.If;
import mai.proto.js.Tree.Jump;
import mai.proto.js.Tree.Literal;
import mai.proto.js.Tree.Loop;
import mai.proto.js.Tree.Member;
import mai.proto.js.Tree.Name;
import mai.proto.js.Tree.Return;
import mai.proto.js.Tree.Stmt;

/** Compiles the JavaScript subset to assembly: functions and statements here, expressions in their own class. */
public final class Compiler {
    /** Enough for the deepest tree that the limits on nesting let through. */
    private static final long STACK_BYTES = 128 << 20;

    private record Pending(String label, Function function) {}

    private record Exits(String next, String end) {}

    private final Emitter out;
    private final ExpressionCompiler expressions;
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final Deque<Exits> loops = new ArrayDeque<>();

    private Compiler(Source source) {
        out = new Emitter(source);
        expressions = new ExpressionCompiler(out, source, this::schedule);
    }

    /** Gives the assembly, or throws {@link InputException}. */
    public static String compile(Source source) {
        try {
            return CompletableFuture.supplyAsync(
                            () -> new Compiler(source).program(Parser.parse(source)),
                            task -> Thread.ofPlatform().stackSize(STACK_BYTES).start(task))
                    .join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof OutOfMemoryError) {
                throw new InputException("there is not enough memory to compile " + source.name());
            }
            throw e.getCause() instanceof InputException input ? input : e;
        }
    }

    /** The set-up runs first but is written last, when it is known what the program needs. */
    private String program(Function init) {
        out.label("init");
        out.emit(Opcode.J, "setup");
        pending.add(new Pending("main", init));
        drain();
        out.label("setup");
        out.at(init.span());
        for (Support support : expressions.needed()) {
            install(support);
        }
        if (expressions.usesArrays() || expressions.needed().contains(Support.TRUNCATE)) {
            expressions.compile(new Name("Array", init.span()), 0);
            define(ExpressionCompiler.ARRAY);
        }
        out.emit(Opcode.J, "main");
        drain();
        return out.finish();
    }

    private void install(Support support) {
        Function function = support.parse();
        Span span = function.span();
        if (support.isArrayMethod()) {
            var prototype = new Member(new Name("Array", span), Literal.of("prototype", span), span);
            expressions.compile(
                    new Assign(
                            new Member(prototype, Literal.of(support.word(), span), span), "", function, false, span),
                    0);
        } else {
            expressions.compile(function, 0);
            define(support.variable());
        }
    }

    /** Stores r0 in a new variable. */
    private void define(String name) {
        declare(name);
        out.emit(Opcode.ST, 0, Emitter.memory(0, 1));
    }

    private void declare(String name) {
        out.loadString(1, name);
        out.emit(Opcode.GETVAR, 1, 1);
    }

    private String schedule(Function function) {
        String label = out.newLabel(function.name());
        pending.add(new Pending(label, function));
        return label;
    }

    private void drain() {
        while (!pending.isEmpty()) {
            Pending next = pending.remove();
            Function function = next.function();
            out.label(next.label());
            out.parameters(function.parameters());
            out.at(function.span());
            function.variables().forEach(this::declare);
            statement(function.body());
            out.emit(Opcode.RET);
        }
    }

    private void statement(Stmt statement) {
        switch (statement) {
            case Block(var statements) -> statements.forEach(this::statement);
            case Evaluate(var expression) -> expressions.compile(expression, 0);
            case If(var test, var then, var otherwise) ->
                expressions.choose(test, 0, () -> statement(then), () -> statement(otherwise));
            case Loop loop -> loop(loop);
            case Jump(boolean breaks, var span) -> {
                out.at(span);
                out.emit(
                        Opcode.J,
                        breaks ? loops.element().end() : loops.element().next());
            }
            case Return(var value) -> {
                expressions.compile(value, 0);
                out.emit(Opcode.ST, 0, Emitter.memory(Layout.RESULT, Layout.FP));
                out.emit(Opcode.RET);
            }
        }
    }

    private void loop(Loop loop) {
        String body = out.newLabel("loop");
        String test = out.newLabel("test");
        var exits = new Exits(out.newLabel("continue"), out.newLabel("break"));
        out.at(loop.test().span());
        if (loop.testsFirst()) {
            out.emit(Opcode.J, test);
        }
        out.label(body);
        loops.push(exits);
        statement(loop.body());
        loops.pop();
        out.label(exits.next());
        statement(loop.step());
        out.label(test);
        expressions.compile(loop.test(), 0);
        out.emit(Opcode.BNZ, 0, body);
        out.label(exits.end());
    }
}

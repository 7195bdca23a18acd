package embedding;

import groovy.lang.GroovyShell;
import io.jactl.Jactl;
import io.jactl.JactlContext;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import mai.api.Engine;
import mai.api.FunctionTemplate;
import mai.api.Isolate;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.OneArgFunction;
import org.luaj.vm2.lib.jse.JsePlatform;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.Function;
import org.mozilla.javascript.LambdaFunction;
import org.mozilla.javascript.SerializableCallable;

/** The contenders, each used through its own API rather than {@code javax.script}. */
public enum Language {
    MAI(Syntax.MAI, "next"),
    MAI_INTERPRETER(Syntax.MAI, "next"),
    GROOVY(Syntax.JAVA, "embedding.Language.next"),
    GROOVY_STATIC(Syntax.JAVA, "embedding.Language.next"),
    RHINO(Syntax.JS, "next"),
    LUAJ(Syntax.LUA, "nextOf"),
    GRAALJS(Syntax.JS, "next"),
    JACTL(Syntax.JAVA, "next");

    /** Compiles a source, and gives its function {@code f}. */
    interface Loader {
        LongUnaryOperator load(String source);
    }

    /** Jactl keeps what it knows of {@link #next} here. */
    public static Object nextData;

    final Syntax syntax;
    final String hostCall;

    Language(Syntax syntax, String hostCall) {
        this.syntax = syntax;
        this.hostCall = hostCall;
    }

    public static long next(long n) {
        return n + 1;
    }

    Loader loader() {
        return switch (this) {
            case MAI -> mai(Engine.JVM);
            case MAI_INTERPRETER -> mai(Engine.INTERPRETER);
            case GROOVY -> groovy("");
            case GROOVY_STATIC -> groovy("@groovy.transform.CompileStatic ");
            case RHINO -> rhino();
            case LUAJ -> luaj();
            case GRAALJS -> graalJs();
            case JACTL -> jactl();
        };
    }

    private static Loader mai(Engine engine) {
        var isolate = Isolate.builder()
                .engine(engine)
                .function("next", FunctionTemplate.of(LongUnaryOperator.class, Language::next))
                .build();
        return source -> isolate.compile(source).newContext().function("f", LongUnaryOperator.class);
    }

    private static Loader groovy(String annotation) {
        return source -> {
            String text = annotation + "class Rule implements java.util.function.LongUnaryOperator { "
                    + source.replace("long f(", "long applyAsLong(") + " }";
            try {
                Class<?> rule = new GroovyShell().getClassLoader().parseClass(text);
                return (LongUnaryOperator) rule.getConstructor().newInstance();
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        };
    }

    private static Loader rhino() {
        Context context = Context.enter();
        var scope = context.initStandardObjects();
        SerializableCallable next = (_, _, _, arguments) -> (double) next(((Number) arguments[0]).longValue());
        scope.put("next", scope, new LambdaFunction(scope, "next", 1, next));
        return source -> {
            var f = (Function) context.evaluateString(scope, "(" + source + ")", "rule", 1, null);
            return n -> ((Number) f.call(context, scope, scope, new Object[] {(double) n})).longValue();
        };
    }

    private static Loader luaj() {
        var globals = JsePlatform.standardGlobals();
        globals.set("nextOf", new OneArgFunction() {
            @Override
            public LuaValue call(LuaValue n) {
                return valueOf((int) Language.next(n.tolong()));
            }
        });
        return source -> {
            globals.load(source).call();
            LuaValue f = globals.get("f");
            return n -> f.call(LuaValue.valueOf((int) n)).tolong();
        };
    }

    private static Loader graalJs() {
        var context = org.graalvm.polyglot.Context.create("js");
        org.graalvm.polyglot.proxy.ProxyExecutable next = arguments -> (int) next(arguments[0].asLong());
        context.getBindings("js").putMember("next", next);
        return source -> {
            var f = context.eval("js", "(" + source + ")");
            return n -> f.execute((int) n).asLong();
        };
    }

    private static Loader jactl() {
        Jactl.function().name("next").param("n").impl(Language.class, "next").register();
        JactlContext context = JactlContext.create().build();
        return source -> {
            var globals = new HashMap<String, Object>(Map.of("argument", 0L));
            var script = Jactl.compileScript(source + "\nf(argument)", globals, context);
            return n -> {
                globals.put("argument", n);
                return ((Number) script.runSync(globals)).longValue();
            };
        };
    }
}

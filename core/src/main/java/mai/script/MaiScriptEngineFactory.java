package mai.script;

import java.lang.module.ModuleDescriptor;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import mai.runtime.Str;
import mai.runtime.TextForm;
import org.jspecify.annotations.Nullable;

/** Lets {@code javax.script} find Mai. */
public final class MaiScriptEngineFactory implements ScriptEngineFactory {
    private static final String VERSION = version();

    /** A module has it in its descriptor, and a jar on the class path in its manifest. */
    private static String version() {
        Class<?> own = MaiScriptEngineFactory.class;
        return Optional.ofNullable(own.getModule().getDescriptor())
                .flatMap(ModuleDescriptor::rawVersion)
                .or(() -> Optional.ofNullable(own.getPackage().getImplementationVersion()))
                .orElse("(unpackaged)");
    }

    @Override
    public String getEngineName() {
        return "Mai";
    }

    @Override
    public String getEngineVersion() {
        return VERSION;
    }

    @Override
    public List<String> getExtensions() {
        return List.of("mai");
    }

    @Override
    public List<String> getMimeTypes() {
        return List.of("text/x-mai");
    }

    @Override
    public List<String> getNames() {
        return List.of("mai", "Mai");
    }

    @Override
    public String getLanguageName() {
        return "Mai";
    }

    @Override
    public String getLanguageVersion() {
        return VERSION;
    }

    @Override
    public @Nullable Object getParameter(String key) {
        return switch (key) {
            case ScriptEngine.NAME -> getNames().getFirst();
            case ScriptEngine.ENGINE -> getEngineName();
            case ScriptEngine.LANGUAGE -> getLanguageName();
            case ScriptEngine.ENGINE_VERSION, ScriptEngine.LANGUAGE_VERSION -> VERSION;
            default -> null;
        };
    }

    @Override
    public String getMethodCallSyntax(String object, String method, String... arguments) {
        return Objects.requireNonNull(object) + "." + Objects.requireNonNull(method) + "("
                + String.join(", ", List.of(arguments)) + ")";
    }

    @Override
    public String getOutputStatement(String text) {
        return "print(" + TextForm.quoted(Str.of(text)) + ")";
    }

    @Override
    public String getProgram(String... statements) {
        return String.join("\n", List.of(statements));
    }

    @Override
    public ScriptEngine getScriptEngine() {
        return new MaiScriptEngine(this);
    }
}

package mai.vo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Consumer;
import mai.vo.run.HostCall;
import mai.vo.run.Settings;

/** The externs that {@code mai vo run} offers. */
final class StandardExterns {
    private StandardExterns() {}

    static void offer(Settings settings, List<String> arguments) {
        add(settings, "write_string", 1, 0, call -> call.write(call.stringArgument(0)));
        add(
                settings,
                "write_int",
                1,
                0,
                call -> call.write(Long.toString(call.argument(0)).getBytes(UTF_8)));
        add(settings, "write_float", 1, 0, call -> call.write(Double.longBitsToDouble(call.argument(0))));
        add(settings, "arg_count", 0, 1, call -> call.setResult(0, arguments.size()));
        add(settings, "arg", 1, 1, call -> argument(call, arguments));
        add(settings, "parse_int", 1, 2, StandardExterns::parseInt);
        add(settings, "clock_nanos", 0, 1, call -> call.setResult(0, System.nanoTime()));
        add(settings, "unix_millis", 0, 1, call -> call.setResult(0, System.currentTimeMillis()));
    }

    private static void add(Settings settings, String name, int takes, int gives, Consumer<HostCall> body) {
        settings.externs.put(name, new Settings.Extern(takes, gives, body));
    }

    private static void argument(HostCall call, List<String> arguments) {
        long index = call.argument(0);
        if (index < 0 || index >= arguments.size()) {
            throw call.panic("index out of range [" + index + "] with length " + arguments.size());
        }
        call.setStringResult(0, arguments.get((int) index).getBytes(UTF_8));
    }

    private static void parseInt(HostCall call) {
        try {
            call.setResult(0, Long.parseLong(new String(call.stringArgument(0), UTF_8)));
            call.setResult(1, 1);
        } catch (NumberFormatException _) {
            call.setResult(1, 0);
        }
    }
}

package runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mai.bytecode.Program;
import mai.check.CheckOptions;
import mai.driver.Compiler;
import mai.driver.DeepStack;
import mai.jvm.JvmImage;
import mai.runtime.Image;

/** Compiles generated projects to JVM classes: warm in this process, and cold beside javac on a Java twin. */
final class CompileSpeed {
    private static final int LINES_PER_UNIT = 20;
    private static final int UNITS_PER_PACKAGE = 50;

    private static final String MAI_UNIT = """
        class Account#(val name: string, var balance: int)
        implements Account# {
            def deposit(amount: int): int {
                if (amount < 0) throw Exception("negative amount in #")
                self.balance += amount
                return self.balance
            }
        }
        def work#(limit: int): int {
            val account = Account#("account #", #)
            var total = 0
            for (i in 0..limit) {
                if (i % 3 == 0 && total < 1000) {
                    total += account.deposit(i * 2)
                } else {
                    total -= account.name.length
                }
            }
            return total
        }
        """;

    private static final String JAVA_UNIT = """
        static final class Account# { final String name; long balance; Account#(String n, long b) { name = n; balance = b; }
            long deposit(long amount) {
                if (amount < 0) throw new RuntimeException("negative amount in #");
                balance += amount;
                return balance;
            }
        }

        static long work#(long limit) {
            var account = new Account#("account #", #);
            long total = 0;
            for (long i = 0; i < limit; i++) {
                if (i % 3 == 0 && total < 1000) {
                    total += account.deposit(i * 2);
                } else {
                    total -= account.name.length();
                }
            }
            return total;
        }
        """;

    private CompileSpeed() {}

    static void measure(int runs) throws IOException, InterruptedException {
        Path large = generate(100_000);
        var report = new Report();
        var javac = new ArrayList<>(List.of(
                Contender.JDK.resolve("javac").toString(),
                "-d",
                large.resolve("classes").toString()));
        try (var twins = Files.list(large.resolve("java"))) {
            twins.forEach(twin -> javac.add(twin.toString()));
        }
        // The project's main calls every function, so a run writes and loads every class.
        report.add(
                "cold, 100k",
                Race.run(
                        List.of(new Contender("mai", "./mai", "run", large.toString()), new Contender("javac", javac)),
                        runs));
        report.add(
                "100k",
                Race.run(
                        List.of(
                                new Contender("mai", "./mai", "run", large.toString()),
                                new Contender(
                                        "10k", "./mai", "run", generate(10_000).toString())),
                        runs));
        double[] seconds = new double[runs];
        for (int run = -8; run < runs; run++) {
            seconds[Math.max(run, 0)] = DeepStack.run(DeepStack.FOR_COMPILER, () -> compileOnce(large));
        }
        Arrays.sort(seconds);
        System.out.println(Report.format("  warm: %.0f lines a second", 100_000 / Report.median(seconds)));
    }

    private static double compileOnce(Path project) {
        long start = System.nanoTime();
        Program program = Compiler.compile(loader -> loader.load(project), CheckOptions.COMMAND)
                .program();
        JvmImage.load(program, Image.Mode.PLAIN).compileAll();
        return (System.nanoTime() - start) / 1e9;
    }

    static Path generate(int lines) throws IOException {
        Path root = Contender.WORK.resolve("project" + lines);
        var imports = new StringBuilder("package main\n");
        var calls = new StringBuilder();
        for (int number = 0; number < lines / LINES_PER_UNIT / UNITS_PER_PACKAGE; number++) {
            String name = "p" + number;
            var mai = new StringBuilder("package " + name + "\n");
            var java = new StringBuilder("class P" + number + " {\n");
            var all = new ArrayList<String>();
            for (int unit = 0; unit < UNITS_PER_PACKAGE; unit++) {
                mai.append(MAI_UNIT.replace("#", Integer.toString(unit)));
                java.append(JAVA_UNIT.replace("#", Integer.toString(unit)));
                all.add("work" + unit + "(2)");
            }
            write(
                    root.resolve("src/" + name + "/" + name + ".mai"),
                    mai + "def all() = " + String.join(" + ", all) + "\n");
            write(
                    root.resolve("java/P" + number + ".java"),
                    java + "static long all() { return " + String.join(" + ", all) + "; }\n}\n");
            imports.append("import ").append(name).append('\n');
            calls.append("    ").append(name).append(".all()\n");
        }
        write(root.resolve("src/main/main.mai"), imports + "def main() {\n" + calls + "}\n");
        return root;
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}

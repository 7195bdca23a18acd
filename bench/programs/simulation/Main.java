package programs.simulation;

import java.util.ArrayList;
import java.util.List;

public final class Main {
    interface Machine {
        int process(int signal);
    }

    record Adder(int amount) implements Machine {
        @Override
        public int process(int signal) {
            return (signal + amount) & 0xffff;
        }
    }

    record Scaler(int factor) implements Machine {
        @Override
        public int process(int signal) {
            return (signal * factor) & 0xffff;
        }
    }

    static final class Delay implements Machine {
        int held;

        Delay(int held) {
            this.held = held;
        }

        @Override
        public int process(int signal) {
            int old = held;
            held = signal;
            return old;
        }
    }

    static final class Counter implements Machine {
        int seen;

        Counter(int seen) {
            this.seen = seen;
        }

        @Override
        public int process(int signal) {
            return signal ^ (seen++ & 0xff);
        }
    }

    private Main() {}

    public static void main(String[] args) {
        List<Machine> line = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            line.add(
                    switch (i * 7 % 4) {
                        case 0 -> new Adder(i);
                        case 1 -> new Scaler(i % 9 * 2 + 1);
                        case 2 -> new Delay(i);
                        default -> new Counter(i);
                    });
        }
        long total = 0;
        for (int tick = 0; tick < 300_000; tick++) {
            int signal = tick & 0xffff;
            for (Machine machine : line) {
                signal = machine.process(signal);
            }
            total += signal;
        }
        System.out.println(total);
    }
}

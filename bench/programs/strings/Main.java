package programs.strings;

import java.util.Locale;

public final class Main {
    private Main() {}

    public static void main(String[] args) {
        long total = 0;
        for (int round = 0; round < 3000; round++) {
            var text = new StringBuilder();
            for (int i = 0; i < 2000; i++) {
                text.append("item ")
                        .append(i)
                        .append(',')
                        .append(i * round % 97)
                        .append(';');
            }
            for (String record : text.toString().split(";", -1)) {
                if (record.isEmpty()) {
                    continue;
                }
                String[] fields = record.split(",", -1);
                total += Long.parseLong(fields[1])
                        + fields[0].toUpperCase(Locale.ROOT).indexOf("M 1");
                for (int i = 0; i < fields[0].length(); i++) {
                    if (fields[0].charAt(i) == '7') {
                        total++;
                    }
                }
            }
        }
        System.out.println(total);
    }
}

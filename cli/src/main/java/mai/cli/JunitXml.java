package mai.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Test results in the form that build servers read, with a suite for each file. */
final class JunitXml {
    private JunitXml() {}

    static String of(List<TestResult> results) {
        var xml =
                new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites" + totals(results) + ">\n");
        results.stream()
                .collect(Collectors.groupingBy(TestResult::file, LinkedHashMap::new, Collectors.toList()))
                .forEach((file, tests) -> {
                    xml.append("  <testsuite name=\"" + escaped(file) + "\"" + totals(tests) + ">\n");
                    tests.forEach(test -> xml.append(testCase(test)));
                    xml.append("  </testsuite>\n");
                });
        return xml.append("</testsuites>\n").toString();
    }

    private static String totals(List<TestResult> tests) {
        return " tests=\"" + tests.size() + "\" failures=\""
                + tests.stream().filter(TestResult::failed).count() + "\""
                + time(tests.stream().mapToLong(TestResult::nanos).sum());
    }

    private static String time(long nanos) {
        return String.format(Locale.ROOT, " time=\"%.3f\"", nanos / 1e9);
    }

    private static String testCase(TestResult test) {
        String head = "    <testcase classname=\"" + escaped(test.file()) + "\" name=\"" + escaped(test.name()) + "\""
                + time(test.nanos());
        if (!test.failed()) {
            return head + "/>\n";
        }
        return head + ">\n      <failure message=\""
                + escaped(test.failure().lines().findFirst().orElse("")) + "\">" + escaped(test.failure())
                + "</failure>\n      <system-out>" + escaped(test.output()) + "</system-out>\n    </testcase>\n";
    }

    /** XML has no way to write most control characters. */
    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]", "\uFFFD");
    }
}

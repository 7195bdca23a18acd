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
                    xml.append("  <testsuite name=\"" + Xml.escape(file) + "\"" + totals(tests) + ">\n");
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
        String head = "    <testcase classname=\"" + Xml.escape(test.file()) + "\" name=\"" + Xml.escape(test.name())
                + "\"" + time(test.nanos());
        if (!test.failed()) {
            return head + "/>\n";
        }
        return head + ">\n      <failure message=\""
                + Xml.escape(test.failure().lines().findFirst().orElse("")) + "\">" + Xml.escape(test.failure())
                + "</failure>\n      <system-out>" + Xml.escape(test.output()) + "</system-out>\n    </testcase>\n";
    }
}

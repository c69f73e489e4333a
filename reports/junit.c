#include "reports/formats.h"

#include "reports/markup.h"
#include "reports/terminal.h"
#include "reports/wording.h"

typedef enum { TEST_PASSED, TEST_FAILURE, TEST_ERROR, TEST_SKIPPED, TEST_STATE_COUNT } TestState;

static TestState state_of(const Report *report, const PropertyResult *result) {
    if (result->crashes.count > 0) return TEST_ERROR;
    if (result_status(result, report_is_whole(report)) == STATUS_UNEXPECTED) return TEST_FAILURE;
    bool awaits_witness = result->expected == EXPECT_FAILS && result->verdict == VERDICT_HELD;
    return result->verdict == VERDICT_INCONCLUSIVE || awaits_witness ? TEST_SKIPPED : TEST_PASSED;
}

static const char *details_of(const Report *report, const PropertyResult *result) {
    Text details = {0};
    for (size_t i = 0; i < result->crashes.count; i++)
        text_printf(&details, "%s\n", say_crash(report, result->crashes.items[i]));
    for (size_t i = 0; i < result->counterexamples.count; i++)
        text_add(&details, terminal_evidence(report, result, result->counterexamples.items[i]));
    return details.length > 0 ? text_string(&details) : say_claim(result);
}

static void add_case(Text *xml, const Report *report, const PropertyResult *result) {
    const char *message =
        text_format("%s %s", verdict_name(result->verdict), say_evidence(report, result));
    markup(xml, "    <testcase name=\"%s\" classname=\"%s\" time=\"%s\">\n      ", result->name,
           say_family(result), text_format("%.3f", result->seconds));
    const char *details = details_of(report, result);
    TestState state = state_of(report, result);
    if (state == TEST_FAILURE)
        markup(xml, "<failure type=\"%s\" message=\"%s\">%s</failure>",
               verdict_name(result->verdict), message, details);
    else if (state == TEST_ERROR)
        markup(xml, "<error type=\"crash\" message=\"%s\">%s</error>", message, details);
    else if (state == TEST_SKIPPED)
        markup(xml, "<skipped message=\"%s\"/>", message);
    else
        markup(xml, "<system-out>%s\n%s</system-out>", message, details);
    markup(xml, "\n    </testcase>\n");
}

static void add_setting(Text *xml, const char *name, const char *value) {
    markup(xml, "      <property name=\"%s\" value=\"%s\"/>\n", name, value);
}

const char *junit_report(const Report *report) {
    size_t counts[TEST_STATE_COUNT] = {0};
    for (size_t i = 0; i < report->properties.count; i++)
        counts[state_of(report, report->properties.items[i])]++;
    const char *totals = text_format("tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\"",
                                     report->properties.count, counts[TEST_FAILURE],
                                     counts[TEST_ERROR], report->seconds);

    Text xml = {0};
    text_printf(&xml, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites %s>\n", totals);
    markup(&xml, "  <testsuite name=\"lamfuzz %s\"", report->command);
    text_printf(&xml, " %s skipped=\"%zu\">\n    <properties>\n", totals, counts[TEST_SKIPPED]);
    add_setting(&xml, "version", report->version);
    add_setting(&xml, "settings", say_settings(report));
    add_setting(&xml, "conclusion", say_conclusion(report));
    markup(&xml, "    </properties>\n");
    for (size_t i = 0; i < report->properties.count; i++)
        add_case(&xml, report, report->properties.items[i]);
    markup(&xml, "  </testsuite>\n</testsuites>\n");
    return text_string(&xml);
}

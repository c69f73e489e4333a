#include "reports/formats.h"

#include "reports/layout.h"
#include "reports/terminal.h"
#include "reports/usage.h"
#include "reports/wording.h"
#include "syntax/support/text.h"

#include <string.h>

/* Prose in which nothing is markup. */
static const char *plain(const char *string) {
    Text text = {0};
    for (const char *at = say_safely(say_briefly(string)); *at; at++) {
        if (*at == '<' || *at == '&') {
            text_add(&text, *at == '<' ? "&lt;" : "&amp;");
            continue;
        }
        bool starts_link = *at == ':' && at[1] == '/';
        if (strchr("\\`*_[]|~$@#", *at) || starts_link) text_add_char(&text, '\\');
        text_add_char(&text, *at);
    }
    return text_string(&text);
}

/* More backticks in a row than the text has, so that it cannot close its own fence. */
static const char *fence_for(const char *string, size_t least) {
    Text fence = {0};
    while (fence.length < least || strstr(string, text_string(&fence))) text_add_char(&fence, '`');
    return text_string(&fence);
}

static void add_block(Text *page, const char *string) {
    const char *fence = fence_for(string, 3);
    text_printf(page, "%stext\n%s%s\n\n", fence, string, fence);
}

static const char *cell_text(const Report *report, const Cell *cell) {
    if (!cell) return "";
    const char *verdict = cell_verdict_name(cell->verdict);
    if (layout_cell_disagrees(report, cell)) return text_format("❌ **%s**", verdict);
    return cell->verdict == VERDICT_HELD ? verdict : text_format("**%s**", verdict);
}

static void add_table(Text *page, const Report *report, const Layout *layout) {
    text_printf(page, "## %s. %s\n\n| %s |", layout->title, layout->caption, layout->corner);
    for (const Heading *across = layout->across; across->key; across++)
        text_printf(page, " %s |", plain(across->label));
    text_add(page, "\n|---|");
    for (const Heading *across = layout->across; across->key; across++) text_add(page, ":-:|");
    for (const Heading *down = layout->down; down->key; down++) {
        text_printf(page, "\n| %s", plain(down->label));
        if (down->claim) text_printf(page, ": `%s`", down->claim);
        text_add(page, " |");
        for (const Heading *across = layout->across; across->key; across++)
            text_printf(page, " %s |",
                        cell_text(report, layout_cell(report, layout, down, across)));
    }
    text_add(page, "\n\n");
}

static void add_legend(Text *page) {
    text_add(page, "## Legend\n\n");
    for (const LegendEntry *entry = layout_legend; entry->sign; entry++)
        text_printf(page, "- **%s**: %s\n", entry->sign, entry->meaning);
    text_add(page, "\n");
}

static void add_counterexample(Text *page, const Report *report, const PropertyResult *result,
                               const Counterexample *counterexample) {
    text_printf(page, "### %s\n\n", plain(result->name));
    const char *fault = say_fault(counterexample);
    if (fault) text_printf(page, "%s\n\n", plain(fault));
    Strings cells = layout_cells_shown_by(report, counterexample);
    for (size_t i = 0; i < cells.count; i++)
        text_printf(page, "- %s: no\n%s", plain(cells.items[i]), i + 1 == cells.count ? "\n" : "");
    add_block(page, terminal_evidence(report, result, counterexample));
}

static void add_counterexamples(Text *page, const Report *report, Expectation expected,
                                const char *heading) {
    Findings findings = layout_findings(report, expected);
    if (findings.count > 0) text_add(page, heading);
    for (size_t i = 0; i < findings.count; i++)
        add_counterexample(page, report, findings.items[i].result,
                           findings.items[i].counterexample);
}

static void add_verdicts(Text *page, const Report *report, bool as_expected, const char *before,
                         const char *after) {
    size_t rows = 0;
    for (size_t i = 0; i < report->properties.count; i++) {
        const PropertyResult *result = report->properties.items[i];
        Status status = result_status(result, report_is_whole(report));
        if ((status == STATUS_AS_EXPECTED) != as_expected) continue;
        if (rows++ == 0) text_printf(page, "%s| property | verdict |\n|---|---|\n", before);
        text_printf(page, "| %s | **%s** %s", plain(result->name), verdict_name(result->verdict),
                    plain(say_evidence(report, result)));
        for (size_t j = 0; j < result->crashes.count; j++)
            text_printf(page, "; %s", plain(say_crash(report, result->crashes.items[j])));
        text_add(page, " |\n");
    }
    if (rows > 0) text_printf(page, "\n%s", after);
}

const char *markdown_report(const Report *report) {
    static const char *const marks[] = {
        [STATUS_AS_EXPECTED] = "✅", [STATUS_UNEXPECTED] = "❌", [STATUS_INCONCLUSIVE] = "⚠️"};
    Text page = {0};
    text_printf(&page, "# lamfuzz %s\n\n%s **%s**\n\n%s\n", plain(report->command),
                marks[report_status(report)], plain(say_headline(report)),
                plain(say_totals(report)));
    const char *support = layout_say_support(report);
    text_add(&page, support ? text_format("%s\n\n", support) : "\n");
    const char *unused = usage_say_unused(usage_of_rules(report));
    if (unused) text_printf(&page, "%s\n\n", plain(unused));
    for (size_t i = 0; report->cells.count > 0 && layout_at(i); i++)
        add_table(&page, report, layout_at(i));
    if (report->cells.count > 0) add_legend(&page);
    add_verdicts(&page, report, false, "## Needs attention\n\n", "");
    add_counterexamples(&page, report, EXPECT_HOLDS, "## Counterexamples\n\n");
    if (report->cells.count > 0)
        add_counterexamples(&page, report, EXPECT_FAILS, "## Why each \"no\"\n\n");
    add_verdicts(&page, report, true, "<details><summary>As expected</summary>\n\n",
                 "</details>\n");
    return text_string(&page);
}

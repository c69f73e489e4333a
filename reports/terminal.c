#include "reports/terminal.h"

#include "reports/layout.h"
#include "reports/lines.h"
#include "reports/screen.h"
#include "reports/usage.h"
#include "reports/wording.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FEW_ENOUGH_TO_SCAN = 20 };

bool terminal_takes_escapes(FILE *stream) {
    const char *kind = getenv("TERM");
    return isatty(fileno(stream)) && !(kind && strcmp(kind, "dumb") == 0);
}

bool terminal_takes_colour(FILE *stream) {
    const char *refused = getenv("NO_COLOR");
    return terminal_takes_escapes(stream) && !(refused && *refused);
}

static Ink ink_of_status(Status status) {
    return status == STATUS_AS_EXPECTED ? GREEN : status == STATUS_INCONCLUSIVE ? YELLOW : RED;
}

static Ink ink_of_cell(const Screen *screen, const Cell *cell) {
    if (cell->verdict == VERDICT_INCONCLUSIVE) return YELLOW;
    if (layout_cell_disagrees(screen->report, cell)) return RED;
    return cell->verdict == VERDICT_HELD ? GREEN : CYAN;
}

static const char *line_heading(const Heading *heading) {
    return heading->claim ? text_format("%-8s%s", heading->label, heading->claim) : heading->label;
}

static size_t column_width(const Screen *screen, const Layout *layout, const Heading *across) {
    size_t width = lines_columns(across->label);
    for (const Heading *down = layout->down; down->key; down++) {
        const Cell *cell = layout_cell(screen->report, layout, down, across);
        if (cell) width = lines_wider(width, cell_verdict_name(cell->verdict));
    }
    return width + 2;
}

static void put_table(Screen *screen, const Layout *layout) {
    size_t margin = lines_columns(layout->corner);
    for (const Heading *down = layout->down; down->key; down++)
        margin = lines_wider(margin, line_heading(down));

    screen_line(screen, 0, BOLD, text_format("%s. %s", layout->title, layout->caption));
    screen_put(screen, PLAIN, "", 2);
    screen_put(screen, FAINT, layout->corner, margin + 3);
    for (const Heading *across = layout->across; across->key; across++)
        screen_put(screen, FAINT, across->label, column_width(screen, layout, across));
    screen_end_line(screen);
    for (const Heading *down = layout->down; down->key; down++) {
        screen_put(screen, PLAIN, "", 2);
        screen_put(screen, PLAIN, line_heading(down), margin + 3);
        for (const Heading *across = layout->across; across->key; across++) {
            const Cell *cell = layout_cell(screen->report, layout, down, across);
            screen_put(screen, cell ? ink_of_cell(screen, cell) : PLAIN,
                       cell ? cell_verdict_name(cell->verdict) : "",
                       column_width(screen, layout, across));
        }
        screen_end_line(screen);
    }
    screen_end_line(screen);
}

static void put_legend(Screen *screen) {
    size_t width = 0;
    for (const LegendEntry *entry = layout_legend; entry->sign; entry++)
        width = lines_wider(width, entry->sign);
    screen_line(screen, 0, BOLD, "Legend");
    for (const LegendEntry *entry = layout_legend; entry->sign; entry++)
        screen_paragraph(screen, 2, entry->sign, width + 4, entry->meaning);
    screen_end_line(screen);
}

const char *terminal_evidence(const Report *report, const PropertyResult *result,
                              const Counterexample *counterexample) {
    Screen screen = {.report = report};
    screen_evidence(&screen, result, counterexample);
    return text_string(&screen.text);
}

static void put_counterexample(Screen *screen, const PropertyResult *result,
                               const Counterexample *counterexample) {
    Ink ink = result->expected == EXPECT_HOLDS ? RED : BOLD;
    Strings cells = layout_cells_shown_by(screen->report, counterexample);
    bool already_explained = screen->report->cells.count > 0 && result->expected == EXPECT_FAILS;
    if (cells.count == 0 && already_explained) return;
    for (size_t i = 0; i < cells.count; i++)
        screen_line(screen, 0, ink, text_format("%s: no", cells.items[i]));
    const char *fault = say_fault(counterexample);
    if (fault) screen_line(screen, 0, ink, fault);
    if (cells.count == 0) screen_line(screen, 0, ink, text_format("%s: refuted", result->name));
    screen_evidence(screen, result, counterexample);
    screen_end_line(screen);
}

static void put_counterexamples(Screen *screen, Expectation expected) {
    Findings findings = layout_findings(screen->report, expected);
    for (size_t i = 0; i < findings.count; i++)
        put_counterexample(screen, findings.items[i].result, findings.items[i].counterexample);
}

static void put_verdicts(Screen *screen, bool all) {
    enum { VERDICT_WIDTH = sizeof "inconclusive" + 1 };
    const Report *report = screen->report;
    size_t width = 0, before = screen->text.length;
    for (size_t i = 0; i < report->properties.count; i++)
        width = lines_wider(width, report->properties.items[i]->name);
    for (size_t i = 0; i < report->properties.count; i++) {
        const PropertyResult *result = report->properties.items[i];
        Status status = result_status(result, report_is_whole(report));
        if (!all && status == STATUS_AS_EXPECTED) continue;
        screen_put(screen, result->verdict == VERDICT_INCONCLUSIVE ? YELLOW : ink_of_status(status),
                   verdict_name(result->verdict), VERDICT_WIDTH);
        screen_put(screen, PLAIN, result->name, width + 2);
        screen_line(screen, 0, status == STATUS_UNEXPECTED ? RED : FAINT,
                    say_evidence(report, result));
        for (size_t j = 0; j < result->crashes.count; j++)
            screen_line(screen, VERDICT_WIDTH, RED, say_crash(report, result->crashes.items[j]));
    }
    if (screen->text.length > before) screen_end_line(screen);
}

static void put_rules_used(Screen *screen) {
    enum { LINE_WIDTH = 96 };
    RuleUses uses = usage_of_rules(screen->report);
    if (uses.count == 0) return;
    size_t name_width = 0, count_width = 0;
    for (size_t i = 0; i < uses.count; i++) {
        name_width = lines_wider(name_width, uses.items[i].rule);
        count_width = lines_wider(count_width, say_number(uses.items[i].cases));
    }
    size_t across = LINE_WIDTH / (name_width + count_width + 4);
    size_t rows = across > 1 ? (uses.count + across - 1) / across : uses.count;
    screen_line(screen, 0, PLAIN, "Cases that used each rule and clause:");
    for (size_t row = 0; row < rows; row++) {
        for (size_t i = row; i < uses.count; i += rows) {
            const char *cases = say_number(uses.items[i].cases);
            screen_put(screen, FAINT, text_format("%*s ", (int)count_width + 2, cases), 0);
            screen_put(screen, uses.items[i].cases ? PLAIN : YELLOW, uses.items[i].rule,
                       name_width + 1);
        }
        screen_end_line(screen);
    }
    screen_line(screen, 0, PLAIN, usage_say_unused(uses));
    screen_end_line(screen);
}

static void put_summary(Screen *screen) {
    const Report *report = screen->report;
    for (size_t i = 0; i < report->cells.count; i++) {
        const Cell *cell = &report->cells.items[i];
        if (!layout_cell_disagrees(report, cell)) continue;
        screen_line(screen, 0, RED,
                    text_format("%s: the evidence says %s, and the chapter does not.",
                                layout_cell_name(cell), cell_verdict_name(cell->verdict)));
    }
    const char *support = layout_say_support(report);
    if (support) screen_line(screen, 0, PLAIN, support);
    screen_line(screen, 0, PLAIN, say_totals(report));
    screen_line(screen, 0, ink_of_status(report_status(report)), say_conclusion(report));
}

const char *terminal_report(const Report *report, bool colour) {
    Screen screen = {.report = report, .colour = colour, .margin = 2};
    for (size_t i = 0; report->cells.count > 0 && layout_at(i); i++)
        put_table(&screen, layout_at(i));
    if (report->cells.count > 0)
        put_legend(&screen);
    else
        put_verdicts(&screen, true);
    put_rules_used(&screen);
    /* What needs attention comes last, where the reader's eye is. */
    put_counterexamples(&screen, EXPECT_FAILS);
    put_counterexamples(&screen, EXPECT_HOLDS);
    if (report->properties.count > FEW_ENOUGH_TO_SCAN) put_verdicts(&screen, false);
    put_summary(&screen);
    return text_string(&screen.text);
}

typedef struct {
    const char *name;
    size_t held, refuted;
    uint64_t cases;
} FamilyTotal;

typedef VEC(FamilyTotal) FamilyTotals;

static FamilyTotals family_totals(const Report *report) {
    FamilyTotals families = {0};
    for (size_t i = 0; i < report->properties.count; i++) {
        const PropertyResult *result = report->properties.items[i];
        const char *name = say_family(result);
        size_t at = 0;
        while (at < families.count && strcmp(families.items[at].name, name) != 0) at++;
        if (at == families.count) VEC_PUSH(&families, (FamilyTotal){.name = name});
        families.items[at].held += result->verdict == VERDICT_HELD;
        families.items[at].refuted += result->verdict == VERDICT_REFUTED;
        families.items[at].cases += result->tally.cases;
    }
    return families;
}

const char *terminal_report_folded(const Report *report, bool colour) {
    FamilyTotals families = family_totals(report);
    if (strcmp(report->command, "check") != 0 || report_status(report) != STATUS_AS_EXPECTED ||
        !report_is_whole(report) || report->properties.count <= FEW_ENOUGH_TO_SCAN ||
        families.count < 2)
        return terminal_report(report, colour);
    Screen screen = {.report = report, .colour = colour};
    size_t width = 0;
    for (size_t i = 0; i < families.count; i++) width = lines_wider(width, families.items[i].name);
    for (size_t i = 0; i < families.count; i++) {
        FamilyTotal family = families.items[i];
        screen_put(&screen, PLAIN, family.name, width + 2);
        screen_put(&screen, GREEN, text_format("%3zu held", family.held), 0);
        screen_put(&screen, GREEN,
                   family.refuted ? text_format(", %2zu refuted as expected", family.refuted) : "",
                   sizeof ", 00 refuted as expected ");
        screen_line(&screen, 0, FAINT, say_count(family.cases, "case", "cases"));
    }
    screen_line(&screen, 0, FAINT,
                text_format("For each property and witness, name one family: lamfuzz check %s",
                            families.items[0].name));
    screen_end_line(&screen);
    put_summary(&screen);
    return text_string(&screen.text);
}

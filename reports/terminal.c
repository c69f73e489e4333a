#include "reports/terminal.h"

#include "reports/layout.h"
#include "reports/usage.h"
#include "reports/wording.h"
#include "syntax/support/text.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Select Graphic Rendition parameters. */
typedef enum { PLAIN = 0, BOLD = 1, FAINT = 2, RED = 31, GREEN = 32, YELLOW = 33, CYAN = 36 } Ink;

typedef struct {
    Text text;
    const Report *report;
    bool colour;
    size_t margin; /* of a counterexample's lines */
} Screen;

bool terminal_takes_escapes(FILE *stream) {
    const char *kind = getenv("TERM");
    return isatty(fileno(stream)) && !(kind && strcmp(kind, "dumb") == 0);
}

bool terminal_takes_colour(FILE *stream) {
    const char *refused = getenv("NO_COLOR");
    return terminal_takes_escapes(stream) && !(refused && *refused);
}

static size_t columns_of(const char *text) {
    size_t count = 0;
    for (; *text; text++) count += (*text & 0xc0) != 0x80;
    return count;
}

static size_t wider(size_t width, const char *text) {
    return columns_of(text) > width ? columns_of(text) : width;
}

/* The only way onto the screen, so no text can drive the terminal. Pads to `width` columns. */
static void put(Screen *screen, Ink ink, const char *text, size_t width) {
    const char *safe = say_safely(text);
    if (screen->colour && ink != PLAIN)
        text_printf(&screen->text, "\033[%dm%s\033[0m", ink, safe);
    else
        text_add(&screen->text, safe);
    for (size_t used = columns_of(safe); used < width; used++) text_add_char(&screen->text, ' ');
}

static void end_line(Screen *screen) {
    Text *text = &screen->text;
    while (text->length > 0 && text->chars[text->length - 1] == ' ') text->length--;
    text_add_char(text, '\n');
}

static void put_line(Screen *screen, size_t indent, Ink ink, const char *text) {
    put(screen, PLAIN, "", indent);
    put(screen, ink, text, 0);
    end_line(screen);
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
    size_t width = columns_of(across->label);
    for (const Heading *down = layout->down; down->key; down++) {
        const Cell *cell = layout_cell(screen->report, layout, down, across);
        if (cell) width = wider(width, cell_verdict_name(cell->verdict));
    }
    return width + 2;
}

static void put_table(Screen *screen, const Layout *layout) {
    size_t margin = columns_of(layout->corner);
    for (const Heading *down = layout->down; down->key; down++)
        margin = wider(margin, line_heading(down));

    put_line(screen, 0, BOLD, text_format("%s. %s", layout->title, layout->caption));
    put(screen, PLAIN, "", 2);
    put(screen, FAINT, layout->corner, margin + 3);
    for (const Heading *across = layout->across; across->key; across++)
        put(screen, FAINT, across->label, column_width(screen, layout, across));
    end_line(screen);
    for (const Heading *down = layout->down; down->key; down++) {
        put(screen, PLAIN, "", 2);
        put(screen, PLAIN, line_heading(down), margin + 3);
        for (const Heading *across = layout->across; across->key; across++) {
            const Cell *cell = layout_cell(screen->report, layout, down, across);
            put(screen, cell ? ink_of_cell(screen, cell) : PLAIN,
                cell ? cell_verdict_name(cell->verdict) : "", column_width(screen, layout, across));
        }
        end_line(screen);
    }
    end_line(screen);
}

static void put_observations(Screen *screen, const Counterexample *counterexample) {
    size_t width = 0;
    for (size_t i = 0; i < counterexample->observations.count; i++)
        width = wider(width, counterexample->observations.items[i].label);
    for (size_t i = 0; i < counterexample->observations.count; i++) {
        Observation seen = counterexample->observations.items[i];
        const char *subject = say_subject(counterexample, seen);
        put(screen, PLAIN, "", screen->margin);
        if (subject && subject != seen.term)
            put(screen, FAINT, text_format("for %s,", subject), sizeof "for the second,");
        put(screen, PLAIN, seen.label, width);
        put(screen, FAINT, " gives ", 0);
        put(screen, BOLD, say_briefly(seen.outcome), 0);
        if (subject && subject == seen.term) {
            put(screen, FAINT, "  for ", 0);
            put(screen, PLAIN, say_briefly(subject), 0);
        }
        end_line(screen);
    }
}

static void put_evidence(Screen *screen, const PropertyResult *result,
                         const Counterexample *counterexample) {
    put_line(screen, screen->margin, PLAIN, text_format("claim: %s", say_claim(result)));
    if (counterexample->terms.count > 0)
        put_line(screen, screen->margin, PLAIN, text_format("%s:", say_witness(counterexample)));
    Strings terms = say_terms(counterexample);
    for (size_t i = 0; i < terms.count; i++)
        put_line(screen, screen->margin + 2, CYAN, terms.items[i]);
    put_observations(screen, counterexample);
    for (size_t i = 0; i < counterexample->notes.count; i++)
        put_line(screen, screen->margin, PLAIN, say_briefly(counterexample->notes.items[i]));
    const char *replay = say_replay(screen->report, counterexample);
    if (replay && result->expected == EXPECT_HOLDS)
        put_line(screen, screen->margin, FAINT, text_format("again: %s", replay));
}

const char *terminal_evidence(const Report *report, const PropertyResult *result,
                              const Counterexample *counterexample) {
    Screen screen = {.report = report};
    put_evidence(&screen, result, counterexample);
    return text_string(&screen.text);
}

static void put_counterexample(Screen *screen, const PropertyResult *result,
                               const Counterexample *counterexample) {
    Ink ink = result->expected == EXPECT_HOLDS ? RED : BOLD;
    Strings cells = layout_cells_shown_by(screen->report, counterexample);
    bool already_explained = screen->report->cells.count > 0 && result->expected == EXPECT_FAILS;
    if (cells.count == 0 && already_explained) return;
    for (size_t i = 0; i < cells.count; i++)
        put_line(screen, 0, ink, text_format("%s: no", cells.items[i]));
    if (cells.count == 0) put_line(screen, 0, ink, text_format("%s: refuted", result->name));
    put_evidence(screen, result, counterexample);
    end_line(screen);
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
        width = wider(width, report->properties.items[i]->name);
    for (size_t i = 0; i < report->properties.count; i++) {
        const PropertyResult *result = report->properties.items[i];
        Status status = result_status(result, report_is_whole(report));
        if (!all && status == STATUS_AS_EXPECTED) continue;
        put(screen, result->verdict == VERDICT_INCONCLUSIVE ? YELLOW : ink_of_status(status),
            verdict_name(result->verdict), VERDICT_WIDTH);
        put(screen, PLAIN, result->name, width + 2);
        put_line(screen, 0, status == STATUS_UNEXPECTED ? RED : FAINT,
                 say_evidence(report, result));
        for (size_t j = 0; j < result->crashes.count; j++)
            put_line(screen, VERDICT_WIDTH, RED, say_crash(report, result->crashes.items[j]));
    }
    if (screen->text.length > before) end_line(screen);
}

static void put_rules_used(Screen *screen) {
    enum { LINE_WIDTH = 96 };
    RuleUses uses = usage_of_rules(screen->report);
    if (uses.count == 0) return;
    size_t name_width = 0, count_width = 0;
    for (size_t i = 0; i < uses.count; i++) {
        name_width = wider(name_width, uses.items[i].rule);
        count_width = wider(count_width, say_number(uses.items[i].cases));
    }
    size_t across = LINE_WIDTH / (name_width + count_width + 4);
    size_t rows = across > 1 ? (uses.count + across - 1) / across : uses.count;
    put_line(screen, 0, PLAIN, "Cases that used each rule and clause:");
    for (size_t row = 0; row < rows; row++) {
        for (size_t i = row; i < uses.count; i += rows) {
            const char *cases = say_number(uses.items[i].cases);
            put(screen, FAINT, text_format("%*s ", (int)count_width + 2, cases), 0);
            put(screen, uses.items[i].cases ? PLAIN : YELLOW, uses.items[i].rule, name_width + 1);
        }
        end_line(screen);
    }
    put_line(screen, 0, PLAIN, usage_say_unused(uses));
    end_line(screen);
}

static void put_summary(Screen *screen) {
    const Report *report = screen->report;
    for (size_t i = 0; i < report->cells.count; i++) {
        const Cell *cell = &report->cells.items[i];
        if (!layout_cell_disagrees(report, cell)) continue;
        put_line(screen, 0, RED,
                 text_format("%s: the evidence says %s, and the chapter does not.",
                             layout_cell_name(cell), cell_verdict_name(cell->verdict)));
    }
    const char *support = layout_say_support(report);
    if (support) put_line(screen, 0, PLAIN, support);
    put_line(screen, 0, PLAIN, say_totals(report));
    put_line(screen, 0, ink_of_status(report_status(report)), say_conclusion(report));
}

const char *terminal_report(const Report *report, bool colour) {
    enum { FEW_ENOUGH_TO_SCAN = 20 };
    Screen screen = {.report = report, .colour = colour, .margin = 2};
    for (size_t i = 0; report->cells.count > 0 && layout_at(i); i++)
        put_table(&screen, layout_at(i));
    if (report->cells.count == 0) put_verdicts(&screen, true);
    put_rules_used(&screen);
    /* What needs attention comes last, where the reader's eye is. */
    put_counterexamples(&screen, EXPECT_FAILS);
    put_counterexamples(&screen, EXPECT_HOLDS);
    if (report->properties.count > FEW_ENOUGH_TO_SCAN) put_verdicts(&screen, false);
    put_summary(&screen);
    return text_string(&screen.text);
}

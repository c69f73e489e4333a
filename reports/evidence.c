/* One counterexample, as a terminal shows it. */
#include "reports/screen.h"

#include "reports/lesson.h"
#include "reports/lines.h"
#include "reports/listing.h"
#include "reports/wording.h"

#include <string.h>

static void put_observations(Screen *screen, const Counterexample *counterexample) {
    size_t width = 0;
    for (size_t i = 0; i < counterexample->observations.count; i++)
        width = lines_wider(width, counterexample->observations.items[i].label);
    for (size_t i = 0; i < counterexample->observations.count; i++) {
        Observation seen = counterexample->observations.items[i];
        const char *subject = say_subject(counterexample, seen);
        screen_put(screen, PLAIN, "", screen->margin);
        if (subject && subject != seen.term)
            screen_put(screen, FAINT, text_format("for %s,", subject), sizeof "for the second,");
        screen_put(screen, PLAIN, seen.label, width);
        screen_put(screen, FAINT, " gives ", 0);
        screen_put(screen, BOLD, say_briefly(seen.outcome), 0);
        if (subject && subject == seen.term) {
            screen_put(screen, FAINT, "  for ", 0);
            screen_put(screen, PLAIN, say_briefly(subject), 0);
        }
        screen_end_line(screen);
    }
}

static void put_term(Screen *screen, const char *before, const char *term) {
    size_t indent = screen->margin + 2, hang = lines_columns(before);
    Strings lines = lines_of_term(term, LINE_COLUMNS - indent - hang);
    for (size_t i = 0; i < lines.count; i++) {
        screen_put(screen, PLAIN, "", indent);
        screen_put(screen, FAINT, i == 0 ? before : "", hang);
        screen_line(screen, 0, CYAN, lines.items[i]);
    }
}

static void put_listing(Screen *screen, Listing listing) {
    for (size_t i = 0; i < listing.terms.count; i++) put_term(screen, "", listing.terms.items[i]);
    for (size_t i = 0; i < listing.definitions.count; i++)
        put_term(screen, i == 0 ? "where " : "  and ", listing.definitions.items[i]);
}

static void put_truth_table(Screen *screen, size_t indent, const TruthTable *table) {
    enum { CELL = sizeof "x = 0  " - 1 };
    screen_line(screen, indent, FAINT, text_format("%s:", table->caption));
    screen_put(screen, PLAIN, "", indent + CELL);
    for (size_t y = 0; y < TRUTH_VALUES; y++)
        screen_put(screen, FAINT, text_format("y = %s", table->values[y]), CELL);
    screen_end_line(screen);
    for (size_t x = 0; x < TRUTH_VALUES; x++) {
        screen_put(screen, PLAIN, "", indent);
        screen_put(screen, FAINT, text_format("x = %s", table->values[x]), CELL);
        for (size_t y = 0; y < TRUTH_VALUES; y++)
            screen_put(screen, BOLD, text_format("    %s", table->results[x][y]), CELL);
        screen_end_line(screen);
    }
}

/* Beside a lesson these are prose. Elsewhere they may hold a program's own words, which stay. */
static void put_remark(Screen *screen, Lesson lesson, const char *remark) {
    if (lesson.why)
        screen_paragraph(screen, screen->margin, NULL, screen->margin + 2, remark);
    else
        screen_line(screen, screen->margin, PLAIN, remark);
}

static void put_lesson(Screen *screen, Lesson lesson) {
    size_t hang = screen->margin + strlen("why: ");
    if (lesson.why) screen_paragraph(screen, screen->margin, "why:", hang, lesson.why);
    if (lesson.table) put_truth_table(screen, hang, lesson.table);
}

/* The first ones and the last, since a fault is as likely at either end. */
static void put_reference_steps(Screen *screen, const Counterexample *counterexample) {
    enum { FIRST = 8, LAST = 4 };
    if (!counterexample_needs_program(counterexample) || counterexample->observations.count == 0)
        return;
    Observation reference = counterexample->observations.items[0];
    if (!reference.trace) return;
    Strings steps = lines_split(reference.trace);
    screen_line(screen, screen->margin, PLAIN, text_format("the steps of %s:", reference.label));
    for (size_t i = 0; i < steps.count; i++) {
        if (i == FIRST && steps.count > FIRST + LAST + 1) {
            i = steps.count - LAST;
            screen_line(screen, screen->margin + 2, FAINT,
                        text_format("... (%zu more are in report.html)", i - FIRST));
        }
        screen_line(screen, screen->margin + 2, PLAIN, say_briefly(steps.items[i]));
    }
}

void screen_evidence(Screen *screen, const PropertyResult *result,
                     const Counterexample *counterexample) {
    Lesson lesson = lesson_of(counterexample);
    put_remark(screen, lesson, text_format("claim: %s", say_claim(result)));
    if (counterexample->terms.count > 0)
        screen_line(screen, screen->margin, PLAIN, text_format("%s:", say_witness(counterexample)));
    put_listing(screen, listing_of(counterexample));
    put_observations(screen, counterexample);
    put_lesson(screen, lesson);
    for (size_t i = 0; i < counterexample->notes.count; i++)
        put_remark(screen, lesson, say_briefly(counterexample->notes.items[i]));
    put_reference_steps(screen, counterexample);
    const char *replay = say_replay(screen->report, counterexample);
    if (replay && result->expected == EXPECT_HOLDS)
        screen_line(screen, screen->margin, FAINT, text_format("again: %s", replay));
}

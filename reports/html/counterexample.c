/* A counterexample's card: the claim, the witness, what each side gave, and how it got there. */
#include "reports/html/parts.h"

#include "reports/layout.h"
#include "reports/lines.h"
#include "reports/listing.h"
#include "reports/wording.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

static bool is_word_byte(char byte) {
    return isalnum((uint8_t)byte) || (byte & 0x80) || (byte && strchr("_'<>-", byte));
}

static bool splits_word(const char *text, size_t at) {
    return at > 0 && is_word_byte(text[at - 1]) && is_word_byte(text[at]);
}

/* The bytes of the whole words with which two texts both begin, and both end. */
typedef struct {
    size_t head, tail;
} Common;

static Common in_common(const char *text, const char *other) {
    size_t length = strlen(text), other_length = strlen(other), head = 0, tail = 0;
    size_t shorter = length < other_length ? length : other_length;
    while (head < shorter && text[head] == other[head]) head++;
    while (splits_word(text, head) || splits_word(other, head)) head--;
    while (head + tail < shorter && text[length - tail - 1] == other[other_length - tail - 1])
        tail++;
    while (tail > 0 &&
           (splits_word(text, length - tail) || splits_word(other, other_length - tail)))
        tail--;
    return (Common){head, tail};
}

static void add_marked(Text *page, const char *text, Common common) {
    int differing = (int)(strlen(text) - common.head - common.tail);
    markup(page, "%s", text_format("%.*s", (int)common.head, text));
    if (differing > 0)
        markup(page, "<mark>%s</mark>", text_format("%.*s", differing, text + common.head));
    markup(page, "%s", text + common.head + differing);
}

/* A check evaluates in pairs. Failing that, the first outcome that differs stands opposite. */
static const char *opposite_outcome(const Counterexample *counterexample, size_t index) {
    const Observation *seen = counterexample->observations.items;
    size_t count = counterexample->observations.count;
    if (count % 2 == 0) return seen[index ^ 1].outcome;
    for (size_t i = 0; i < count; i++)
        if (strcmp(seen[i].outcome, seen[index].outcome) != 0) return seen[i].outcome;
    return seen[index].outcome;
}

/* Two terms are marked only if they are so alike that the difference could be missed. */
static void add_terms(Text *page, Strings terms) {
    Common common = terms.count == 2 ? in_common(terms.items[0], terms.items[1]) : (Common){0};
    size_t shared = common.head + common.tail;
    bool alike = terms.count == 2 && 4 * shared > strlen(terms.items[0]) + strlen(terms.items[1]);
    for (size_t i = 0; i < terms.count; i++) {
        markup(page, "<pre class=\"term\">");
        add_marked(page, terms.items[i], alike ? common : (Common){strlen(terms.items[i]), 0});
        markup(page, "</pre>\n");
    }
}

static void add_listing(Text *page, Listing listing) {
    Strings terms = {0};
    for (size_t i = 0; i < listing.terms.count; i++)
        VEC_PUSH(&terms, lines_join(lines_of_term(listing.terms.items[i], LINE_COLUMNS)));
    add_terms(page, terms);
    for (size_t i = 0; i < listing.definitions.count; i++)
        markup(page, "<p class=\"where\">%s <code>%s</code></p>\n", i == 0 ? "where" : "and",
               listing.definitions.items[i]);
}

static void add_outcomes(Text *page, const Counterexample *counterexample) {
    if (counterexample->observations.count == 0) return;
    markup(page, "<h4>what each side gives</h4>\n<table class=\"outcomes\">\n");
    for (size_t i = 0; i < counterexample->observations.count; i++) {
        Observation seen = counterexample->observations.items[i];
        const char *subject = say_subject(counterexample, seen);
        markup(page, "<tr><th scope=\"row\">%s</th><td><code>", seen.label);
        add_marked(page, seen.outcome,
                   in_common(seen.outcome, opposite_outcome(counterexample, i)));
        markup(page, "</code></td><td class=\"subject\">");
        if (subject && subject == seen.term) markup(page, "for <code>%s</code>", subject);
        if (subject && subject != seen.term) markup(page, "for %s", subject);
        markup(page, "</td></tr>\n");
    }
    markup(page, "</table>\n");
}

static void add_traces(Text *page, const Counterexample *counterexample) {
    size_t shown = 0;
    for (size_t i = 0; i < counterexample->observations.count; i++) {
        Observation seen = counterexample->observations.items[i];
        if (!seen.trace) continue;
        if (shown++ == 0)
            markup(page, "<details open><summary>Traces</summary><div class=\"traces\">\n");
        markup(page,
               "<figure><figcaption><b>%s</b> <code>%s</code></figcaption>"
               "<pre tabindex=\"0\">%s</pre></figure>\n",
               seen.label, seen.term ? seen.term : "", seen.trace);
    }
    if (shown > 0) markup(page, "</div></details>\n");
}

static void add_origin(Text *page, const Report *report, const Counterexample *counterexample) {
    if (counterexample->original.count > 0) {
        markup(page,
               "<details><summary>Before shrinking <span class=\"aside\">%s</span></summary>\n",
               text_format("seed %" PRIu64 ", index %" PRIu64, counterexample->seed,
                           counterexample->index));
        add_terms(page, counterexample->original);
        markup(page, "</details>\n");
    }
    const char *replay = say_replay(report, counterexample);
    if (replay) markup(page, "<h4>to reproduce it</h4>\n<pre class=\"command\">%s</pre>\n", replay);
}

void html_counterexample(Text *page, const Report *report, const PropertyResult *result,
                         const Counterexample *counterexample) {
    bool unexpected = result->expected == EXPECT_HOLDS;
    markup(page,
           "<article class=\"card witness\" id=\"%s\" tabindex=\"-1\">\n"
           "<h3><a href=\"#%s\"><code>%s</code></a> <span class=\"pill %s\">refuted</span> "
           "<span class=\"aside\">%s</span></h3>\n",
           html_counterexample_id(report, counterexample), html_property_id(result->name),
           result->name, html_tone(VERDICT_REFUTED, unexpected), say_evidence(report, result));
    const char *fault = say_fault(counterexample);
    if (fault) {
        markup(page, "<p class=\"fault\">");
        html_prose(page, fault);
        markup(page, "</p>\n");
    }
    html_claim(page, result);
    Strings cells = layout_cells_shown_by(report, counterexample);
    for (size_t i = 0; i < cells.count; i++)
        markup(page, "<a class=\"tag\" href=\"#tables\">%s</a>\n", cells.items[i]);
    if (counterexample->terms.count > 0) markup(page, "<h4>%s</h4>\n", say_witness(counterexample));
    add_listing(page, listing_of(counterexample));
    add_outcomes(page, counterexample);
    Lesson lesson = lesson_of(counterexample);
    html_lesson(page, lesson);
    html_notes(page, counterexample->notes);
    if (lesson.why) html_derivations(page, counterexample);
    add_traces(page, counterexample);
    add_origin(page, report, counterexample);
    markup(page, "</article>\n");
}

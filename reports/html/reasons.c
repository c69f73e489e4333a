/* The parts of a counterexample's card that say why. */
#include "reports/html/parts.h"

#include "reports/inference.h"
#include "reports/listing.h"
#include "syntax/typing.h"

#include <string.h>

void html_prose(Text *page, const char *sentence) {
    for (bool is_term = false; *sentence; is_term = !is_term) {
        int length = (int)strcspn(sentence, "`");
        const char *part = text_format("%.*s", length, sentence);
        markup(page, is_term ? "<code>%s</code>" : "%s", part);
        sentence += length + (sentence[length] == '`');
    }
}

static void add_truth_table(Text *page, const TruthTable *table) {
    markup(page, "<table class=\"truth\"><caption>%s</caption>\n<tr><td></td>", table->caption);
    for (size_t y = 0; y < TRUTH_VALUES; y++)
        markup(page, "<th scope=\"col\">y = %s</th>", table->values[y]);
    for (size_t x = 0; x < TRUTH_VALUES; x++) {
        markup(page, "</tr>\n<tr><th scope=\"row\">x = %s</th>", table->values[x]);
        for (size_t y = 0; y < TRUTH_VALUES; y++) markup(page, "<td>%s</td>", table->results[x][y]);
    }
    markup(page, "</tr></table>");
}

void html_lesson(Text *page, Lesson lesson) {
    if (!lesson.why) return;
    markup(page, "<div class=\"why\"><p>");
    html_prose(page, lesson.why);
    markup(page, "</p>");
    if (lesson.table) add_truth_table(page, lesson.table);
    markup(page, "</div>\n");
}

static void add_note(Text *page, const char *note) {
    markup(page, "<p class=\"note\"><code>%s</code></p>\n", note);
}

/* The end of the note at `first` and of those that are indented under it. */
static size_t end_of_outline(Strings notes, size_t first) {
    size_t end = first + 1, indent = strspn(notes.items[first], " ");
    while (end < notes.count && strspn(notes.items[end], " ") > indent) end++;
    return end;
}

/* A derivation is an indented note that names its rule and has premises, or is a premise of the
 * claim. The steps of a run name rules too, but are no derivations. */
void html_notes(Text *page, Strings notes) {
    bool among_premises = false;
    for (size_t i = 0, end; i < notes.count; i = end) {
        size_t indent = strspn(notes.items[i], " ");
        if (indent == 0) among_premises = strcmp(notes.items[i], "the premises hold:") == 0;
        end = indent > 0 ? end_of_outline(notes, i) : i + 1;
        const Inference *tree = inferences_read((Strings){notes.items + i, end - i, 0}).items[0];
        if (indent > 0 && tree->rule && *tree->rule && (among_premises || end > i + 1))
            inference_html(page, tree);
        else
            for (size_t j = i; j < end; j++) add_note(page, notes.items[j]);
    }
}

static Inferences derivation_of(const Counterexample *counterexample, Observation seen) {
    enum { FUEL = 200, MOST_BYTES = 2000 };
    const Semantics *semantics = semantics_find(seen.label);
    const Term *term = seen.term ? listing_read(counterexample, seen.term) : NULL;
    Program program;
    if (!semantics || semantics->kind != SEMANTICS_OPERATIONAL || !term ||
        !program_check(semantics->dialect, term, false, &program, NULL) ||
        semantics_refusal(semantics, program))
        return (Inferences){0};
    return inferences_derive(semantics, program, FUEL, MOST_BYTES);
}

void html_derivations(Text *page, const Counterexample *counterexample) {
    size_t shown = 0;
    for (size_t i = 0; i < counterexample->observations.count; i++) {
        Inferences trees = derivation_of(counterexample, counterexample->observations.items[i]);
        if (trees.count != 1) continue;
        if (shown++ == 0) markup(page, "<details open><summary>Derivations</summary>\n");
        inference_html(page, trees.items[0]);
    }
    if (shown > 0) markup(page, "</details>\n");
}

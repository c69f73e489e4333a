/* A parser for any grammar with levels: every reading of every stretch of tokens that is wanted.
 *
 * At each position it starts from the atoms and from the forms that begin with a token, and then
 * tries each phrase as the first part of a longer one, so left recursion needs no care. */
#pragma once

#include "rules/read/reading.h"
#include "syntax/support/map.h"

typedef struct Phrase {
    const Form *form; /* NULL for parentheses around parts[0] */
    const Sort *sort; /* NULL for a hole, which is of every sort */
    size_t start, end;
    struct Phrase *rival; /* another reading of the same tokens, in the same form */
    const struct Phrase *parts[];
} Phrase;

typedef VEC(Phrase *) Phrases;

/* Why no reading got further than it did. */
typedef struct {
    size_t at;
    VEC(Name) tokens;
    SortSet sorts;
    /* A whole phrase that ends at `at`, and the sort that it was not of. */
    const Phrase *misfit;
    const Sort *misfit_for;
} Obstacle;

typedef struct {
    Reading *reading;
    Lexemes lexemes;
    Setting setting;
    bool has_holes;
    Forms forms;
    Map cells, demands, phrases;
    size_t work;
    Obstacle obstacle;
} Chart;

Chart chart_new(Reading *reading, Lexemes lexemes, Setting setting, bool has_holes);

/* The phrases that start at a position, among them all that a place of that sort takes. */
Phrases chart_phrases(Chart *chart, size_t start, const Sort *sort, unsigned loosest);

bool chart_admits(const Chart *chart, const Sort *sort, unsigned loosest, const Phrase *phrase);

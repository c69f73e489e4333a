/* The search for cases of one query: derived, drawn from the grammar, enumerated, or grown from
 * earlier ones. No one way suits all languages, so each gets work in step with what it yields.
 *
 * A case depends on those before it in its stretch of indices, and on nothing else but the seed. A
 * process that joins a stretch in the middle first goes through the earlier cases again. */
#pragma once

#include "engine/trial.h"
#include "rules/generate/recipes.h"
#include "rules/run/query.h"

typedef struct {
    uint64_t stream; /* the seed, mixed with the query's name */
    size_t size;     /* the mean that is wanted */
    int64_t fuel;
    bool exhaustive;     /* the tuples that meet the premises, smallest first */
    bool from_the_start; /* the size holds for the first cases too, which are otherwise small */
} SearchSettings;

typedef struct {
    CaseResult result;
    const Node **given; /* NULL if nothing could be drawn */
    Judged judged;
    const Usage *usage;
    uint64_t ticks; /* that judging it took */
} Drawn;

typedef struct Search Search;

/* Not inside a region. */
Search *search_new(const Recipes *recipes, const Query *query, SearchSettings settings);

/* `old`, which may be NULL, if it has the trial's settings; otherwise a new one. */
Search *search_for_trial(Search *old, const Recipes *recipes, const Query *query,
                         const Trial *trial, uint64_t stream);

/* Draws a case and judges it. It is quickest in order of index. It never escapes. */
Drawn search_case(Search *search, uint64_t index);

/* The ticks that it has spent so far, on drawing and on judging. */
uint64_t search_work(const Search *search);

/* The size of the smallest case that has met the premises; 0 while there were too few to tell. */
size_t search_smallest(const Search *search);

/* The index at which the stretch that holds `index` ends. */
uint64_t search_stretch_end(uint64_t index, bool exhaustive);

#include "semantics/cbv/finder/finder.h"

#include "semantics/cbv/finder/search.h"
#include "semantics/cbv/finder/tabulate.h"

enum { FIRST_ROUND = 256, LEAST_BLURRED_FUEL = 1500, LEAST_DEPTH = 4 };

static Goal *meaning_goal(Chart *chart, const Claim *claim) {
    const Scope *scope = NULL;
    NameSet needed = claim->term->free;
    for (const Rho *rho = claim->rho; rho; rho = rho->rest) {
        if (!names_have(needed, rho->name)) continue;
        needed = names_remove(needed, rho->name);
        const Ideal *bound = ideal_below(chart, atoms_spread(chart->embedding, rho->element));
        scope = scope_with(chart, scope, rho->name, bound);
    }
    return goal_meaning(chart, claim->term, scope);
}

static Goal *goal_for(Chart *chart, const Claim *claim) {
    Goal *meaning = meaning_goal(chart, claim);
    if (!claim->element) return meaning;
    const Ideal *answers = ideal_answers(chart, meaning);
    return goal_has(chart, answers, atoms_spread(chart->embedding, claim->element));
}

typedef struct {
    Chart chart;
    const Claim *claim;
    int64_t sharp_steps;
    SearchEnd end;
} Blurred;

static void search_blurred(void *data) {
    Blurred *blurred = data;
    Goal *goal = goal_for(&blurred->chart, blurred->claim);
    search_for(&blurred->chart, goal, blurred->sharp_steps);
    blurred->chart.blurred = true;
    blurred->end = search_for(&blurred->chart, goal, INT64_MAX);
}

bool finder_refutes(CbvDomain domain, const Claim *claim, Blur blur, int64_t fuel) {
    Run run = {.fuel = fuel};
    Embedding embedding = {.domain = domain, .run = &run, .store = claim->store};
    Blurred blurred = {.chart = {.embedding = &embedding,
                                 .run = &run,
                                 .largest_int = (double)blur.largest_int,
                                 .deepest_closure = blur.deepest_closure},
                       .claim = claim,
                       .sharp_steps = blur.sharp_steps};
    return !escape_catch(search_blurred, &blurred) && blurred.end == SEARCH_EXHAUSTED;
}

/* Meanings are closed downwards, so it is enough to refute a part of the table. On its own, that
 * part has all the sharp steps. */
static bool refutes_some_part(CbvDomain domain, Claim claim, Blur blur, int64_t fuel) {
    if (finder_refutes(domain, &claim, blur, fuel)) return true;
    const Element *table = claim.element;
    if (!table || table->count < 2 || fuel < LEAST_BLURRED_FUEL) return false;
    claim.element = table->low;
    if (refutes_some_part(domain, claim, blur, fuel / 3)) return true;
    claim.element = table->high;
    return refutes_some_part(domain, claim, blur, fuel / 3);
}

/* The longer the search goes on, the sharper each attempt to refute it, at a fraction of its cost.
 */
static const Item *answer_to(Chart *chart, const Claim *claim) {
    Goal *goal = goal_for(chart, claim);
    Blur blur = {.largest_int = 1, .deepest_closure = LEAST_DEPTH};
    for (int64_t steps = FIRST_ROUND; search_for(chart, goal, steps) == SEARCH_PAUSED; steps *= 4) {
        blur.sharp_steps = steps / 16;
        if (!chart->run->without_provers && refutes_some_part(chart->embedding->domain, *claim,
                                                              blur, LEAST_BLURRED_FUEL + steps / 3))
            return NULL;
        blur.largest_int *= 4;
        blur.deepest_closure += blur.deepest_closure / 3;
    }
    return goal->answers;
}

/* Every λ has the empty table; in Plotkin's model, that is the atom (∅, ∅). */
static const Element *some_element(const Embedding *embedding, const Ideal *value) {
    if (value->kind == IDEAL_BELOW) return value->element;
    const Element *empty = element_empty(embedding->store);
    return embedding->domain == DOMAIN_PLOTKIN ? element_entry(embedding->store, empty, empty)
                                               : empty;
}

const Evidence *finder_derive(CbvDomain domain, Run *run, Claim *claim) {
    Embedding embedding = {.domain = domain, .run = run, .store = claim->store};
    Chart chart = {.embedding = &embedding, .run = run};
    const Item *answer = answer_to(&chart, claim);
    if (answer && !claim->element) {
        claim->element = some_element(&embedding, answer->value);
        answer = answer_to(&chart, claim);
    }
    return answer ? tabulate(&chart, answer) : NULL;
}

#include "semantics/cbv/finder/finder.h"

#include "semantics/cbv/finder/search.h"
#include "semantics/cbv/finder/tabulate.h"

enum { FIRST_ROUND = 256, LEAST_BLURRED_FUEL = 1500, LEAST_DEPTH = 6 };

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
    int64_t sharp_tasks;
    SearchEnd end;
} Blurred;

static void search_blurred(void *data) {
    Blurred *blurred = data;
    Goal *goal = goal_for(&blurred->chart, blurred->claim);
    search_for(&blurred->chart, goal, blurred->sharp_tasks);
    blurred->chart.blurred = true;
    blurred->end = search_for(&blurred->chart, goal, INT64_MAX);
}

/* A search that goes on for ever may still have no answer. If a blurred one has none, that proves
 * it. The more tasks have been spent, the sharper the attempt, at a fraction of their cost. */
static bool refuted(const Chart *chart, const Claim *claim, int64_t tasks) {
    Run run = {.fuel = LEAST_BLURRED_FUEL + tasks / 4};
    Blurred blurred = {
        .chart = {.embedding = chart->embedding,
                  .run = &run,
                  .largest_int = (double)tasks / FIRST_ROUND,
                  .deepest_closure = LEAST_DEPTH + (uint32_t)sqrt((double)tasks / FIRST_ROUND) * 2},
        .claim = claim,
        .sharp_tasks = tasks / 16};
    return !escape_catch(search_blurred, &blurred) && blurred.end == SEARCH_EXHAUSTED;
}

static const Item *answer_to(Chart *chart, const Claim *claim) {
    Goal *goal = goal_for(chart, claim);
    for (int64_t tasks = FIRST_ROUND; search_for(chart, goal, tasks) == SEARCH_PAUSED; tasks *= 4)
        if (!chart->run->without_provers && refuted(chart, claim, tasks)) return NULL;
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

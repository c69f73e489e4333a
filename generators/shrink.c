/* The order in which the shrinker tries its steps: those that cut most and cost least go first. */
#include "generators/shrink.h"

#include "generators/shrink/shrinker.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

enum { USUAL_TRIES = 128, DEFAULT_TRIES = 50000 };

typedef struct {
    Shrinker *shrinker;
    Step *const *next;
    bool taken;
} Attempt;

static void run_attempt(void *data) {
    Attempt *attempt = data;
    while (*attempt->next && !attempt->taken)
        attempt->taken = (*attempt->next++)(attempt->shrinker);
}

/* The steps up to NULL, until one is taken. A step that reaches a limit has merely found nothing.
 */
static bool attempt_each(Shrinker *shrinker, Step *const *steps) {
    Attempt attempt = {shrinker, steps, false};
    while (*attempt.next && !attempt.taken) {
        Region mark = region_open();
        escape_catch(run_attempt, &attempt);
        region_close(mark);
    }
    return attempt.taken;
}

static bool attempt(Shrinker *shrinker, Step *step) {
    return attempt_each(shrinker, (Step *const[]){step, NULL});
}

static bool try_at(Shrinker *shrinker, size_t number, Step *const *steps) {
    Region mark = region_open();
    shrinker->site = site_at(shrinker->best.programs[shrinker->which].term, number);
    bool taken = (!shrinker->everywhere || shrinker_copies(shrinker, shrinker->site->term) > 1) &&
                 attempt_each(shrinker, steps);
    region_close(mark);
    return taken;
}

/* Tries the steps at every site, from the root down and round again, until all sites in a row have
 * given nothing. */
static bool sweep(Shrinker *shrinker, Step *const *steps) {
    const Sample *best = &shrinker->best;
    bool progress = false;
    size_t number = shrinker->which = 0;
    for (size_t left = sample_size(best); left > 0 && !shrinker_is_spent(shrinker);) {
        if (number >= best->programs[shrinker->which].term->size) {
            shrinker->which = (shrinker->which + 1) % best->count;
            number = 0;
        }
        bool taken = try_at(shrinker, number, steps);
        progress |= taken;
        number += !taken;
        left = taken ? sample_size(best) : left - 1;
    }
    return progress;
}

static bool cut(Shrinker *shrinker) {
    static Step *const steps[] = {step_simplest, step_skip_ahead, NULL};
    return sweep(shrinker, steps);
}

static bool rewrite(Shrinker *shrinker) {
    static Step *const steps[] = {step_variable,   step_stock,          step_evaluate,
                                  step_reduce,     step_drop_parameter, step_descendant,
                                  step_of_dialect, step_operator,       NULL};
    return sweep(shrinker, steps);
}

static bool lower_integers(Shrinker *shrinker) {
    static Step *const steps[] = {step_integer, NULL};
    return sweep(shrinker, steps);
}

/* For a failure that needs two subterms to stay the same. */
static bool change_copies_together(Shrinker *shrinker) {
    shrinker->everywhere = true;
    bool progress = cut(shrinker) || rewrite(shrinker) || lower_integers(shrinker);
    shrinker->everywhere = false;
    return progress;
}

/* The sweeps take turns until none finds anything. Each ends only when it finds no more itself. */
static void sweep_in_turn(Shrinker *shrinker) {
    static Step *const sweeps[] = {cut, lower_integers, rewrite};
    for (size_t turn = 0, settled = 0; settled < COUNT_OF(sweeps); turn++)
        settled = attempt(shrinker, sweeps[turn % COUNT_OF(sweeps)]) ? 1 : settled + 1;
}

/* For one term that keeps its type, the smallest terms are the same candidates before the cutting
 * as after it. One that fails saves it all, so they go first. */
static bool starts_from_smallest(const Shrinker *shrinker) {
    return shrinker->spec->same_types && shrinker->best.count == 1;
}

static void descend(Shrinker *shrinker) {
    do sweep_in_turn(shrinker);
    while (!shrinker_is_spent(shrinker) &&
           (attempt(shrinker, simplify_types) || attempt(shrinker, change_copies_together) ||
            (!starts_from_smallest(shrinker) && attempt(shrinker, try_smallest_terms))));
}

/* A random walk among failing terms near the best, with a descent every so often. */
static void wander(Shrinker *shrinker) {
    enum { ATTEMPTS_A_NODE = 600, TRIES = 2500, LARGEST = 40, HEADROOM = 4, STEPS_A_DESCENT = 12 };
    Sample home = shrinker->best;
    Cost least = shrinker->cost;
    size_t last_try = shrinker->tries > TRIES ? shrinker->tries - TRIES : 0, steps = 0;
    if (least.part[COST_NODES] > LARGEST || least.part[COST_NODES] < 5) return;
    for (size_t i = 0; i < ATTEMPTS_A_NODE * least.part[COST_NODES]; i++) {
        if (shrinker->tries <= last_try || shrinker_is_spent(shrinker)) break;
        shrinker->cost = (Cost){{least.part[COST_NODES] + HEADROOM}};
        if (!attempt(shrinker, step_aside)) continue;
        if (++steps % STEPS_A_DESCENT != 0 && !cost_below(shrinker->cost, least)) continue;
        while (cut(shrinker) || rewrite(shrinker) || attempt(shrinker, simplify_types)) continue;
        if (!cost_below(shrinker->cost, least)) continue;
        home = shrinker->best;
        least = shrinker->cost;
    }
    shrinker_adopt(shrinker, &home);
    descend(shrinker);
}

static bool run(Shrinker *shrinker) {
    map_reserve(&shrinker->answers, USUAL_TRIES);
    shrinker_adopt(shrinker, &shrinker->best);
    for (size_t i = 0; i < shrinker->best.count; i++) {
        Program program = shrinker->best.programs[i];
        shrinker->may_add_let |=
            term_contains(program.term, TERM_LET) || dialect_is_simply_typed(program.dialect) ||
            (shrinker->spec->thorough && dialect_has(program.dialect, TERM_LET));
    }
    if (starts_from_smallest(shrinker)) attempt(shrinker, try_smallest_terms);
    descend(shrinker);
    enum { SUSPICIOUSLY_LARGE = 16 }; /* few faults need as many nodes */
    if (shrinker->spec->thorough || shrinker->cost.part[COST_NODES] >= SUSPICIOUSLY_LARGE)
        wander(shrinker);
    if (!tidy_names(shrinker) && shrinker->spec->thorough &&
        attempt(shrinker, try_small_named_terms))
        tidy_names(shrinker);
    return true;
}

Sample shrink(Sample sample, const ShrinkSpec *spec) {
    Shrinker shrinker = {
        .spec = spec, .best = sample, .tries = spec->max_tries ? spec->max_tries : DEFAULT_TRIES};
    if (sample.count > 0) attempt(&shrinker, run);
    return shrinker.best;
}

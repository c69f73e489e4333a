/* The order in which the shrinker tries its steps: those that cut most and cost least go first,
 * and any success starts again from them. */
#include "generators/shrink.h"

#include "generators/generator.h"
#include "generators/shrink/shrinker.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

enum { DEFAULT_TRIES = 50000, ENUMERATED = 40, ENUMERATED_THOROUGHLY = 1000 };

typedef struct {
    Shrinker *shrinker;
    Step *step;
    bool taken;
} Attempt;

static void run_attempt(void *data) {
    Attempt *attempt = data;
    attempt->taken = attempt->step(attempt->shrinker);
}

/* A step that reaches a limit has merely found nothing. */
static bool attempt(Shrinker *shrinker, Step *step) {
    Attempt attempt = {shrinker, step, false};
    Region mark = region_open();
    escape_catch(run_attempt, &attempt);
    region_close(mark);
    return attempt.taken;
}

static bool try_at(Shrinker *shrinker, size_t number, Step *const *steps) {
    Region mark = region_open();
    shrinker->site = site_at(shrinker->best.programs[shrinker->which].term, number);
    bool taken = false;
    if (!shrinker->everywhere || shrinker_copies(shrinker, shrinker->site->term) > 1)
        for (; *steps && !taken; steps++) taken = attempt(shrinker, *steps);
    region_close(mark);
    return taken;
}

/* Tries the steps at every site, from the root down. */
static bool sweep(Shrinker *shrinker, Step *const *steps) {
    bool progress = false;
    for (shrinker->which = 0; shrinker->which < shrinker->best.count; shrinker->which++) {
        const Program *program = &shrinker->best.programs[shrinker->which];
        for (size_t number = 0; number < program->term->size && !shrinker_is_spent(shrinker);) {
            bool taken = try_at(shrinker, number, steps);
            progress |= taken;
            number += !taken;
        }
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

/* A term that no step improves may still be far from the smallest, which is often very small.
 * `enumerate` would count the smaller sizes again for each term. */
static bool try_smallest_terms(Shrinker *shrinker) {
    enum { LARGEST = 8 }; /* merely to count larger System F terms can take seconds */
    for (shrinker->which = 0; shrinker->which < shrinker->best.count; shrinker->which++) {
        Program old = shrinker->best.programs[shrinker->which];
        TermSpec spec = {.dialect = old.dialect, .type = old.type, .open = shrinker->spec->open};
        const Generator *generator = generator_for(old.dialect);
        if (!generator || !generator->count) continue;
        shrinker->site = site_root(old.term);
        uint64_t left = shrinker->spec->thorough ? ENUMERATED_THOROUGHLY : ENUMERATED;
        for (spec.size = 1; spec.size < old.term->size && spec.size <= LARGEST && left; spec.size++)
            for (uint64_t i = 0, count = generator->count(&spec); i < count && left; i++, left--)
                if (offer(shrinker, generator->nth(&spec, i).term)) return true;
    }
    return false;
}

static void descend(Shrinker *shrinker) {
    static Step *const passes[] = {
        cut, rewrite, simplify_types, lower_integers, change_copies_together, try_smallest_terms};
    for (size_t i = 0; i < COUNT_OF(passes) && !shrinker_is_spent(shrinker);)
        i = attempt(shrinker, passes[i]) ? 0 : i + 1;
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
    shrinker_adopt(shrinker, &shrinker->best);
    for (size_t i = 0; i < shrinker->best.count; i++) {
        Program program = shrinker->best.programs[i];
        shrinker->may_add_let |=
            term_contains(program.term, TERM_LET) || dialect_is_simply_typed(program.dialect) ||
            (shrinker->spec->thorough && dialect_has(program.dialect, TERM_LET));
    }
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

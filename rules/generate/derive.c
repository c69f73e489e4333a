#include "rules/generate/deriver.h"

enum { BASE_FUEL = 30, FUEL_PER_NODE = 3, PATIENT_SIZE = 32 };

Manner manner_draw(Choices *choices, size_t size) {
    static const unsigned seeding[] = {15, 25, 45, 75}, heading[] = {0, 5, 15, 60},
                          shuffling[] = {0, 30, 50, 100}, hoisting[] = {50, 100};
    Manner manner = {.size = size, .seeding = seeding[choose(choices, COUNT_OF(seeding))]};
    manner.shuffling = shuffling[choose(choices, COUNT_OF(shuffling))];
    manner.heading = heading[choose(choices, COUNT_OF(heading))];
    manner.hoisting = hoisting[choose(choices, COUNT_OF(hoisting))];
    manner.equating = choose_chance(choices, 70) ? 95 : 50;
    manner.patience = choose_chance(choices, 8) ? 7 : 0;
    return manner;
}

typedef struct {
    Deriver deriver;
    const Query *query;
    const Recipe *recipe;
    const Node **given;
    bool done;
} Attempt;

static bool has_unchosen_input(const Attempt *attempt, const Goal *goal, const Node *const *slots) {
    for (unsigned i = 0; goal->relation && i < goal->relation->inputs; i++)
        for (size_t j = 0; j < attempt->query->given.count; j++) {
            uint32_t slot = attempt->query->given.items[j]->slot;
            if (node_is(goal->terms[i], FORM_META) && goal->terms[i]->slot == slot &&
                is_unknown(follow(slots[slot])))
                return true;
        }
    return false;
}

/* A premise that only looks at what the others chose is left to the machine, unless all are to be
 * solved. They then start from any one, so that a term may be built around a step that it takes. */
static bool solve_premises(Attempt *attempt, const Node **slots) {
    Deriver *deriver = &attempt->deriver;
    Choices *choices = deriver->partial.taste->choices;
    Goals goals = attempt->recipe->goals;
    size_t size = deriver->manner.size, takers = attempt->recipe->growing;
    size_t first = deriver->manner.whole && goals.count > 0 ? choose(choices, goals.count) : 0;
    for (size_t i = 0; i < goals.count; i++) {
        const Goal *goal = &goals.items[in_rotation(first, i, goals.count)];
        if (!goal->is_needed && !deriver->manner.whole && !has_unchosen_input(attempt, goal, slots))
            continue;
        size_t share = takers > 1 ? choose(choices, 2 * size / takers + 1) : size;
        if (!solve_goal(deriver, goal, slots, (Budget){.size = share})) return false;
    }
    return true;
}

static void attempt_derivation(void *data) {
    Attempt *attempt = data;
    Deriver *deriver = &attempt->deriver;
    Nodes metas = attempt->query->given;
    const Node **slots =
        NEW_ARRAY(const Node *, attempt->recipe->slots + attempt->query->slots + 1);
    for (size_t i = 0; i < metas.count; i++) {
        if (!attempt->given[i]) attempt->given[i] = unknown_new(meta_sort(metas.items[i]), 0);
        slots[metas.items[i]->slot] = attempt->given[i];
    }
    if (!solve_constraints(deriver, attempt->recipe, slots) || !solve_premises(attempt, slots) ||
        !solve_postponed(deriver, deriver->postponed))
        return;
    for (size_t i = 0; i < metas.count; i++) {
        const Node *term = follow(attempt->given[i]);
        size_t size = deriver->made == 0 ? 1 + deriver->manner.size / metas.count : 3;
        if (is_unknown(term) ? !choose_value(&deriver->partial, term, size)
                             : !choose_the_rest(&deriver->partial, term))
            return;
        attempt->given[i] = resolved(&deriver->partial, term);
    }
    attempt->done = true;
}

static int64_t usual_fuel(size_t size) { return BASE_FUEL + FUEL_PER_NODE * (int64_t)size; }

/* Patience is for a hard side condition. To grant it for each node of a large term would only let
 * a hopeless derivation fill more memory. */
static int64_t fuel_for(size_t size, unsigned patience) {
    return usual_fuel(size) + patience * usual_fuel(size < PATIENT_SIZE ? size : PATIENT_SIZE);
}

bool derive_case(Taste *taste, Manner manner, const Query *query, const Recipe *recipe,
                 const Node **given, uint64_t *work) {
    size_t size = manner.size;
    for (size_t i = 0; i < query->given.count; i++) size += given[i] ? given[i]->size : 0;
    Machine machine = machine_new(taste->recipes->language, fuel_for(size, manner.patience));
    Attempt attempt = {{{taste, taste->recipes, .machine = machine, .resume = resume_check},
                        .manner = manner,
                        .last_call = machine.ticks * 2 / 3},
                       query,
                       recipe,
                       given,
                       false};
    escape_catch(attempt_derivation, &attempt);
    *work += (uint64_t)(machine.ticks - attempt.deriver.partial.machine.ticks);
    return attempt.done;
}

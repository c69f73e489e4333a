/* Which rule is tried for a goal. */
#include "rules/generate/deriver.h"
#include "rules/generate/menu.h"

enum {
    MOST_OVERDRAFT = 2,
    DEEP = 8, /* ticks that a failure took */
    LONGEST_SPINE = 4,
    SPINE_TICKS = 60,
    MOST_ANSWERS = 4,
    FEW_SLOTS = 8, /* which are cleared at once, with no call */
};

static bool apply(Deriver *deriver, const Option *option, const Node *const *terms, bool chooses,
                  Budget budget) {
    Partial *partial = &deriver->partial;
    const Recipe *recipe = option->recipe;
    const Rule *rule = recipe->rule;
    const Node *slots[recipe->slots + FEW_SLOTS];
    memset(slots, 0, FEW_SLOTS * sizeof(Node *));
    for (size_t i = FEW_SLOTS; i < recipe->slots; i++) slots[i] = NULL;
    machine_spend(&partial->machine, 1);
    for (unsigned i = rule->relation->form->arity; i-- > 0;)
        if (!unify_pattern(partial, recipe->head[i], terms[i], slots)) return false;
    if (!constraints_wake(partial)) return false;
    for (size_t i = 0; i < rule->rivals.count; i++)
        if (!constraint_add(partial, &partial->recipes->by_rule[rule->rivals.items[i]].unfit,
                            terms))
            return false;
    if (recipe->constraints.count > 0 && !solve_constraints(deriver, recipe, slots)) return false;
    for (size_t i = 0; i < recipe->binders.count; i++) {
        const Node *name = instantiate(recipe->binders.items[i], slots);
        if (is_unknown(name) && !choose_value(partial, name, 1)) return false;
    }
    deriver->made += chooses;
    budget.overdraft += chooses && budget.size <= 1 && option->is_recursive && !option->feeds;
    budget.size -= chooses && budget.size > 0;
    return recipe->goals.count == 0 || solve_goals(deriver, recipe, slots, budget);
}

static unsigned weight_in_spine(const Taste *taste, const Option *option, unsigned spine) {
    const Recipe *recipe = option->recipe;
    if (!option->is_recursive && recipe->goals.count > 0 && spine < LONGEST_SPINE) return 64;
    return recipe->principal && spine > 1 ? taste_weight(taste, option->rule) : 0;
}

/* Of the options that are not ruled out yet; returns how many are left. The size decides between
 * the rules that grow and the others, and the case's taste among those of one kind. */
static size_t weigh(const Taste *taste, const Menu *menu, unsigned *weights, Budget budget) {
    unsigned totals[2] = {0};
    size_t left = 0;
    for (size_t i = 0; i < menu->count; i++) {
        const Option *option = &menu->options[i];
        if (weights[i] == 0) continue;
        if (!menu->chooses) {
            weights[i] = option->is_recursive ? 3 : 2;
        } else if (budget.spine) {
            weights[i] = weight_in_spine(taste, option, budget.spine);
        } else if (budget.size <= 1 && option->is_recursive) {
            weights[i] = option->feeds ? option->recipe->rule->relation->is_function ? 4096 : 512
                                       : budget.overdraft < MOST_OVERDRAFT;
        } else {
            weights[i] = !taste->uses                ? taste_weight(taste, option->rule)
                         : taste->uses[option->rule] ? 32
                                                     : 1;
            if (option->looks_up) weights[i] *= 6;
            if (budget.size <= 1) weights[i] *= 256;
            totals[option->grows] += weights[i];
        }
        left += weights[i] > 0;
    }
    if (budget.size <= 1 || !totals[0] || !totals[1]) return left;
    unsigned odds = budget.size < 16 ? (unsigned)(budget.size * budget.size) / 2 : 128;
    for (size_t i = 0; i < menu->count; i++)
        weights[i] *= menu->options[i].grows ? totals[0] * odds : totals[1];
    return left;
}

static bool try_options(Deriver *deriver, const Relation *relation, const Node *const *terms,
                        Budget budget) {
    Partial *partial = &deriver->partial;
    const Menu *menu = menu_for(partial->recipes, relation, terms);
    if (menu->count == 0) return false;
    size_t mark = partial->trail.count, made = deriver->made;
    unsigned weights[menu->count];
    for (size_t i = 0; i < menu->count; i++) weights[i] = 1;
    bool is_forced = menu->count == 1 && !menu->chooses;
    for (size_t left = is_forced ? 1 : weigh(partial->taste, menu, weights, budget); left > 0;
         left--) {
        size_t which =
            menu->count == 1 ? 0 : choose_weighted(partial->taste->choices, weights, menu->count);
        int64_t ticks = partial->machine.ticks;
        if (apply(deriver, &menu->options[which], terms, menu->chooses, budget)) return true;
        partial_undo(partial, mark);
        deriver->made = made;
        weights[which] = 0;
        if (budget.spine && partial->machine.ticks < deriver->spine_ends) return false;
        /* What failed deep down may be impossible, and must not cost as much again. */
        if (!menu->chooses || budget.spine || !menu->options[which].is_recursive ||
            ticks - partial->machine.ticks < DEEP)
            continue;
        budget.overdraft = budget.size > 1 ? MOST_OVERDRAFT - 1 : MOST_OVERDRAFT;
        budget.size /= 8;
        left = weigh(partial->taste, menu, weights, budget) + 1;
    }
    return false;
}

static const Seed *pick_seed(Deriver *deriver, const Sort *sort) {
    const Recipes *recipes = deriver->partial.recipes;
    Choices *choices = deriver->partial.taste->choices;
    const Seed *favourite = deriver->favourites[choose(choices, COUNT_OF(deriver->favourites))];
    if (favourite && sort_may_start(recipes, sort, favourite->pattern->form) &&
        choose_chance(choices, 50))
        return favourite;
    const Seed *seed = draw_seed(deriver->partial.taste, sort);
    if (seed) deriver->favourites[deriver->favourites[0] != NULL] = seed;
    return seed;
}

static bool try_seed(Deriver *deriver, const Relation *relation, const Node *const *terms,
                     Budget budget) {
    Partial *partial = &deriver->partial;
    const Node *subject = follow(terms[relation->subject]);
    const Seed *seed = pick_seed(deriver, unknown_of(subject)->sort);
    if (!seed) return false;
    size_t mark = partial->trail.count, made = deriver->made;
    const Node *slots[seed->slots + 1];
    memset(slots, 0, sizeof slots);
    size_t cost = seed->pattern->size / 2;
    deriver->made += cost;
    budget.size -= cost < budget.size ? cost : budget.size;
    if (unify_pattern(partial, seed->pattern, subject, slots) && constraints_wake(partial) &&
        try_options(deriver, relation, terms, budget))
        return true;
    partial_undo(partial, mark);
    deriver->made = made;
    return false;
}

/* Left to itself, a derivation seldom takes a variable apart: each elimination on the way to it
 * must happen to fit. So this looks for such a way first, and chooses the arguments afterwards. */
static bool try_spine(Deriver *deriver, const Relation *relation, const Node *const *terms,
                      Budget budget) {
    Partial *partial = &deriver->partial;
    const Node *environment = relation->inputs > 1 ? follow(terms[relation->subject == 0]) : NULL;
    if (environment == deriver->barren && choose_chance(partial->taste->choices, 75)) return false;
    budget.spine = LONGEST_SPINE;
    deriver->spine_ends = partial->machine.ticks - SPINE_TICKS;
    if (try_options(deriver, relation, terms, budget)) return true;
    deriver->barren = environment;
    return false;
}

typedef struct {
    const Node *const *outputs[MOST_ANSWERS];
    size_t count;
    unsigned width;
} Answers;

static bool take_answer(Machine *machine, const Frame *frame) {
    (void)machine;
    Answers *answers = frame->data;
    answers->outputs[answers->count++] = nodes_copy(frame->slots, answers->width);
    return answers->count == MOST_ANSWERS || answers->width == 0;
}

static bool ask_machine(Partial *partial, const Relation *relation, const Node *const *terms) {
    const Node *inputs[RULES_MOST_PARTS];
    for (unsigned i = 0; i < relation->inputs; i++) inputs[i] = follow(terms[i]);
    Answers answers = {.width = relation->outputs};
    machine_ask(&partial->machine, relation, inputs, take_answer, &answers);
    size_t mark = partial->trail.count,
           first = answers.count > 1 ? choose(partial->taste->choices, answers.count) : 0;
    for (size_t i = 0; i < answers.count; i++) {
        const Node *const *outputs = answers.outputs[in_rotation(first, i, answers.count)];
        unsigned same = 0;
        while (same < answers.width &&
               unify(partial, terms[relation->inputs + same], outputs[same]))
            same++;
        if (same == answers.width && constraints_wake(partial)) return true;
        partial_undo(partial, mark);
    }
    return false;
}

bool solve_relation(Deriver *deriver, const Relation *relation, const Node *const *terms,
                    Budget budget) {
    Partial *partial = &deriver->partial;
    stack_check();
    if (relation->inputs == 0) return ask_machine(partial, relation, terms);
    const Node *subject = follow(terms[relation->subject]);
    if (!is_unknown(subject)) {
        unsigned whole = 0;
        while (whole < relation->inputs && settled(partial, terms[relation->inputs - 1 - whole]))
            whole++;
        if (whole == relation->inputs) return ask_machine(partial, relation, terms);
    } else if (!budget.spine) {
        if (unknown_of(subject)->size) budget = (Budget){.size = unknown_of(subject)->size};
        if (partial->machine.ticks < deriver->last_call) budget.size = 0;
        if (budget.size > 1 && partial->recipes->has_eliminations[relation->index] &&
            choose_chance(partial->taste->choices, deriver->manner.heading) &&
            try_spine(deriver, relation, terms, budget))
            return true;
        if (budget.size > 2 && partial->recipes->seeds.count > 0 &&
            choose_chance(partial->taste->choices, deriver->manner.seeding) &&
            try_seed(deriver, relation, terms, budget))
            return true;
    }
    return try_options(deriver, relation, terms, budget);
}

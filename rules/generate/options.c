/* Which rule is tried for a goal. */
#include "rules/generate/deriver.h"

enum {
    MOST_OVERDRAFT = 2,
    DEEP = 8, /* ticks that a failure took */
    LONGEST_SPINE = 4,
    SPINE_TICKS = 60,
    MOST_ANSWERS = 4,
};

typedef struct {
    const Relation *relation;
    const Node *const *terms;
    const Recipe **recipes; /* those whose heads may fit, in the file's order */
    unsigned *weights;
    bool *feeds; /* it takes apart something that is known, so it needs no size */
    size_t count;
    bool chooses; /* the subject is unknown */
} Options;

static bool apply(Deriver *deriver, const Options *options, size_t which, Budget budget) {
    Partial *partial = &deriver->partial;
    const Recipe *recipe = options->recipes[which];
    const Node *slots[recipe->slots + 1];
    memset(slots, 0, sizeof slots);
    machine_spend(&partial->machine, 1);
    for (unsigned i = options->relation->form->arity; i-- > 0;)
        if (!unify_pattern(partial, recipe->head[i], options->terms[i], slots)) return false;
    if (!constraints_wake(partial)) return false;
    for (size_t i = 0; i < which && options->relation->is_function; i++)
        if (!constraint_add(partial, &options->recipes[i]->unfit, options->terms)) return false;
    if (!solve_constraints(deriver, recipe, slots)) return false;
    for (size_t i = 0; i < recipe->binders.count; i++) {
        const Node *name = instantiate(recipe->binders.items[i], slots);
        if (is_unknown(name) && !choose_value(partial, name, 1)) return false;
    }
    deriver->made += options->chooses;
    budget.overdraft +=
        options->chooses && budget.size <= 1 && recipe->recursive && !options->feeds[which];
    budget.size -= options->chooses && budget.size > 0;
    return solve_goals(deriver, recipe, slots, budget);
}

static void find_options(const Deriver *deriver, Options *options) {
    const Recipes *recipes = deriver->partial.recipes;
    const Relation *relation = options->relation;
    unsigned arity = relation->form->arity;
    const Node *known[arity + 1];
    for (unsigned i = 0; i < arity; i++) known[i] = follow(options->terms[i]);
    options->chooses = relation->inputs > 0 && is_unknown(known[relation->subject]);
    options->count = 0;
    Rules rules = options->chooses || relation->inputs == 0
                      ? relation->rules
                      : relation->by_form[known[relation->subject]->form->index];
    for (size_t r = 0; r < rules.count; r++) {
        const Recipe *recipe = &recipes->by_rule[rules.items[r]->index];
        bool fits = true, feeds = false;
        for (unsigned i = 0; i < arity && fits; i++) {
            const Form *form = recipe->head[i]->form;
            if (form == &form_meta) continue;
            feeds |= form == known[i]->form && recipe->takes_apart >> i & 1;
            /* A clause that gives another result still stands in the way of those below it. */
            fits = is_unknown(known[i]) ? sort_may_start(recipes, unknown_of(known[i])->sort, form)
                                        : form == known[i]->form;
            fits |= relation->is_function && i == relation->inputs;
        }
        options->recipes[options->count] = recipe;
        options->feeds[options->count] = feeds;
        options->count += fits;
    }
}

/* Of the options that are not ruled out yet; returns how many are left. The size decides between
 * the rules that grow and the others, and the case's taste among those of one kind. */
static size_t weigh(const Deriver *deriver, Options *options, Budget budget) {
    const Taste *taste = deriver->partial.taste;
    unsigned *weights = options->weights, totals[2] = {0};
    size_t left = 0;
    for (size_t i = 0; i < options->count; i++) {
        const Recipe *recipe = options->recipes[i];
        if (weights[i] == 0) continue;
        if (!options->chooses) {
            weights[i] = recipe->recursive ? 3 : 2;
        } else if (budget.spine) {
            bool is_head =
                !recipe->recursive && recipe->goals.count > 0 && budget.spine < LONGEST_SPINE;
            weights[i] = is_head ? 64
                         : recipe->principal && budget.spine > 1
                             ? taste_weight(taste, recipe->rule->index)
                             : 0;
        } else if (budget.size <= 1 && recipe->recursive) {
            weights[i] = options->feeds[i] ? options->relation->is_function ? 4096 : 512
                                           : budget.overdraft < MOST_OVERDRAFT;
        } else {
            weights[i] = !taste->uses ? taste_weight(taste, recipe->rule->index)
                         : taste->uses[recipe->rule->index] ? 32
                                                            : 1;
            if (!recipe->growing && recipe->goals.count > 0) weights[i] *= 4; /* a variable, say */
            if (budget.size <= 1) weights[i] *= 256;
            totals[recipe->growing > 0] += weights[i];
        }
        left += weights[i] > 0;
    }
    if (budget.size <= 1 || !totals[0] || !totals[1]) return left;
    unsigned odds = budget.size < 16 ? (unsigned)(budget.size * budget.size) / 2 : 128;
    for (size_t i = 0; i < options->count; i++)
        weights[i] *= options->recipes[i]->growing ? totals[0] * odds : totals[1];
    return left;
}

static bool try_options(Deriver *deriver, const Relation *relation, const Node *const *terms,
                        Budget budget) {
    Partial *partial = &deriver->partial;
    size_t most = relation->rules.count + 1, mark = partial->trail.count, made = deriver->made;
    const Recipe *recipes[most];
    unsigned weights[most];
    bool feeds[most];
    Options options = {relation, terms, recipes, weights, feeds, 0, false};
    find_options(deriver, &options);
    for (size_t i = 0; i < options.count; i++) weights[i] = 1;
    for (size_t left = weigh(deriver, &options, budget); left > 0; left--) {
        size_t which = options.count == 1
                           ? 0
                           : choose_weighted(partial->taste->choices, weights, options.count);
        int64_t ticks = partial->machine.ticks;
        if (apply(deriver, &options, which, budget)) return true;
        partial_undo(partial, mark);
        deriver->made = made;
        weights[which] = 0;
        if (budget.spine && partial->machine.ticks < deriver->spine_ends) return false;
        /* What failed deep down may be impossible, and must not cost as much again. */
        if (!options.chooses || budget.spine || !recipes[which]->recursive ||
            ticks - partial->machine.ticks < DEEP)
            continue;
        budget.overdraft = budget.size > 1 ? MOST_OVERDRAFT - 1 : MOST_OVERDRAFT;
        budget.size /= 8;
        left = weigh(deriver, &options, budget) + 1;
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
        const Node *const *outputs = answers.outputs[(first + i) % answers.count];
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

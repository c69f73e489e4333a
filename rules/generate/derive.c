#include "rules/generate/derive.h"

#include "rules/generate/partial.h"

enum { MOST_OVERDRAFT = 2, DEEP = 8, MOST_ANSWERS = 4, BASE_FUEL = 100, FUEL_PER_NODE = 6 };

typedef struct {
    Partial partial;
    const Waiters *postponed; /* checks that wait for their terms, the latest first */
    bool is_finishing;
    int64_t last_call; /* with fewer ticks left, it ends the term as soon as it can */
    Manner manner;
    size_t made; /* rules that chose a part of a term */
    const Seed *favourites[2];
} Deriver;

typedef struct {
    size_t size;
    unsigned overdraft; /* recursive rules taken, on the way here, with no size left */
    bool is_aside;      /* within a side condition */
} Budget;

Manner manner_draw(Choices *choices, size_t size) {
    static const unsigned seeding[] = {0, 10, 30, 60}, shuffling[] = {0, 30, 50, 100},
                          hoisting[] = {50, 100};
    Manner manner = {.size = size, .seeding = seeding[choose(choices, COUNT_OF(seeding))]};
    manner.shuffling = shuffling[choose(choices, COUNT_OF(shuffling))];
    manner.hoisting = hoisting[choose(choices, COUNT_OF(hoisting))];
    manner.equating = choose_chance(choices, 70) ? 95 : 50;
    return manner;
}

static bool solve_relation(Deriver *deriver, const Relation *relation, const Node *const *terms,
                           Budget budget);

/* A check waits while its term is unknown, so that a use may choose the term, and not the check. */
static bool solve_check(Deriver *deriver, const Goal *goal, const Node *const *terms,
                        Budget budget) {
    Partial *partial = &deriver->partial;
    const Check *check = &partial->recipes->checks[goal->relation->index];
    bool waits = check->can_wait;
    if (check->is_reflexive) {
        const Node *left = follow(terms[check->places[0]]),
                   *right = follow(terms[check->places[1]]);
        unsigned open = is_unknown(left) + is_unknown(right);
        waits = left == right ||
                choose_chance(partial->taste->choices, open * deriver->manner.equating / 2);
        if (waits && !(unify(partial, left, right) && constraints_wake(partial))) return false;
    }
    const Node *subject =
        follow(terms[check->is_reflexive ? check->places[0] : goal->relation->subject]);
    if (!waits || !is_unknown(subject))
        return solve_relation(deriver, goal->relation, terms, budget);
    partial_set(
        partial, &deriver->postponed,
        NEW(Waiters, constraint_leave(partial, goal, terms, &subject, 1), deriver->postponed));
    return true;
}

static bool resume_check(Partial *partial, const Waiter *waiter) {
    return solve_check((Deriver *)partial, waiter->goal, waiter->terms, (Budget){.is_aside = true});
}

/* The earliest first: it has the outermost scope. */
static bool solve_postponed(Deriver *deriver, const Waiters *last) {
    Partial *partial = &deriver->partial;
    stack_check();
    deriver->is_finishing = true;
    if (!last || !solve_postponed(deriver, last->next)) return !last;
    if (last->waiter->woken) return true;
    partial_set(partial, &last->waiter->woken, last);
    return solve_relation(deriver, last->waiter->goal->relation, last->waiter->terms,
                          (Budget){.size = choose(partial->taste->choices, 3)});
}

static bool solve_goal(Deriver *deriver, const Goal *goal, const Node **slots, Budget budget) {
    Partial *partial = &deriver->partial;
    const Node *terms[goal->count + 1];
    for (unsigned i = 0; i < goal->count; i++) terms[i] = instantiate(goal->terms[i], slots);
    if (goal->relation && goal->relation->outputs == 0 && budget.is_aside && !deriver->is_finishing)
        return solve_check(deriver, goal, terms, budget);
    if (goal->kind == GOAL_RELATION) return solve_relation(deriver, goal->relation, terms, budget);
    return (goal->kind < GOAL_FRESH ? constraint_add : solve_operator)(partial, goal, terms) &&
           constraints_wake(partial);
}

static bool is_ready(const Goal *goal, const Node *const *slots) {
    for (unsigned rest = goal->telling; rest; rest &= rest - 1) {
        const Node *pattern = goal->terms[__builtin_ctz(rest)];
        const Node *term = node_is(pattern, FORM_META) ? slots[pattern->slot] : pattern;

        if (term && !is_unknown(follow(term))) return true;
    }
    return false;
}

static bool is_open(const Node *term, const Node *const *slots) {
    return node_is(term, FORM_META) &&
           (!slots[term->slot] || is_unknown(follow(slots[term->slot])));
}

/* A computation with nothing to go by at either end. */
static bool is_idle(const Goal *goal, const Node *const *slots) {
    bool is_call = goal->kind == GOAL_RELATION && goal->relation->is_function;
    if (goal->grows || (!is_call && goal->kind != GOAL_SUBSTITUTE)) return false;
    return is_open(goal->terms[is_call ? goal->relation->subject : 0], slots) &&
           is_open(goal->terms[goal->count - 1], slots);
}

/* A side condition to solve now, or `count` if it is the turn of a goal that grows. */
static size_t next_aside(Deriver *deriver, const Goal *const *left, size_t count,
                         const Node *const *slots) {
    Choices *choices = deriver->partial.taste->choices;
    size_t first = 0;
    while (first < count && is_idle(left[first], slots)) first++;
    if (first == count || count == 1) return 0;
    if (!left[first]->grows && (first > 0 || is_ready(left[0], slots))) return first;
    for (size_t i = first + 1; i < count; i++)
        if (is_ready(left[i], slots) && choose_chance(choices, deriver->manner.hoisting)) return i;
    return left[first]->grows ? count : first;
}

/* The order of the premises decides whether a rule can be used at all, and nothing in the file says
 * which is right. So it is the file's order, unless another is wanted or has done much better. */
static size_t next_growing(Deriver *deriver, const Recipe *recipe, const Goal *const *left,
                           size_t count, const Lesson *lesson) {
    Choices *choices = deriver->partial.taste->choices;
    unsigned weights[count], best = 0;
    size_t first = 0;
    while (!left[first]->grows) first++;
    for (size_t i = 0; i < count; i++) {
        size_t goal = (size_t)(left[i] - recipe->goals.items);
        uint64_t rate = lesson && goal < LESSON_GOALS
                            ? 64 * ((uint64_t)lesson->wins[goal] + 2) / (lesson->tries[goal] + 2)
                            : 64;
        weights[i] = left[i]->grows ? (unsigned)(rate * rate) + 16 : 0;
        if (weights[i] > best) best = weights[i];
    }
    bool keeps_order =
        4 * weights[first] > best && !choose_chance(choices, deriver->manner.shuffling);
    return keeps_order ? first : choose_weighted(choices, weights, count);
}

/* An uneven share: a function is often a bare variable, and its argument large. */
static size_t share_of(Choices *choices, size_t size, size_t takers) {
    if (takers <= 1) return size;
    return choose_chance(choices, 25) ? 0 : choose(choices, 2 * size / takers + 1);
}

static bool solve_constraints(Deriver *deriver, const Recipe *recipe, const Node **slots) {
    for (size_t i = 0; i < recipe->constraints.count; i++)
        if (!solve_goal(deriver, &recipe->constraints.items[i], slots, (Budget){0})) return false;
    return true;
}

static bool solve_goals(Deriver *deriver, const Recipe *recipe, const Node **slots, Budget budget) {
    Taste *taste = deriver->partial.taste;
    Lesson *lesson = taste->lessons ? &taste->lessons[recipe->rule->index] : NULL;
    size_t count = recipe->goals.count, takers = recipe->growing, opening = LESSON_GOALS;
    const Goal *left[count + 1];
    for (size_t i = 0; i < count; i++) left[i] = &recipe->goals.items[i];
    for (size_t done = 0; done < count; done++) {
        size_t next = done + next_aside(deriver, left + done, count - done, slots);
        if (next == count) {
            next = done + next_growing(deriver, recipe, left + done, count - done, lesson);
            if (lesson && opening == LESSON_GOALS && takers > 1 &&
                left[next] - recipe->goals.items < LESSON_GOALS)
                lesson->tries[opening = (size_t)(left[next] - recipe->goals.items)]++;
        }
        const Goal *goal = left[next];
        for (; next > done; next--) left[next] = left[next - 1];
        size_t share = goal->grows ? share_of(taste->choices, budget.size, takers--)
                                   : choose(taste->choices, 4);
        size_t before = deriver->made;
        if (!solve_goal(deriver, goal, slots,
                        (Budget){share, goal->grows ? budget.overdraft : 0,
                                 budget.is_aside || !goal->grows}))
            return false;
        size_t used = deriver->made - before;
        if (goal->grows) budget.size -= used < budget.size ? used : budget.size;
        if (!goal->grows) deriver->made = before;
    }
    if (opening < LESSON_GOALS) lesson->wins[opening]++;
    return true;
}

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
        /* What failed deep down may be impossible, and must not cost as much again. */
        if (!options.chooses || !recipes[which]->recursive || ticks - partial->machine.ticks < DEEP)
            continue;
        budget = (Budget){budget.size / 8, budget.size > 1 ? MOST_OVERDRAFT - 1 : MOST_OVERDRAFT,
                          budget.is_aside};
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

typedef struct {
    const Node *outputs[MOST_ANSWERS][RULES_MOST_PARTS];
    size_t count;
    unsigned width;
} Answers;

static bool take_answer(Machine *machine, const Frame *frame) {
    (void)machine;
    Answers *answers = frame->data;
    memcpy(answers->outputs[answers->count++], frame->slots, answers->width * sizeof(Node *));
    return answers->count == MOST_ANSWERS || answers->width == 0;
}

static bool ask_machine(Partial *partial, const Relation *relation, const Node *const *terms) {
    const Node *inputs[RULES_MOST_PARTS];
    for (unsigned i = 0; i < relation->inputs; i++) inputs[i] = follow(terms[i]);
    Answers answers;
    answers.count = 0;
    answers.width = relation->outputs;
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

static bool solve_relation(Deriver *deriver, const Relation *relation, const Node *const *terms,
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
    } else {
        if (unknown_of(subject)->size) budget = (Budget){.size = unknown_of(subject)->size};
        if (partial->machine.ticks < deriver->last_call) budget.size = 0;
        if (budget.size > 2 && partial->recipes->seeds.count > 0 &&
            choose_chance(partial->taste->choices, deriver->manner.seeding) &&
            try_seed(deriver, relation, terms, budget))
            return true;
    }
    return try_options(deriver, relation, terms, budget);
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
        const Goal *goal = &goals.items[(first + i) % goals.count];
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
        attempt->given[i] = resolved(term);
    }
    attempt->done = true;
}

bool derive_case(Taste *taste, Manner manner, const Query *query, const Recipe *recipe,
                 const Node **given, uint64_t *work) {
    size_t size = manner.size;
    for (size_t i = 0; i < query->given.count; i++) size += given[i] ? given[i]->size : 0;
    Machine machine =
        machine_new(taste->recipes->language, BASE_FUEL + FUEL_PER_NODE * (int64_t)size);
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

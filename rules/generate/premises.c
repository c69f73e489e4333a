/* The order in which a rule's premises are solved, and their shares of the size. */
#include "rules/generate/deriver.h"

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

bool resume_check(Partial *partial, const Waiter *waiter) {
    return solve_check((Deriver *)partial, waiter->goal, waiter->terms, (Budget){.is_aside = true});
}

/* The earliest first: it has the outermost scope. */
bool solve_postponed(Deriver *deriver, const Waiters *last) {
    Partial *partial = &deriver->partial;
    stack_check();
    deriver->is_finishing = true;
    if (!last || !solve_postponed(deriver, last->next)) return !last;
    if (last->waiter->woken) return true;
    partial_set(partial, &last->waiter->woken, last);
    return solve_relation(deriver, last->waiter->goal->relation, last->waiter->terms,
                          (Budget){.size = choose(partial->taste->choices, 3)});
}

/* By what the terms look like, since their addresses differ from run to run. */
static const MetCheck **place_of_check(Deriver *deriver, const Goal *goal,
                                       const Node *const *terms) {
    uint32_t hash = goal->relation->index;
    for (unsigned i = 0; i < goal->count; i++)
        hash = (hash * 31 + terms[i]->size) * 61 + terms[i]->form->index;
    return &deriver->met[(hash * 0x9e3779b1U >> 16) % DERIVER_CHECKS];
}

/* A check that was met stays so as unknowns get their values. That spares much, where each use of
 * a variable asks whether the whole environment is well formed. */
static bool solve_check_once(Deriver *deriver, const Goal *goal, const Node *const *terms,
                             Budget budget) {
    const MetCheck **place = place_of_check(deriver, goal, terms);
    bool is_met = *place && (*place)->relation == goal->relation;
    for (unsigned i = 0; i < goal->count && is_met; i++)
        is_met = follow((*place)->terms[i]) == terms[i];
    if (is_met) return true;
    if (!(deriver->is_finishing ? solve_relation(deriver, goal->relation, terms, budget)
                                : solve_check(deriver, goal, terms, budget)))
        return false;
    MetCheck *met = memory_alloc(sizeof(MetCheck) + goal->count * sizeof(Node *));
    met->relation = goal->relation;
    for (unsigned i = 0; i < goal->count; i++) met->terms[i] = terms[i];
    partial_set(&deriver->partial, place, met);
    return true;
}

bool solve_goal(Deriver *deriver, const Goal *goal, const Node **slots, Budget budget) {
    Partial *partial = &deriver->partial;
    const Node *terms[RULES_MOST_PARTS + 1];
    for (unsigned i = 0; i < goal->count; i++) terms[i] = instantiate(goal->terms[i], slots);
    if (goal->relation && goal->relation->outputs == 0 && budget.is_aside)
        return solve_check_once(deriver, goal, terms, budget);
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

/* A computation with nothing to go by at either end; or a check of the environment alone, which is
 * wasted if another premise then fails. */
static bool is_idle(const Goal *goal, const Node *const *slots) {
    if (goal->relation && goal->relation->outputs == 0) return !goal->grows && !goal->telling;
    bool is_call = goal->relation && goal->relation->is_function;
    if (goal->grows || (!is_call && goal->kind != GOAL_SUBSTITUTE)) return false;
    return is_open(goal->terms[is_call ? goal->relation->subject : 0], slots) &&
           is_open(goal->terms[goal->count - 1], slots);
}

/* A side condition to solve now, or `count` if it is the turn of a goal that grows. */
static size_t next_aside(Deriver *deriver, const Goal *const *left, size_t count,
                         const Node *const *slots) {
    Choices *choices = deriver->partial.taste->choices;
    if (count == 1) return 0;
    size_t first = 0;
    while (first < count && is_idle(left[first], slots)) first++;
    if (first == count) return 0;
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
    unsigned weights[count + 1], best = 0;
    weights[0] = 0;
    size_t first = 0;
    while (first + 1 < count && !left[first]->grows) first++;
    for (size_t i = 0; i < count; i++) {
        size_t goal = (size_t)(left[i] - recipe->goals.items);
        unsigned rate = lesson && goal < LESSON_GOALS
                            ? (unsigned)(64 * ((float)lesson->wins[goal] + 2) /
                                         ((float)lesson->tries[goal] + 2))
                            : 64;
        weights[i] = left[i]->grows ? rate * rate + 16 : 0;
        if (weights[i] > best) best = weights[i];
    }
    bool keeps_order =
        4 * weights[first] > best && !choose_chance(choices, deriver->manner.shuffling);
    return keeps_order ? first : choose_weighted(choices, weights, count);
}

/* An uneven share: a function is often a bare variable, and its argument large. */
static uint32_t share_of(Choices *choices, uint32_t size, uint32_t takers) {
    if (takers <= 1) return size;
    return choose_chance(choices, 25) ? 0 : (uint32_t)choose(choices, 2 * size / takers + 1);
}

bool solve_constraints(Deriver *deriver, const Recipe *recipe, const Node **slots) {
    for (size_t i = 0; i < recipe->constraints.count; i++)
        if (!solve_goal(deriver, &recipe->constraints.items[i], slots, (Budget){0})) return false;
    return true;
}

bool solve_goals(Deriver *deriver, const Recipe *recipe, const Node **slots, Budget budget) {
    Taste *taste = deriver->partial.taste;
    Lesson *lesson = taste->lessons ? &taste->lessons[recipe->rule->index] : NULL;
    size_t count = recipe->goals.count, opening = LESSON_GOALS;
    uint32_t takers = recipe->growing;
    const Goal *left[count + 1];
    for (size_t i = 0; i < count; i++) left[i] = &recipe->goals.items[i];
    for (size_t done = 0; done < count; done++) {
        size_t next = done + next_aside(deriver, left + done, count - done, slots);
        if (budget.spine && done == 0 && recipe->principal) {
            next = (size_t)(recipe->principal - recipe->goals.items);
        } else if (next == count) {
            next = done + next_growing(deriver, recipe, left + done, count - done, lesson);
            if (lesson && opening == LESSON_GOALS && takers > 1 &&
                left[next] - recipe->goals.items < LESSON_GOALS)
                lesson->tries[opening = (size_t)(left[next] - recipe->goals.items)]++;
        }
        const Goal *goal = left[next];
        for (; next > done; next--) left[next] = left[next - 1];
        Budget share = {.is_aside = budget.is_aside || !goal->grows};
        share.size = goal->grows ? share_of(taste->choices, budget.size, takers--)
                                 : choose(taste->choices, 4);
        share.overdraft = goal->grows ? budget.overdraft : 0;
        share.spine = budget.spine && goal == recipe->principal ? budget.spine - 1 : 0;
        size_t before = deriver->made;
        if (!solve_goal(deriver, goal, slots, share)) return false;
        size_t used = deriver->made - before;
        if (goal->grows) budget.size -= used < budget.size ? used : budget.size;
        if (!goal->grows) deriver->made = before;
    }
    if (opening < LESSON_GOALS) lesson->wins[opening]++;
    return true;
}

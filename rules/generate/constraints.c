/* Disequalities, arithmetic and negations: checked if they can be, and otherwise left to wait. */
#include "rules/binding.h"
#include "rules/generate/partial.h"

typedef enum { ANSWER_NO, ANSWER_YES, ANSWER_LATER } Answer;

/* The unknowns that an answer waits for. */
typedef struct {
    const Node *items[2];
    size_t count;
} Blockers;

static Answer wait_for(Blockers *blockers, const Node *unknown) {
    if (blockers->count < COUNT_OF(blockers->items) && is_unknown(unknown))
        blockers->items[blockers->count++] = unknown;
    return ANSWER_LATER;
}

static Answer both(Answer first, Answer second) {
    return first == ANSWER_NO || second == ANSWER_NO ? ANSWER_NO : first > second ? first : second;
}

static Answer opposite(Answer answer) {
    return answer == ANSWER_LATER ? answer : answer == ANSWER_NO ? ANSWER_YES : ANSWER_NO;
}

static Answer are_equal(Partial *partial, const Node *left, const Node *right, Blockers *blockers) {
    left = follow(left);
    right = follow(right);
    if (left == right) return ANSWER_YES;
    if (is_unknown(left) || is_unknown(right)) {
        wait_for(blockers, left);
        return wait_for(blockers, right);
    }
    if (left->form != right->form) return ANSWER_NO;
    if (!left->open && !right->open) return node_equal(left, right) ? ANSWER_YES : ANSWER_NO;
    stack_check();
    machine_spend(&partial->machine, 1);
    Answer answer = ANSWER_YES;
    for (unsigned i = 0; i < left->form->arity && answer != ANSWER_NO; i++)
        answer = both(answer, are_equal(partial, left->child[i], right->child[i], blockers));
    return answer;
}

static Answer is_of_sort(Partial *partial, const Node *term, const Sort *sort, Blockers *blockers) {
    if (is_unknown(term)) {
        const Sort *own = unknown_of(term)->sort;
        if (sort->spellings.count == 0 || sort_covers(partial->recipes, sort, own))
            return ANSWER_YES;
        return own->homes & sort->homes ? wait_for(blockers, term) : ANSWER_NO;
    }
    if (!sort->refined) return sort->homes & term->form->home ? ANSWER_YES : ANSWER_NO;
    if (!sort_may_start(partial->recipes, sort, term->form)) return ANSWER_NO;
    const Node *unknown = first_unknown(term);
    if (unknown) return wait_for(blockers, unknown);
    return sort_has(sort, resolved(partial, term)) ? ANSWER_YES : ANSWER_NO;
}

/* As the machine matches: with no unknown given a value. */
static Answer matches(Partial *partial, const Node *pattern, const Node *term, const Node **slots,
                      Blockers *blockers) {
    term = follow(term);
    if (node_is(pattern, FORM_BIND)) {
        slots[pattern->slot] = term;
        return is_of_sort(partial, term, meta_sort(pattern), blockers);
    }
    if (node_is(pattern, FORM_META))
        return slots[pattern->slot] ? are_equal(partial, slots[pattern->slot], term, blockers)
                                    : ANSWER_LATER;
    if (is_unknown(term))
        return sort_may_start(partial->recipes, unknown_of(term)->sort, pattern->form)
                   ? wait_for(blockers, term)
                   : ANSWER_NO;
    if (pattern->form != term->form || !leaves_agree(pattern, term)) return ANSWER_NO;
    Answer answer = ANSWER_YES;
    for (unsigned i = 0; i < term->form->arity && answer != ANSWER_NO; i++)
        answer = both(answer, matches(partial, pattern->child[i], term->child[i], slots, blockers));
    return answer;
}

/* Runs the machine, once the metavariables that the steps read have whole values. */
static Answer has_solution(Partial *partial, const Step *steps, const Node *const *read,
                           size_t count, const Node **slots, Blockers *blockers) {
    for (size_t i = 0; i < count; i++) {
        const Node *unknown = first_unknown(slots[read[i]->slot]);
        if (unknown) return wait_for(blockers, unknown);
    }
    for (size_t i = 0; i < count; i++)
        slots[read[i]->slot] = resolved(partial, slots[read[i]->slot]);
    return machine_solve(&partial->machine, steps, &(Frame){.slots = slots}) ? ANSWER_YES
                                                                             : ANSWER_NO;
}

static Answer clause_fits(Partial *partial, const Goal *goal, const Node *const *terms,
                          Blockers *blockers) {
    const Node *slots[goal->slots + 1];
    memset(slots, 0, sizeof slots);
    Answer answer = ANSWER_YES;
    for (unsigned i = 0; i < goal->count && answer != ANSWER_NO; i++)
        answer = both(answer, matches(partial, goal->rule->inputs[i], terms[i], slots, blockers));
    if (answer != ANSWER_YES) return answer;
    Nodes guarded = partial->recipes->by_rule[goal->rule->index].guarded;
    return has_solution(partial, goal->rule->steps, guarded.items, guarded.count, slots, blockers);
}

static Answer negated_holds(Partial *partial, const Goal *goal, const Node *const *terms,
                            Blockers *blockers) {
    const Node *slots[goal->slots + 1];
    for (unsigned i = 0; i < goal->count; i++) slots[goal->terms[i]->slot] = terms[i];
    return has_solution(partial, goal->steps, goal->terms, goal->count, slots, blockers);
}

/* NULL if it has unknowns, which are then among the blockers, or divides by 0. */
static const Node *calculated(const Node *sum, Blockers *blockers) {
    sum = follow(sum);
    if (node_is(sum, FORM_INTEGER)) return sum;
    if (!node_is(sum, FORM_ARITHMETIC)) {
        wait_for(blockers, sum);
        return NULL;
    }
    const Node *left = calculated(sum->child[0], blockers),
               *right = calculated(sum->child[1], blockers);
    return left && right
               ? machine_calculate(sum->form->operation, node_value(left), node_value(right))
               : NULL;
}

/* Gives the one unknown of the sum the value that makes it `wanted`. */
static Answer solve_for(Partial *partial, const Node *sum, const Node *wanted) {
    sum = follow(sum);
    if (!wanted) return ANSWER_NO;
    if (is_unknown(sum)) return unify(partial, sum, wanted) ? ANSWER_YES : ANSWER_NO;
    if (!node_is(sum, FORM_ARITHMETIC)) return ANSWER_NO;
    int operation = sum->form->operation;
    const Node *left = calculated(sum->child[0], &(Blockers){0});
    const Node *known = left ? left : calculated(sum->child[1], &(Blockers){0}),
               *rest = sum->child[left != NULL];
    if (!known) return ANSWER_NO;
    Int goal = node_value(wanted), other = node_value(known);
    if (operation == '+') return solve_for(partial, rest, machine_calculate('-', goal, other));
    if (operation == '-' && left)
        return solve_for(partial, rest, machine_calculate('-', other, goal));
    if (operation == '-') return solve_for(partial, rest, machine_calculate('+', goal, other));
    if (operation != '*' || int_is_zero(other)) return ANSWER_LATER;
    if (!int_is_zero(node_value(machine_calculate('%', goal, other)))) return ANSWER_NO;
    return solve_for(partial, rest, machine_calculate('/', goal, other));
}

static Answer compares(Partial *partial, const Goal *goal, const Node *const *terms,
                       Blockers *blockers) {
    const Node *left = calculated(terms[0], blockers), *right = calculated(terms[1], blockers);
    if (left && right)
        return goal->orders & order_of(node_value(left), node_value(right)) ? ANSWER_YES
                                                                            : ANSWER_NO;
    if (blockers->count == 0) return ANSWER_NO;
    if (goal->orders != ORDER_SAME || blockers->count > 1) return ANSWER_LATER;
    return left ? solve_for(partial, terms[1], left) : solve_for(partial, terms[0], right);
}

static Answer holds(Partial *partial, const Goal *goal, const Node *const *terms,
                    Blockers *blockers) {
    machine_spend(&partial->machine, 1);
    switch (goal->kind) {
    case GOAL_UNIFY: return unify(partial, terms[0], terms[1]) ? ANSWER_YES : ANSWER_NO;
    case GOAL_IS:
        return restrict_to(partial, terms[0], meta_sort(goal->terms[1])) ? ANSWER_YES : ANSWER_NO;
    case GOAL_DIFFER: return opposite(are_equal(partial, terms[0], terms[1], blockers));
    case GOAL_COMPARE: return compares(partial, goal, terms, blockers);
    case GOAL_NOT: return opposite(negated_holds(partial, goal, terms, blockers));
    default: return opposite(clause_fits(partial, goal, terms, blockers));
    }
}

Waiter *constraint_leave(Partial *partial, const Goal *goal, const Node *const *terms,
                         const Node *const *unknowns, size_t count) {
    Waiter *waiter = NEW(Waiter, goal, nodes_copy(terms, goal->count), NULL);
    for (size_t i = 0; i < count; i++) {
        Unknown *unknown = unknown_of(unknowns[i]);
        partial_set(partial, &unknown->waiters, NEW(Waiters, waiter, unknown->waiters));
    }
    return waiter;
}

bool constraint_add(Partial *partial, const Goal *goal, const Node *const *terms) {
    Blockers blockers = {0};
    Answer answer = holds(partial, goal, terms, &blockers);
    if (answer == ANSWER_LATER)
        constraint_leave(partial, goal, terms, blockers.items, blockers.count);
    return answer != ANSWER_NO;
}

bool constraints_wake_slowly(Partial *partial) {
    while (partial->woken.count > 0)
        for (const Waiters *at = partial->woken.items[--partial->woken.count]; at; at = at->next) {
            if (at->waiter->woken) continue;
            machine_spend(&partial->machine, 1);
            partial_set(partial, &at->waiter->woken, at);
            const Goal *goal = at->waiter->goal;
            if (goal->kind == GOAL_RELATION ? !partial->resume(partial, at->waiter)
                                            : !constraint_add(partial, goal, at->waiter->terms))
                return false;
        }
    return true;
}

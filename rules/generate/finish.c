/* Values for the unknowns that no rule has chosen. */
#include "rules/binding.h"
#include "rules/generate/partial.h"

enum { MOST_TRIES = 12 };

/* Next to an integer that it is compared with; NULL if there is none. */
static const Node *near_a_bound(Partial *partial, const Unknown *unknown) {
    Choices *choices = partial->taste->choices;
    const Node *bound = NULL;
    size_t seen = 0;
    for (const Waiters *at = unknown->waiters; at; at = at->next)
        for (unsigned i = 0; i < 2 && at->waiter->goal->kind == GOAL_COMPARE; i++) {
            const Node *side = follow(at->waiter->terms[i]);
            if (node_is(side, FORM_INTEGER) && choose(choices, ++seen) == 0) bound = side;
        }
    if (!bound) return NULL;
    int64_t reach = choose_chance(choices, 70) ? 2 : 16;
    int64_t offset = (int64_t)choose(choices, 2 * (uint64_t)reach + 1) - reach;
    return machine_calculate('+', node_value(bound), int_of(offset));
}

static const Node *some_value(Partial *partial, const Unknown *unknown, size_t size, size_t tries) {
    Taste *taste = partial->taste;
    const Sort *sort = unknown->sort;
    if (sort->kind == SORT_NAMES)
        return tries < 3 ? draw_name(taste, sort)
                         : sort_nth_name(sort, taste->names + taste->names_made++);
    const Node *near = tries % 4 ? near_a_bound(partial, unknown) : NULL;
    return near ? near : draw_of_sort(taste, sort, size + tries / 2);
}

bool choose_value(Partial *partial, const Node *unknown, size_t size) {
    size_t mark = partial->trail.count;
    for (size_t tries = 0; tries < MOST_TRIES; tries++) {
        const Node *value = some_value(partial, unknown_of(unknown), size, tries);
        machine_spend(&partial->machine, value->size);
        if (unify(partial, unknown, value) && constraints_wake(partial)) return true;
        partial_undo(partial, mark);
    }
    return false;
}

bool choose_the_rest(Partial *partial, const Node *term) {
    term = follow(term);
    if (!term->open) return true;
    if (is_unknown(term)) {
        bool is_larger = partial->taste->swarm && choose_chance(partial->taste->choices, 20);
        return choose_value(partial, term,
                            unknown_of(term)->size ? unknown_of(term)->size
                            : is_larger            ? 4
                                                   : 1);
    }
    stack_check();
    machine_spend(&partial->machine, term->form->arity > 1);
    size_t outer = partial->taste->scope_count;
    for (unsigned i = 0; i < term->form->arity; i++) {
        if (!choose_the_rest(partial, term->child[i])) return false;
        if (term->form->parts[i]->kind == SORT_NAMES)
            taste_enter(partial->taste, follow(term->child[i]));
    }
    partial->taste->scope_count = outer;
    return true;
}

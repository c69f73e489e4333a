/* Substitution, plugging and `fresh`, on terms with unknowns. */
#include "rules/binding.h"
#include "rules/generate/partial.h"

/* A name that nothing else in the case has, since draw_name keeps below it. */
static const Node *unseen_name(Taste *taste, const Sort *sort) {
    return sort_nth_name(sort, taste->names + taste->names_made++);
}

static bool solve_fresh(Partial *partial, const Node *const *terms, unsigned count) {
    const Node *name = follow(terms[0]), *others[RULES_MOST_PARTS] = {0};
    bool all_known = true;
    for (unsigned i = 1; i < count; i++) {
        others[i] = resolved(partial, terms[i]);
        machine_spend(&partial->machine, others[i]->size / 4);
        all_known &= !others[i]->open;
        if (!is_unknown(name) && node_mentions(others[i], name)) return false;
    }
    if (!is_unknown(name)) return true;
    const Sort *sort = unknown_of(name)->sort;
    const Node *fresh =
        all_known ? name_unused(sort, others + 1, count - 1) : unseen_name(partial->taste, sort);
    while (!all_known && count > 1 && node_mentions(others[1], fresh))
        fresh = unseen_name(partial->taste, sort);
    return unify(partial, name, fresh);
}

/* The term with the name in some of the places where it has the value, or could have. */
static const Node *abstracted(Partial *partial, const Node *term, const Sort *place,
                              const Node *name, const Node *value) {
    Choices *choices = partial->taste->choices;
    term = follow(term);
    stack_check();
    machine_spend(&partial->machine, 1);
    size_t mark = partial->trail.count;
    if (place->homes & name->form->home && place->kind != SORT_NAMES &&
        choose_chance(choices, is_unknown(follow(value)) ? 35 : 75)) {
        if (unify(partial, value, term) && constraints_wake(partial)) return name;
        partial_undo(partial, mark);
    }
    if (term->form->arity == 0) return term;
    Node *copy = node_start(term->form);
    for (unsigned i = 0; i < term->form->arity; i++)
        copy->child[i] = abstracted(partial, term->child[i], term->form->parts[i], name, value);
    return node_finish(copy);
}

/* Makes the binders known, so that substitution can tell what they bind. A part that is still open
 * becomes the name now or never, and that is how a term comes to be polymorphic. */
static bool settle_names(Partial *partial, const Node *term, const Node *name) {
    term = follow(term);
    if (is_unknown(term)) {
        const Sort *sort = unknown_of(term)->sort;
        if (sort->kind == SORT_NAMES) return choose_value(partial, term, 1);
        return !sort_has(sort, name) || choose_chance(partial->taste->choices, 40) ||
               (unify(partial, term, name) && constraints_wake(partial));
    }
    stack_check();
    machine_spend(&partial->machine, 1);
    for (unsigned i = 0; i < term->form->arity && term->open; i++)
        if (!settle_names(partial, term->child[i], name)) return false;
    return true;
}

/* node_substitute on a term with unknowns. It takes them not to mention the name. */
static const Node *substituted(const Node *term, const Node *name, const Node *value) {
    if (!value->open) return node_substitute(term, name, value, NULL);
    if (term->form == name->form) return node_name(term) == node_name(name) ? value : term;
    stack_check();
    const Node *result = term;
    for (unsigned i = 0; i < term->form->arity; i++) {
        bool hidden = term->form->parts[i]->kind == SORT_NAMES;
        for (unsigned rest = term->form->bound_by[i]; rest; rest &= rest - 1)
            hidden |= node_identical(term->child[__builtin_ctz(rest)], name);
        if (!hidden) result = node_with(result, i, substituted(term->child[i], name, value));
    }
    return result;
}

static bool solve_substitution(Partial *partial, const Node *const *terms) {
    const Node *term = follow(terms[0]), *result = follow(terms[3]);
    /* A renaming to a name that is known may as well rename nothing. */
    const Node *value = follow(terms[2]);
    if (is_unknown(follow(terms[1])) && is_unknown(term) && !is_unknown(value) &&
        unknown_of(follow(terms[1]))->sort->name == value->form)
        return unify(partial, terms[1], value) && unify(partial, term, result);
    if (is_unknown(follow(terms[1])) &&
        !solve_fresh(partial, (const Node *[]){terms[1], result}, 2))
        return false;
    const Node *name = follow(terms[1]);
    if (is_unknown(term))
        return unify(partial, term,
                     abstracted(partial, result, unknown_of(term)->sort, name, terms[2]));
    return settle_names(partial, term, name) &&
           unify(partial, result,
                 substituted(resolved(partial, term), name, resolved(partial, terms[2])));
}

static const Node *some_context(Partial *partial, const Sort *sort, const Node *around);

static const Node *context_from(Partial *partial, const Node *pattern, const Node *around) {
    if (node_is(pattern, FORM_HOLE)) return pattern;
    if (node_is(pattern, FORM_META)) return some_context(partial, meta_sort(pattern), around);
    if (node_is(pattern, FORM_PLUG)) {
        const Node *outer = context_from(partial, pattern->child[0], around);
        return context_plug(outer, context_from(partial, pattern->child[1], NULL));
    }
    const Node *below =
        around && around->form == pattern->form ? follow(around->child[pattern->slot]) : NULL;
    Node *node = node_start(pattern->form);
    for (unsigned i = 0; i < pattern->form->arity; i++)
        node->child[i] = i == pattern->slot ? context_from(partial, pattern->child[i], below)
                                            : instantiate(pattern->child[i], NULL);
    return node_finish(node);
}

/* A context with unknowns beside its hole, which follows `around` as far as that is known. */
static const Node *some_context(Partial *partial, const Sort *sort, const Node *around) {
    Nodes all = sort->alternatives;
    unsigned weights[all.count + 1];
    machine_spend(&partial->machine, 4);
    for (size_t i = 0; i < all.count; i++) {
        bool is_free = !around || is_unknown(around) || !node_is(all.items[i], FORM_SYNTAX);
        weights[i] = node_is(all.items[i], FORM_HOLE)     ? 16 * (unsigned)all.count
                     : is_free                            ? 16
                     : all.items[i]->form == around->form ? 16 * (unsigned)all.count
                                                          : 1;
    }
    return context_from(
        partial, all.items[choose_weighted(partial->taste->choices, weights, all.count)], around);
}

static bool solve_plug(Partial *partial, const Node *const *terms) {
    enum { TRIES = 4 };
    const Node *context = follow(terms[0]);
    size_t mark = partial->trail.count;
    for (int tries = 0; tries < TRIES; tries++) {
        const Node *chosen =
            is_unknown(context) ? some_context(partial, unknown_of(context)->sort, follow(terms[2]))
                                : resolved(partial, context);
        if (is_unknown(context)) partial_set(partial, &unknown_of(context)->value, chosen);
        const Node *whole = context_plug(chosen, terms[1]);
        if (whole && unify(partial, whole, terms[2]) && constraints_wake(partial)) return true;
        partial_undo(partial, mark);
    }
    return false;
}

bool solve_operator(Partial *partial, const Goal *goal, const Node *const *terms) {
    if (goal->kind == GOAL_FRESH) return solve_fresh(partial, terms, goal->count);
    return goal->kind == GOAL_PLUG ? solve_plug(partial, terms)
                                   : solve_substitution(partial, terms);
}

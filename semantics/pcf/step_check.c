#include "semantics/pcf/step_check.h"

/* The binders around a subterm, innermost first. */
typedef struct Scope Scope;

typedef struct {
    const Term *term;
    const Scope *scope;
} Placed;

struct Scope {
    Name name;
    const Scope *outer;
    const Scope *partner; /* in `before`: the binder of `after` that corresponds to this one */
    Placed argument;      /* in `before`: what the redex puts in the place of the name, if any */
};

static const Scope *binder_of(Placed variable) {
    const Scope *scope = variable.scope;
    while (scope && scope->name != variable.term->var) scope = scope->outer;
    return scope;
}

static Placed part(Placed whole, size_t index) {
    return (Placed){whole.term->child[index], whole.scope};
}

typedef bool Relation(Run *run, Placed before, Placed after);

/* Relates the subterms at `index` of two nodes of one kind, under their binders. */
static bool parts_are(Relation *related, Run *run, Placed before, Placed after, size_t index) {
    if (!term_binds_in(before.term, index))
        return related(run, part(before, index), part(after, index));
    Scope right = {.name = term_binds(after.term), .outer = after.scope};
    Scope left = {.name = term_binds(before.term), .outer = before.scope, .partner = &right};
    return related(run, (Placed){before.term->child[index], &left},
                   (Placed){after.term->child[index], &right});
}

static bool same_constructor(const Term *left, const Term *right) {
    return left->kind == right->kind && left->op == right->op;
}

/* The same up to α, once arguments stand in the places of their names. */
static bool same(Run *run, Placed before, Placed after) {
    run_step(run);
    const Term *left = before.term, *right = after.term;
    if (left == right && term_is_closed(left)) return true;
    if (left->kind == TERM_VAR) {
        const Scope *binder = binder_of(before);
        if (binder && binder->argument.term) return same(run, binder->argument, after);
        if (right->kind != TERM_VAR) return false;
        if (binder) return binder->partner == binder_of(after);
        return left->var == right->var && !binder_of(after);
    }
    if (!same_constructor(left, right)) return false;
    if (left->kind == TERM_NUM) return int_equal(left->num, right->num);
    if (left->kind == TERM_BOOL) return left->truth == right->truth;
    for (size_t i = 0; i < term_arity(left); i++)
        if (!parts_are(same, run, before, after, i)) return false;
    return true;
}

/* Whether `after` is body[argument/name]. */
static bool is_instance(Run *run, Placed body, Name name, Placed argument, Placed after) {
    Scope scope = {.name = name, .outer = body.scope, .argument = argument};
    return same(run, (Placed){body.term, &scope}, after);
}

static bool is_value_of(Run *run, Op op, const Term *left, const Term *right, const Term *value) {
    if (left->kind != TERM_NUM || right->kind != TERM_NUM) return false;
    if (op == OP_EQUAL)
        return value->kind == TERM_BOOL &&
               value->truth == (int_compare(left->num, right->num) == 0);
    if (op == OP_DIV && int_is_zero(right->num)) return false;
    return value->kind == TERM_NUM &&
           int_equal(value->num, run_arith(run, op, left->num, right->num));
}

/* Whether `before` is itself a redex, and contracts to `after`. */
static bool contracts(Run *run, Placed before, Placed after) {
    const Term *term = before.term;
    switch (term->kind) {
    case TERM_ARITH:
        return is_value_of(run, term->op, term->arith.left, term->arith.right, after.term);
    case TERM_IF:
        return term->cond.test->kind == TERM_BOOL &&
               same(run, part(before, term->cond.test->truth ? 1 : 2), after);
    case TERM_FST:
        return term->operand->kind == TERM_PAIR && same(run, part(part(before, 0), 0), after);
    case TERM_SND:
        return term->operand->kind == TERM_PAIR && same(run, part(part(before, 0), 1), after);
    case TERM_APP:
        return term->app.fun->kind == TERM_LAM &&
               is_instance(run, part(part(before, 0), 0), term->app.fun->lam.name, part(before, 1),
                           after);
    case TERM_LET: return is_instance(run, part(before, 1), term->let.name, part(before, 0), after);
    case TERM_FIX:
        return after.term->kind == TERM_APP && same(run, part(before, 0), part(after, 0)) &&
               same(run, before, part(after, 1));
    default: return false;
    }
}

static bool steps(Run *run, Placed before, Placed after);

/* Whether subterm `index` takes a step, and the others stay as they are. */
static bool steps_inside(Run *run, Placed before, Placed after, size_t index) {
    for (size_t i = 0; i < term_arity(before.term); i++)
        if (i != index && !parts_are(same, run, before, after, i)) return false;
    return parts_are(steps, run, before, after, index);
}

static bool steps(Run *run, Placed before, Placed after) {
    run_step(run);
    if (contracts(run, before, after)) return true;
    if (!same_constructor(before.term, after.term)) return false;
    for (size_t i = 0; i < term_arity(before.term); i++)
        if (steps_inside(run, before, after, i)) return true;
    return false;
}

bool pcf_is_step(Run *run, const Term *before, const Term *after) {
    return steps(run, (Placed){before, NULL}, (Placed){after, NULL});
}

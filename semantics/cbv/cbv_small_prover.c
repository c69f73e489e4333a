/* Proves that a term reduces forever, by reducing a pattern that stands for many terms.
 *
 * In a pattern, a mark stands for any integer in a range, or for any value. A call that looks like
 * one still in progress is generalized, until it is an instance of it. Its result is then assumed
 * (at first, that there is none), and the assumption is raised until the body bears it out. Any
 * chance of getting stuck ends the attempt, so a term left without a result diverges. */
#include "semantics/cbv/cbv_small_prover.h"

#include "semantics/cbv/cbv_small_value.h"
#include "semantics/cbv/sign.h"
#include "semantics/run.h"
#include "syntax/subst.h"

/* Sharing can double a value at each call, and one that grows so fast is not worth a walk. */
enum { LARGEST_GROWTH = 256 };

enum { MOST_RANGES = 24 };

typedef struct {
    Name name;
    Range range;
} Mark;

typedef struct Call {
    const Term *redex, *assumed;
    bool recurs;
    struct Call *caller;
} Call;

typedef struct {
    Run run;
    VEC(Mark) ranges; /* the first has every integer */
    Name any_value;
    NameSet marks;
    bool forgets_functions; /* whether calls that differ in a λ are generalized too */
    const Term *root, *result;
} Prover;

static bool as_range(const Prover *prover, const Term *term, Range *range) {
    if (term->kind == TERM_NUM) *range = range_of(term->num);
    for (size_t i = 0; term->kind == TERM_VAR && i < prover->ranges.count; i++) {
        if (term->var != prover->ranges.items[i].name) continue;
        *range = prover->ranges.items[i].range;
        return true;
    }
    return term->kind == TERM_NUM;
}

static Range range_or_give_up(const Prover *prover, const Term *term) {
    Range range;
    if (!as_range(prover, term, &range)) escape(ESCAPE_STUCK);
    return range;
}

static const Term *mark_for(Prover *prover, Range range) {
    for (size_t i = 0; i < prover->ranges.count; i++) {
        Mark mark = prover->ranges.items[i];
        if (mark.range.low == range.low && mark.range.high == range.high)
            return term_var(mark.name);
    }
    if (prover->ranges.count == MOST_RANGES) return term_var(prover->ranges.items[0].name);
    Name name = name_of(text_format("<range %zu>", prover->ranges.count));
    VEC_PUSH(&prover->ranges, (Mark){name, range});
    prover->marks = names_add(prover->marks, name);
    return term_var(name);
}

static bool is_closed_value(const Prover *prover, const Term *term) {
    return (cbv_is_value(term) || term->kind == TERM_VAR) &&
           names_subset(term->free, prover->marks);
}

static bool same_node(const Term *left, const Term *right) {
    if (left->kind != right->kind) return false;
    if (left->kind == TERM_NUM) return int_equal(left->num, right->num);
    if (left->kind == TERM_VAR) return left->var == right->var;
    return left->kind == TERM_ARITH ? left->op == right->op : term_binds(left) == term_binds(right);
}

/* A pattern that both are instances of, or NULL. It is `old` itself if that will do. */
static const Term *generalize(Prover *prover, const Term *old, const Term *new, bool any_value) {
    run_step(&prover->run);
    if (old == new || (old->kind == TERM_VAR && old->var == prover->any_value))
        return is_closed_value(prover, new) || old == new ? old : NULL;
    bool both_values = any_value && is_closed_value(prover, old) && is_closed_value(prover, new);
    if (same_node(old, new) && !(both_values && old->size + LARGEST_GROWTH < new->size)) {
        const Term *children[TERM_MAX_CHILDREN] = {old, old, old};
        size_t i = 0, unchanged = 0;
        for (; i < term_arity(old); i++) {
            children[i] = generalize(prover, old->child[i], new->child[i], any_value);
            if (!children[i]) break;
            unchanged += children[i] == old->child[i];
        }
        if (i == term_arity(old)) return unchanged == i ? old : term_with_children(old, children);
    }
    Range was, is;
    if (as_range(prover, old, &was) && as_range(prover, new, &is))
        return old->kind == TERM_VAR && range_covers(was, is)
                   ? old
                   : mark_for(prover, range_widen(was, is));
    return both_values ? term_var(prover->any_value) : NULL;
}

/* Of two results, either of which may be NULL for none. */
static const Term *either(Prover *prover, const Term *old, const Term *new) {
    return old && new ? generalize(prover, old, new, true) : old ? old : new;
}

static const Term *result_of(Prover *prover, const Term *term, Call *caller);

static const Term *result_of_call(Prover *prover, const Term *redex, Call *caller) {
    for (Call *open = caller; open; open = open->caller) {
        const Term *general = generalize(prover, open->redex, redex, prover->forgets_functions);
        if (general == open->redex) {
            open->recurs = true;
            return open->assumed;
        }
        if (general && general->app.fun->kind == TERM_LAM) {
            redex = general;
            break;
        }
    }
    const Binder *fun = &redex->app.fun->lam;
    const Term *body = term_subst(fun->body, fun->name, redex->app.arg);
    for (Call call = {.redex = redex, .caller = caller};;) {
        const Term *result = either(prover, call.assumed, result_of(prover, body, &call));
        if (!call.recurs || result == call.assumed) return result;
        call.assumed = result;
    }
}

/* A pattern for every value that an instance of the term may reach; NULL if there is none. */
static const Term *result_of(Prover *prover, const Term *term, Call *caller) {
    run_step(&prover->run);
    if (is_closed_value(prover, term)) return term;
    if (term->kind == TERM_VAR || term->kind == TERM_LAM) escape(ESCAPE_STUCK);
    const Term *first = result_of(prover, term->child[0], caller);
    if (!first) return NULL;
    if (term->kind == TERM_LET)
        return result_of(prover, term_subst(term->let.body, term->let.name, first), caller);
    if (term->kind == TERM_IF) {
        Range test = range_or_give_up(prover, first);
        const Term *then =
            range_has_nonzero(test) ? result_of(prover, term->cond.then, caller) : NULL;
        if (!range_has_zero(test)) return then;
        return either(prover, then, result_of(prover, term->cond.otherwise, caller));
    }
    const Term *second = result_of(prover, term->child[1], caller);
    if (!second) return NULL;
    if (term->kind == TERM_APP) {
        if (first->kind != TERM_LAM) escape(ESCAPE_STUCK);
        return result_of_call(prover, term_app(first, second), caller);
    }
    if (first->kind == TERM_NUM && second->kind == TERM_NUM)
        return term_num(run_arith(&prover->run, term->op, first->num, second->num));
    return mark_for(prover, range_apply(term->op, range_or_give_up(prover, first),
                                        range_or_give_up(prover, second)));
}

static void attempt(void *data) {
    Prover *prover = data;
    prover->result = result_of(prover, prover->root, NULL);
}

bool cbv_reduces_forever(const Term *term, int64_t budget) {
    Prover prover = {.root = term, .any_value = name_of("<value>")};
    prover.marks = prover.any_value->alone;
    mark_for(&prover, (Range){-INFINITY, INFINITY});
    for (int forgets = 0; forgets < 2; forgets++) {
        prover.run.fuel = budget;
        prover.forgets_functions = forgets;
        if (!escape_catch(attempt, &prover)) return !prover.result;
    }
    return false;
}

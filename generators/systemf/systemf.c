/* The generator of System F, and the simplifications that only this dialect has. */
#include "generators/systemf/systemf.h"

#include "syntax/subst.h"

/* Without a conditional, the only way out of a `fix` is to cut the recursion off. */
static bool simplify_fix(const Binder *fix, Offer *offer, void *shrinker) {
    if (fix->type->kind != TYPE_FUN) return false;
    Name x = name_fresh(name_letter('x'), fix->name->alone);
    const Term *self = term_var(fix->name);
    const Term *calls_itself = term_lam(x, fix->type->fun.from, term_app(self, term_var(x)));
    const Term *constant = term_lam(x, fix->type->fun.from, term_small(0));
    return offer(shrinker, term_sysf_fix(fix->name, fix->type, self)) ||
           offer(shrinker, term_sysf_fix(fix->name, fix->type, calls_itself)) ||
           offer(shrinker, term_subst(fix->body, fix->name, constant));
}

/* (fix f:A → B. λx:A. e) e' at A = int. Its three parts can only change together. */
static bool simplify_call(const Binder *fix, Offer *offer, void *shrinker) {
    if (fix->type->kind != TYPE_FUN || fix->body->kind != TERM_LAM) return false;
    const Term *body = term_lam(fix->body->lam.name, type_int, fix->body->lam.body);
    const Term *fun = term_sysf_fix(fix->name, type_fun(type_int, fix->type->fun.to), body);
    return offer(shrinker, term_app(fun, term_small(0)));
}

static bool simplify(const Term *term, Offer *offer, void *shrinker) {
    if (term->kind == TERM_SYSF_FIX) return simplify_fix(&term->rec, offer, shrinker);
    return term->kind == TERM_APP && term->app.fun->kind == TERM_SYSF_FIX &&
           simplify_call(&term->app.fun->rec, offer, shrinker);
}

const Generator systemf_generator = {
    .random = systemf_random,
    .count = systemf_count,
    .nth = systemf_nth,
    .context = systemf_context,
    .simplify = simplify,
};

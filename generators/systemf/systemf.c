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

/* (fix f:A. λx. Λa. … e) e1 [B] … as (fix f:int → int. λx:int. e) 0. The type, the parameters and
 * the arguments can only change together. */
static bool simplify_call(const Term *head, Offer *offer, void *shrinker) {
    while (head->kind == TERM_APP || head->kind == TERM_TYPE_APP) head = head->child[0];
    if (head->kind != TERM_SYSF_FIX || head->rec.body->kind != TERM_LAM) return false;
    const Term *lam = head->rec.body, *body = lam->lam.body;
    while (body->kind == TERM_LAM || body->kind == TERM_TYPE_LAM) body = body->child[0];
    if (body->kind == TERM_VAR) body = term_small(0);
    const Term *fun = term_sysf_fix(head->rec.name, type_fun(type_int, type_int),
                                    term_lam(lam->lam.name, type_int, body));
    return offer(shrinker, term_app(fun, term_small(0)));
}

static bool simplify(const Term *term, Offer *offer, void *shrinker) {
    if (term->kind == TERM_SYSF_FIX) return simplify_fix(&term->rec, offer, shrinker);
    return simplify_call(term, offer, shrinker) ||
           (term->kind == TERM_APP && simplify_call(term->app.arg, offer, shrinker));
}

const Generator systemf_generator = {
    .random = systemf_random,
    .count = systemf_count,
    .nth = systemf_nth,
    .context = systemf_context,
    .simplify = simplify,
};

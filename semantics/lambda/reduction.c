#include "semantics/lambda/reduction.h"

#include "syntax/subst.h"

enum { NODES_A_STEP = 16 };

static bool is_beta_redex(const Term *term) {
    return term->kind == TERM_LET || (term->kind == TERM_APP && term->app.fun->kind == TERM_LAM);
}

static bool is_eta_redex(const Term *term) {
    if (term->kind != TERM_LAM || term->lam.body->kind != TERM_APP) return false;
    const Term *fun = term->lam.body->app.fun, *arg = term->lam.body->app.arg;
    return arg->kind == TERM_VAR && arg->var == term->lam.name && !term_has_free(fun, arg->var);
}

bool redex_is(const Term *term, RedexKinds kinds) {
    return (kinds & REDEX_BETA && is_beta_redex(term)) || (kinds & REDEX_ETA && is_eta_redex(term));
}

/* A body may be a small graph that stands for a vast tree, so it is paid for before it is copied.
 * A binder that has to be renamed has its whole scope copied. */
static void pay_for_copy(Run *run, const Term *term, Name name, const Term *arg) {
    if (term->size < NODES_A_STEP || !term_has_free(term, name)) return;
    run_step(run);
    Name binds = term_binds(term);
    if (binds && term_has_free(arg, binds))
        pay_for_copy(run, term->child[term_arity(term) - 1], binds, term_var(name));
    for (size_t i = 0; i < term_arity(term); i++)
        if (term_binds_in(term, i) != name) pay_for_copy(run, term->child[i], name, arg);
}

const Term *redex_substitute(Run *run, const Term *body, Name name, const Term *arg) {
    run_step(run);
    if (body->size > 4 * NODES_A_STEP) pay_for_copy(run, body, name, arg);
    /* The argument may be copied, or searched for free variables, at every other node. */
    run_copy(run, (uint64_t)body->size * (2 + arg->size / 8));
    return term_subst(body, name, arg);
}

const Term *redex_contract(Run *run, const Term *redex) {
    if (redex->kind == TERM_LAM) return redex->lam.body->app.fun; /* λv. e v ↦ e */
    redex = let_as_redex(redex);                                  /* (λv. e) e' ↦ e/v→e' */
    const Term *fun = redex->app.fun;
    return redex_substitute(run, fun->lam.body, fun->lam.name, redex->app.arg);
}

typedef struct {
    Run *run;
    RedexKinds kinds;
    size_t wanted, passed, nodes;
} Search;

static const Term *reduce(Search *search, const Term *term) {
    stack_check();
    if (++search->nodes % NODES_A_STEP == 0) run_step(search->run);
    if (redex_is(term, search->kinds) && search->passed++ == search->wanted)
        return redex_contract(search->run, term);
    for (size_t i = 0; i < term_arity(term); i++) {
        const Term *reduced = reduce(search, term->child[i]);
        if (reduced) return term_with_child(term, i, reduced);
    }
    return NULL;
}

size_t redex_count(Run *run, const Term *term, RedexKinds kinds) {
    Search search = {.run = run, .kinds = kinds, .wanted = SIZE_MAX};
    reduce(&search, term);
    return search.passed;
}

const Term *reduce_at(Run *run, const Term *term, RedexKinds kinds, size_t index) {
    return reduce(&(Search){.run = run, .kinds = kinds, .wanted = index}, term);
}

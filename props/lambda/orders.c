/* Each order of reduction against its definition: one step at a time, on the whole term. */
#include "generators/lambda/conversion.h"
#include "props/lambda/subjects.h"
#include "syntax/equal.h"
#include "syntax/print.h"
#include "syntax/subst.h"

typedef enum { INNERMOST, HEAD, PERPETUAL, AT_RANDOM } Order;

/* NULL if the order takes no step. */
static const Term *step(Run *run, Order order, const Term *term) {
    run_step(run);
    term = let_as_redex(term);
    if (term->kind == TERM_VAR) return NULL;
    const Term *fun = term->child[0], *next = NULL;
    bool is_redex = term->kind == TERM_APP && fun->kind == TERM_LAM;
    if ((!is_redex || order == INNERMOST) && (next = step(run, order, fun)))
        return term_with_child(term, 0, next);
    if (term->kind == TERM_LAM) return NULL;
    bool needed = is_redex && term_has_free(fun->lam.body, fun->lam.name);
    if ((order == INNERMOST || (order == PERPETUAL && !needed)) &&
        (next = step(run, order, term->app.arg)))
        return term_app(fun, next);
    return is_redex ? term_subst(fun->lam.body, fun->lam.name, term->app.arg) : NULL;
}

/* A sequence that comes back to a term is endless (Brent's method). */
static Outcome follow(const Trial *trial, Order order, const Term *term) {
    enum { LARGEST = 300, MOST_STEPS = 200 };
    Run run = trial_run(trial);
    const Term *earlier = term;
    for (size_t steps = 1; term->size <= LARGEST && steps <= MOST_STEPS; steps++) {
        const Term *next = order == AT_RANDOM
                               ? conversion_reduce(trial->choices, &run, term, REDEX_BETA)
                               : step(&run, order, term);
        if (!next) return outcome_value(term);
        if (term_alpha_equal(next, earlier)) return outcome_of_escape(ESCAPE_DIVERGES);
        term = next;
        if (!(steps & (steps - 1))) earlier = term;
    }
    return outcome_of_escape(ESCAPE_FUEL);
}

static CaseResult follows_its_order(Trial *trial) {
    const Term *term = trial_term(trial, 0);
    Order order = *(const Order *)trial->property->data;
    Outcome defined = follow(trial, order, term);
    /* If the perpetual strategy ends, every order does, and with the same normal form. */
    if (order == PERPETUAL && defined.kind == OUTCOME_VALUE)
        defined = follow(trial, AT_RANDOM, term);
    if (!outcome_is_decided(defined)) return CASE_UNDECIDED;
    TRIAL_OBSERVE(trial, "step by step, it", term_show(term), outcome_show(defined));
    return outcomes_agree(defined, lambda_eval(trial, 0, term));
}

#define ORDER(sem, claim, order)                                                                   \
    {                                                                                              \
        "lambda/order/" sem, claim, "the usual rules", EXPECT_HOLDS, DIALECT_LAMBDA, {sem},        \
            draw_lambda_term, follows_its_order, .cases = 8000, .data = &(const Order) {           \
            order                                                                                  \
        }                                                                                          \
    }

const Property lambda_order_properties[] = {
    ORDER("applicative-order", "it ends as steps at the leftmost innermost redex do", INNERMOST),
    ORDER("head-normal", "it ends as steps at the head redex do", HEAD),
    ORDER("any-order", "it ends as the perpetual strategy does, and then so do steps at random",
          PERPETUAL),
    {0},
};

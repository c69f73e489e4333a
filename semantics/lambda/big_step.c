/* The inference rules for normal-order and for eager evaluation, from the slides. */
#include "semantics/derivation.h"
#include "semantics/lambda/closed.h"
#include "semantics/lambda/loops.h"
#include "semantics/semantics.h"
#include "syntax/subst.h"

enum { PROVER_BUDGET = 96 };

static const Term *by_name_rules(Goal goal, const Term *term) {
    switch (term->kind) {
    case TERM_LAM: return term; /* λv. e ⇒ λv. e */
    case TERM_APP: {            /* e ⇒ λv. e1, e1/v→e' ⇒ z  ⊢  e e' ⇒ z */
        const Term *fun = premise(goal, term->app.fun);
        return last_premise(goal, term_subst(fun->lam.body, fun->lam.name, term->app.arg));
    }
    case TERM_LET:
        return last_premise(goal, term_subst(term->let.body, term->let.name, term->let.bound));
    default: escape(ESCAPE_STUCK);
    }
}

static const Term *by_value_rules(Goal goal, const Term *term) {
    switch (term->kind) {
    case TERM_LAM: return term; /* λv. e ⇒ λv. e */
    case TERM_APP: {            /* e1 ⇒ λv. e1', e2 ⇒ z2, e1'/v→z2 ⇒ z  ⊢  e1 e2 ⇒ z */
        const Term *fun = premise(goal, term->app.fun);
        const Term *arg = premise(goal, term->app.arg);
        return last_premise(goal, term_subst(fun->lam.body, fun->lam.name, arg));
    }
    case TERM_LET: {
        const Term *bound = premise(goal, term->let.bound);
        return last_premise(goal, term_subst(term->let.body, term->let.name, bound));
    }
    default: escape(ESCAPE_STUCK);
    }
}

static bool diverges_by_name(const Term *term) {
    return loops_for_ever(term, AIM_CANONICAL_FORM, PROVER_BUDGET);
}

static bool diverges_by_value(const Term *term) {
    return loops_for_ever(term, AIM_VALUE, PROVER_BUDGET);
}

static Outcome eval_by_name(const Semantics *self, Run *run, Program program) {
    (void)self;
    return derive(run, program.term, by_name_rules, diverges_by_name);
}

static Outcome eval_by_value(const Semantics *self, Run *run, Program program) {
    (void)self;
    return derive(run, program.term, by_value_rules, diverges_by_value);
}

const Semantics by_name_semantics = {
    .name = "by-name",
    .dialect = DIALECT_LAMBDA,
    .kind = SEMANTICS_OPERATIONAL,
    .summary = "big-step rules that pass arguments unevaluated",
    .source = "the slides, Big-Step Semantics for Normal-Order Evaluation",
    .eval = eval_by_name,
    .refuses = lambda_refuses_open,
};

const Semantics by_value_semantics = {
    .name = "by-value",
    .dialect = DIALECT_LAMBDA,
    .kind = SEMANTICS_OPERATIONAL,
    .summary = "big-step rules that evaluate arguments first",
    .source = "the slides, Inference Rules for Eager Evaluation",
    .eval = eval_by_value,
    .refuses = lambda_refuses_open,
};

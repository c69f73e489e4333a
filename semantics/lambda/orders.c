/* Other orders of reduction that interpreters follow, and the worst order of all. */
#include "semantics/lambda/loops.h"
#include "semantics/lambda/reduction.h"
#include "semantics/semantics.h"

enum { FIRST_ALARM = 4, PROVER_BUDGET = 64 };

typedef struct {
    Run *run;
    uint64_t steps;
} Reduction;

/* Counts a β-step. True, ever more seldom, when the prover should be asked. */
static bool is_suspicious(Reduction *reduction) {
    uint64_t steps = ++reduction->steps;
    return !reduction->run->without_provers && steps >= FIRST_ALARM && !(steps & (steps - 1));
}

static void give_up_without(Aim aim, const Term *term) {
    if (loops_for_ever(term, aim, PROVER_BUDGET)) escape(ESCAPE_DIVERGES);
}

/* Leftmost innermost: both sides of a redex are normal before it is contracted. */
static const Term *innermost(Reduction *reduction, const Term *term) {
    for (;;) {
        run_step(reduction->run);
        term = let_as_redex(term);
        if (term->kind == TERM_VAR) return term;
        if (term->kind == TERM_LAM)
            return term_with_child(term, 0, innermost(reduction, term->lam.body));
        const Term *fun = innermost(reduction, term->app.fun);
        term = term_app(fun, innermost(reduction, term->app.arg));
        if (fun->kind != TERM_LAM) return term;
        if (is_suspicious(reduction)) give_up_without(AIM_NORMAL_FORM, term);
        term = redex_contract(reduction->run, term);
    }
}

/* λx1…xn. v e1 … ek, with the arguments as they are. */
static const Term *head_normal(Reduction *reduction, const Term *term) {
    run_step(reduction->run);
    Spine spine = spine_of(reduction->run, term);
    for (; spine_is_redex(spine); spine = spine_step(reduction->run, spine))
        if (is_suspicious(reduction))
            give_up_without(AIM_HEAD_NORMAL_FORM, spine_prefix(spine, spine.count));
    if (spine.head->kind != TERM_LAM) return spine_prefix(spine, spine.count);
    return term_with_child(spine.head, 0, head_normal(reduction, spine.head->lam.body));
}

/* The perpetual strategy: normal order, but an argument is normalized before it is thrown
 * away. It ends just if every order does, and none takes more steps. */
static const Term *perpetual(Reduction *reduction, const Term *term) {
    run_step(reduction->run);
    Spine spine = spine_of(reduction->run, term);
    for (; spine_is_redex(spine); spine = spine_step(reduction->run, spine)) {
        if (is_suspicious(reduction)) give_up_without(AIM_NORMAL_FORM, spine_prefix(spine, 1));
        if (!term_has_free(spine.head->lam.body, spine.head->lam.name))
            perpetual(reduction, spine.args->term);
    }
    term = spine.head;
    if (term->kind == TERM_LAM)
        return term_with_child(term, 0, perpetual(reduction, term->lam.body));
    for (const Operand *arg = spine.args; arg; arg = arg->next)
        term = term_app(term, perpetual(reduction, arg->term));
    return term;
}

static Outcome eval_applicative(const Semantics *self, Run *run, Program program) {
    (void)self;
    return outcome_value(innermost(&(Reduction){run, 0}, program.term));
}

static Outcome eval_head(const Semantics *self, Run *run, Program program) {
    (void)self;
    return outcome_value(head_normal(&(Reduction){run, 0}, program.term));
}

static Outcome eval_any(const Semantics *self, Run *run, Program program) {
    (void)self;
    return outcome_value(perpetual(&(Reduction){run, 0}, program.term));
}

const Semantics applicative_order_semantics = {
    .name = "applicative-order",
    .dialect = DIALECT_LAMBDA,
    .kind = SEMANTICS_NORMALIZER,
    .summary = "β-reduction of the leftmost innermost redex",
    .source = "the usual rules",
    .eval = eval_applicative,
};

const Semantics head_normal_semantics = {
    .name = "head-normal",
    .dialect = DIALECT_LAMBDA,
    .kind = SEMANTICS_NORMALIZER,
    .summary = "β-reduction of the head redex, to a head normal form",
    .source = "the usual rules",
    .eval = eval_head,
};

const Semantics any_order_semantics = {
    .name = "any-order",
    .dialect = DIALECT_LAMBDA,
    .kind = SEMANTICS_NORMALIZER,
    .summary = "the normal form if every order of reduction ends; <diverges> if one does not",
    .source = "the perpetual strategy",
    .eval = eval_any,
};

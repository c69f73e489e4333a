/* Lazy PCF: the clauses of `eval` in the PCF notes' second λProlog module. Two are corrected:
 * `let` does not evaluate its bound term, and `snd` returns what its last premise gives. */
#include "semantics/pcf/lazy.h"

#include "semantics/pcf/canonical.h"
#include "semantics/pcf/prover.h"
#include "syntax/subst.h"

static const Term *rules(Goal goal, const Term *term) {
    switch (term->kind) {
    case TERM_NUM:
    case TERM_BOOL: return term;
    case TERM_ARITH: { /* M ⇓ y, N ⇓ z  ⊢  M op N ⇓ y op z */
        const Term *left = matching(TERM_NUM, premise(goal, term->arith.left));
        const Term *right = matching(TERM_NUM, premise(goal, term->arith.right));
        return primitive(goal, term->op, left, right);
    }
    case TERM_IF: /* M ⇓ true, N ⇓ V  or  M ⇓ false, P ⇓ V */
        if (matching(TERM_BOOL, premise(goal, term->cond.test))->truth)
            return last_premise(goal, term->cond.then);
        return last_premise(goal, term->cond.otherwise);
    case TERM_PAIR: return term;
    case TERM_FST: /* M ⇓ (N, P), N ⇓ V  ⊢  fst M ⇓ V */
        return last_premise(goal, matching(TERM_PAIR, premise(goal, term->operand))->pair.first);
    case TERM_SND: /* M ⇓ (N, P), P ⇓ V  ⊢  snd M ⇓ V */
        return last_premise(goal, matching(TERM_PAIR, premise(goal, term->operand))->pair.second);
    case TERM_LAM: return term;
    case TERM_APP: { /* M ⇓ λx.P, P[N/x] ⇓ V  ⊢  M N ⇓ V */
        const Term *fun = matching(TERM_LAM, premise(goal, term->app.fun));
        return last_premise(goal, term_subst(fun->lam.body, fun->lam.name, term->app.arg));
    }
    case TERM_LET: /* N[M/x] ⇓ V  ⊢  let x = M in N ⇓ V */
        return last_premise(goal, term_subst(term->let.body, term->let.name, term->let.bound));
    case TERM_FIX: { /* M ⇓ λx.N, N[fix M/x] ⇓ V  ⊢  fix M ⇓ V */
        const Term *fun = matching(TERM_LAM, premise(goal, term->operand));
        return last_premise(goal, term_subst(fun->lam.body, fun->lam.name, term));
    }
    default: escape(ESCAPE_STUCK);
    }
}

static Outcome eval(const Semantics *self, Run *run, Program program) {
    (void)self;
    return derive(run, program.term, rules, pcf_diverges_lazily);
}

const Semantics pcf_lazy_semantics = {
    .name = "pcf-lazy",
    .dialect = DIALECT_PCF,
    .kind = SEMANTICS_OPERATIONAL,
    .summary = "big-step PCF that leaves arguments, pairs and `let` unevaluated",
    .source = "the PCF notes, lazy semantics",
    .eval = eval,
};

static const Term *printed_rules(Goal goal, const Term *term) {
    if (term->kind != TERM_LET) return rules(goal, term);
    /* M ⇓ P, N[P/x] ⇓ V  ⊢  let x = M in N ⇓ V */
    const Term *bound = premise(goal, term->let.bound);
    return last_premise(goal, term_subst(term->let.body, term->let.name, bound));
}

/* The prover follows the corrected rules, so here only a goal that recurs proves divergence. */
static Outcome eval_as_printed(const Semantics *self, Run *run, Program program) {
    (void)self;
    return derive(run, program.term, printed_rules, NULL);
}

const Semantics pcf_lazy_as_printed = {
    .name = "pcf-lazy, as printed",
    .dialect = DIALECT_PCF,
    .kind = SEMANTICS_OPERATIONAL,
    .summary = "pcf-lazy with a `let` that evaluates its bound term",
    .source = "the PCF notes, lazy semantics",
    .eval = eval_as_printed,
};

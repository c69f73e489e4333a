/* Eager PCF: the clauses of `eval` in the PCF notes' first λProlog module. */
#include "semantics/pcf/canonical.h"
#include "semantics/pcf/prover.h"
#include "semantics/semantics.h"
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
    case TERM_PAIR: { /* M ⇓ V, N ⇓ W  ⊢  (M, N) ⇓ (V, W) */
        const Term *first = premise(goal, term->pair.first);
        const Term *second = premise(goal, term->pair.second);
        return term_pair(first, second);
    }
    case TERM_FST: /* M ⇓ (V, W)  ⊢  fst M ⇓ V */
        return matching(TERM_PAIR, premise(goal, term->operand))->pair.first;
    case TERM_SND: /* M ⇓ (V, W)  ⊢  snd M ⇓ W */
        return matching(TERM_PAIR, premise(goal, term->operand))->pair.second;
    case TERM_LAM: return term;
    case TERM_APP: { /* M ⇓ λx.P, N ⇓ Q, P[Q/x] ⇓ V  ⊢  M N ⇓ V */
        const Term *fun = matching(TERM_LAM, premise(goal, term->app.fun));
        const Term *arg = premise(goal, term->app.arg);
        return last_premise(goal, term_subst(fun->lam.body, fun->lam.name, arg));
    }
    case TERM_LET: { /* M ⇓ P, N[P/x] ⇓ V  ⊢  let x = M in N ⇓ V */
        const Term *bound = premise(goal, term->let.bound);
        return last_premise(goal, term_subst(term->let.body, term->let.name, bound));
    }
    case TERM_FIX: { /* M ⇓ λx.N, N[fix M/x] ⇓ V  ⊢  fix M ⇓ V */
        const Term *fun = matching(TERM_LAM, premise(goal, term->operand));
        return last_premise(goal, term_subst(fun->lam.body, fun->lam.name, term));
    }
    default: escape(ESCAPE_STUCK);
    }
}

static Outcome eval(const Semantics *self, Run *run, Program program) {
    (void)self;
    return derive(run, program.term, rules, pcf_diverges_eagerly);
}

const Semantics pcf_eager_semantics = {
    .name = "pcf-eager",
    .dialect = DIALECT_PCF,
    .kind = SEMANTICS_OPERATIONAL,
    .summary = "big-step PCF that evaluates arguments, pairs and `let` first",
    .source = "the PCF notes, eager semantics",
    .eval = eval,
};

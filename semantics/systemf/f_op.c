/* A big-step semantics of System F with `fix`, by value and from left to right. Siek gives none;
 * these are the usual rules, in which Λ delays its body as his thunks do. */
#include "semantics/derivation.h"
#include "semantics/semantics.h"
#include "semantics/systemf/f_op_prover.h"
#include "semantics/systemf/instantiate.h"
#include "syntax/subst.h"

static const Term *rules(Goal goal, const Term *term) {
    switch (term->kind) {
    case TERM_NUM:
    case TERM_LAM:
    case TERM_TYPE_LAM: return term; /* v ⇓ v */
    case TERM_ARITH: {               /* e1 ⇓ n1, e2 ⇓ n2  ⊢  e1 ⊕ e2 ⇓ n1 ⊕ n2 */
        const Term *left = premise(goal, term->arith.left);
        const Term *right = premise(goal, term->arith.right);
        if (left->kind != TERM_NUM || right->kind != TERM_NUM) escape(ESCAPE_STUCK);
        return goal_arith(goal, term->op, left, right);
    }
    case TERM_APP: { /* e1 ⇓ λx:A.e, e2 ⇓ v2, e[v2/x] ⇓ v  ⊢  e1 e2 ⇓ v */
        const Term *fun = premise(goal, term->app.fun);
        const Term *arg = premise(goal, term->app.arg);
        if (fun->kind != TERM_LAM) escape(ESCAPE_STUCK);
        return last_premise(goal, term_subst(fun->lam.body, fun->lam.name, arg));
    }
    case TERM_SYSF_FIX: /* e[fix x:A.e/x] ⇓ v  ⊢  fix x:A.e ⇓ v */
        return last_premise(goal, term_subst(term->rec.body, term->rec.name, term));
    case TERM_TYPE_APP: { /* e ⇓ Λe', [0 ↦ B]e' ⇓ v  ⊢  e[B] ⇓ v */
        const Term *fun = premise(goal, term->type_app.fun);
        if (fun->kind != TERM_TYPE_LAM) escape(ESCAPE_STUCK);
        return last_premise(goal,
                            f_instantiate(goal_run(goal), fun->type_lam.body, term->type_app.type));
    }
    default: escape(ESCAPE_STUCK);
    }
}

static Outcome eval(const Semantics *self, Run *run, Program program) {
    (void)self;
    return derive(run, program.term, rules, program.type ? f_op_diverges : NULL);
}

const Semantics f_op_semantics = {
    .name = "f-op",
    .dialect = DIALECT_SYSTEMF,
    .kind = SEMANTICS_OPERATIONAL,
    .summary = "big-step rules by value, which unroll `fix` and substitute types",
    .source = "the usual rules, for the language of Siek's Figure 9",
    .eval = eval,
};

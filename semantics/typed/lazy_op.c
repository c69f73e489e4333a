/* The lazy operational semantics: the chapter's §2.2, and §2.6 for `let`. */
#include "semantics/derivation.h"
#include "semantics/semantics.h"
#include "semantics/typed/op_prover.h"
#include "syntax/subst.h"

static const Term *rules(Goal goal, const Term *term) {
    switch (term->kind) {
    case TERM_NUM:
    case TERM_PAIR:
    case TERM_LAM: return term; /* c → c */
    case TERM_ARITH: {          /* t1 → c1, t2 → c2  ⊢  t1 op t2 → c1 op c2 */
        const Term *left = premise(goal, term->arith.left);
        const Term *right = premise(goal, term->arith.right);
        return goal_arith(goal, term->op, left, right);
    }
    case TERM_IF: /* t0 → 0, t1 → c1  or  t0 → n ≠ 0, t2 → c2 */
        if (int_is_zero(premise(goal, term->cond.test)->num))
            return last_premise(goal, term->cond.then);
        return last_premise(goal, term->cond.otherwise);
    case TERM_FST: /* t → (t1, t2), t1 → c1  ⊢  fst(t) → c1 */
        return last_premise(goal, premise(goal, term->operand)->pair.first);
    case TERM_SND: /* t → (t1, t2), t2 → c2  ⊢  snd(t) → c2 */
        return last_premise(goal, premise(goal, term->operand)->pair.second);
    case TERM_APP: { /* t1 → λx.t, t[t2/x] → c  ⊢  t1 t2 → c */
        const Term *fun = premise(goal, term->app.fun);
        return last_premise(goal, term_subst(fun->lam.body, fun->lam.name, term->app.arg));
    }
    case TERM_REC: /* t[rec x.t/x] → c  ⊢  rec x.t → c */
        return last_premise(goal, goal_subst(goal, term->rec.body, term->rec.name, term));
    case TERM_LET: /* t[t1/x] → c  ⊢  let x ⇐ t1 in t → c */
        return last_premise(goal, term_subst(term->let.body, term->let.name, term->let.bound));
    default: escape(ESCAPE_STUCK);
    }
}

static Outcome eval(const Semantics *self, Run *run, Program program) {
    (void)self;
    return derive_with(run, program.term, rules, lazy_op_provers);
}

const Semantics lazy_op_semantics = {
    .name = "lazy-op",
    .dialect = DIALECT_LAZY,
    .kind = SEMANTICS_OPERATIONAL,
    .summary = "big-step rules that pass arguments and build pairs unevaluated",
    .source = "the chapter, §2.2",
    .eval = eval,
};

/* The eager operational semantics: the chapter's §2.1, and §2.6 for `let`. */
#include "semantics/derivation.h"
#include "semantics/semantics.h"
#include "semantics/typed/op_prover.h"
#include "syntax/subst.h"

static const Term *rules(Goal goal, const Term *term) {
    switch (term->kind) {
    case TERM_NUM:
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
    case TERM_PAIR: { /* t1 → c1, t2 → c2  ⊢  (t1, t2) → (c1, c2) */
        const Term *first = premise(goal, term->pair.first);
        const Term *second = premise(goal, term->pair.second);
        return term_pair(first, second);
    }
    case TERM_FST: return premise(goal, term->operand)->pair.first; /* t → (c1, c2) */
    case TERM_SND: return premise(goal, term->operand)->pair.second;
    case TERM_APP: { /* t1 → λx.t, t2 → c2, t[c2/x] → c  ⊢  t1 t2 → c */
        const Term *fun = premise(goal, term->app.fun);
        const Term *arg = premise(goal, term->app.arg);
        return last_premise(goal, term_subst(fun->lam.body, fun->lam.name, arg));
    }
    case TERM_REC: /* rec y.(λx.t) → λx.(t[rec y.(λx.t)/y]) */
        return goal_subst(goal, term->rec.body, term->rec.name, term);
    case TERM_LET: { /* t1 → c1, t[c1/x] → c  ⊢  let x ⇐ t1 in t → c */
        const Term *bound = premise(goal, term->let.bound);
        return last_premise(goal, term_subst(term->let.body, term->let.name, bound));
    }
    default: escape(ESCAPE_STUCK);
    }
}

static Outcome eval(const Semantics *self, Run *run, Program program) {
    (void)self;
    return derive_with(run, program.term, rules, eager_op_provers);
}

const Semantics eager_op_semantics = {
    .name = "eager-op",
    .dialect = DIALECT_EAGER,
    .kind = SEMANTICS_OPERATIONAL,
    .summary = "big-step rules that evaluate arguments and pairs first",
    .source = "the chapter, §2.1",
    .eval = eval,
};

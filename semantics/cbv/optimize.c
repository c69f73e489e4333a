#include "semantics/cbv/optimize.h"

#include "syntax/subst.h"

/* As in Siek's Isabelle proofs, a λ counts as a value only when it is closed. */
static bool inlines(const Term *argument, size_t depth) {
    return depth >= 1 && term_is_closed(argument) &&
           (argument->kind == TERM_NUM || argument->kind == TERM_LAM);
}

const Term *cbv_optimize(Run *run, const Term *term, size_t depth) {
    run_step(run);
    switch (term->kind) {
    case TERM_ARITH: { /* n1 ⊕ n2, worked out, if both sides become integers */
        const Term *left = cbv_optimize(run, term->arith.left, depth);
        const Term *right = cbv_optimize(run, term->arith.right, depth);
        if (left->kind != TERM_NUM || right->kind != TERM_NUM)
            return term_arith(term->op, left, right);
        return term_num(run_arith(run, term->op, left->num, right->num));
    }
    case TERM_LAM: /* λx. O⟦e⟧k */
        return term_with_child(term, 0, cbv_optimize(run, term->lam.body, depth));
    case TERM_APP: { /* O⟦e[v2/x]⟧(k - 1), if k ≥ 1, O⟦e1⟧k = λx. e and O⟦e2⟧k = v2 */
        const Term *fun = cbv_optimize(run, term->app.fun, depth);
        const Term *arg = cbv_optimize(run, term->app.arg, depth);
        if (fun->kind != TERM_LAM || !inlines(arg, depth)) return term_app(fun, arg);
        return cbv_optimize(run, term_subst(fun->lam.body, fun->lam.name, arg), depth - 1);
    }
    case TERM_IF: { /* not in the figure, but in the proofs: a constant test picks its branch */
        const Term *test = cbv_optimize(run, term->cond.test, depth);
        if (test->kind == TERM_NUM)
            return cbv_optimize(
                run, int_is_zero(test->num) ? term->cond.otherwise : term->cond.then, depth);
        const Term *then = cbv_optimize(run, term->cond.then, depth);
        return term_if(test, then, cbv_optimize(run, term->cond.otherwise, depth));
    }
    case TERM_LET: { /* as (λx. e) e2 */
        const Term *body = cbv_optimize(run, term->let.body, depth);
        const Term *bound = cbv_optimize(run, term->let.bound, depth);
        if (!inlines(bound, depth)) return term_let(term->let.name, term->let.type, bound, body);
        return cbv_optimize(run, term_subst(body, term->let.name, bound), depth - 1);
    }
    default: return term; /* x, n */
    }
}

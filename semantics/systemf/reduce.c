#include "semantics/systemf/reduce.h"

#include "semantics/systemf/instantiate.h"
#include "syntax/subst.h"

bool f_is_value(const Term *term) {
    return term->kind == TERM_NUM || term->kind == TERM_LAM || term->kind == TERM_TYPE_LAM;
}

static const Term *contract(Run *run, const Term *term) {
    switch (term->kind) {
    case TERM_ARITH: { /* n1 ⊕ n2 → their result */
        const Term *left = term->arith.left, *right = term->arith.right;
        if (left->kind != TERM_NUM || right->kind != TERM_NUM) return NULL;
        return term_num(run_arith(run, term->op, left->num, right->num));
    }
    case TERM_APP: { /* (λx:A.e) v → e[v/x] */
        const Term *fun = term->app.fun;
        if (fun->kind != TERM_LAM) return NULL;
        return term_subst(fun->lam.body, fun->lam.name, term->app.arg);
    }
    case TERM_SYSF_FIX: /* fix x:A.e → e[fix x:A.e/x] */
        return term_subst(term->rec.body, term->rec.name, term);
    case TERM_TYPE_APP: { /* (Λe)[B] → [0 ↦ B]e */
        const Term *fun = term->type_app.fun;
        if (fun->kind != TERM_TYPE_LAM) return NULL;
        return f_instantiate(run, fun->type_lam.body, term->type_app.type);
    }
    default: return NULL;
    }
}

/* E ::= □ | E ⊕ e | v ⊕ E | E e | v E | E[A] */
const Term *f_reduce(Run *run, const Term *term) {
    run_step(run);
    if (f_is_value(term)) return NULL;
    size_t operands = term->kind == TERM_SYSF_FIX ? 0 : term_arity(term);
    for (size_t i = 0; i < operands; i++) {
        if (f_is_value(term->child[i])) continue;
        const Term *reduct = f_reduce(run, term->child[i]);
        return reduct ? term_with_child(term, i, reduct) : NULL;
    }
    return contract(run, term);
}

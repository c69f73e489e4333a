/* Small changes to a term: those that keep its meaning, and those that may not. */
#include "generators/cbv/cbv.h"

#include "syntax/subst.h"
#include "syntax/support/escape.h"

/* The child that holds subterm *index, which is then its number within that child. */
static size_t child_holding(const Term *term, uint32_t *index) {
    size_t child = 0;
    for (--*index; *index >= term->child[child]->size; child++) *index -= term->child[child]->size;
    return child;
}

const Term *cbv_subterm(const Term *term, uint32_t index) {
    while (index > 0) term = term->child[child_holding(term, &index)];
    return term;
}

const Term *cbv_with_subterm(const Term *term, uint32_t index, const Term *replacement) {
    stack_check();
    if (index == 0) return replacement;
    size_t child = child_holding(term, &index);
    return term_with_child(term, child, cbv_with_subterm(term->child[child], index, replacement));
}

static bool is_value_or_variable(const Term *term) {
    return term->kind == TERM_NUM || term->kind == TERM_LAM || term->kind == TERM_VAR;
}

static const Term *by_a_law(Choices *choices, const Term *term) {
    Name fresh = name_fresh(name_letter('t'), term_all_names(term));
    if (!choose_chance(choices, 80)) return term_let(fresh, NULL, term, term_var(fresh));
    switch (term->kind) {
    case TERM_NUM:
        return term_arith(OP_SUB, term_num(int_apply(OP_ADD, term->num, int_of(2))), term_small(2));
    case TERM_ARITH:
        if (term->op != OP_SUB) return term_arith(term->op, term->arith.right, term->arith.left);
        return term_arith(OP_ADD, term->arith.left,
                          term_arith(OP_MUL, term_small(-1), term->arith.right));
    case TERM_IF:
        return term_if(term_if(term->cond.test, term_small(0), term_small(1)), term->cond.otherwise,
                       term->cond.then);
    case TERM_LAM: return term_lam(fresh, NULL, term_app(term, term_var(fresh)));
    case TERM_LET: return term_app(term_lam(term->let.name, NULL, term->let.body), term->let.bound);
    case TERM_APP:
        if (term->app.fun->kind == TERM_LAM && is_value_or_variable(term->app.arg))
            return term_subst(term->app.fun->lam.body, term->app.fun->lam.name, term->app.arg);
        return term_let(fresh, NULL, term->app.arg, term_app(term->app.fun, term_var(fresh)));
    default: return term_if(term_small(1), term, term_small(0));
    }
}

static const Term *changed(Choices *choices, const Term *term) {
    switch (term->kind) {
    case TERM_NUM: return term_num(int_apply(OP_SUB, int_of(1), term->num));
    case TERM_ARITH:
        return term_arith((term->op + choose_between(choices, 1, 2)) % 3, term->arith.left,
                          term->arith.right);
    case TERM_IF: return term_if(term->cond.test, term->cond.otherwise, term->cond.then);
    case TERM_APP: return term_app(term->app.arg, term->app.fun);
    default: return term_small((int64_t)choose(choices, 2));
    }
}

static const Term *somewhere(Choices *choices, const Term *term,
                             const Term *(*change)(Choices *, const Term *)) {
    if (term->size == TERM_HUGE) escape(ESCAPE_SIZE);
    uint32_t index = (uint32_t)choose(choices, term->size);
    return cbv_with_subterm(term, index, change(choices, cbv_subterm(term, index)));
}

const Term *cbv_lawful_variant(Choices *choices, const Term *term) {
    return somewhere(choices, term, by_a_law);
}

const Term *cbv_near_miss(Choices *choices, const Term *term) {
    return somewhere(choices, term, changed);
}

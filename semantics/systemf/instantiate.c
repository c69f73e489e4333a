#include "semantics/systemf/instantiate.h"

enum { NODES_PER_STEP = 8 };

/* `binders` counts the Λs that have been crossed. */
static const Term *instantiate(const Term *term, size_t binders, const Type *argument, Run *run) {
    stack_check();
    if (!term_contains(term, TERM_LAM) && !term_contains(term, TERM_SYSF_FIX) &&
        !term_contains(term, TERM_TYPE_APP))
        return term;
    const Type *type = term_annotation(term);
    if (type) {
        type = type_subst(type, binders, type_shift(argument, binders, 0));
        run_spend(run, ((int64_t)type->size + argument->size) / NODES_PER_STEP);
    }
    size_t inside = binders + (term->kind == TERM_TYPE_LAM);
    const Term *children[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++)
        children[i] = instantiate(term->child[i], inside, argument, run);
    if (!type) return term_with_children(term, children);
    return term_rebuild(term, term_binds(term), type, children);
}

const Term *f_instantiate(Run *run, const Term *body, const Type *argument) {
    if (body->size == TERM_HUGE) escape(ESCAPE_SIZE);
    run_spend(run, body->size / NODES_PER_STEP);
    return instantiate(body, 0, argument, run);
}

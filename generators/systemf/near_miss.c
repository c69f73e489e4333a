/* Terms one slip away from a well-typed one. They test what a type checker must refuse. */
#include "generators/systemf/systemf.h"

#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

typedef struct {
    Choices *choices;
    Names variables; /* in scope */
    size_t type_binders;
} Site;

static const Type *slip_in_type(Choices *choices, const Type *type, size_t type_binders) {
    stack_check();
    if (type->kind == TYPE_FORALL && choose_chance(choices, 80))
        return type_forall(type->forall.name,
                           slip_in_type(choices, type->forall.body, type_binders + 1));
    if (type->kind != TYPE_FUN || choose_chance(choices, 20))
        return systemf_random_type(choices, type_binders, choose(choices, 3));
    if (choose_chance(choices, 50))
        return type_fun(slip_in_type(choices, type->fun.from, type_binders), type->fun.to);
    return type_fun(type->fun.from, slip_in_type(choices, type->fun.to, type_binders));
}

static const Term *slip(Site *site, const Term *term) {
    enum { NUMERAL, VARIABLE, DETAIL, EXCHANGE, UNWRAP, APPLY, INSTANTIATE, DELAY, SLIPS };
    Choices *choices = site->choices;
    const Type *annotation = term_annotation(term);
    switch (annotation && choose_chance(choices, 50) ? DETAIL : choose(choices, SLIPS)) {
    case VARIABLE:
        if (site->variables.count == 0) break;
        return term_var(site->variables.items[choose(choices, site->variables.count)]);
    case DETAIL:
        if (term->kind == TERM_ARITH)
            return term_arith((Op)((term->op + 1) % (OP_MUL + 1)), term->child[0], term->child[1]);
        if (!annotation) break;
        return term_rebuild(term, term_binds(term),
                            slip_in_type(choices, annotation, site->type_binders), term->child);
    case EXCHANGE:
        if (term_arity(term) != 2) break;
        return term_with_children(term, (const Term *[]){term->child[1], term->child[0]});
    case UNWRAP:
        if (term_arity(term) == 0 || term_binds(term) || term->kind == TERM_TYPE_LAM) break;
        return term->child[0];
    case APPLY: return term_app(term, term_small(1));
    case INSTANTIATE: return term_type_app(term, type_int);
    case DELAY: return term_lam(name_fresh(name_letter('u'), term->free), type_int, term);
    default: break;
    }
    return term_small((int64_t)choose(choices, 10));
}

/* Changes the node with this index in preorder. */
static const Term *slip_at(Site *site, const Term *term, uint64_t index) {
    stack_check();
    if (index-- == 0) return slip(site, term);
    size_t child = 0;
    for (; index >= term->child[child]->size; child++) index -= term->child[child]->size;
    if (term_binds(term)) VEC_PUSH(&site->variables, term_binds(term));
    site->type_binders += term->kind == TERM_TYPE_LAM;
    return term_with_child(term, child, slip_at(site, term->child[child], index));
}

const Term *systemf_near_miss(Choices *choices, const Term *term) {
    return slip_at(&(Site){.choices = choices}, term, choose(choices, term->size));
}

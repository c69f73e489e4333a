#include "syntax/subst.h"

#include "syntax/support/escape.h"
#include "syntax/term_nodes.h"

int64_t subst_allowance = INT64_MAX;

const Term *term_rename_binder(const Term *term, Name fresh) {
    size_t scope = term_arity(term) - 1;
    const Term *children[TERM_MAX_CHILDREN] = {term->child[0], term, term};
    children[scope] = term_subst(term->child[scope], term_binds(term), term_var(fresh));
    return term_rebuild(term, fresh, term_annotation(term), children);
}

static const Term *replace(const Term *term, Name name, const Term *replacement);

static inline const Term *within(const Term *term, Name name, const Term *replacement) {
    if (!term_has_free(term, name)) return term;
    return term->kind == TERM_VAR ? replacement : replace(term, name, replacement);
}

static const Term *under_binder(const Term *term, Name name, const Term *replacement) {
    size_t scope = term_arity(term) - 1;
    bool reaches_scope = term_binds(term) != name && term_has_free(term->child[scope], name);
    if (reaches_scope && term_has_free(replacement, term_binds(term))) {
        NameSet avoid = names_union(replacement->free, term->child[scope]->free);
        term = term_rename_binder(term, name_fresh(term_binds(term), avoid));
    }
    const Term *children[TERM_MAX_CHILDREN] = {term, term, term};
    children[scope] = term->child[scope];
    if (reaches_scope) children[scope] = within(term->child[scope], name, replacement);
    if (term->kind == TERM_LET) children[0] = within(term->let.bound, name, replacement);
    return term_with_children(term, children);
}

static const Term *in_children(const Term *term, Name name, const Term *replacement) {
    const Term *children[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++)
        children[i] = within(term->child[i], name, replacement);
    return term_with_children(term, children);
}

/* The name is free in the term. The commonest kinds come first, for speed alone. */
static const Term *replace(const Term *term, Name name, const Term *replacement) {
    stack_check();
    if (--subst_allowance < 0) escape(ESCAPE_FUEL);
    if (term->kind == TERM_APP || term->kind == TERM_ARITH || term->kind == TERM_PAIR) {
        const Term *left = within(term->child[0], name, replacement);
        Term *copy = binary(term->kind, left, within(term->child[1], name, replacement));
        copy->op = term->op;
        return copy;
    }
    if (term->kind == TERM_IF)
        return conditional(within(term->cond.test, name, replacement),
                           within(term->cond.then, name, replacement),
                           within(term->cond.otherwise, name, replacement));
    if ((term->kind == TERM_LAM || term->kind == TERM_REC) && term_is_closed(replacement))
        return binder(term->kind, term->lam.name, term->lam.type,
                      within(term->lam.body, name, replacement));
    return (term_binds(term) ? under_binder : in_children)(term, name, replacement);
}

const Term *term_subst(const Term *term, Name name, const Term *replacement) {
    return within(term, name, replacement);
}

Name term_hole(void) {
    static Name hole;
    if (!hole) hole = name_of("hole");
    return hole;
}

const Term *term_plug(const Term *context, const Term *term) {
    stack_check();
    if (!term_has_free(context, term_hole())) return context;
    if (context->kind == TERM_VAR) return term;
    const Term *children[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(context); i++)
        children[i] = term_plug(context->child[i], term);
    return term_with_children(context, children);
}

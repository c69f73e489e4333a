#include "syntax/term.h"

#include "syntax/support/escape.h"
#include "syntax/term_nodes.h"

const Term *term_num(Int value) {
    Term *term = new_term(TERM_NUM, 1, 1, (NameSet){0});
    term->num = value;
    return term;
}

const Term *term_small(int64_t value) { return term_num(int_of(value)); }

const Term *term_var(Name name) {
    Term *term = new_term(TERM_VAR, 1, 1, name->alone);
    term->var = name;
    return term;
}

const Term *term_arith(Op op, const Term *left, const Term *right) {
    Term *term = binary(TERM_ARITH, left, right);
    term->op = (uint8_t)op;
    return term;
}

const Term *term_if(const Term *test, const Term *then, const Term *otherwise) {
    return conditional(test, then, otherwise);
}

const Term *term_pair(const Term *first, const Term *second) {
    return binary(TERM_PAIR, first, second);
}

const Term *term_fst(const Term *pair) { return unary(TERM_FST, 1, pair, pair->free); }
const Term *term_snd(const Term *pair) { return unary(TERM_SND, 1, pair, pair->free); }
const Term *term_app(const Term *fun, const Term *arg) { return binary(TERM_APP, fun, arg); }

const Term *term_lam(Name name, const Type *type, const Term *body) {
    return binder(TERM_LAM, name, type, body);
}

const Term *term_rec(Name name, const Type *type, const Term *body) {
    return binder(TERM_REC, name, type, body);
}

const Term *term_let(Name name, const Type *type, const Term *bound, const Term *body) {
    NameSet free = names_union(bound->free, names_remove(body->free, name));
    Term *term = new_term(TERM_LET, 4, 1 + (uint64_t)bound->size + body->size, free);
    term->kinds |= bound->kinds | body->kinds;
    term->let.bound = bound;
    term->let.body = body;
    term->let.name = name;
    term->let.type = type;
    return term;
}

const Term *term_bool(bool truth) {
    Term *term = new_term(TERM_BOOL, 1, 1, (NameSet){0});
    term->truth = truth;
    return term;
}

const Term *term_fix(const Term *functional) {
    return unary(TERM_FIX, 1, functional, functional->free);
}

const Term *term_sysf_fix(Name name, const Type *type, const Term *body) {
    return binder(TERM_SYSF_FIX, name, type, body);
}

const Term *term_type_lam(Name hint, const Term *body) {
    Term *term = unary(TERM_TYPE_LAM, 3, body, body->free);
    term->type_lam.name = hint;
    return term;
}

const Term *term_type_app(const Term *fun, const Type *type) {
    Term *term = unary(TERM_TYPE_APP, 2, fun, fun->free);
    term->type_app.type = type;
    return term;
}

const Type *term_annotation(const Term *term) {
    if (term->kind == TERM_LET) return term->let.type;
    if (term->kind == TERM_TYPE_APP) return term->type_app.type;
    return term_binds(term) ? term->lam.type : NULL;
}

const Term *term_rebuild(const Term *term, Name binds, const Type *annotation,
                         const Term *const *children) {
    switch (term->kind) {
    case TERM_NUM:
    case TERM_VAR:
    case TERM_BOOL: break;
    case TERM_ARITH: return term_arith(term->op, children[0], children[1]);
    case TERM_IF: return term_if(children[0], children[1], children[2]);
    case TERM_PAIR:
    case TERM_APP: return binary(term->kind, children[0], children[1]);
    case TERM_FST:
    case TERM_SND:
    case TERM_FIX: return unary(term->kind, 1, children[0], children[0]->free);
    case TERM_LAM:
    case TERM_REC:
    case TERM_SYSF_FIX: return binder(term->kind, binds, annotation, children[0]);
    case TERM_LET: return term_let(binds, annotation, children[0], children[1]);
    case TERM_TYPE_LAM: return term_type_lam(term->type_lam.name, children[0]);
    case TERM_TYPE_APP: return term_type_app(children[0], annotation);
    }
    return term;
}

const Term *term_with_children(const Term *term, const Term *const *children) {
    return term_rebuild(term, term_binds(term), term_annotation(term), children);
}

const Term *term_with_child(const Term *term, size_t index, const Term *child) {
    if (term->child[index] == child) return term;
    const Term *children[TERM_MAX_CHILDREN] = {child, child, child};
    for (size_t i = 0; i < term_arity(term); i++)
        if (i != index) children[i] = term->child[i];
    return term_with_children(term, children);
}

/* Walks only toward the names still `missing`, so sharing in the term costs nothing. */
static void collect_free(const Term *term, NameSet *missing, Names *names) {
    stack_check();
    if (!names_overlap(term->free, *missing)) return;
    if (term->kind == TERM_VAR) {
        *missing = names_remove(*missing, term->var);
        VEC_PUSH(names, term->var);
    }
    for (size_t i = 0; i < term_arity(term); i++) {
        Name binds = term_binds_in(term, i);
        bool shadows = binds && names_have(*missing, binds);
        if (shadows) *missing = names_remove(*missing, binds);
        collect_free(term->child[i], missing, names);
        if (shadows) *missing = names_add(*missing, binds);
    }
}

Names term_free_names(const Term *term) {
    Names names = {0};
    NameSet missing = term->free;
    collect_free(term, &missing, &names);
    return names;
}

NameSet term_all_names(const Term *term) {
    stack_check();
    if (term->kind == TERM_VAR) return term->free;
    NameSet names = term_binds(term) ? term_binds(term)->alone : (NameSet){0};
    for (size_t i = 0; i < term_arity(term); i++)
        names = names_union(names, term_all_names(term->child[i]));
    return names;
}

const Term *term_erase(const Term *term) {
    stack_check();
    const Term *children[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++) children[i] = term_erase(term->child[i]);
    return term_rebuild(term, term_binds(term), NULL, children);
}

const Term *term_without_lets(const Term *term) {
    stack_check();
    if (!term_contains(term, TERM_LET)) return term;
    for (size_t i = 0; i < term_arity(term); i++)
        term = term_with_child(term, i, term_without_lets(term->child[i]));
    return let_as_redex(term);
}

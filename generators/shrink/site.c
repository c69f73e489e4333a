#include "generators/shrink/site.h"

#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

const Site *site_root(const Term *term) { return NEW(Site, .term = term); }

const Site *site_child(const Site *site, size_t index) {
    return NEW(Site, .term = site->term->child[index], .parent = site, .index = index);
}

const Site *site_at(const Term *term, size_t number) { return site_below(site_root(term), number); }

const Site *site_below(const Site *site, size_t number) {
    while (number-- > 0) {
        size_t index = 0;
        while (number >= site->term->child[index]->size) number -= site->term->child[index++]->size;
        site = site_child(site, index);
    }
    return site;
}

const Term *site_replace(const Site *site, const Term *replacement) {
    for (; site->parent; site = site->parent)
        replacement = term_with_child(site->parent->term, site->index, replacement);
    return replacement;
}

Name site_binds(const Site *site) {
    return site->parent ? term_binds_in(site->parent->term, site->index) : NULL;
}

Names site_scope(const Site *site, size_t most) {
    Names names = {0};
    NameSet seen = {0};
    for (; site && names.count < most; site = site->parent) {
        Name name = site_binds(site);
        if (!name || names_have(seen, name)) continue;
        seen = names_add(seen, name);
        VEC_PUSH(&names, name);
    }
    return names;
}

const Type *site_variable_type(const Site *site, Name name) {
    size_t type_binders = 0;
    for (; site->parent && site_binds(site) != name; site = site->parent)
        type_binders += site->parent->term->kind == TERM_TYPE_LAM;
    if (!site->parent) return NULL;
    const Term *binder = site->parent->term;
    const Type *type =
        binder->kind == TERM_LET ? site_type(site_child(site->parent, 0)) : term_annotation(binder);
    return type ? type_shift(type, type_binders, 0) : NULL;
}

static const Type *child_type(const Site *site, size_t index) {
    return site_type(site_child(site, index));
}

/* The first child's type, if it is of that kind. */
static const Type *operand_type(const Site *site, TypeKind kind) {
    const Type *type = child_type(site, 0);
    return type && type->kind == kind ? type : NULL;
}

/* Nothing is checked, so only the parts that give the type are visited. */
const Type *site_type(const Site *site) {
    stack_check();
    const Term *term = site->term;
    const Type *part = NULL;
    switch (term->kind) {
    case TERM_NUM: return type_int;
    case TERM_BOOL: return type_bool;
    case TERM_VAR: return site_variable_type(site, term->var);
    case TERM_ARITH: return term->op == OP_EQUAL ? type_bool : type_int;
    case TERM_IF:
    case TERM_LET: return child_type(site, 1);
    case TERM_REC:
    case TERM_SYSF_FIX: return term->rec.type;
    case TERM_PAIR: {
        const Type *second = child_type(site, 1);
        part = child_type(site, 0);
        return part && second ? type_pair(part, second) : NULL;
    }
    case TERM_FST:
    case TERM_SND:
        part = operand_type(site, TYPE_PAIR);
        if (!part) return NULL;
        return term->kind == TERM_FST ? part->pair.first : part->pair.second;
    case TERM_APP:
    case TERM_FIX: part = operand_type(site, TYPE_FUN); return part ? part->fun.to : NULL;
    case TERM_LAM:
        part = term->lam.type ? child_type(site, 0) : NULL;
        return part ? type_fun(term->lam.type, part) : NULL;
    case TERM_TYPE_LAM:
        part = child_type(site, 0);
        return part ? type_forall(term->type_lam.name, part) : NULL;
    case TERM_TYPE_APP:
        part = operand_type(site, TYPE_FORALL);
        return part ? type_subst(part->forall.body, 0, term->type_app.type) : NULL;
    }
    return NULL;
}

/* In these three, TYPE_VAR stands for any kind of type. */

static TypeKind evident_kind(const Term *term) {
    while (term->kind == TERM_REC || term->kind == TERM_LET)
        term = term->child[term_arity(term) - 1];
    if (term->kind == TERM_NUM || term->kind == TERM_ARITH) return TYPE_INT;
    return term->kind == TERM_LAM ? TYPE_FUN : term->kind == TERM_PAIR ? TYPE_PAIR : TYPE_VAR;
}

static TypeKind operand_kind(TermKind parent, bool first) {
    if (parent == TERM_ARITH || parent == TERM_IF) return TYPE_INT;
    if (parent == TERM_FST || parent == TERM_SND) return TYPE_PAIR;
    return parent == TERM_APP && first ? TYPE_FUN : TYPE_VAR;
}

static TypeKind wanted_kind(const Site *site, const Type *whole) {
    size_t lambdas = 0; /* on the way up, that no application has matched yet */
    for (; site->parent; site = site->parent) {
        TermKind parent = site->parent->term->kind;
        bool first = site->index == 0;
        if (parent == TERM_LAM)
            lambdas++;
        else if (parent == TERM_APP && first && lambdas > 0)
            lambdas--;
        else if (parent != TERM_REC && (first || (parent != TERM_IF && parent != TERM_LET)))
            return lambdas > 0 ? TYPE_VAR : operand_kind(parent, first);
    }
    return whole && lambdas == 0 ? whole->kind : TYPE_VAR;
}

bool site_refuses(const Site *site, const Term *term, const Type *whole) {
    TypeKind has = evident_kind(term), wanted = has == TYPE_VAR ? has : wanted_kind(site, whole);
    return wanted != TYPE_VAR && wanted != has;
}

const Term *simplest_value(Dialect dialect, const Type *type) {
    stack_check();
    Name x = name_letter('x');
    if (dialect == DIALECT_LAMBDA) return term_lam(x, NULL, term_var(x));
    switch (type ? type->kind : TYPE_INT) {
    case TYPE_INT:
    case TYPE_VAR: break; /* which has no closed value: the type checker turns this one down */
    case TYPE_BOOL: return term_bool(true);
    case TYPE_PAIR:
        return term_pair(simplest_value(dialect, type->pair.first),
                         simplest_value(dialect, type->pair.second));
    case TYPE_FUN: {
        bool identity = type->fun.to != type_int && type_equal(type->fun.from, type->fun.to);
        return term_lam(x, dialect == DIALECT_PCF ? NULL : type->fun.from,
                        identity ? term_var(x) : simplest_value(dialect, type->fun.to));
    }
    case TYPE_FORALL:
        return term_type_lam(type->forall.name, simplest_value(dialect, type->forall.body));
    }
    return term_small(0);
}

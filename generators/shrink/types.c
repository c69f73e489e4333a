/* Simplifying a type together with the terms that build it and take it apart, in the whole sample.
 * No step on one subterm can do that: the rest would no longer fit. */
#include "generators/shrink/shrinker.h"

#include "syntax/subst.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

enum { MOST_TYPES = 24 };

typedef enum { KEEP_SECOND, KEEP_FIRST, KEEP_NEITHER } Keep;

/* `from` gives way to one of its parts, or to `int`. */
typedef struct {
    Dialect dialect;
    const Type *from;
    Keep keep;
} Retyping;

static const Type *retyped(const Retyping *retyping, const Type *type) {
    stack_check();
    if (!type) return NULL;
    if (type_equal(type, retyping->from)) {
        if (retyping->keep == KEEP_NEITHER) return type_int;
        if (type->kind == TYPE_FORALL) return type_subst(type->forall.body, 0, type_int);
        return retyping->keep == KEEP_FIRST ? type->pair.first : type->pair.second;
    }
    if (type->kind == TYPE_FORALL)
        return type_forall(type->forall.name, retyped(retyping, type->forall.body));
    if (type->kind != TYPE_PAIR && type->kind != TYPE_FUN) return type;
    const Type *first = retyped(retyping, type->pair.first);
    const Type *second = retyped(retyping, type->pair.second);
    return type->kind == TYPE_PAIR ? type_pair(first, second) : type_fun(first, second);
}

static bool has_old_type(const Retyping *retyping, const Site *site) {
    const Type *type = site_type(site);
    return type && type_equal(type, retyping->from);
}

static const Term *filler(const Retyping *retyping, const Type *type) {
    return simplest_value(retyping->dialect, retyped(retyping, type));
}

static const Term *rewritten(const Retyping *retyping, const Site *site) {
    stack_check();
    const Term *term = site->term, *parts[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++)
        parts[i] = rewritten(retyping, site_child(site, i));
    Keep keep = retyping->keep;
    switch (term->kind) {
    case TERM_PAIR:
        if (!has_old_type(retyping, site)) break;
        return keep == KEEP_NEITHER ? term_small(0) : parts[keep == KEEP_SECOND];
    case TERM_LAM:
        if (!has_old_type(retyping, site)) break;
        if (keep != KEEP_SECOND) return filler(retyping, retyping->from);
        return term_subst(parts[0], term->lam.name, filler(retyping, term->lam.type));
    case TERM_FST:
    case TERM_SND:
    case TERM_APP:
    case TERM_TYPE_APP:
        if (!has_old_type(retyping, site_child(site, 0))) break;
        if (keep == (term->kind == TERM_FST ? KEEP_FIRST : KEEP_SECOND)) return parts[0];
        return filler(retyping, site_type(site));
    case TERM_TYPE_LAM:
        if (!has_old_type(retyping, site)) break;
        return keep == KEEP_SECOND ? parts[0] : term_small(0);
    case TERM_REC:
    case TERM_SYSF_FIX:
        if (!term_has_free(parts[0], term->rec.name)) return parts[0];
        break;
    default: break;
    }
    return term_rebuild(term, term_binds(term), retyped(retyping, term_annotation(term)), parts);
}

typedef VEC(const Type *) Types;

static void collect_parts(Types *types, const Type *type) {
    if (!type || type->size == 1 || types->count == MOST_TYPES) return;
    for (size_t i = 0; i < types->count; i++)
        if (type_equal(types->items[i], type)) return;
    VEC_PUSH(types, type);
    collect_parts(types, type->kind == TYPE_FORALL ? type->forall.body : type->pair.first);
    if (type->kind != TYPE_FORALL) collect_parts(types, type->pair.second);
}

static void collect_types(Types *types, const Site *site) {
    stack_check();
    if (types->count == MOST_TYPES) return;
    collect_parts(types, site_type(site));
    collect_parts(types, term_annotation(site->term));
    for (size_t i = 0; i < term_arity(site->term); i++) collect_types(types, site_child(site, i));
}

bool simplify_types(Shrinker *shrinker) {
    const Sample *best = &shrinker->best;
    Types types = {0};
    for (size_t i = 0; i < best->count; i++)
        collect_types(&types, site_root(best->programs[i].term));
    for (size_t t = 0; t < types.count; t++) {
        for (Keep keep = KEEP_SECOND; keep <= KEEP_NEITHER; keep++) {
            const Term *terms[SAMPLE_MAX_TERMS];
            for (size_t i = 0; i < best->count; i++) {
                Retyping retyping = {best->programs[i].dialect, types.items[t], keep};
                terms[i] = rewritten(&retyping, site_root(best->programs[i].term));
            }
            if (offer_terms(shrinker, terms)) return true;
        }
    }
    return false;
}

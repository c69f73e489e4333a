/* Random steps sideways and a little uphill. A term that no step makes simpler often has a
 * neighbour that fails in the same way, and that can be shrunk further. */
#include "generators/shrink/shrinker.h"

#include "syntax/subst.h"
#include "syntax/support/memory.h"

enum { NAMES_IN_REACH = 6 };

static Name any_binder(Choices *choices, const Term *whole) {
    for (int tries = 0; tries < 4; tries++) {
        Name name = term_binds(site_draw(choices, whole)->term);
        if (name) return name;
    }
    return name_letter('k');
}

static const Term *any_leaf(Choices *choices, Dialect dialect, const Site *site) {
    Names names = site_scope(site, NAMES_IN_REACH);
    if (names.count > 0 && (dialect == DIALECT_LAMBDA || choose_chance(choices, 60)))
        return term_var(names.items[choose(choices, names.count)]);
    if (dialect == DIALECT_LAMBDA) return simplest_value(dialect, NULL);
    return term_small((int64_t)choose(choices, 3));
}

/* The variable goes by another name, whatever that captures. */
static const Term *rebound(Choices *choices, const Term *term, Name name) {
    if (!term_binds(term)) return NULL;
    if (choose_chance(choices, 50)) return term_rename_binder(term, name);
    return term_rebuild(term, name, term_annotation(term), term->child);
}

/* The node and one of its children change places: f (g a b) c becomes g a (f b c). */
static const Term *rotated(Choices *choices, const Term *term) {
    if (term_arity(term) == 0) return NULL;
    size_t outer = choose(choices, term_arity(term));
    const Term *child = term->child[outer];
    if (term_arity(child) == 0) return NULL;
    size_t inner = choose(choices, term_arity(child));
    return term_with_child(child, inner, term_with_child(term, outer, child->child[inner]));
}

static const Term *swapped(const Term *term) {
    size_t last = term_arity(term) - 1;
    if (term_arity(term) < 2) return NULL;
    return term_with_child(term_with_child(term, last, term->child[last - 1]), last - 1,
                           term->child[last]);
}

static const Term *neighbour(Choices *choices, Dialect dialect, const Term *whole,
                             const Site *site) {
    const Term *term = site->term, *leaf = any_leaf(choices, dialect, site);
    const Type *type = dialect == DIALECT_SYSTEMF ? type_int : NULL;
    Name name = any_binder(choices, whole);
    switch (choose(choices, 12)) {
    case 0:
    case 1: return leaf;
    case 2: return site_draw(choices, whole)->term;
    case 3: return term_app(leaf, any_leaf(choices, dialect, site));
    case 4: return term_app(term, leaf);
    case 5: return term_app(leaf, term);
    case 6: return term_lam(name, type, term);
    case 7: return rebound(choices, term, name);
    case 8: return swapped(term);
    case 9: return term_contracted(term);
    default: return rotated(choices, term);
    }
}

bool step_aside(Shrinker *shrinker) {
    Choices *choices = &shrinker->choices;
    shrinker->which = choose(choices, shrinker->best.count);
    const Term *old = shrinker->best.programs[shrinker->which].term, *whole = old;
    /* One change alone seldom keeps the types right. */
    for (uint64_t changes = choose_between(choices, 1, 2); changes > 0; changes--) {
        const Site *site = site_draw(choices, whole);
        const Term *term = neighbour(choices, shrinker_dialect(shrinker), whole, site);
        if (term) whole = site_replace(site, term);
    }
    const Term *terms[SAMPLE_MAX_TERMS];
    for (size_t i = 0; i < shrinker->best.count; i++)
        terms[i] = i == shrinker->which ? whole : shrinker->best.programs[i].term;
    return whole != old && offer_terms(shrinker, terms);
}

/* Giving variables the names that a person would. A failure may rest on names (on two being the
 * same, or on one looking like a fresh one), so each renaming is tried like any other step. */
#include "generators/shrink/shrinker.h"

#include "syntax/subst.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

/* Beyond this, only the renaming of all binders at once is worth its tries. */
enum { LARGEST_RENAMED_SINGLY = 200 };

/* The first name of the type's family that is not taken. */
static Name tidy_name(const Type *type, NameSet taken) {
    const char *letters = "xyzwuvabcde";
    if (type && type->kind == TYPE_FUN) letters = "fghk";
    if (type && type->kind == TYPE_PAIR) letters = "pqr";
    for (const char *letter = letters; *letter; letter++)
        if (!names_have(taken, name_letter(*letter))) return name_letter(*letter);
    return NULL;
}

static const Type *bound_type(const Site *site) {
    return site_variable_type(site_child(site, term_arity(site->term) - 1), term_binds(site->term));
}

/* No binder shadows another, as long as the letters last. */
static const Term *all_tidy(const Site *site, NameSet taken) {
    stack_check();
    const Term *term = site->term;
    Name name = term_binds(term) ? tidy_name(bound_type(site), taken) : NULL;
    if (name) term = term_rename_binder(term, name);
    const Site *renamed = NEW(Site, .term = term, .parent = site->parent, .index = site->index);
    for (size_t i = 0; i < term_arity(term); i++) {
        Name binds = term_binds_in(term, i);
        const Term *child =
            all_tidy(site_child(renamed, i), binds ? names_add(taken, binds) : taken);
        term = term_with_child(term, i, child);
    }
    return term;
}

/* Every occurrence, bound or free, so that equal names stay equal. */
static const Term *respelled(const Term *term, Name old, Name name) {
    stack_check();
    if (term->kind == TERM_VAR) return term->var == old ? term_var(name) : term;
    const Term *children[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++)
        children[i] = respelled(term->child[i], old, name);
    Name binds = term_binds(term) == old ? name : term_binds(term);
    return term_rebuild(term, binds, term_annotation(term), children);
}

/* Gives `old` a tidy name that is not in *settled, swapping the two if that one is in use. */
static void respell(Shrinker *shrinker, Name old, const Type *type, NameSet *settled) {
    Name name = tidy_name(type, *settled), spare = name_of("?");
    bool renamed = false;
    if (name && name != old) {
        const Term *terms[SAMPLE_MAX_TERMS];
        for (size_t i = 0; i < shrinker->best.count; i++) {
            const Term *term = respelled(shrinker->best.programs[i].term, name, spare);
            terms[i] = respelled(respelled(term, old, name), spare, old);
        }
        renamed = offer_renamed(shrinker, terms);
    }
    *settled = names_add(*settled, renamed ? name : old);
}

static void respell_each(Shrinker *shrinker, bool free_only) {
    NameSet settled = {0};
    for (size_t i = 0; i < shrinker->best.count; i++) {
        for (size_t number = 0; number < shrinker->best.programs[i].term->size; number++) {
            const Term *whole = shrinker->best.programs[i].term;
            const Site *site = site_at(whole, number);
            Name old = site->term->kind == TERM_VAR ? site->term->var : term_binds(site->term);
            if (!old || names_have(settled, old) || (free_only && !term_has_free(whole, old)))
                continue;
            respell(shrinker, old, term_binds(site->term) ? bound_type(site) : NULL, &settled);
        }
    }
}

static bool rename_all_binders(Shrinker *shrinker) {
    NameSet free = {0};
    const Term *terms[SAMPLE_MAX_TERMS];
    for (size_t i = 0; i < shrinker->best.count; i++)
        free = names_union(free, shrinker->best.programs[i].term->free);
    for (size_t i = 0; i < shrinker->best.count; i++)
        terms[i] = all_tidy(site_root(shrinker->best.programs[i].term), free);
    return offer_renamed(shrinker, terms);
}

void tidy_names(Shrinker *shrinker) {
    bool small = shrinker->cost.part[COST_NODES] <= LARGEST_RENAMED_SINGLY;
    if (small) respell_each(shrinker, true);
    if (!rename_all_binders(shrinker) && small) respell_each(shrinker, false);
}

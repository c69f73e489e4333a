/* Giving variables the names that a person would. A failure may rest on names (on two being the
 * same, or on one looking like a fresh one), so each renaming is tried like any other step. */
#include "generators/shrink/shrinker.h"

#include "syntax/subst.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

#include <ctype.h>

/* Beyond this, only the renaming of all binders at once is worth its tries. */
enum { LARGEST_RENAMED_SINGLY = 200 };

/* The first name of the type's family that is not taken. Numbered ones start from `number`. */
static Name tidy_name(const Type *type, NameSet taken, size_t number) {
    const char *letters = "xyzwuvabcde";
    if (type && type->kind == TYPE_FUN) letters = "fghk";
    if (type && type->kind == TYPE_PAIR) letters = "pqr";
    for (const char *letter = letters; *letter; letter++)
        if (!names_have(taken, name_letter(*letter))) return name_letter(*letter);
    Name name;
    do name = name_of(text_format("%c%zu", letters[0], number++));
    while (names_have(taken, name));
    return name;
}

static const Type *bound_type(const Site *site) {
    return site_variable_type(site_child(site, term_arity(site->term) - 1), term_binds(site->term));
}

/* No binder shadows another. */
static const Term *all_tidy(const Site *site, NameSet taken, size_t depth) {
    stack_check();
    const Term *term = site->term;
    if (term_binds(term))
        term = term_rename_binder(term, tidy_name(bound_type(site), taken, depth));
    const Site *renamed = NEW(Site, .term = term, .parent = site->parent, .index = site->index);
    for (size_t i = 0; i < term_arity(term); i++) {
        Name binds = term_binds_in(term, i);
        NameSet inner = binds ? names_add(taken, binds) : taken;
        term = term_with_child(term, i,
                               all_tidy(site_child(renamed, i), inner, depth + (binds != NULL)));
    }
    return term;
}

/* Two names change places. As stems, they also do so at the start of longer names, which keeps a
 * name and its primed or numbered variant related. */
typedef struct {
    Name one, other;
    bool as_stems;
} Swap;

static Name swapped(Swap swap, Name name) {
    for (int side = 0; name && side < 2; side++) {
        Name from = side ? swap.other : swap.one, to = side ? swap.one : swap.other;
        size_t length = strlen(from->text);
        if (name == from) return to;
        if (swap.as_stems && strncmp(name->text, from->text, length) == 0 &&
            !isalpha((uint8_t)name->text[length]))
            return name_of(text_format("%s%s", to->text, name->text + length));
    }
    return name;
}

/* At every occurrence, bound or free, so that equal names stay equal. */
static const Term *respelled(const Term *term, Swap swap) {
    stack_check();
    if (term->kind == TERM_VAR) return term_var(swapped(swap, term->var));
    const Term *children[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++) children[i] = respelled(term->child[i], swap);
    return term_rebuild(term, swapped(swap, term_binds(term)), term_annotation(term), children);
}

static bool offer_swap(Shrinker *shrinker, Swap swap) {
    const Term *terms[SAMPLE_MAX_TERMS] = {0};
    for (size_t i = 0; i < shrinker->best.count; i++)
        terms[i] = respelled(shrinker->best.programs[i].term, swap);
    return offer_renamed(shrinker, terms);
}

/* Gives `old` a tidy name that is not in *settled, if the failure allows. */
static void respell(Shrinker *shrinker, Name old, const Type *type, NameSet *settled) {
    Name name = tidy_name(type, *settled, 1);
    bool renamed = name != old && (offer_swap(shrinker, (Swap){old, name, false}) ||
                                   offer_swap(shrinker, (Swap){old, name, true}));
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
    const Term *terms[SAMPLE_MAX_TERMS] = {0};
    for (size_t i = 0; i < shrinker->best.count; i++)
        free = names_union(free, shrinker->best.programs[i].term->free);
    for (size_t i = 0; i < shrinker->best.count; i++)
        terms[i] = all_tidy(site_root(shrinker->best.programs[i].term), free, 0);
    return offer_renamed(shrinker, terms);
}

bool tidy_names(Shrinker *shrinker) {
    bool small = shrinker->cost.part[COST_NODES] <= LARGEST_RENAMED_SINGLY;
    if (small) respell_each(shrinker, true);
    bool all_renamed = rename_all_binders(shrinker);
    if (!all_renamed && small) respell_each(shrinker, false);
    return all_renamed;
}

#include "rules/shrink/offers.h"

#include "rules/generate/edit.h"

const Node **with_here(const Shrinker *shrinker, const Node *replacement) {
    const Node **terms = nodes_copy(shrinker->best, shrinker->metas.count);
    spot_replace(shrinker->spots, shrinker->at, replacement, terms);
    return terms;
}

bool offer_here(Shrinker *shrinker, const Node *replacement) {
    return sort_has(spot_of(shrinker)->sort, replacement) &&
           shrinker_offer(shrinker, with_here(shrinker, replacement));
}

static const Node *replaced(const Node *node, const Node *old, const Node *replacement) {
    if (node_identical(node, old)) return replacement;
    const Node *result = node;
    for (unsigned i = 0; i < node->form->arity && node->size >= old->size; i++) {
        const Node *child = replaced(node->child[i], old, replacement);
        if (child != node->child[i]) result = node_with(result, i, child);
    }
    return result;
}

static const Node **with_everywhere(const Shrinker *shrinker, const Node *replacement) {
    const Node **terms = nodes_copy(shrinker->best, shrinker->metas.count);
    for (size_t i = 0; i < shrinker->metas.count; i++)
        terms[i] = replaced(terms[i], spot_of(shrinker)->node, replacement);
    return terms;
}

bool offer_everywhere(Shrinker *shrinker, const Node *replacement) {
    return sort_has(spot_of(shrinker)->sort, replacement) &&
           shrinker_offer(shrinker, with_everywhere(shrinker, replacement));
}

/* An unknown counts as one node, so no way to fill it in gives a smaller case than this. */
static bool is_worth_mending(Shrinker *shrinker, const Node *const *terms) {
    size_t count = shrinker->metas.count;
    if (!terms_are_open(terms, count) || terms_size(terms, count) >= shrinker_size(shrinker))
        return false;
    return shrinker_is_first_try(shrinker, terms_hash(terms, count));
}

/* Lets the rules choose the unknowns. */
static bool offer_completed(Shrinker *shrinker, const Node **terms) {
    if (!is_worth_mending(shrinker, terms)) return false;
    Taste taste = {shrinker->spec->recipes, &shrinker->choices, .names = 2};
    return derive_case(&taste, (Manner){.hoisting = 100, .equating = 100}, shrinker->spec->query,
                       shrinker->recipe, terms, &(uint64_t){0}) &&
           shrinker_offer(shrinker, terms);
}

bool offer_mended(Shrinker *shrinker, const Node *replacement, bool forgets) {
    const Node **terms = with_here(shrinker, replacement);
    if (forgets) forget_annotations(shrinker->metas, terms, spot_of(shrinker)->sort);
    return offer_completed(shrinker, terms);
}

bool offer_names_above(Shrinker *shrinker, bool (*offer)(Shrinker *, const Node *name)) {
    for (const Spot *above = spot_of(shrinker); above->parent >= 0;) {
        above = &shrinker->spots.items[above->parent];
        for (unsigned i = 0; i < above->node->form->arity; i++)
            if (node_is(above->node->child[i], FORM_NAME) && offer(shrinker, above->node->child[i]))
                return true;
    }
    return false;
}

const Node *pair_of(const Form *form, const Node *const *parts) {
    bool fits = form->kind == FORM_SYNTAX && form->arity == 2 &&
                sort_has(form->parts[0], parts[0]) && sort_has(form->parts[1], parts[1]);
    return fits ? node_new(form, parts) : NULL;
}

bool offer_paired(Shrinker *shrinker, const Node *first, const Node *second) {
    Nodes alternatives = spot_of(shrinker)->sort->base->alternatives;
    for (size_t i = 0; i < alternatives.count; i++) {
        const Node *pair = pair_of(alternatives.items[i]->form, (const Node *[]){first, second});
        if (pair && offer_here(shrinker, pair)) return true;
    }
    return false;
}

bool offer_merged(Shrinker *shrinker, const Node *name) {
    const Node *own = spot_of(shrinker)->node;
    if (own->form != name->form || node_identical(own, name)) return false;
    const Node **terms = with_everywhere(shrinker, name);
    forget_annotations(shrinker->metas, terms, meta_sort(shrinker->metas.items[0]));
    return offer_completed(shrinker, terms);
}

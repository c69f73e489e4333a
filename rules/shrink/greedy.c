/* The passes, and the order in which they run. Each tries one kind of change at one spot, and stops
 * at the first that is taken. */
#include "rules/generate/edit.h"
#include "rules/generate/partial.h"
#include "rules/shrink/offers.h"

enum { MOST_LIFTED = 64, MOST_PAIRED = 128 }; /* spots */

static bool lift_a_part(Shrinker *shrinker) {
    size_t at = shrinker->at, end = spot_of(shrinker)->end;
    for (size_t i = end; i-- > at + 1;) {
        const Spot *part = &shrinker->spots.items[i];
        bool is_near = end - at <= MOST_LIFTED || spot_of(shrinker)->parent < 0 ||
                       part->parent == (int)at ||
                       shrinker->spots.items[part->parent].parent == (int)at;
        if (is_near && offer_here(shrinker, part->node)) return true;
    }
    return false;
}

/* As when `let x = a in b` becomes `a b`, or `b a`. */
static bool pair_the_last_parts(Shrinker *shrinker) {
    const Node *node = spot_of(shrinker)->node;
    if (node->form->arity < 3) return false;
    const Node *const *last = &node->child[node->form->arity - 2];
    return offer_paired(shrinker, last[0], last[1]) || offer_paired(shrinker, last[1], last[0]);
}

/* As when `let x = a in b` becomes `(\x. b) a`. That is no smaller, so `a` must lose a node too. */
static bool bind_by_applying(Shrinker *shrinker) {
    const Spot *spot = spot_of(shrinker);
    const Node *node = spot->node;
    unsigned arity = node->form->arity;
    if (arity < 3 || !node_is(node->child[0], FORM_NAME)) return false;
    Nodes alternatives = spot->sort->base->alternatives;
    const Node *bound = node->child[arity - 2];
    for (size_t i = 0; i < alternatives.count; i++) {
        const Node *parts[] = {node->child[0], node->child[arity - 1]};
        const Node *abstraction = pair_of(alternatives.items[i]->form, parts);
        if (!abstraction || abstraction->form->parts[0]->kind != SORT_NAMES) continue;
        for (size_t at = shrinker->at + 1; at < spot->end; at++)
            if (shrinker->spots.items[at].node->size < bound->size &&
                offer_paired(shrinker, abstraction, shrinker->spots.items[at].node))
                return true;
    }
    return false;
}

static bool is_first_of_its_form(Nodes terms, size_t index) {
    return index == 0 || terms.items[index - 1]->form != terms.items[index]->form;
}

static bool is_repeated(const Shrinker *shrinker) {
    const Spot *spot = spot_of(shrinker);
    for (size_t i = 0; i < shrinker->spots.count; i++)
        if (i != shrinker->at && node_identical(shrinker->spots.items[i].node, spot->node))
            return true;
    return false;
}

/* At first only leaves, and of the integers and names only one each; at last the others. */
static bool put_small_terms(Shrinker *shrinker, bool at_first) {
    const Node *node = spot_of(shrinker)->node;
    Nodes small = small_terms(shrinker->spec->recipes, spot_of(shrinker)->sort);
    bool everywhere = is_repeated(shrinker);
    for (size_t i = 0; i < small.count && small.items[i]->size <= (at_first ? 1 : node->size);
         i++) {
        const Node *term = small.items[i];
        bool is_early = term->size == 1 && node->size > 1 && is_first_of_its_form(small, i);
        if (is_early == at_first &&
            (term->size < node->size || node_plainness(term) < node_plainness(node)) &&
            (offer_here(shrinker, term) || (everywhere && offer_everywhere(shrinker, term))))
            return true;
    }
    return false;
}

static bool put_a_leaf(Shrinker *shrinker) {
    const Spot *spot = spot_of(shrinker);
    if (spot->node->size == 1) return false;
    if (put_small_terms(shrinker, true) || offer_names_above(shrinker, offer_here)) return true;
    bool everywhere = is_repeated(shrinker);
    for (unsigned i = 0; i < spot->node->form->arity && everywhere; i++)
        if (offer_everywhere(shrinker, spot->node->child[i])) return true;
    return false;
}

static bool put_a_plainer_term(Shrinker *shrinker) {
    const Node *node = spot_of(shrinker)->node;
    if (put_small_terms(shrinker, false)) return true;
    if (!node_is(node, FORM_INTEGER)) return false;
    Int value = node_value(node);
    return offer_here(shrinker, machine_calculate('/', value, int_of(2))) ||
           offer_here(shrinker, machine_calculate('-', value, int_of(int_sign(value))));
}

/* Where a claim is about several terms, a part of one may have to go with a part of another. */
static bool lift_in_two_terms(Shrinker *shrinker) {
    const Spot *spots = shrinker->spots.items, *spot = spot_of(shrinker), *root = spot;
    if (shrinker->spots.count > MOST_PAIRED) return false;
    while (root->parent >= 0) root = &spots[root->parent];
    for (unsigned i = 0; i < spot->node->form->arity; i++)
        for (size_t at = root->end; at < shrinker->spots.count; at++)
            for (unsigned j = 0; j < spots[at].node->form->arity; j++) {
                const Node *own = spot->node->child[i], *other = spots[at].node->child[j];
                if (!sort_has(spot->sort, own) || !sort_has(spots[at].sort, other)) continue;
                const Node **terms = with_here(shrinker, own);
                spot_replace(shrinker->spots, at, other, terms);
                if (shrinker_offer(shrinker, terms)) return true;
            }
    return false;
}

static bool change_with_annotations(Shrinker *shrinker) {
    const Spot *spot = spot_of(shrinker);
    if (is_annotation(spot->sort, meta_sort(shrinker->metas.items[0])) && spot->parent >= 0)
        return false;

    if (spot->parent < 0 && offer_mended(shrinker, spot->node, true)) return true;
    for (size_t i = shrinker->at + 1; i < spot->end; i++) {
        const Spot *part = &shrinker->spots.items[i];
        bool is_near = part->parent == (int)shrinker->at ||
                       shrinker->spots.items[part->parent].parent == (int)shrinker->at;
        if (is_near && sort_has(spot->sort, part->node) && offer_mended(shrinker, part->node, true))
            return true;
    }
    Nodes small = small_terms(shrinker->spec->recipes, spot->sort);
    for (size_t i = 0; i < small.count && small.items[i]->size == 1; i++)
        if (is_first_of_its_form(small, i) && !node_is(small.items[i], FORM_NAME) &&
            offer_mended(shrinker, small.items[i], true))
            return true;
    for (size_t i = 0; i < spot->sort->alternatives.count; i++) {
        const Node *form = spot->sort->alternatives.items[i];
        bool is_smaller =
            node_is(form, FORM_SYNTAX) && form->size > 1 && form->size < spot->node->size;
        if (is_smaller && spot->sort->kind != SORT_CONTEXT &&
            offer_mended(shrinker, instantiate(form, NULL), true))
            return true;
    }
    return spot->node->size > 1 && (offer_mended(shrinker, unknown_new(spot->sort, 1), false) ||
                                    offer_mended(shrinker, unknown_new(spot->sort, 1), true));
}

/* A fault of scope may need fewer nodes once one binder hides another, and so other types. */
static bool merge_two_names(Shrinker *shrinker) {
    return node_is(spot_of(shrinker)->node, FORM_NAME) && offer_names_above(shrinker, offer_merged);
}

static bool sweep(Shrinker *shrinker, bool (*pass)(Shrinker *)) {
    uint64_t before = shrinker->score;
    for (shrinker->at = 0; shrinker->at < shrinker->spots.count && !shrinker_is_stopped(shrinker);)
        shrinker->at += !shrinker_run(shrinker, pass);
    return shrinker->score < before;
}

/* Each pass runs only when the cheaper ones before it have no more to give. */
void shrink_greedily(Shrinker *shrinker) {
    shrinker->may_detour = false;
    for (bool goes_on = true; goes_on;) {
        sweep(shrinker, lift_a_part);
        if (sweep(shrinker, put_a_leaf) || sweep(shrinker, lift_in_two_terms)) continue;
        if (sweep(shrinker, pair_the_last_parts) || sweep(shrinker, bind_by_applying)) continue;
        uint64_t size = shrinker_size(shrinker);
        if (size < shrinker->mended_at &&
            (sweep(shrinker, change_with_annotations) || sweep(shrinker, merge_two_names)))
            continue;
        shrinker->mended_at = size;
        goes_on = sweep(shrinker, put_a_plainer_term);
    }
}

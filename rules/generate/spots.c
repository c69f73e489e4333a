#include "rules/generate/spots.h"

#include "syntax/support/hash.h"

static void add_spots(Spots *spots, Spot spot) {
    stack_check();
    size_t at = spots->count;
    const Form *form = spot.node->form;
    VEC_PUSH(spots, spot);
    for (unsigned i = 0; i < form->arity; i++)
        add_spots(spots, (Spot){spot.node->child[i], form->parts[i], (int)at, i, 0});
    spots->items[at].end = spots->count;
}

void spots_list(Spots *spots, Nodes metas, const Node *const *terms) {
    spots->count = 0;
    for (unsigned i = 0; i < metas.count; i++)
        add_spots(spots, (Spot){terms[i], meta_sort(metas.items[i]), -1, i, 0});
}

/* A binder is not counted in a size, so it has no number. */
Spots spot_number(Nodes metas, const Node *const *terms, size_t number) {
    Spots way = {0};
    unsigned index = 0;
    while (number >= terms[index]->size) number -= terms[index++]->size;
    VEC_PUSH(&way, (Spot){terms[index], meta_sort(metas.items[index]), -1, index, 0});
    for (const Node *node = terms[index]; number-- > 0; node = node->child[index]) {
        for (index = 0;; index++) {
            size_t size = node->form->binders >> index & 1 ? 0 : node->child[index]->size;
            if (number < size) break;
            number -= size;
        }
        Spot below = {node->child[index], node->form->parts[index], (int)way.count - 1, index, 0};
        VEC_PUSH(&way, below);
    }
    return way;
}

void spot_replace(Spots spots, size_t at, const Node *replacement, const Node **terms) {
    const Spot *spot = &spots.items[at];
    for (; spot->parent >= 0; spot = &spots.items[spot->parent])
        replacement = node_with(spots.items[spot->parent].node, spot->index, replacement);
    terms[spot->index] = replacement;
}

size_t terms_size(const Node *const *terms, size_t count) {
    size_t size = 0;
    for (size_t i = 0; i < count; i++) size += terms[i]->size;
    return size;
}

static uint64_t add_parts_to_hash(uint64_t hash, const Node *node);

static inline uint64_t add_to_hash(uint64_t hash, const Node *node) {
    hash = (hash ^ hash >> 29) * 0x9e3779b97f4a7c15U + node->form->index;
    if (node->form->arity > 0) return add_parts_to_hash(hash, node);
    if (node->names) return hash + node_name(node)->hash;
    return node_is(node, FORM_INTEGER) ? hash + int_hash(node_value(node)) : hash;
}

static uint64_t add_parts_to_hash(uint64_t hash, const Node *node) {
    stack_check();
    for (unsigned i = 0; i < node->form->arity; i++) hash = add_to_hash(hash, node->child[i]);
    return hash;
}

uint64_t terms_hash(const Node *const *terms, size_t count) {
    uint64_t hash = 1;
    for (size_t i = 0; i < count; i++) hash = add_to_hash(hash, terms[i]);
    return hash_mix(hash);
}

bool terms_are_open(const Node *const *terms, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (terms[i]->open) return true;
    return false;
}

bool terms_are_sorted(Nodes metas, const Node *const *terms) {
    for (size_t i = 0; i < metas.count; i++)
        if (!sort_has_wholly(meta_sort(metas.items[i]), terms[i])) return false;
    return true;
}

const Node **terms_copy(const Node *const *terms, size_t count) {
    const Node **copy = NEW_ARRAY(const Node *, count + 1);
    for (size_t i = 0; i < count; i++) copy[i] = node_copy(terms[i]);
    return copy;
}

/* Counting the terms of each size, and finding the one with a given number. */
#include "rules/binding.h"
#include "rules/context.h"
#include "rules/generate/draw.h"

enum { NAMES = 2, INTEGERS = 3, SMALL_TERMS = 24, LARGEST_SMALL = 5 };

static uint64_t plus(uint64_t left, uint64_t right) {
    return __builtin_add_overflow(left, right, &left) ? UINT64_MAX : left;
}

static uint64_t times(uint64_t left, uint64_t right) {
    return __builtin_mul_overflow(left, right, &left) ? UINT64_MAX : left;
}

static uint64_t count_pattern(const Recipes *recipes, const Node *pattern, size_t size);

static uint64_t count_sort(const Recipes *recipes, const Sort *sort, size_t size) {
    if (sort->kind < SORT_SYNTAX)
        return size != 1 ? 0 : sort->kind == SORT_NAMES ? NAMES : INTEGERS;
    Counts *counts = &recipes->counts[sort->index];
    while (counts->count <= size) {
        uint64_t count = 0;
        for (size_t i = 0; i < sort->alternatives.count; i++)
            count = plus(count, count_pattern(recipes, sort->alternatives.items[i], counts->count));
        Region mark = region_suspend();
        VEC_PUSH(counts, count);
        region_close(mark);
    }
    return counts->items[size];
}

/* ways[i * (size + 1) + n] counts the patterns from the i-th on, at n nodes. */
static uint64_t *count_tails(const Recipes *recipes, const Node *const *patterns, size_t count,
                             size_t size) {
    uint64_t *ways = NEW_ARRAY(uint64_t, (count + 1) * (size + 1));
    ways[count * (size + 1)] = 1;
    for (size_t i = count; i-- > 0;)
        for (size_t own = 1; own <= size; own++) {
            uint64_t here = count_pattern(recipes, patterns[i], own);
            for (size_t n = own; n <= size && here; n++)
                ways[i * (size + 1) + n] = plus(ways[i * (size + 1) + n],
                                                times(here, ways[(i + 1) * (size + 1) + n - own]));
        }
    return ways;
}

static uint64_t count_pattern(const Recipes *recipes, const Node *pattern, size_t size) {
    stack_check();
    if (size == 0) return 0;
    if (node_is(pattern, FORM_META)) return count_sort(recipes, meta_sort(pattern), size);
    if (pattern->form->arity == 0) return size == 1;
    return count_tails(recipes, pattern->child, pattern->form->arity, size - 1)[size - 1];
}

static void nth_tuple(const Recipes *recipes, const Node *const *patterns, size_t count,
                      size_t size, uint64_t index, const Node **terms);

static const Node *nth_pattern(const Recipes *recipes, const Node *pattern, size_t size,
                               uint64_t index) {
    stack_check();
    if (!pattern->open) return pattern;
    if (!node_is(pattern, FORM_META)) {
        Node *node = node_start(pattern->form);
        nth_tuple(recipes, pattern->child, pattern->form->arity, size - 1, index, node->child);
        return node_is(node, FORM_PLUG) ? context_plug(node->child[0], node->child[1])
                                        : node_finish(node);
    }
    const Sort *sort = meta_sort(pattern);
    if (sort->kind == SORT_NAMES) return sort_nth_name(sort, index);
    if (sort->kind < SORT_SYNTAX) return node_integer(int_of((int64_t)index));
    for (const Node **alternative = sort->alternatives.items;; alternative++) {
        uint64_t count = count_pattern(recipes, *alternative, size);
        if (index < count) return nth_pattern(recipes, *alternative, size, index);
        index -= count;
    }
}

static void nth_tuple(const Recipes *recipes, const Node *const *patterns, size_t count,
                      size_t size, uint64_t index, const Node **terms) {
    const uint64_t *rest = count_tails(recipes, patterns, count, size);
    for (size_t i = 0, left = size; i < count; i++) {
        rest += size + 1;
        for (size_t own = 1; own <= left; own++) {
            uint64_t others = rest[left - own],
                     all = times(count_pattern(recipes, patterns[i], own), others);
            if (index >= all) {
                index -= all;
                continue;
            }
            terms[i] = nth_pattern(recipes, patterns[i], own, index / others);
            index %= others;
            left -= own;
            break;
        }
    }
}

uint64_t enumerate_count(const Recipes *recipes, Nodes metas, size_t size) {
    return count_tails(recipes, metas.items, metas.count, size)[size];
}

void enumerate_nth(const Recipes *recipes, Nodes metas, size_t size, uint64_t index,
                   const Node **terms) {
    nth_tuple(recipes, metas.items, metas.count, size, index, terms);
}

static bool has_a_name(const Node *term) {
    for (unsigned i = 0; i < term->form->arity; i++)
        if (has_a_name(term->child[i])) return true;
    return node_is(term, FORM_NAME);
}

Nodes small_terms(const Recipes *recipes, const Sort *sort) {
    Nodes *small = &recipes->small[sort->index];
    if (small->count > 0) return *small;
    const Node *meta = node_meta(&form_meta, sort, 0, NULL);
    for (size_t size = 1, listed = 0; size <= LARGEST_SMALL; size++)
        for (uint64_t i = 0; i < count_sort(recipes, sort, size) && listed < SMALL_TERMS; i++) {
            const Node *term = nth_pattern(recipes, meta, size, i);
            listed++;
            if (size > 1 && small->count > 0 && has_a_name(term)) continue;
            Region mark = region_suspend();
            term = node_copy(term);
            VEC_PUSH(small, term);
            region_close(mark);
        }
    return *small;
}

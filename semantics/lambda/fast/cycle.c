#include "semantics/lambda/fast/cycle.h"

#include <string.h>

static bool copy_tree(Snapshot *snapshot, Cell *cells, Ref ref) {
    if (snapshot->count == CYCLE_LARGEST_REDEX) return false;
    ref = graph_resolve(cells, ref);
    bool is_leaf = ref_tag(ref) != REF_CELL;
    snapshot->nodes[snapshot->count++] = is_leaf ? ref : 0;
    return is_leaf || (copy_tree(snapshot, cells, cell_at(cells, ref)->fun) &&
                       copy_tree(snapshot, cells, cell_at(cells, ref)->arg));
}

/* How many links of the spine the head redex has; 0 if there is none. */
static size_t redex_links(const Compiled *compiled, const Heap *heap, size_t spine_length) {
    Ref head = spine_length ? heap->spine[spine_length - 1].cell->fun : 0;
    if (ref_tag(head) != REF_COMBINATOR) return 0;
    size_t arity = compiled->combinators.items[ref_index(head)].arity;
    return arity <= spine_length ? arity : 0;
}

bool cycle_step(Watch *watch, const Compiled *compiled, const Heap *heap, size_t spine_length) {
    size_t links = redex_links(compiled, heap, spine_length), outer = spine_length - links;
    if (links == 0 || outer < watch->outer_arguments) watch->redex.count = 0;
    if (links == 0) return false;

    Snapshot now = {0};
    if (!copy_tree(&now, heap->cells, cell_ref(heap->cells, heap->spine[outer].cell))) return false;
    if (now.count == watch->redex.count &&
        memcmp(now.nodes, watch->redex.nodes, now.count * sizeof(Ref)) == 0)
        return true;
    /* The first may not be on the circle, so it gives way after 1, 2, 4, … steps (Brent). */
    watch->steps++;
    if (watch->redex.count == 0 || (watch->steps & (watch->steps - 1)) == 0) {
        watch->redex = now;
        watch->outer_arguments = outer;
    }
    return false;
}

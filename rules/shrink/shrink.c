#include "engine/interrupt.h"
#include "rules/shrink/shrinker.h"

enum { DETOUR = 4 }; /* nodes */

uint64_t node_plainness(const Node *node) {
    uint64_t sum = node->form->index;
    stack_check();
    if (node_is(node, FORM_INTEGER))
        return 2 * int_bits(node_value(node)) + (int_sign(node_value(node)) < 0) +
               int_is_odd(node_value(node));
    if (node_is(node, FORM_NAME))
        return sum + (node_leaf(node)->rank ? node_leaf(node)->rank : UINT8_MAX);
    for (unsigned i = 0; i < node->form->arity; i++) sum += node_plainness(node->child[i]);
    return sum;
}

static uint64_t score_of(const Node *const *terms, size_t count) {
    uint64_t score = (uint64_t)terms_size(terms, count) << 32;
    for (size_t i = 0; i < count; i++) score += node_plainness(terms[i]);
    return score;
}

bool shrinker_is_stopped(const Shrinker *shrinker) {
    const Shrinking *spec = shrinker->spec;
    return (spec->should_stop && spec->should_stop()) ||
           (spec->deadline && clock_seconds() > spec->deadline);
}

bool shrinker_is_first_try(Shrinker *shrinker, uint64_t hash) {
    if (recent_find(&shrinker->tried, hash) != RECENT_UNSEEN) return false;
    recent_put(&shrinker->tried, hash, true);
    return true;
}

static bool is_small_enough(const Shrinker *shrinker, const Node *const *terms) {
    size_t count = shrinker->metas.count, size = terms_size(terms, count);
    uint64_t bound = shrinker->score + (shrinker->may_detour ? (uint64_t)DETOUR << 32 : 0);
    return size < bound >> 32 || (size == bound >> 32 && score_of(terms, count) < bound);
}

bool shrinker_offer(Shrinker *shrinker, const Node *const *terms) {
    size_t count = shrinker->metas.count;
    if (!is_small_enough(shrinker, terms) ||
        !shrinker_is_first_try(shrinker, terms_hash(terms, count)) || shrinker_is_stopped(shrinker))
        return false;
    Region mark = region_open();
    bool fails = terms_are_sorted(shrinker->metas, terms) &&
                 shrinker->spec->still_fails(terms, shrinker->spec->data, &shrinker->work);
    region_close(mark);
    if (!fails) return false;
    uint64_t score = score_of(terms, count);
    bool is_best = score < shrinker->score;
    mark = region_suspend();
    shrinker->detour = terms_copy(terms, count);
    if (is_best) {
        shrinker->best = shrinker->detour;
        shrinker->score = score;
        spots_list(&shrinker->spots, shrinker->metas, shrinker->best);
    }
    region_close(mark);
    return is_best;
}

typedef struct {
    Shrinker *shrinker;
    bool (*pass)(Shrinker *shrinker);
    bool taken;
} Try;

static void call_pass(void *data) {
    Try *try = data;
    try->taken = try->pass(try->shrinker);
}

bool shrinker_run(Shrinker *shrinker, bool (*pass)(Shrinker *)) {
    Try try = {shrinker, pass, false};
    Region mark = region_open();
    escape_catch(call_pass, &try);
    region_close(mark);
    return try.taken;
}

const Node *const *rules_shrink(const Node *const *given, const Shrinking *shrinking) {
    Region mark = region_suspend();
    Nodes metas = shrinking->query->given;
    Shrinker *shrinker =
        NEW(Shrinker, shrinking, metas, recipe_of_query(shrinking->query),
            terms_copy(given, metas.count), .score = score_of(given, metas.count),
            .mended_at = UINT64_MAX, .choices = choices_from_seed(terms_hash(given, metas.count)));
    spots_list(&shrinker->spots, metas, shrinker->best);
    shrink_greedily(shrinker);
    for (uint64_t size = UINT64_MAX; shrinker_size(shrinker) < size;) {
        size = shrinker_size(shrinker);
        if (wander_a_while(shrinker)) shrink_greedily(shrinker);
    }
    region_close(mark);
    return shrinker->best;
}

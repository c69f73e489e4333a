#include "rules/generate/pool.h"

#include "rules/generate/spots.h"

enum {
    COMMON = 3,      /* a feature that one case in 2^COMMON has is no surprise */
    STEP_WEIGHT = 3, /* faults show in runs, and a type checker has features by the hundred */
    SLACK = 15,      /* nodes, so that the tiniest cases do not win by their size alone */
    AGE = 64,        /* a surprise loses about one part in so many when it is challenged */
    LATEST = 15,     /* picks in a hundred, */
    ODDEST = 55,     /* and of the rest */
};

void pool_clear(Pool *pool) {
    while (pool->feature_count > 0)
        pool->by_feature[pool->features[--pool->feature_count]] = (Keeper){0};
    pool->latest_count = pool->oddest_count = pool->offered = 0;
    memset(pool->cases, 0, sizeof pool->cases);
}

static const Node *const *lasting_copy(const Node *const *terms, size_t count) {
    Region mark = region_suspend();
    const Node *const *copy = terms_copy(terms, count);
    region_close(mark);
    return copy;
}

static int rough_log(uint32_t count) { return 32 - __builtin_clz(count | 1); }

/* Takes the place of the less surprising of two. Their figures age, as what they show gets common.
 */
static Oddity *place_among_oddest(Pool *pool, Choices *choices, int surprise) {
    if (pool->oddest_count < POOL_ODDEST) return &pool->oddest[pool->oddest_count++];
    Oddity *one = &pool->oddest[choose(choices, POOL_ODDEST)];
    one->surprise -= one->surprise / AGE + 1;
    return one->surprise < surprise ? one : NULL;
}

void pool_offer(Pool *pool, const Node *const *terms, size_t count, const Usage *usage,
                Choices *choices, bool as_latest) {
    uint32_t size = (uint32_t)terms_size(terms, count);
    const Node *const *copy = as_latest ? lasting_copy(terms, count) : NULL;
    int all = rough_log(++pool->offered), surprise = 0;
    for (size_t i = 0; i < usage->rule_count; i++) pool->cases[usage->rules[i]]++;
    if (as_latest) pool->latest[pool->latest_count++ % POOL_LATEST] = copy;
    for (size_t i = 0; i < usage->feature_count; i++) {
        Keeper *keeper = &pool->by_feature[usage->features[i]];
        if (keeper->hits++ == 0) pool->features[pool->feature_count++] = usage->features[i];
        int rarity = all - rough_log(keeper->hits) - COMMON;
        if (rarity > 0) surprise += usage->features[i] & 1 ? STEP_WEIGHT * rarity : rarity;
        if (keeper->terms && keeper->size <= size) continue;
        if (!copy) copy = lasting_copy(terms, count);
        keeper->terms = copy;
        keeper->size = size;
    }
    surprise = 256 * surprise / (int)(size + SLACK);
    Oddity *place = place_among_oddest(pool, choices, surprise);
    if (place) *place = (Oddity){copy ? copy : lasting_copy(terms, count), surprise};
}

const Node *const *pool_pick(const Pool *pool, Choices *choices) {
    size_t latest = pool->latest_count < POOL_LATEST ? pool->latest_count : POOL_LATEST;
    if (latest > 0 && (pool->feature_count == 0 || choose_chance(choices, LATEST)))
        return pool->latest[choose(choices, latest)];
    if (pool->oddest_count > 0 && (pool->feature_count == 0 || choose_chance(choices, ODDEST)))
        return pool->oddest[choose(choices, pool->oddest_count)].terms;
    const Keeper *rarest = NULL;
    for (uint64_t round = choose(choices, 4); pool->feature_count > 0 && round < 4; round++) {
        const Keeper *keeper =
            &pool->by_feature[pool->features[choose(choices, pool->feature_count)]];
        if (!rarest || (uint64_t)keeper->hits * keeper->size * keeper->size <
                           (uint64_t)rarest->hits * rarest->size * rarest->size)
            rarest = keeper;
    }
    return rarest ? rarest->terms : NULL;
}

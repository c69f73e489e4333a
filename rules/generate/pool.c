#include "rules/generate/pool.h"

#include "rules/generate/spots.h"

enum {
    COMMON = 3,          /* a feature that one case in 2^COMMON has is no surprise */
    STEP_WEIGHT = 3,     /* faults show in runs, and a type checker has features by the hundred */
    SLACK = 15,          /* nodes, so that the tiniest cases do not win by their size alone */
    TICKS_PER_NODE = 64, /* what a case costs is its size, and the time that it takes */
    AGE = 64,            /* a surprise loses about one part in so many when it is challenged */
    LATEST = 10,         /* picks in a hundred, */
    ODDEST = 45,         /* and of the rest */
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
                uint64_t ticks, Choices *choices, bool as_latest) {
    uint32_t cost = (uint32_t)(terms_size(terms, count) + ticks / TICKS_PER_NODE);
    const Node *const *copy = as_latest ? lasting_copy(terms, count) : NULL;
    uint32_t drift =
        choose(choices, 8) == 0 ? cost / 3 : 0; /* so that a keeper does not stay the same */
    int all = rough_log(++pool->offered), surprise = 0;
    for (size_t i = 0; i < usage->rule_count; i++) pool->cases[usage->rules[i]]++;
    if (as_latest) pool->latest[pool->latest_count++ % POOL_LATEST] = copy;
    for (size_t i = 0; i < usage->feature_count; i++) {
        Keeper *keeper = &pool->by_feature[usage->features[i]];
        if (keeper->hits++ == 0) pool->features[pool->feature_count++] = usage->features[i];
        int rarity = all - rough_log(keeper->hits) - COMMON;
        if (rarity > 0) surprise += usage->features[i] & 1 ? STEP_WEIGHT * rarity : rarity;
        if (keeper->terms && keeper->cost + drift <= cost) continue;
        if (!copy) copy = lasting_copy(terms, count);
        keeper->terms = copy;
        if (!keeper->cost || cost < keeper->cost) keeper->cost = cost;
    }
    surprise = 256 * surprise / (int)(cost + SLACK);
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
    uint64_t least = UINT64_MAX;
    for (uint64_t round = choose(choices, 6); pool->feature_count > 0 && round < 6; round++) {
        uint16_t feature = pool->features[choose(choices, pool->feature_count)];
        const Keeper *keeper = &pool->by_feature[feature];
        uint64_t dullness =
            (uint64_t)keeper->hits * keeper->cost * (feature & 1 ? 1 : STEP_WEIGHT * STEP_WEIGHT);
        if (dullness < least) rarest = keeper;
        if (dullness < least) least = dullness;
    }
    return rarest ? rarest->terms : NULL;
}

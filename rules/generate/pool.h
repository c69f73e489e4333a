/* The cases that are worth growing: for each feature the cheapest that has it; those with the most
 * rare features for their cost, since some faults need several things at once; and the latest. */
#pragma once

#include "generators/choices.h"
#include "rules/run/machine.h"

enum { POOL_LATEST = 64, POOL_ODDEST = 128 };

typedef struct {
    const Node *const *terms;
    uint32_t cost, hits;
} Keeper;

typedef struct {
    const Node *const *terms;
    int surprise;
} Oddity;

typedef struct {
    Keeper by_feature[USAGE_FEATURES];
    uint16_t features[USAGE_FEATURES];
    size_t feature_count;
    const Node *const *latest[POOL_LATEST];
    size_t latest_count;
    Oddity oddest[POOL_ODDEST];
    size_t oddest_count;
    uint32_t offered, cases[RULES_MOST_RULES]; /* in all, and with each rule */
} Pool;

void pool_clear(Pool *pool);

/* A case that met the premises. */
void pool_offer(Pool *pool, const Node *const *terms, size_t count, const Usage *usage,
                uint64_t ticks, Choices *choices, bool as_latest);

/* Mostly one with a rare feature. NULL if there is none yet. */
const Node *const *pool_pick(const Pool *pool, Choices *choices);

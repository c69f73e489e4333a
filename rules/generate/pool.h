/* The cases that are worth growing: for each rule, the cheapest that show each feature beside it;
 * those with the most rare features for their cost, since some faults need several things at once;
 * and the latest. */
#pragma once

#include "generators/choices.h"
#include "rules/run/machine.h"

typedef struct Pool Pool;

/* It outlives any region. */
Pool *pool_new(const UserLanguage *language);

/* A case that met the premises. */
void pool_offer(Pool *pool, const Node *const *terms, size_t count, const Usage *usage,
                uint64_t ticks, Choices *choices, bool as_latest);

/* Mostly a cheap one with a rule that is seldom used. NULL if there is none yet. */
const Node *const *pool_pick(Pool *pool, Choices *choices);

/* By rule: how many of those that were offered use it. */
const uint32_t *pool_cases(const Pool *pool);

/* Whether the next case on offer must come with its features. */
bool pool_wants_features(const Pool *pool);

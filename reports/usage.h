/* How a run on a user's language used its rules, and which premises stood in its way. */
#pragma once

#include "engine/result.h"

typedef struct {
    const char *rule;
    uint64_t cases;
} RuleUse;

typedef VEC(RuleUse) RuleUses;

/* Over all claims, in the file's order. Empty unless each of them ran to its end, and one held. */
RuleUses usage_of_rules(const Report *report);

/* Sentences, or NULL if there is nothing to say. */
const char *usage_say_unused(RuleUses uses);
const char *usage_say_obstacle(const PropertyResult *result);

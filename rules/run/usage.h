/* Which rules a case used, and how. The search keeps the cases whose features are rare.
 *
 * A feature is a hash of a rule with one more fact: the rule before it, the form of its output, or
 * that it was used two, three or four times. A step of a run has more, on its names and the forms
 * of its parts, and so has a substitution; theirs are the odd numbers. */
#pragma once

#include "rules/language.h"

enum { USAGE_FEATURES = 1 << 14, USAGE_MOST_NOTED = 2048 };

typedef struct {
    uint32_t *uses;    /* by rule */
    uint32_t *history; /* by relation: its latest rules */
    uint16_t *rules, features[USAGE_MOST_NOTED];
    size_t rule_count, feature_count;
    uint64_t has_feature[USAGE_FEATURES / 64];
    const Node *last_term; /* that was substituted into, and the form of what was put in */
    uint32_t last_substitution;
} Usage;

static inline bool feature_is_of_step(uint16_t feature) { return feature & 1; }

Usage *usage_new(const UserLanguage *language);
void usage_clear(Usage *usage, const UserLanguage *language);
void usage_note(Usage *usage, const Rule *rule, const Node *const *slots, const Node *output);

/* Of one that changed the term. */
void usage_note_substitution(Usage *usage, const Node *term, const Node *value);

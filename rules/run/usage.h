/* Which rules a case used, and how. The search keeps the cases whose features are rare.
 *
 * A feature is a hash of a rule with one more fact: the rule before it, the form of its output, or
 * that it was used two, three or four times. A step of a run has more, and so has a substitution;
 * theirs are the odd numbers. */
#pragma once

#include "rules/language.h"

enum { USAGE_FEATURES = 1 << 14 };

typedef struct {
    uint32_t uses[RULES_MOST_RULES];
    uint16_t rules[RULES_MOST_RULES], features[USAGE_FEATURES];
    size_t rule_count, feature_count;
    bool has_feature[USAGE_FEATURES];
    uint32_t history[RULES_MOST_RULES]; /* of each relation's latest rules */
    const Node *last_term; /* that was substituted into, and the form of what was put in */
    uint32_t last_substitution;
} Usage;

void usage_clear(Usage *usage, const UserLanguage *language);
void usage_note(Usage *usage, const Rule *rule, const Node *const *slots, const Node *output);

/* Of one that changed the term. */
void usage_note_substitution(Usage *usage, const Node *term, const Node *value);

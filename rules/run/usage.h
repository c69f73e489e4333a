/* Which rules a case used, and how. The search keeps the cases whose features are rare.
 *
 * A feature is a hash of a rule with one more fact: the rule before it, the form of its output, or
 * that it was used two, three or four times. A step of a run has more, on its names and the forms
 * of its parts, and so has a substitution; theirs are the odd numbers. */
#pragma once

#include "rules/language.h"

enum {
    USAGE_FEATURES = 1 << 14,
    USAGE_MOST_NOTED = 2048,
    USAGE_MOST_TELLING = 8, /* later uses of a rule seldom show anything new */
    USAGE_RULE_BITS = 10,
};

typedef VEC(const uint16_t) Features;

typedef struct {
    uint32_t *uses;    /* by rule */
    uint32_t *history; /* by relation: its latest rules */
    uint16_t *rules;
    size_t rule_count;

    struct Findings *findings; /* NULL while only the rules are wanted */
} Usage;

static inline bool feature_is_of_step(uint16_t feature) { return feature & 1; }

Usage *usage_new(const UserLanguage *language);
void usage_clear(Usage *usage, const UserLanguage *language);

/* From now on it notes features too. */
void usage_want_features(Usage *usage);

/* Those since it was cleared, once each. */
Features usage_features(const Usage *usage, const UserLanguage *language);

void usage_note_facts(Usage *usage, const Rule *rule, const Node *const *slots, const Node *output);

static inline void usage_note(Usage *usage, const Rule *rule, const Node *const *slots,
                              const Node *output) {
    uint32_t uses = ++usage->uses[rule->index], *history = &usage->history[rule->relation->index];
    if (uses == 1) usage->rules[usage->rule_count++] = (uint16_t)rule->index;
    *history = *history << USAGE_RULE_BITS | (rule->index + 1);
    if (usage->findings && (uses <= USAGE_MOST_TELLING || rule->relation->is_step))
        usage_note_facts(usage, rule, slots, output);
}

/* Of one that changed the term. */
void usage_note_substitution(Usage *usage, const Node *term, const Node *value);

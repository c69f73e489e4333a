#include "rules/run/usage.h"

enum {
    RULE_BITS = 10,
    TWO_RULES = (1 << 2 * RULE_BITS) - 1,
    THREE_RULES = (1 << 3 * RULE_BITS) - 1,
    MOST_COUNTED = 4
};

void usage_clear(Usage *usage, const UserLanguage *language) {
    while (usage->rule_count > 0) usage->uses[usage->rules[--usage->rule_count]] = 0;
    while (usage->feature_count > 0)
        usage->has_feature[usage->features[--usage->feature_count]] = false;
    usage->last_term = NULL;
    memset(usage->history, 0, language->relations.count * sizeof *usage->history);
}

static inline void add_feature(Usage *usage, bool is_step, uint32_t fact) {
    uint16_t feature =
        (uint16_t)((uint64_t)(uint32_t)(fact * 0x9e3779b1U) * USAGE_FEATURES >> 32 & ~1U) | is_step;
    if (usage->has_feature[feature]) return;
    usage->has_feature[feature] = true;
    usage->features[usage->feature_count++] = feature;
}

void usage_note(Usage *usage, const Rule *rule, const Node *const *slots, const Node *output) {
    uint32_t uses = ++usage->uses[rule->index], *history = &usage->history[rule->relation->index];
    bool is_step = rule->relation->closure != NULL;
    if (uses == 1) usage->rules[usage->rule_count++] = (uint16_t)rule->index;
    *history = *history << RULE_BITS | (rule->index + 1);
    add_feature(usage, is_step, *history & (is_step ? THREE_RULES : TWO_RULES));
    add_feature(usage, is_step, 1U << 30 | rule->index << 16 | output->form->index);
    if (uses > 1 && uses <= MOST_COUNTED)
        add_feature(usage, is_step, 2U << 30 | rule->index << 16 | uses);
    for (uint32_t i = 0; is_step && !rule->has_empty_slots && i < rule->scope.count; i++)
        add_feature(usage, is_step, 3U << 30 | rule->index << 20 | i << 12 | slots[i]->form->index);
}

void usage_note_substitution(Usage *usage, const Node *term, const Node *value) {
    uint32_t shape =
        term->form->index * 1021 + (term->form->arity ? term->child[0]->form->index : 0);
    uint32_t *last = &usage->last_substitution;
    add_feature(usage, true, ~shape);
    if (term == usage->last_term)
        add_feature(usage, true, ~(shape << 1 | (*last != value->form->index)) << 8);
    usage->last_term = term;
    *last = value->form->index;
}

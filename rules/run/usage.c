#include "rules/run/usage.h"

#include "syntax/support/hash.h"

enum {
    RULE_BITS = 10,
    TWO_RULES = (1 << 2 * RULE_BITS) - 1,
    THREE_RULES = (1 << 3 * RULE_BITS) - 1,
    LARGEST_SEARCHED = 128, /* for a name */
    MOST_COUNTED = 4,
    MOST_TELLING = 8, /* later uses of a rule seldom show anything new */
};

Usage *usage_new(const UserLanguage *language) {
    Usage *usage = memory_alloc(sizeof(Usage));
    usage->uses = NEW_ARRAY(uint32_t, language->rules.count + 1);
    usage->rules = NEW_ARRAY(uint16_t, language->rules.count + 1);
    usage->history = NEW_ARRAY(uint32_t, language->relations.count + 1);
    return usage;
}

void usage_clear(Usage *usage, const UserLanguage *language) {
    while (usage->rule_count > 0) usage->uses[usage->rules[--usage->rule_count]] = 0;
    while (usage->feature_count > 0)
        usage->has_feature[usage->features[--usage->feature_count] / 64] = 0;
    usage->last_term = NULL;
    memset(usage->history, 0, language->relations.count * sizeof *usage->history);
}

static inline void add_feature(Usage *usage, bool is_step, uint32_t fact) {
    uint16_t feature =
        (uint16_t)((uint64_t)(uint32_t)(fact * 0x9e3779b1U) * USAGE_FEATURES >> 32 & ~1U) | is_step;
    uint64_t *word = &usage->has_feature[feature / 64], bit = (uint64_t)1 << feature % 64;
    if (*word & bit || usage->feature_count == USAGE_MOST_NOTED) return;
    *word |= bit;
    usage->features[usage->feature_count++] = feature;
}

static unsigned mentions(const Node *term, const Node *name) {
    if (term->form == name->form) return node_name(term) == node_name(name);
    stack_check();
    unsigned count = 0;
    for (; node_is(term, FORM_PATH); term = term->child[1])
        for (unsigned i = 0; i < term->child[0]->form->arity; i++)
            if (i != term->slot && term->child[0]->size <= LARGEST_SEARCHED)
                count += mentions(term->child[0]->child[i], name);
    for (unsigned i = 0; i < term->form->arity; i++) count += mentions(term->child[i], name);
    return count;
}

/* Which of a step's other parts mention each of its names: never, once or more often. */
static uint32_t sharing_of(const Rule *rule, const Node *const *slots) {
    uint32_t sharing = rule->index;
    for (size_t i = 0; i < rule->scope.count; i++)
        for (size_t j = 0;
             j < rule->scope.count && meta_sort(rule->scope.items[i])->kind == SORT_NAMES; j++) {
            unsigned count =
                i == j || slots[j]->size > LARGEST_SEARCHED ? 0 : mentions(slots[j], slots[i]);
            sharing = sharing * 0x9e3779b1U + (count < 2 ? count : 2);
        }
    return sharing;
}

void usage_note(Usage *usage, const Rule *rule, const Node *const *slots, const Node *output) {
    uint32_t uses = ++usage->uses[rule->index], *history = &usage->history[rule->relation->index];
    bool is_step = rule->relation->is_step;
    if (uses == 1) usage->rules[usage->rule_count++] = (uint16_t)rule->index;
    *history = *history << RULE_BITS | (rule->index + 1);
    if (uses > MOST_TELLING && !is_step) return;
    add_feature(usage, is_step, *history & (is_step ? THREE_RULES : TWO_RULES));
    add_feature(usage, is_step, 1U << 30 | rule->index << 16 | output->form->index);
    if (uses > 1 && uses <= MOST_COUNTED)
        add_feature(usage, is_step, 2U << 30 | rule->index << 16 | uses);
    if (!is_step || rule->has_empty_slots) return;
    uint32_t sharing = uses <= MOST_TELLING ? sharing_of(rule, slots) : rule->index;
    for (uint32_t i = 0; i < rule->scope.count; i++)
        add_feature(usage, true,
                    (uint32_t)hash_mix((uint64_t)sharing << 32 | i << 16 | slots[i]->form->index));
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

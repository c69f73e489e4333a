#include "rules/run/usage.h"

#include "rules/binding.h"
#include "syntax/support/hash.h"

enum {
    TWO_RULES = (1 << 2 * USAGE_RULE_BITS) - 1,
    THREE_RULES = (1 << 3 * USAGE_RULE_BITS) - 1,
    LARGEST_SEARCHED = 128, /* for a name */
    MOST_COUNTED = 4,
    MOST_FACTS = 512,
};

/* Many cases are discarded, so facts are only jotted down, and are sifted when they are asked for.
 */
typedef struct Findings {
    size_t fact_count, feature_count;
    uint16_t facts[MOST_FACTS], features[USAGE_MOST_NOTED];
    uint64_t has_feature[USAGE_FEATURES / 64];
    const Node *last_term; /* that was substituted into, and the form of what was put in */
    uint32_t last_substitution;
} Findings;

Usage *usage_new(const UserLanguage *language) {
    Usage *usage = memory_alloc(sizeof(Usage));
    usage->uses = NEW_ARRAY(uint32_t, language->rules.count + 1);
    usage->rules = NEW_ARRAY(uint16_t, language->rules.count + 1);
    usage->history = NEW_ARRAY(uint32_t, language->relations.count + 1);
    return usage;
}

void usage_want_features(Usage *usage) {
    Region mark = region_suspend();
    if (!usage->findings) usage->findings = memory_alloc(sizeof(Findings));
    region_close(mark);
}

void usage_clear(Usage *usage, const UserLanguage *language) {
    while (usage->rule_count > 0) usage->uses[usage->rules[--usage->rule_count]] = 0;
    memset(usage->history, 0, language->relations.count * sizeof *usage->history);
    Findings *findings = usage->findings;
    if (!findings) return;
    if (findings->feature_count > 0) memset(findings->has_feature, 0, sizeof findings->has_feature);
    findings->fact_count = findings->feature_count = 0;
    findings->last_term = NULL;
}

static void sift(Findings *findings) {
    size_t count = findings->feature_count;
    for (size_t i = 0; i < findings->fact_count && count < USAGE_MOST_NOTED; i++) {
        uint16_t feature = findings->features[count] = findings->facts[i];
        uint64_t *word = &findings->has_feature[feature / 64], bit = (uint64_t)1 << feature % 64;
        count += !(*word & bit);
        *word |= bit;
    }
    findings->feature_count = count;
    findings->fact_count = 0;
}

static inline void add_fact(Findings *findings, bool is_step, uint32_t fact) {
    findings->facts[findings->fact_count++] =
        (uint16_t)((uint64_t)(uint32_t)(fact * 0x9e3779b1U) * USAGE_FEATURES >> 32 & ~1U) | is_step;
    if (findings->fact_count == MOST_FACTS) sift(findings);
}

Features usage_features(const Usage *usage, const UserLanguage *language) {
    Findings *findings = usage->findings;
    for (size_t i = 0; i < usage->rule_count; i++) {
        const Rule *rule = language->rules.items[usage->rules[i]];
        for (uint32_t uses = 2; uses <= usage->uses[rule->index] && uses <= MOST_COUNTED; uses++)
            add_fact(findings, rule->relation->is_step, 2U << 30 | rule->index << 16 | uses);
    }
    sift(findings);
    return (Features){findings->features, findings->feature_count, findings->feature_count};
}

static unsigned mentions(const Node *term, const Node *name) {
    if (!node_may_mention(term, name) && !node_is(term, FORM_PATH)) return 0;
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

__attribute__((noinline)) static void note_step(const Usage *usage, const Rule *rule,
                                                const Node *const *slots) {
    bool is_telling = usage->uses[rule->index] <= USAGE_MOST_TELLING;
    uint32_t sharing = is_telling ? sharing_of(rule, slots) : rule->index;
    for (uint32_t i = 0; i < rule->scope.count; i++)
        add_fact(usage->findings, true,
                 (uint32_t)hash_mix((uint64_t)sharing << 32 | i << 16 | slots[i]->form->index));
}

void usage_note_facts(Usage *usage, const Rule *rule, const Node *const *slots,
                      const Node *output) {
    bool is_step = rule->relation->is_step;
    uint32_t history = usage->history[rule->relation->index];
    add_fact(usage->findings, is_step, history & (is_step ? THREE_RULES : TWO_RULES));
    add_fact(usage->findings, is_step, 1U << 30 | rule->index << 16 | output->form->index);
    if (is_step && !rule->has_empty_slots) note_step(usage, rule, slots);
}

void usage_note_substitution(Usage *usage, const Node *term, const Node *value) {
    Findings *findings = usage->findings;
    if (!findings) return;
    uint32_t shape =
        term->form->index * 1021 + (term->form->arity ? term->child[0]->form->index : 0);
    uint32_t *last = &findings->last_substitution;
    add_fact(findings, true, ~shape);
    if (term == findings->last_term)
        add_fact(findings, true, ~(shape << 1 | (*last != value->form->index)) << 8);
    findings->last_term = term;
    *last = value->form->index;
}

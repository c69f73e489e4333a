/* Which rules may fit which inputs, and which judgments have one solution at most. */
#include "rules/run/plan.h"

static bool may_fit(const Node *pattern, const Form *form) {
    if (node_is(pattern, FORM_BIND)) return meta_sort(pattern)->homes & form->home;
    return node_is(pattern, FORM_META) || pattern->form == form;
}

static void index_rules(const UserLanguage *language, Relation *relation) {
    size_t best = 0;
    for (unsigned input = 0; input < relation->inputs; input++) {
        size_t telling = 0;
        for (size_t i = 0; i < relation->rules.count; i++)
            telling += relation->rules.items[i]->inputs[input]->form->kind < FORM_META;
        if (telling > best) relation->subject = input;
        if (telling > best) best = telling;
    }
    relation->by_form = NEW_ARRAY(Rules, language->forms.count);
    for (size_t index = FORM_INDEX_INTEGER; index < language->forms.count; index++)
        for (size_t i = 0; i < relation->rules.count && relation->inputs > 0; i++) {
            const Rule *rule = relation->rules.items[i];
            if (may_fit(rule->inputs[relation->subject], language->forms.items[index]))
                VEC_PUSH(&relation->by_form[index], rule);
        }
}

static bool may_overlap(const Node *left, const Node *right) {
    if (node_is(left, FORM_META) || node_is(right, FORM_META)) return true;
    if (node_is(left, FORM_BIND))
        return meta_sort(left)->homes &
               (node_is(right, FORM_BIND) ? meta_sort(right)->homes : right->form->home);
    if (node_is(right, FORM_BIND)) return may_overlap(right, left);
    if (left->form != right->form) return false;
    for (unsigned i = 0; i < left->form->arity; i++)
        if (!may_overlap(left->child[i], right->child[i])) return false;
    return leaves_agree(left, right);
}

static bool may_both_fit(const Rule *one, const Rule *other) {
    for (unsigned input = 0; input < one->relation->inputs; input++)
        if (!may_overlap(one->inputs[input], other->inputs[input])) return false;
    return true;
}

/* Whether the rules exclude each other. */
static bool find_rivals(const Relation *relation) {
    bool exclusive = true;
    for (size_t i = 0; i < relation->rules.count; i++)
        for (size_t j = 0; j < i; j++) {
            Rule *rule = (Rule *)relation->rules.items[i];
            if (!may_both_fit(rule, relation->rules.items[j])) continue;
            exclusive = false;
            if (relation->is_function) VEC_PUSH(&rule->rivals, relation->rules.items[j]->index);
        }
    return exclusive;
}

static bool has_a_choice(const Relation *relation) {
    for (size_t i = 0; i < relation->rules.count; i++)
        for (const Step *step = relation->rules.items[i]->steps; step->kind < STEP_RETURN; step++)
            if (step->kind == STEP_SPLIT || step->kind == STEP_CLOSURE ||
                (step->kind == STEP_JUDGE && !step->relation->is_functional))
                return true;
    return false;
}

static bool splits(const Relation *relation) {
    for (size_t i = 0; i < relation->rules.count; i++)
        if (relation->rules.items[i]->steps->kind == STEP_SPLIT) return true;
    return false;
}

void plan_index(UserLanguage *language) {
    for (size_t i = 0; i < language->relations.count; i++) {
        Relation *relation = language->relations.items[i];
        index_rules(language, relation);
        relation->is_step = relation->closure || splits(relation);
        relation->is_functional =
            find_rivals(relation) || relation->is_function || relation->outputs == 0;
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < language->relations.count; i++) {
            Relation *relation = language->relations.items[i];
            if (!relation->is_functional || relation->is_function || relation->outputs == 0 ||
                !has_a_choice(relation))
                continue;
            relation->is_functional = false;
            changed = true;
        }
    }
}

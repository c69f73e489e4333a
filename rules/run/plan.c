#include "rules/run/plan.h"

enum { MOST_SLOTS = 2 * RULES_MOST_METAVARIABLES };

typedef VEC(Step) Steps;

/* A part of a pattern that has to wait until the rest is matched. */
typedef struct {
    const Node *holder, *pattern;
} Postponed;

typedef struct {
    Steps steps;
    bool known[MOST_SLOTS];
    size_t slots;
    VEC(Postponed) postponed;
    Nodes *given; /* NULL if nothing may be chosen */
    const char *advice;
    const Premise *premise;
    const bool *known_before;
    size_t offset;
    PlanError error;
} Planner;

static const Node *first_unknown(const Planner *planner, const Node *node) {
    stack_check();
    if (node_is(node, FORM_META)) return planner->known[node->slot] ? NULL : node;
    const Node *found = NULL;
    for (unsigned i = 0; i < node->form->arity && !found; i++)
        found = first_unknown(planner, node->child[i]);
    return found;
}

static void complain(Planner *planner, size_t offset, const char *message) {
    if (!planner->error.message) planner->error = (PlanError){message, offset};
}

static const Node *with_form(const Form *form, const Node *meta) {
    return node_meta(form, meta_sort(meta), meta->slot, node_leaf(meta)->mention);
}

/* A context may be held as a path, which plugging in a hole turns into a term. */
static const Node *as_term(const Node *context) {
    static const Form plug = {.kind = FORM_PLUG, .arity = 2};
    return node_new(&plug, (const Node *[]){context, &node_hole});
}

static const Node *to_build(Planner *planner, const Node *node) {
    stack_check();
    if (node_is(node, FORM_META)) {
        const Mention *mention = node_leaf(node)->mention;
        if (!planner->known[node->slot] && planner->given)
            VEC_PUSH(planner->given, node);
        else if (!planner->known[node->slot])
            complain(planner, mention->offset,
                     text_format("`%s` %s", mention->text, planner->advice));
        planner->known[node->slot] = true;
        return meta_sort(node)->kind == SORT_CONTEXT ? as_term(node) : node;
    }
    if (!node->open) return node;
    Node *copy = node_start(node->form);
    for (unsigned i = 0; i < node->form->arity; i++)
        copy->child[i] = to_build(planner, node->child[i]);
    if (node_is(node, FORM_PLUG) && node_is(node->child[0], FORM_META))
        copy->child[0] = node->child[0];
    return node_finish(copy);
}

static const Node *new_slot(Planner *planner, const Sort *sort) {
    static const Mention unnamed = {"_", 0};
    if (planner->slots == MOST_SLOTS) complain(planner, planner->offset, "this rule is too large");
    size_t slot = planner->slots < MOST_SLOTS ? planner->slots++ : 0;
    planner->known[slot] = true;
    return node_meta(&form_bind, sort, (uint32_t)slot, &unnamed);
}

/* The reader has seen to it that only terms of a place's sort get there. */
static bool fills_its_place(const Sort *sort, const Sort *place) {
    return place && place->kind <= SORT_SYNTAX && !place->refined && !sort->refined &&
           (place->homes & ~sort->homes) == 0;
}

/* `place` is the sort of what is matched, or NULL. */
static const Node *to_match(Planner *planner, const Node *node, const Sort *place) {
    static const Sort anything = {.homes = ~(SortSet)0};
    stack_check();
    if (node_is(node, FORM_META) && !planner->known[node->slot]) {
        planner->known[node->slot] = true;
        return with_form(fills_its_place(meta_sort(node), place) ? &form_take : &form_bind, node);
    }
    bool is_meta = node_is(node, FORM_META);
    if (is_meta ? meta_sort(node)->kind != SORT_CONTEXT : node->form->arity == 0 && !node->open)
        return node;
    /* A binder whose parts are all known is compared as a whole, so that its name is ignored. */
    if (!node_is(node, FORM_SYNTAX) || (node->form->binders && !first_unknown(planner, node))) {
        const Node *holder = new_slot(planner, &anything);
        VEC_PUSH(&planner->postponed, (Postponed){with_form(&form_meta, holder), node});
        return holder;
    }
    Node *copy = node_start(node->form);
    for (unsigned i = 0; i < node->form->arity; i++)
        copy->child[i] = to_match(planner, node->child[i], node->form->parts[i]);
    return node_finish(copy);
}

static Step *add_step(Planner *planner, StepKind kind, const Node *const *terms, unsigned count) {
    VEC_PUSH(&planner->steps, (Step){kind, count, .terms = count ? nodes_copy(terms, count) : NULL,
                                     .premise = planner->premise, .known = planner->known_before});
    return &planner->steps.items[planner->steps.count - 1];
}

static void add_pair(Planner *planner, StepKind kind, const Node *left, const Node *right) {
    add_step(planner, kind, (const Node *[]){left, right}, 2);
}

static void add_split(Planner *planner, Postponed one) {
    const Node *context = one.pattern->child[0];
    bool is_new = node_is(context, FORM_META) && !planner->known[context->slot];
    const Node *found =
        is_new ? to_match(planner, context, NULL) : new_slot(planner, one.pattern->form->parts[0]);
    const Node *inside = to_match(planner, one.pattern->child[1], NULL);
    VEC_PUSH(&((Sort *)meta_sort(found))->sought, inside);
    add_step(planner, STEP_SPLIT, (const Node *[]){one.holder, found, inside}, 3);
    if (!is_new)
        VEC_PUSH(&planner->postponed, (Postponed){as_term(with_form(&form_meta, found)), context});
}

/* Splits come first, since they give values. What computes waits for its values, if it may. */
static void add_postponed(Planner *planner, bool may_wait) {
    for (size_t i = 0; i < planner->postponed.count; i++) {
        Postponed one = planner->postponed.items[i];
        if (!one.pattern || !node_is(one.pattern, FORM_PLUG) ||
            !first_unknown(planner, one.pattern))
            continue;
        planner->postponed.items[i].pattern = NULL;
        add_split(planner, one);
    }
    for (size_t i = 0; i < planner->postponed.count; i++) {
        Postponed one = planner->postponed.items[i];
        if (!one.pattern || (may_wait && first_unknown(planner, one.pattern))) continue;
        planner->postponed.items[i].pattern = NULL;
        add_pair(planner, STEP_MATCH, to_build(planner, one.pattern), one.holder);
    }
}

static void add_judgment(Planner *planner, const Node *node) {
    const Relation *relation = node->form->relation;
    const Node *terms[RULES_MOST_PARTS];
    bool gives_values = false;
    for (unsigned i = 0; i < node->form->arity; i++) {
        const Node *argument = node->child[relation->place[i]];
        gives_values |= i >= relation->inputs && (first_unknown(planner, argument));
        terms[i] = i < relation->inputs
                       ? to_build(planner, argument)
                       : to_match(planner, argument,
                                  node_is(node, FORM_CLOSURE) ? NULL : relation_sort(relation, i));
    }
    for (size_t i = 0; i < planner->postponed.count; i++)
        gives_values |= planner->postponed.items[i].pattern != NULL;
    StepKind kind = node_is(node, FORM_CLOSURE) ? STEP_CLOSURE
                    : gives_values              ? STEP_JUDGE
                                                : STEP_TEST;
    add_step(planner, kind, terms, node->form->arity)->relation = relation;
}

/* Whether matching could give every metavariable of the term its value. */
static bool is_pattern(const Planner *planner, const Node *node) {
    stack_check();
    if (node->form->kind > FORM_META && !node_is(node, FORM_PLUG))
        return !first_unknown(planner, node);
    for (unsigned i = 0; i < node->form->arity; i++)
        if (!is_pattern(planner, node->child[i])) return false;
    return true;
}

static void add_equation(Planner *planner, const Node *left, const Node *right) {
    bool builds_left = !first_unknown(planner, left) ||
                       (first_unknown(planner, right) && is_pattern(planner, right) &&
                        (!is_pattern(planner, left) || node_is(right, FORM_META)));
    const Node *built = to_build(planner, builds_left ? left : right);
    add_pair(planner, STEP_MATCH, built, to_match(planner, builds_left ? right : left, NULL));
}

static void add_premise(Planner *planner, const Node *node);

static const Step *finish(Planner *planner, StepKind last) {
    planner->premise = NULL;
    add_step(planner, last, NULL, 0);
    const Step *steps = planner->steps.items;
    planner->steps = (Steps){0};
    return steps;
}

/* What it finds is forgotten after it, but for what had to be chosen. */
static void add_negation(Planner *planner, const Node *node) {
    Planner inner = *planner;
    inner.steps = (Steps){0};
    memset(&inner.postponed, 0, sizeof inner.postponed);
    add_premise(&inner, node);
    add_postponed(&inner, false);
    add_step(planner, STEP_NOT, NULL, 0)->inner = finish(&inner, STEP_YIELD);
    for (size_t i = 0; planner->given && i < planner->given->count; i++)
        planner->known[planner->given->items[i]->slot] = true;
    planner->slots = inner.slots;
    planner->error = inner.error;
}

static void add_premise(Planner *planner, const Node *node) {
    const Form *form = node->form;
    const Node *terms[RULES_MOST_PARTS] = {0};
    stack_check();
    if (form->kind == FORM_JUDGMENT || form->kind == FORM_CLOSURE) {
        add_judgment(planner, node);
    } else if (form->kind == FORM_NOT) {
        add_negation(planner, node->child[0]);
    } else if (form->kind == FORM_EQUAL || form->operation == ORDER_SAME) {
        add_equation(planner, node->child[0], node->child[1]);
    } else if (form->kind == FORM_IS) {
        const Node *built = to_build(planner, node->child[0]);
        add_pair(planner, STEP_MATCH, built, new_slot(planner, meta_sort(node->child[1])));
    } else {
        bool is_fresh = form->kind == FORM_FRESH;
        for (unsigned i = is_fresh; i < form->arity; i++)
            terms[i] = to_build(planner, node->child[i]);
        if (is_fresh) terms[0] = to_match(planner, node->child[0], NULL);
        StepKind kind = form->kind == FORM_DIFFER      ? STEP_DIFFER
                        : !is_fresh                    ? STEP_COMPARE
                        : node_is(terms[0], FORM_BIND) ? STEP_FRESH
                                                       : STEP_UNUSED;
        add_step(planner, kind, terms, form->arity)->orders = (unsigned)form->operation;
    }
}

static void add_premises(Planner *planner, const Premise *premises, size_t count) {
    for (size_t i = 0; i < count; i++) {
        planner->premise = &premises[i];
        planner->known_before =
            memcpy(memory_alloc(planner->slots + 1), planner->known, planner->slots);
        add_premise(planner, premises[i].node);
        add_postponed(planner, !planner->given);
    }
    add_postponed(planner, false);
}

static const char too_early[] = "is used before anything gives it a value: an input of the "
                                "conclusion, or an output of a premise above";

PlanError plan_rule(Rule *rule, Relation *relation) {
    Planner planner = {
        .slots = rule->scope.count, .advice = too_early, .offset = rule->conclusion.offset};
    const Node *const *places = rule->conclusion.node->child;
    for (unsigned i = 0; i < relation->inputs; i++)
        rule->inputs[i] =
            to_match(&planner, places[relation->place[i]], relation_sort(relation, i));
    add_postponed(&planner, true);
    add_premises(&planner, rule->premises.items, rule->premises.count);
    planner.advice =
        "is in an output, but is never computed: no input and no premise gives it a value";
    for (unsigned i = 0; i < relation->outputs; i++)
        rule->outputs[i] = to_build(&planner, places[relation->place[relation->inputs + i]]);
    rule->steps = finish(&planner, STEP_RETURN);
    for (size_t i = 0; i < rule->scope.count; i++) rule->has_empty_slots |= !planner.known[i];
    if (planner.slots > relation->slots) relation->slots = planner.slots;
    return planner.error;
}

static void plan_conclusion(Planner *planner, Query *query) {
    bool known[MOST_SLOTS];
    memcpy(known, planner->known, sizeof known);
    planner->given = NULL;
    planner->advice = "first occurs in the conclusion, where it means \"there is\", but nothing "
                      "computes it; for \"for all\", name it in a premise, such as `e is e`";
    const Premise *all = query->conclusion.items;
    for (size_t first = 0, end; first < query->conclusion.count; first = end) {
        for (end = first + 1; end < query->conclusion.count && !all[end].begins_way;) end++;
        memcpy(planner->known, known, sizeof known);
        add_premises(planner, all + first, end - first);
        const Step *way = finish(planner, STEP_YIELD);
        VEC_PUSH(&query->ways, way);
    }
}

PlanError plan_query(Query *query, bool may_choose) {
    Planner planner = {.slots = query->scope.count,
                       .given = may_choose ? &query->given : NULL,
                       .advice = "is used before anything gives it a value",
                       .offset = query->offset};
    for (size_t i = 0; i < query->given.count; i++)
        planner.known[query->given.items[i]->slot] = true;
    add_premises(&planner, query->premises.items, query->premises.count);
    planner.advice = "is the result, but is never computed";
    if (query->result) to_build(&planner, query->result);
    query->steps = finish(&planner, STEP_YIELD);
    for (size_t i = 0; i < query->scope.count; i++)
        if (planner.known[i]) VEC_PUSH(&query->known, query->scope.items[i]);
    plan_conclusion(&planner, query);
    query->slots = planner.slots;
    return planner.error;
}

#include "rules/generate/recipes.h"

static Goal *add_goal(Recipe *recipe, GoalKind kind, const Node *const *terms, unsigned count) {
    Goals *goals = kind < GOAL_FRESH ? &recipe->constraints : &recipe->goals;
    VEC_PUSH(goals, (Goal){kind, count, .terms = count ? nodes_copy(terms, count) : NULL});
    return &goals->items[goals->count - 1];
}

static bool computes(const Node *node) {
    return node_is(node, FORM_CALL) || node_is(node, FORM_SUBSTITUTE) || node_is(node, FORM_PLUG);
}

static const Node *flatten(Recipe *recipe, const Node *node);

static void add_computation(Recipe *recipe, const Node *node, const Node *result) {
    const Form *form = node->form;
    const Node *terms[RULES_MOST_PARTS];
    for (unsigned i = 0; i < form->arity; i++) terms[i] = flatten(recipe, node->child[i]);
    terms[form->arity] = result;
    GoalKind kind = form->kind == FORM_CALL   ? GOAL_RELATION
                    : form->kind == FORM_PLUG ? GOAL_PLUG
                                              : GOAL_SUBSTITUTE;
    add_goal(recipe, kind, terms, form->arity + 1)->relation = form->relation;
}

static const Node *flatten(Recipe *recipe, const Node *node) {
    stack_check();
    if (!node->open || node_is(node, FORM_META)) return node;
    if (computes(node)) {
        const Node *result =
            node_meta(&form_meta, node->form->sort, (uint32_t)recipe->slots++, NULL);
        add_computation(recipe, node, result);
        return result;
    }
    Node *copy = node_start(node->form);
    for (unsigned i = 0; i < node->form->arity; i++)
        copy->child[i] = flatten(recipe, node->child[i]);
    return node_finish(copy);
}

static bool has_slot(Nodes metas, uint32_t slot) {
    for (size_t i = 0; i < metas.count; i++)
        if (metas.items[i]->slot == slot) return true;
    return false;
}

/* The metavariables whose values the steps read, but do not bind themselves. */
static void collect_read(const Node *node, Nodes *bound, Nodes *read) {
    stack_check();
    if (node_is(node, FORM_BIND)) VEC_PUSH(bound, node);
    if (node_is(node, FORM_META) && !has_slot(*bound, node->slot) && !has_slot(*read, node->slot))
        VEC_PUSH(read, node);
    for (unsigned i = 0; i < node->form->arity; i++) collect_read(node->child[i], bound, read);
}

static void collect_read_by(const Step *step, Nodes *bound, Nodes *read) {
    for (; step->kind < STEP_RETURN; step++) {
        for (unsigned i = 0; i < step->count; i++) collect_read(step->terms[i], bound, read);
        if (step->inner) collect_read_by(step->inner, bound, read);
    }
}

static Nodes read_by(const Step *steps) {
    Nodes bound = {0}, read = {0};
    collect_read_by(steps, &bound, &read);
    return read;
}

static void add_negation(Recipe *recipe, const Premise *premise, const Step *step, size_t slots) {
    while (step->premise != premise || step->kind != STEP_NOT) step++;
    Nodes read = read_by(step->inner);
    if (read.count > RULES_MOST_PARTS) return; /* the machine will judge it */
    Goal *goal = add_goal(recipe, GOAL_NOT, read.items, (unsigned)read.count);
    goal->steps = step->inner;
    goal->slots = slots;
}

static void add_premise(Recipe *recipe, const Premise *premise, const Step *steps, size_t slots) {
    const Node *node = premise->node, *terms[RULES_MOST_PARTS];
    const Form *form = node->form;
    if (form->kind == FORM_CLOSURE) return; /* a run is followed, and never chosen */
    if (form->kind == FORM_NOT) {
        add_negation(recipe, premise, steps, slots);
        return;
    }
    for (unsigned side = 0; side < 2 && form->kind == FORM_EQUAL; side++)
        if (computes(node->child[side]) && !computes(node->child[!side])) {
            add_computation(recipe, node->child[side], flatten(recipe, node->child[!side]));
            return;
        }
    for (unsigned i = 0; i < form->arity; i++)
        terms[i] = flatten(recipe, node->child[form->relation ? form->relation->place[i] : i]);
    static const GoalKind kinds[] = {[FORM_JUDGMENT] = GOAL_RELATION, [FORM_EQUAL] = GOAL_UNIFY,
                                     [FORM_DIFFER] = GOAL_DIFFER,     [FORM_IS] = GOAL_IS,
                                     [FORM_COMPARE] = GOAL_COMPARE,   [FORM_FRESH] = GOAL_FRESH};
    Goal *goal = add_goal(recipe, kinds[form->kind], terms, form->arity);
    goal->relation = form->relation;
    goal->orders = (unsigned)form->operation;
}

static void make_recipe(Recipe *recipe, const Rule *rule) {
    const Relation *relation = rule->relation;
    const Node *const *places = rule->conclusion.node->child;
    *recipe =
        (Recipe){rule, .slots = rule->scope.count, .guarded = read_by(rule->steps),
                 .unfit = {GOAL_UNFIT, relation->inputs, .rule = rule, .slots = relation->slots}};
    for (unsigned i = 0; i < relation->inputs; i++)
        recipe->head[i] = flatten(recipe, places[relation->place[i]]);
    for (size_t i = 0; i < rule->premises.count; i++)
        add_premise(recipe, &rule->premises.items[i], rule->steps, relation->slots);
    for (unsigned i = relation->inputs; i < relation->form->arity; i++)
        recipe->head[i] = flatten(recipe, places[relation->place[i]]);
}

Recipes *recipes_new(const UserLanguage *language) {
    Recipes *recipes = NEW(Recipes, language, NEW_ARRAY(Recipe, language->rules.count + 1),
                           .counts = NEW_ARRAY(Counts, RULES_MOST_SORTS),
                           .small = NEW_ARRAY(Nodes, RULES_MOST_SORTS), .menus = NEW_ARRAY(Map, 1));
    for (size_t i = 0; i < language->rules.count; i++)
        make_recipe(&recipes->by_rule[i], language->rules.items[i]);
    survey_language(recipes);
    return recipes;
}

const Recipe *recipe_of_query(const Query *query) {
    Recipe *recipe = NEW(Recipe, .slots = query->scope.count);
    size_t chosen = 0;
    for (size_t i = 0; i < query->premises.count; i++) {
        size_t first = recipe->goals.count, before = chosen;
        size_t end = i + 1 < query->premises.count ? query->premises.items[i + 1].offset : SIZE_MAX;
        add_premise(recipe, &query->premises.items[i], query->steps, query->slots);
        while (chosen < query->given.count &&
               node_leaf(query->given.items[chosen])->mention->offset < end)
            chosen++;
        for (size_t j = 0; j < recipe->goals.count && chosen > before; j++) {
            Goal *goal = &recipe->goals.items[j];
            goal->is_needed = true;
            goal->grows |= j >= first && goal->kind == GOAL_RELATION;
        }
    }
    for (size_t i = 0; i < recipe->goals.count; i++)
        recipe->growing += recipe->goals.items[i].grows;
    return recipe;
}

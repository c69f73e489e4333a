/* What the generator would otherwise need hints for, worked out from the grammar and the rules. */
#include "rules/generate/recipes.h"

static void survey_sorts(Recipes *recipes) {
    const UserLanguage *language = recipes->language;
    size_t sorts = language->sorts.count, forms = language->forms.count;
    bool *heads[RULES_MOST_SORTS];
    for (size_t i = 0; i < sorts; i++) {
        const Sort *sort = language->sorts.items[i];
        recipes->heads[i] = heads[i] = NEW_ARRAY(bool, forms);
        recipes->subsorts[i] = sort_bit(sort);
        for (size_t f = FORM_INDEX_INTEGER; f < forms && sort->kind != SORT_SUBSET; f++)
            heads[i][f] = !sort->refined || sort->kind != SORT_SYNTAX
                              ? (sort->homes & language->forms.items[f]->home) != 0
                              : false;
    }
    for (size_t round = 0; round < sorts; round++)
        for (size_t i = 0; i < sorts; i++) {
            const Sort *sort = language->sorts.items[i];
            if (sort->within) recipes->subsorts[sort->within->index] |= recipes->subsorts[i];
            for (size_t j = 0; j < sort->alternatives.count; j++) {
                const Node *pattern = sort->alternatives.items[j];
                heads[i][pattern->form->index] = true;
                if (!node_is(pattern, FORM_META)) continue;
                unsigned inner = meta_sort(pattern)->index;
                recipes->subsorts[i] |= recipes->subsorts[inner];
                for (size_t f = 0; f < forms; f++) heads[i][f] |= heads[inner][f];
            }
        }
}

typedef enum { KEEPS_SLOTS, KEEPS_SORTS, KEEPS_FORMS } Loosening;

/* The pattern with each thing that it computes, and each hole, left open. */
static const Node *loosened(const Node *node, const Sort *place, size_t *slots, Loosening how) {
    stack_check();
    bool is_plain = node_is(node, FORM_META) && meta_sort(node)->kind != SORT_CONTEXT;
    if (is_plain && how == KEEPS_SLOTS) return node;
    if (node->form->kind >= FORM_HOLE)
        return node_meta(&form_meta,
                         is_plain && how == KEEPS_SORTS ? meta_sort(node)
                         : is_plain                     ? place
                                                        : place->base,
                         (uint32_t)(*slots)++, NULL);
    if (node->form->arity == 0) return node;
    Node *copy = node_start(node->form);
    for (unsigned i = 0; i < node->form->arity; i++)
        copy->child[i] = loosened(node->child[i], node->form->parts[i], slots, how);
    return node_finish(copy);
}

/* Whether it asks more of a term than its form. */
static bool is_particular(const Node *pattern) {
    for (unsigned i = 0; i < pattern->form->arity; i++) {
        const Node *child = pattern->child[i];
        if (!node_is(child, FORM_META) || meta_sort(child) != pattern->form->parts[i]) return true;
    }
    return false;
}

static bool same_pattern(const Node *left, const Node *right) {
    if (left->form != right->form) return false;
    if (node_is(left, FORM_META)) return meta_sort(left) == meta_sort(right);
    for (unsigned i = 0; i < left->form->arity; i++)
        if (!same_pattern(left->child[i], right->child[i])) return false;
    return leaves_agree(left, right);
}

static void add_seed(Recipes *recipes, Seed seed) {
    for (size_t i = 0; i < recipes->seeds.count; i++)
        if (same_pattern(recipes->seeds.items[i].pattern, seed.pattern)) return;
    if (is_particular(seed.pattern)) VEC_PUSH(&recipes->seeds, seed);
}

/* `rule` is NULL for an alternative of the grammar. Where a rule wants a value, a term that will
 * become one does as well, so each pattern is added with the sorts of its places too. */
static void add_seeds(Recipes *recipes, const Node *node, const Rule *rule, bool is_outermost) {
    stack_check();
    if (node_is(node, FORM_PLUG)) add_seeds(recipes, node->child[1], rule, true);
    if (!node_is(node, FORM_SYNTAX)) return;
    for (Loosening how = rule ? KEEPS_SLOTS : KEEPS_SORTS; is_outermost; how = KEEPS_FORMS) {
        Seed seed = {.slots = rule ? rule->scope.count : 0, .rule = rule};
        seed.pattern = loosened(node, node->form->sort, &seed.slots, how);
        add_seed(recipes, seed);
        is_outermost = how != KEEPS_FORMS;
    }
    for (unsigned i = 0; i < node->form->arity; i++)
        add_seeds(recipes, node->child[i], rule, node->child[i]->form->sort != node->form->sort);
}

static void add_literals(Recipes *recipes, const Node *node) {
    stack_check();
    if (node_is(node, FORM_INTEGER)) VEC_PUSH(&recipes->literals, node);
    for (unsigned i = 0; i < node->form->arity; i++) add_literals(recipes, node->child[i]);
}

static void add_literals_of(Recipes *recipes, Premises premises) {
    for (size_t i = 0; i < premises.count; i++) add_literals(recipes, premises.items[i].node);
}

static void survey_patterns(Recipes *recipes) {
    const UserLanguage *language = recipes->language;
    for (size_t i = 0; i < language->rules.count; i++) {
        const Rule *rule = language->rules.items[i];
        for (unsigned j = 0; j < rule->relation->inputs; j++)
            add_seeds(recipes, rule->conclusion.node->child[rule->relation->place[j]], rule, true);
        add_literals(recipes, rule->conclusion.node);
        add_literals_of(recipes, rule->premises);
    }
    for (size_t i = 0; i < language->claims.count; i++) {
        add_literals_of(recipes, language->claims.items[i]->premises);
        add_literals_of(recipes, language->claims.items[i]->conclusion);
    }
    for (size_t i = 0; i < language->sorts.count; i++) {
        const Sort *sort = language->sorts.items[i];
        for (size_t j = 0; j < sort->alternatives.count && sort->kind == SORT_SUBSET; j++)
            add_seeds(recipes, sort->alternatives.items[j], NULL, true);
    }
}

static void mark_reached(const Recipes *recipes, const Relation *relation, bool *reached) {
    for (size_t i = 0; i < relation->rules.count; i++) {
        Goals goals = recipes->by_rule[relation->rules.items[i]->index].goals;
        for (size_t j = 0; j < goals.count; j++) {
            const Relation *next = goals.items[j].relation;
            if (!next || reached[next->index]) continue;
            reached[next->index] = true;
            mark_reached(recipes, next, reached);
        }
    }
}

static bool has_meta(const Node *pattern, const Node *meta) {
    for (unsigned i = 0; i < pattern->form->arity; i++)
        if (has_meta(pattern->child[i], meta)) return true;
    return node_is(pattern, FORM_META) && pattern->slot == meta->slot;
}

/* A name that the head takes from a term, and that goes into a larger term for a premise. */
static bool is_binder(const Recipe *recipe, const Node *name) {
    const Relation *relation = recipe->rule->relation;
    bool is_part = false, is_passed_on = false;
    for (unsigned i = 0; i < relation->inputs; i++)
        is_part |= !node_is(recipe->head[i], FORM_META) && has_meta(recipe->head[i], name);
    for (size_t i = 0; i < recipe->goals.count; i++) {
        const Goal *goal = &recipe->goals.items[i];
        for (unsigned j = 0; goal->is_recursive && j < goal->relation->inputs; j++)
            is_passed_on |= !node_is(goal->terms[j], FORM_META) && has_meta(goal->terms[j], name);
    }
    return is_part && is_passed_on && meta_sort(name)->kind == SORT_NAMES;
}

/* An environment that is only handed on tells a premise nothing new. */
static unsigned telling_terms(const Recipe *recipe, const Goal *goal) {
    unsigned telling = 0;
    for (unsigned i = 0; i < goal->count; i++) {
        const Node *term = goal->terms[i];
        bool handed_on = false;
        for (unsigned j = 0; j < recipe->rule->relation->inputs; j++)
            handed_on |= node_is(recipe->head[j], FORM_META) && has_meta(term, recipe->head[j]);
        bool is_result = goal->relation && i >= goal->relation->inputs;
        if (node_is(term, FORM_META) ? !handed_on && meta_sort(term)->base->kind == SORT_SYNTAX
                                     : is_result)
            telling |= 1U << i;
    }
    return telling;
}

static bool shares_meta(const Node *part, const Node *whole) {
    for (unsigned i = 0; i < part->form->arity; i++)
        if (shares_meta(part->child[i], whole)) return true;
    return node_is(part, FORM_META) && has_meta(whole, part);
}

/* Whether each recursive goal gets a piece of that pattern of the head, and not the whole again. */
static bool takes_apart(const Recipe *recipe, const Node *pattern) {
    for (size_t i = 0; i < recipe->goals.count; i++) {
        const Goal *goal = &recipe->goals.items[i];
        bool has_piece = false, has_whole = false;
        for (unsigned j = 0; j < goal->count; j++) {
            has_piece |=
                goal->terms[j]->size < pattern->size && shares_meta(goal->terms[j], pattern);
            has_whole |= same_pattern(goal->terms[j], pattern);
        }
        if (goal->is_recursive && (!has_piece || has_whole)) return false;
    }
    return true;
}

static bool has_structured_output(const Goal *goal) {
    for (unsigned i = goal->relation ? goal->relation->inputs : goal->count; i < goal->count; i++)
        if (goal->terms[i]->form->arity > 0) return true;
    return false;
}

/* The output may also be taken apart by the premise below, as when a type is first unfolded. */
static const Goal *principal_goal(const Recipe *recipe) {
    for (size_t i = 0; i < recipe->goals.count; i++) {
        const Goal *goal = &recipe->goals.items[i],
                   *next = i + 1 < recipe->goals.count ? goal + 1 : NULL;
        if (goal->is_recursive && (has_structured_output(goal) ||
                                   (next && !next->is_recursive && has_structured_output(next))))
            return goal;
    }
    return NULL;
}

/* Size goes to the recursion, and to a relation with more rules than the one that calls it: from a
 * program to its statements, say, but not from a term to its types. */
static void survey_recursion(Recipes *recipes) {
    const UserLanguage *language = recipes->language;
    size_t count = language->relations.count;
    bool *reaches = NEW_ARRAY(bool, count *count + 1);
    size_t *own = NEW_ARRAY(size_t, count + 1), *most = NEW_ARRAY(size_t, count + 1);
    recipes->has_eliminations = NEW_ARRAY(bool, count + 1);
    for (size_t i = 0; i < count; i++)
        mark_reached(recipes, language->relations.items[i], reaches + i * count);
    for (size_t i = 0; i < count * count; i++)
        if (reaches[i] && reaches[i % count * count + i / count])
            own[i / count] += language->relations.items[i % count]->rules.count;
    for (size_t i = 0; i < count * count; i++) {
        size_t from = i / count, to = i % count;
        bool counts = from == to || (reaches[i] && (language->relations.items[from]->is_function ||
                                                    !language->relations.items[to]->is_function));
        if (counts && own[to] > most[from]) most[from] = own[to];
    }
    for (size_t i = 0; i < language->rules.count; i++) {
        Recipe *recipe = &recipes->by_rule[i];
        const Relation *relation = recipe->rule->relation;
        for (size_t j = 0; j < recipe->goals.count; j++) {
            Goal *goal = &recipe->goals.items[j];
            const Relation *callee = goal->relation;
            goal->is_recursive = callee && reaches[callee->index * count + relation->index];
            goal->grows =
                goal->is_recursive ||
                (callee && most[callee->index] > own[relation->index] &&
                 (relation->is_function || !callee->is_function || !own[relation->index]));
            goal->telling = goal->is_recursive ? 0 : telling_terms(recipe, goal);
            recipe->recursive += goal->is_recursive;
            recipe->growing += goal->grows;
        }
        recipe->principal = principal_goal(recipe);
        recipes->has_eliminations[relation->index] |= recipe->principal != NULL;
        for (unsigned j = 0; j < relation->form->arity; j++)
            recipe->takes_apart |= (unsigned)takes_apart(recipe, recipe->head[j]) << j;
        for (size_t j = 0; j < recipe->rule->scope.count; j++)
            if (is_binder(recipe, recipe->rule->scope.items[j]))
                VEC_PUSH(&recipe->binders, recipe->rule->scope.items[j]);
    }
}

static bool is_repeated(const Node *left, const Node *right) {
    if (left->form != right->form) return false;
    for (unsigned i = 0; i < left->form->arity; i++)
        if (!is_repeated(left->child[i], right->child[i])) return false;
    return node_is(left, FORM_META) ? left->slot == right->slot : leaves_agree(left, right);
}

static Check survey_check(const Recipes *recipes, const Relation *relation) {
    Check check = {0};
    unsigned looked_at = 0;
    for (size_t r = 0; r < relation->rules.count && relation->outputs == 0; r++) {
        const Node *const *head = recipes->by_rule[relation->rules.items[r]->index].head;
        for (unsigned i = 0; i < relation->inputs; i++) {
            looked_at |= (unsigned)!node_is(head[i], FORM_META) << i;
            for (unsigned j = 0; j < i; j++)
                if (is_repeated(head[j], head[i]) &&
                    relation_sort(relation, i) == relation_sort(relation, j))
                    check = (Check){false, true, {j, i}};
        }
    }
    check.can_wait = __builtin_popcount(looked_at) == 1;
    return check;
}

void survey_language(Recipes *recipes) {
    survey_sorts(recipes);
    survey_patterns(recipes);
    survey_recursion(recipes);
    recipes->checks = NEW_ARRAY(Check, recipes->language->relations.count + 1);
    for (size_t i = 0; i < recipes->language->relations.count; i++)
        recipes->checks[i] = survey_check(recipes, recipes->language->relations.items[i]);
}

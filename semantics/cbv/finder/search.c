#include "semantics/cbv/finder/search.h"

#include "syntax/reader.h"

static CbvDomain domain(const Chart *chart) { return chart->embedding->domain; }

static bool has_integers(const Ideal *ideal, Range *range) {
    if (ideal_is_int(ideal)) *range = range_of(ideal->element->num);
    if (ideal->kind == IDEAL_RANGE) *range = ideal->range;
    return ideal_is_int(ideal) || ideal->kind == IDEAL_RANGE;
}

/* Whatever enters or leaves a call goes through here, so a blurred search has an end. */
static const Ideal *blur(Chart *chart, const Ideal *ideal) {
    Range range = {0};
    if (!chart->blurred || !has_integers(ideal, &range)) return ideal;
    return ideal_range(chart, range_blur(range, chart->largest_int));
}

static const Ideal *blur_argument(Chart *chart, const Term *lambda, const Ideal *argument) {
    if (!chart->blurred || argument->depth <= chart->deepest_closure) return blur(chart, argument);
    const Ideal *pool = ideal_pool(chart, lambda);
    if (argument->kind == IDEAL_ANSWERS)
        chart_wait(chart, &(Item){.goal = pool->goal}, argument->goal);
    else
        chart_conclude(chart, &(Item){.goal = pool->goal}, argument);
    return pool;
}

static Goal *body_of(Chart *chart, const Ideal *closure, const Ideal *argument) {
    const Binder *lambda = &closure->lambda->lam;
    const Scope *scope = closure->scope;
    if (term_has_free(lambda->body, lambda->name))
        scope =
            scope_with(chart, scope, lambda->name, blur_argument(chart, closure->lambda, argument));
    return goal_meaning(chart, lambda->body, scope);
}

static const Ideal *integer(Chart *chart, Int num) {
    return ideal_below(chart, element_int(chart->embedding->store, num));
}

/* The one answer of a λ, an integer, or a variable that stands for one ideal; otherwise NULL. */
static const Ideal *evident(Chart *chart, const Term *term, const Scope *scope) {
    if (term->kind == TERM_LAM) return ideal_closure(chart, term, scope);
    if (term->kind == TERM_NUM) return integer(chart, term->num);
    const Ideal *bound = term->kind == TERM_VAR ? scope_at(chart, scope, term->var) : NULL;
    return bound && bound->kind != IDEAL_ANSWERS ? bound : NULL;
}

static void step_meaning(Chart *chart, Item *item);

/* Most subterms have an evident answer, and the rule then goes on without waiting. */
static void ask_child(Chart *chart, const Item *item, size_t index) {
    Goal *child = goal_child(item->goal, index);
    const Ideal *value = child->started ? NULL : evident(chart, child->term, child->scope);
    if (!value) {
        chart_wait(chart, item, child);
        return;
    }
    Item next = *item;
    next.premises[next.count++] = chart_axiom(child, value);
    step_meaning(chart, &next);
}

static void step_arith(Chart *chart, const Item *item) {
    Range left = {0}, right = {0};
    if (item->count > 0 && !has_integers(item->premises[0]->value, &left)) return;
    if (item->count < 2) {
        ask_child(chart, item, item->count);
        return;
    }
    const Ideal *a = item->premises[0]->value, *b = item->premises[1]->value;
    Op op = item->goal->term->op;
    if (ideal_is_int(a) && ideal_is_int(b))
        chart_conclude(chart, item,
                       integer(chart, run_arith(chart->run, op, a->element->num, b->element->num)));
    else if (has_integers(b, &right))
        chart_conclude(chart, item, ideal_range(chart, range_apply(op, left, right)));
}

static void step_if(Chart *chart, const Item *item) {
    Range test = {0};
    if (item->count == 0) {
        ask_child(chart, item, 0);
    } else if (item->count == 2) {
        chart_conclude(chart, item, item->premises[1]->value);
    } else if (has_integers(item->premises[0]->value, &test)) {
        if (range_has_nonzero(test)) ask_child(chart, item, 1);
        if (range_has_zero(test)) ask_child(chart, item, 2);
    }
}

static void step_atom(Chart *chart, const Item *item) {
    const Goal *goal = item->goal;
    const Ideal *value = item->count ? blur(chart, item->premises[0]->value)
                                     : evident(chart, goal->term, goal->scope);
    const Ideal *answers = value ? NULL : scope_at(chart, goal->scope, goal->term->var);
    if (value) chart_conclude(chart, item, value);
    if (answers) chart_wait(chart, item, answers->goal);
}

/* Whether the term is a little arithmetic on small integers that are already known. */
static bool is_ready_integer(Chart *chart, const Term *term, const Scope *scope) {
    enum { MOST_NODES = 15 };
    if (term->kind == TERM_ARITH)
        return term->size <= MOST_NODES && is_ready_integer(chart, term->arith.left, scope) &&
               is_ready_integer(chart, term->arith.right, scope);
    if (term->kind != TERM_VAR) return term->kind == TERM_NUM;
    const Ideal *bound = scope_at(chart, scope, term->var);
    return bound && (bound->kind == IDEAL_RANGE ||
                     (ideal_is_int(bound) && int_is_small(bound->element->num)));
}

/* Outside Figure 4, a variable stands for all that its argument means. This is that set; or NULL if
 * taking its answers one at a time comes to the same, which lets more goals be seen to recur. */
static const Ideal *whole_argument(Chart *chart, const Term *argument, const Scope *scope) {
    if (domain(chart) == DOMAIN_TABLES || argument->kind == TERM_LAM ||
        is_ready_integer(chart, argument, scope))
        return NULL;
    const Ideal *bound = argument->kind == TERM_VAR ? scope_at(chart, scope, argument->var) : NULL;
    if (bound) return bound->kind == IDEAL_ANSWERS ? bound : NULL;
    scope = scope_for(chart, scope, argument);
    if (domain(chart) == DOMAIN_FILTERS && !(scope && scope->relational)) return NULL;
    return ideal_answers(chart, goal_meaning(chart, argument, scope));
}

static void look_up(Chart *chart, Item item, const Element *table) {
    if (table->count > 1) {
        look_up(chart, item, table->low);
        look_up(chart, item, table->high);
    } else if (table->count == 1) {
        const Element *in = table->entry.in;
        run_step(chart->run);
        if (in->kind == ELEMENT_INT && ideal_is_int(item.argument) && item.argument->element != in)
            return;
        item.entry = table;
        chart_wait(chart, &item, goal_has(chart, item.argument, in));
    }
}

static void apply(Chart *chart, const Item *item) {
    const Ideal *fun = item->premises[0]->value;
    if (fun->kind == IDEAL_CLOSURE)
        chart_wait(chart, item, body_of(chart, fun, item->argument));
    else
        look_up(chart, *item, fun->element);
}

/* Premises: the function; the argument, unless it may be empty; the body, or the entry's input. */
static void step_application(Chart *chart, Item *item) {
    Goal *goal = item->goal;
    switch (item->count) {
    case 0: ask_child(chart, item, 0); break;
    case 1:
        if (ideal_is_int(item->premises[0]->value) || item->premises[0]->value->kind == IDEAL_RANGE)
            break;
        item->argument = whole_argument(chart, goal->term->app.arg, goal->scope);
        if (!item->argument || domain(chart) == DOMAIN_FILTERS) {
            ask_child(chart, item, 1);
            break;
        }
        item->count++;
        apply(chart, item);
        break;
    case 2:
        if (item->argument && item->premises[1]->next) break; /* one answer shows it is not empty */
        if (!item->argument) item->argument = item->premises[1]->value;
        apply(chart, item);
        break;
    default:
        chart_conclude(chart, item,
                       item->entry ? ideal_below(chart, item->entry->entry.out)
                                   : blur(chart, item->premises[2]->value));
    }
}

static void step_meaning(Chart *chart, Item *item) {
    switch (item->goal->term->kind) {
    case TERM_APP: step_application(chart, item); break;
    case TERM_ARITH: step_arith(chart, item); break;
    case TERM_IF: step_if(chart, item); break;
    default: step_atom(chart, item);
    }
}

/* In Figure 2, {} is the empty set of atoms, which is part of every meaning. */
static bool is_vacuous(const Chart *chart, const Element *element) {
    return element->kind == ELEMENT_TABLE && element->count == 0 &&
           (domain(chart) == DOMAIN_PLOTKIN || domain(chart) == DOMAIN_ENGELER);
}

HasRule search_has_rule(const Chart *chart, const Goal *goal) {
    size_t entries = goal->element->count;
    if (is_vacuous(chart, goal->element)) return HAS_DIRECTLY;
    if (domain(chart) == DOMAIN_FILTERS && entries) return entries > 1 ? HAS_BOTH : HAS_BY_USE;
    if (goal->ideal->kind == IDEAL_ANSWERS)
        return entries > 1 && domain(chart) != DOMAIN_TABLES ? HAS_BOTH : HAS_BY_ANSWER;
    if (goal->ideal->kind == IDEAL_CLOSURE && entries) return entries > 1 ? HAS_BOTH : HAS_BY_BODY;
    return HAS_DIRECTLY;
}

static bool has_directly(const Chart *chart, const Ideal *ideal, const Element *element) {
    if (is_vacuous(chart, element)) return true;
    if (ideal->kind == IDEAL_BELOW) return element_below(element, ideal->element);
    if (ideal->kind == IDEAL_CLOSURE) return element->kind == ELEMENT_TABLE;
    return element->kind == ELEMENT_INT && range_overlaps(ideal->range, range_of(element->num));
}

static Goal *use_of(Chart *chart, const Ideal *fun, const Ideal *argument) {
    const Scope *scope = scope_with(chart, NULL, name_letter('f'), fun);
    return goal_meaning(chart, term_constant(DIALECT_CBV, "f x"),
                        scope_with(chart, scope, name_letter('x'), argument));
}

/* The next premise of a question about membership; NULL when there are no more. */
static Goal *next_premise(Chart *chart, const Item *item, HasRule rule) {
    const Ideal *ideal = item->goal->ideal;
    const Element *element = item->goal->element;
    if (item->count == (rule == HAS_BOTH || rule == HAS_BY_ANSWER ? 2 : 1)) return NULL;
    if (rule == HAS_BOTH) return goal_has(chart, ideal, item->count ? element->high : element->low);
    if (rule == HAS_BY_ANSWER)
        return item->count ? goal_has(chart, item->premises[0]->value, element) : ideal->goal;
    const Ideal *in = ideal_below(chart, element->entry.in);
    Goal *call = rule == HAS_BY_BODY ? body_of(chart, ideal, in) : use_of(chart, ideal, in);
    return goal_has(chart, ideal_answers(chart, call), element->entry.out);
}

static void step_has(Chart *chart, const Item *item) {
    const Goal *goal = item->goal;
    if (goal->answers) return;
    HasRule rule = search_has_rule(chart, goal);
    Goal *premise = rule == HAS_DIRECTLY ? NULL : next_premise(chart, item, rule);
    if (premise)
        chart_wait(chart, item, premise);
    else if (rule != HAS_DIRECTLY || has_directly(chart, goal->ideal, goal->element))
        chart_conclude(chart, item, goal->ideal);
}

SearchEnd search_for(Chart *chart, Goal *goal, int64_t steps) {
    int64_t fuel_before = chart->run->fuel;
    chart_start(chart, goal);
    for (Item item; !goal->answers;) {
        if (fuel_before - chart->run->fuel > steps) return SEARCH_PAUSED;
        if (!chart_next(chart, &item)) return SEARCH_EXHAUSTED;
        if (item.goal->term)
            step_meaning(chart, &item);
        else
            step_has(chart, &item);
    }
    return SEARCH_FOUND;
}

#include "semantics/cbv/finder/chart.h"

#include "syntax/support/memory.h"

/* A key that is not three addresses ends in one of these. */
enum {
    KEY_BELOW = 1,
    KEY_CLOSURE,
    KEY_ANSWERS,
    KEY_RANGE,
    KEY_POOL,
    KEY_MEANING,
    KEY_HAS,
    KEY_CONCLUDED
};

static void *shared(Chart *chart, MemoKey key, const void *object, size_t bytes) {
    void **place = memo_at(&chart->memo, key);
    if (!*place) *place = memcpy(memory_alloc(bytes), object, bytes);
    return *place;
}

static const Ideal *shared_ideal(Chart *chart, MemoKey key, Ideal ideal) {
    return shared(chart, key, &ideal, sizeof ideal);
}

static Ideal enclosing(const Scope *scope) {
    return (Ideal){.depth = scope ? scope->depth + 1 : 0, .relational = scope && scope->relational};
}

const Ideal *ideal_below(Chart *chart, const Element *element) {
    return shared_ideal(chart, MEMO_KEY(element, 0, KEY_BELOW),
                        (Ideal){IDEAL_BELOW, .relational = element->count > 0, .element = element});
}

const Ideal *ideal_closure(Chart *chart, const Term *lambda, const Scope *scope) {
    scope = scope_for(chart, scope, lambda);
    Ideal closure = enclosing(scope);
    closure.kind = IDEAL_CLOSURE;
    closure.lambda = lambda;
    closure.scope = scope;
    return shared_ideal(chart, MEMO_KEY(lambda, scope, KEY_CLOSURE), closure);
}

const Ideal *ideal_answers(Chart *chart, Goal *goal) {
    Ideal answers = enclosing(goal->scope);
    answers.kind = IDEAL_ANSWERS;
    answers.goal = goal;
    return shared_ideal(chart, MEMO_KEY(goal, 0, KEY_ANSWERS), answers);
}

static int64_t end_as_word(double end) { return isinf(end) ? INT64_MAX : (int64_t)end; }

const Ideal *ideal_range(Chart *chart, Range range) {
    if (range_is_single(range))
        return ideal_below(chart, element_int(chart->embedding->store, int_of((int64_t)range.low)));
    return shared_ideal(chart, MEMO_KEY(end_as_word(range.low), end_as_word(range.high), KEY_RANGE),
                        (Ideal){IDEAL_RANGE, .range = range});
}

const Ideal *ideal_pool(Chart *chart, const Term *lambda) {
    Goal *pool = NEW(Goal, .term = term_var(lambda->lam.name), .started = true);
    return shared_ideal(chart, MEMO_KEY(lambda, 0, KEY_POOL),
                        (Ideal){IDEAL_ANSWERS, .relational = true, .goal = pool});
}

const Scope *scope_with(Chart *chart, const Scope *scope, Name name, const Ideal *ideal) {
    Scope extended = {name, ideal, scope, ideal->depth, ideal->relational};
    if (scope && scope->depth > extended.depth) extended.depth = scope->depth;
    extended.relational |= scope && scope->relational;
    return shared(chart, MEMO_KEY(scope, name, ideal), &extended, sizeof extended);
}

const Scope *scope_for(Chart *chart, const Scope *scope, const Term *term) {
    if (!scope || term_is_closed(term)) return NULL;
    run_step(chart->run);
    const Scope *rest = scope_for(chart, scope->rest, term);
    if (!term_has_free(term, scope->name)) return rest;
    return rest == scope->rest ? scope : scope_with(chart, rest, scope->name, scope->ideal);
}

const Ideal *scope_at(Chart *chart, const Scope *scope, Name name) {
    int64_t passed = 0;
    for (; scope && scope->name != name; scope = scope->rest) passed++;
    run_spend(chart->run, passed / 32);
    return scope ? scope->ideal : NULL;
}

Goal *goal_meaning(Chart *chart, const Term *term, const Scope *scope) {
    Goal goal = {.term = term, .scope = scope};
    return shared(chart, MEMO_KEY(term, scope, KEY_MEANING), &goal, sizeof goal);
}

Goal *goal_child(Goal *goal, size_t index) {
    if (!goal->children[index])
        goal->children[index] = NEW(Goal, .term = goal->term->child[index], .scope = goal->scope);
    return goal->children[index];
}

Goal *goal_has(Chart *chart, const Ideal *ideal, const Element *element) {
    Goal goal = {.ideal = ideal, .element = element};
    return shared(chart, MEMO_KEY(ideal, element, KEY_HAS), &goal, sizeof goal);
}

static Item *kept(const Item *item, Item *next) {
    Item *copy = NEW_ARRAY(Item, 1);
    *copy = *item;
    copy->next = next;
    return copy;
}

static void schedule(Chart *chart, Task task) {
    run_step(chart->run);
    VEC_PUSH(&chart->later, task);
}

void chart_start(Chart *chart, Goal *goal) {
    if (!goal->started) schedule(chart, (Task){.goal = goal});
    goal->started = true;
}

const Item *chart_axiom(Goal *goal, const Ideal *value) {
    goal->started = true;
    return goal->answers = NEW(Item, .goal = goal, .value = value);
}

void chart_wait(Chart *chart, const Item *item, Goal *premise) {
    chart_start(chart, premise);
    premise->waiting = kept(item, premise->waiting);
    for (const Item *answer = premise->answers; answer; answer = answer->next)
        schedule(chart, (Task){item->goal, premise->waiting, answer});
}

/* Most goals have one answer, which is not worth a place in the memo. */
static bool is_new(Chart *chart, const Goal *goal, const Ideal *value) {
    const Item *latest = goal->answers;
    if (!latest || latest->value == value) return !latest;
    *memo_at(&chart->memo, MEMO_KEY(goal, latest->value, KEY_CONCLUDED)) = goal->answers;
    return !*memo_at(&chart->memo, MEMO_KEY(goal, value, KEY_CONCLUDED));
}

void chart_conclude(Chart *chart, const Item *item, const Ideal *value) {
    Goal *goal = item->goal;
    if (!is_new(chart, goal, value)) return;
    goal->answers = kept(item, goal->answers);
    goal->answers->value = value;
    for (const Item *waiting = goal->waiting; waiting; waiting = waiting->next)
        schedule(chart, (Task){waiting->goal, waiting, goal->answers});
}

bool chart_next(Chart *chart, Item *item) {
    if (chart->next_task == chart->agenda.count) {
        chart->agenda.count = chart->next_task = 0;
        for (size_t i = 0; i < chart->later.count; i++)
            VEC_PUSH(&chart->agenda, chart->later.items[i]);
        chart->later.count = 0;
        if (chart->agenda.count == 0) return false;
    }
    Task task = chart->agenda.items[chart->next_task++];
    *item = task.item ? *task.item : (Item){.goal = task.goal};
    if (task.answer) item->premises[item->count++] = task.answer;
    return true;
}

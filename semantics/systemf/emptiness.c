/* An abstract interpretation of Figure 10. A shape is a set of elements: all of them, those that
 * give nothing when they are used, or the meaning of a λ, `fix` or Λ when its variables range over
 * shapes. Integers are forgotten, since no rule branches on one, and shapes are cut off at a depth,
 * so there are finitely many.
 *
 * Suppose that using a shape on an argument needs that very use. Then each result would rest on a
 * result of an earlier iterate, and iterate(0) has no entry, so there is none. Every rule is strict
 * in what it evaluates, so the whole term means nothing. */
#include "semantics/systemf/emptiness.h"

#include "syntax/support/hash.h"
#include "syntax/support/memory.h"

enum { LEAST_EFFORT = 128, EFFORT_PER_NODE = 16 };

/* Shapes, their environments and their uses are all triples, made once each so that == compares.
 *   a shape:        (its term,   -,         its environment)
 *   an environment: (a name,     its shape, the rest)
 *   a use:          (-,          the shape, the argument)    */
typedef struct Triple {
    const void *head;
    const struct Triple *first, *rest;
    struct Triple *same_hash;
    enum { USE_NEW, USE_OPEN, USE_DONE } state;
    const struct Triple *result;
} Triple;

typedef const Triple *Shape;
typedef const Triple *Shapes;

static const Triple *const anything = &(const Triple){0};
static const Triple *const useless = &(const Triple){0}; /* the empty table, or thunk(none) */

typedef struct {
    Run run;
    IterateBase base;
    size_t depth;
    Map triples;
    const Term *term;
    const FEnv *env;
} Analysis;

static Triple *triple(Analysis *analysis, const void *head, const Triple *first,
                      const Triple *rest) {
    uint64_t hash = hash_combine(hash_combine((uintptr_t)head, (uintptr_t)first), (uintptr_t)rest);
    Triple *bucket = map_get(&analysis->triples, hash);
    for (Triple *old = bucket; old; old = old->same_hash)
        if (old->head == head && old->first == first && old->rest == rest) return old;
    Triple *made = NEW(Triple, .head = head, .first = first, .rest = rest, .same_hash = bucket);
    map_put(&analysis->triples, hash, made);
    return made;
}

static Shape shape_of(Analysis *analysis, const Term *term, Shapes env, size_t depth);

/* The part of the environment that binds these names, with its shapes cut off at `depth`. */
static Shapes captured(Analysis *analysis, NameSet names, Shapes env, size_t depth) {
    if (!env || names_empty(names)) return NULL;
    run_step(&analysis->run);
    if (!names_have(names, env->head)) return captured(analysis, names, env->rest, depth);
    Shape shape = env->first;
    if (shape->head) shape = shape_of(analysis, shape->head, shape->rest, depth);
    return triple(analysis, env->head, shape,
                  captured(analysis, names_remove(names, env->head), env->rest, depth));
}

static Shape shape_of(Analysis *analysis, const Term *term, Shapes env, size_t depth) {
    if (depth == 0) return anything;
    return triple(analysis, term, NULL, captured(analysis, term->free, env, depth - 1));
}

static Shape interpret(Analysis *analysis, const Term *term, Shapes env);
static Shape use(Analysis *analysis, Shape shape, Shape arg);

static Shape enter(Analysis *analysis, Shape shape, Shape arg) {
    const Term *term = shape->head;
    if (term->kind == TERM_TYPE_LAM) return interpret(analysis, term->type_lam.body, shape->rest);
    if (term->kind == TERM_LAM)
        return interpret(analysis, term->lam.body,
                         triple(analysis, term->lam.name, arg, shape->rest));
    Shapes with_itself = triple(analysis, term->rec.name, shape, shape->rest);
    return use(analysis, interpret(analysis, term->rec.body, with_itself), arg);
}

/* Applies a table, or forces a thunk. */
static Shape use(Analysis *analysis, Shape shape, Shape arg) {
    run_step(&analysis->run);
    if (shape == anything) return anything;
    if (shape == useless) escape(ESCAPE_DIVERGES);
    Triple *call = triple(analysis, NULL, shape, arg);
    if (call->state == USE_OPEN) escape(ESCAPE_DIVERGES);
    if (call->state == USE_NEW) {
        call->state = USE_OPEN;
        call->result = enter(analysis, shape, arg);
        call->state = USE_DONE;
    }
    return call->result;
}

/* A shape that holds all of ℰ⟦term⟧env. It escapes if that is empty. */
static Shape interpret(Analysis *analysis, const Term *term, Shapes env) {
    run_step(&analysis->run);
    switch (term->kind) {
    case TERM_ARITH:
        interpret(analysis, term->arith.left, env);
        interpret(analysis, term->arith.right, env);
        return anything;
    case TERM_VAR:
        for (; env && env->head != term->var; env = env->rest) run_step(&analysis->run);
        return env ? env->first : anything;
    case TERM_APP: {
        Shape fun = interpret(analysis, term->app.fun, env);
        return use(analysis, fun, interpret(analysis, term->app.arg, env));
    }
    case TERM_SYSF_FIX: /* If iterate(0) has no element to feed to the body, no iterate has one. */
        if (analysis->base == ITERATE_FROM_ZERO) escape(ESCAPE_DIVERGES);
        return shape_of(analysis, term, env, analysis->depth);
    case TERM_LAM:
    case TERM_TYPE_LAM: return shape_of(analysis, term, env, analysis->depth);
    case TERM_TYPE_APP:
        return use(analysis, interpret(analysis, term->type_app.fun, env), anything);
    default: return anything;
    }
}

static Shapes shapes_of_elements(Analysis *analysis, NameSet names, const FEnv *env) {
    if (!env || names_empty(names)) return NULL;
    run_step(&analysis->run);
    const Element *element = env->element;
    bool gives_nothing = (element->kind == ELEMENT_TABLE && element->count == 0) ||
                         (element->kind == ELEMENT_THUNK && !element->some);
    return triple(analysis, env->name, gives_nothing ? useless : anything,
                  shapes_of_elements(analysis, names_remove(names, env->name), env->outer));
}

static void analyze(void *data) {
    Analysis *analysis = data;
    const Term *term = analysis->term;
    interpret(analysis, term, shapes_of_elements(analysis, term->free, analysis->env));
}

/* Shallow shapes recur soon, and deep ones forget less. Adds the steps taken to *spent. */
static bool prove(Analysis problem, int64_t *spent) {
    static const size_t depths[] = {3, 8};
    for (size_t i = 0; i < COUNT_OF(depths); i++) {
        Analysis analysis = problem;
        analysis.depth = depths[i];
        Escape reason = escape_catch(analyze, &analysis);
        *spent += problem.run.fuel - analysis.run.fuel;
        if (reason == ESCAPE_DIVERGES) return true;
    }
    return false;
}

bool f_means_nothing(const Term *term, IterateBase base, int64_t effort) {
    int64_t spent = 0;
    return prove((Analysis){.run = {.fuel = effort}, .base = base, .term = term}, &spent);
}

bool f_body_means_nothing(Run *run, const Term *body, const FEnv *env) {
    int64_t effort = LEAST_EFFORT + EFFORT_PER_NODE * (int64_t)body->size, spent = 0;
    bool proved = prove((Analysis){.run = {.fuel = effort}, .term = body, .env = env}, &spent);
    run_spend(run, spent);
    return proved;
}

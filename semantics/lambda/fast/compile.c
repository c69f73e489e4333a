/* λ-lifting: from a term to combinators whose bodies are patterns of cells. */
#include "semantics/lambda/fast/graph.h"

#include "syntax/support/map.h"
#include "syntax/support/memory.h"

enum { WORDS_A_STEP = 4 };

/* The combinator that is being compiled. */
typedef struct {
    VEC(Pattern) cells;
    VEC(const struct Binding *) captured;
    uint32_t arity;
} Body;

typedef struct Binding {
    Name name;
    Origin origin;
    const Body *owner;
    const struct Binding *shadowed;
} Binding;

typedef struct {
    Run *run;
    Map scope; /* from a name to its Binding */
    Compiled compiled;
} Compiler;

static Origin constant(RefTag tag, size_t index) {
    return (Origin){SLOT_CONSTANT, ref_of(tag, index)};
}

static const Binding *bind(Compiler *compiler, const Body *body, Name name, Origin origin) {
    const Binding *binding = NEW(Binding, name, origin, body, map_get(&compiler->scope, name->id));
    map_put(&compiler->scope, name->id, binding);
    return binding;
}

static void unbind(Compiler *compiler, const Binding *binding) {
    map_put(&compiler->scope, binding->name->id, binding->shadowed);
}

/* Until a body is finished its slots count from the last argument, so that a new first argument
 * moves no other. */
static Origin argument_before(uint32_t following) { return (Origin){-1 - (int32_t)following, 0}; }

static Origin counted_from_first(const Body *body, Origin origin) {
    if (origin.slot < 0) origin.slot = -1 - (int32_t)body->arity - origin.slot;
    return origin;
}

static Origin variable(Compiler *compiler, Body *body, Name name) {
    run_step(compiler->run);
    const Binding *binding = map_get(&compiler->scope, name->id);
    if (!binding) {
        Names *free = &compiler->compiled.free;
        binding = bind(compiler, NULL, name, constant(REF_VARIABLE, free->count));
        VEC_PUSH(free, name);
    } else if (binding->owner != body && binding->origin.slot != SLOT_CONSTANT) {
        binding = bind(compiler, body, name, argument_before(body->arity++));
        VEC_PUSH(&body->captured, binding);
    }
    return binding->origin;
}

static Origin application(Body *body, Origin fun, Origin arg) {
    VEC_PUSH(&body->cells, (Pattern){fun, arg});
    return (Origin){SLOT_NEW, ref_of(REF_CELL, body->cells.count - 1)};
}

static Origin combinator(Compiler *compiler, Body *body, Origin result) {
    if (result.slot != SLOT_NEW || ref_index(result.offset) + 1 != body->cells.count)
        application(body, constant(REF_INDIRECTION, 0), result);
    for (size_t i = 0; i < body->cells.count; i++) {
        Pattern *cell = &body->cells.items[i];
        *cell = (Pattern){counted_from_first(body, cell->fun), counted_from_first(body, cell->arg)};
    }
    Pattern root = body->cells.items[--body->cells.count];
    Compiled *compiled = &compiler->compiled;
    int64_t cost = 1 + (int64_t)(body->arity + body->cells.count) / WORDS_A_STEP;
    VEC_PUSH(&compiled->combinators,
             (Combinator){body->arity, (uint32_t)body->cells.count, cost, body->cells.items, root});
    return constant(REF_COMBINATOR, compiled->combinators.count - 1);
}

static Origin compile(Compiler *compiler, Body *body, const Term *term);

/* `following` λs come after this one. */
static Origin under_parameters(Compiler *compiler, Body *body, const Term *term,
                               uint32_t following) {
    run_step(compiler->run);
    const Binding *binding = bind(compiler, body, term->lam.name, argument_before(following));
    Origin result = following ? under_parameters(compiler, body, term->lam.body, following - 1)
                              : compile(compiler, body, term->lam.body);
    unbind(compiler, binding);
    return result;
}

static Origin lift(Compiler *compiler, Body *outer, const Term *lambda) {
    Body body = {0};
    for (const Term *term = lambda; term->kind == TERM_LAM; term = term->lam.body) body.arity++;
    Origin result = under_parameters(compiler, &body, lambda, body.arity - 1);
    Origin closure = combinator(compiler, &body, result);
    for (size_t i = body.captured.count; i-- > 0;) {
        const Binding *captured = body.captured.items[i];
        unbind(compiler, captured);
        closure = application(outer, closure, variable(compiler, outer, captured->name));
    }
    return closure;
}

static Origin compile(Compiler *compiler, Body *body, const Term *term) {
    run_step(compiler->run);
    switch (term->kind) {
    case TERM_VAR: return variable(compiler, body, term->var);
    case TERM_LAM: return lift(compiler, body, term);
    case TERM_APP: {
        Origin arg = compile(compiler, body, term->app.arg);
        return application(body, compile(compiler, body, term->app.fun), arg);
    }
    case TERM_LET: { /* only a shared node of the graph */
        Origin bound = compile(compiler, body, term->let.bound);
        const Binding *binding = bind(compiler, body, term->let.name, bound);
        Origin result = compile(compiler, body, term->let.body);
        unbind(compiler, binding);
        return result;
    }
    default: escape(ESCAPE_STUCK);
    }
}

Compiled graph_compile(Run *run, const Term *term) {
    if (term->size > REF_MAX_INDEX) escape(ESCAPE_SIZE);
    Compiler compiler = {.run = run};
    Body body = {.arity = 1};
    Origin result = compile(&compiler, &body, term);
    compiler.compiled.main = combinator(&compiler, &body, result).offset;
    return compiler.compiled;
}

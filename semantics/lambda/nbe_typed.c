/* Berger and Schwichtenberg's normalization by evaluation (Filinski and Rohde, §1.3), which finds
 * βη-long normal forms. Any type but a function's is a base type, and denotes the set of terms. */
#include "semantics/lambda/nbe_typed.h"

#include "semantics/lambda/fresh.h"
#include "semantics/semantics.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

typedef struct Scope Scope;

/* An element of ⟦τ⟧: the term ↑ᵗ(`term`) if it has a type, and otherwise the λ `term` in `scope`.
 */
typedef struct {
    const Term *term;
    const Type *type;
    const Scope *scope;
} Object;

struct Scope {
    Name name;
    Object value;
    const Scope *rest;
};

typedef struct {
    Run *run;
    Int start;
    size_t names_used;
} Normalizer;

static Object denote(Normalizer *normalizer, const Term *term, const Scope *scope);
static const Term *reify(Normalizer *normalizer, const Type *type, Object object);

static Object reflect(const Type *type, const Term *term) { return (Object){term, type, NULL}; }

static Object apply(Normalizer *normalizer, Object fun, Object arg) {
    if (!fun.type)
        return denote(normalizer, fun.term->lam.body,
                      NEW(Scope, fun.term->lam.name, arg, fun.scope));
    /* ↑^(τ1→τ2) l = λa. ↑^τ2 (APP(l, ↓^τ1 a)) */
    const Term *reified = reify(normalizer, fun.type->fun.from, arg);
    return reflect(fun.type->fun.to, term_app(fun.term, reified));
}

static const Term *reify(Normalizer *normalizer, const Type *type, Object object) {
    run_step(normalizer->run);
    if (run_is_tracing(normalizer->run))
        run_trace(normalizer->run, object.type ? "reify %s at %s" : "reify [[%s]] at %s",
                  run_show(normalizer->run, object.term), type_show(type));
    if (type->kind != TYPE_FUN) return object.term; /* ↓^b l = l */
    /* ↓^(τ1→τ2) f = LAM(x, ↓^τ2 (f (↑^τ1 VAR(x)))), with x fresh */
    Name x = fresh_name(normalizer->start, normalizer->names_used++);
    Object body = apply(normalizer, object, reflect(type->fun.from, term_var(x)));
    return term_lam(x, NULL, reify(normalizer, type->fun.to, body));
}

static Object look_up(Run *run, const Scope *scope, Name name) {
    enum { BINDINGS_A_STEP = 32 };
    int64_t passed = 0;
    for (; scope && scope->name != name; scope = scope->rest) passed++;
    if (!scope) escape(ESCAPE_STUCK);
    run_spend(run, passed / BINDINGS_A_STEP);
    return scope->value;
}

static Object denote(Normalizer *normalizer, const Term *term, const Scope *scope) {
    run_step(normalizer->run);
    switch (term->kind) {
    case TERM_VAR: return look_up(normalizer->run, scope, term->var); /* ρ(x) */
    case TERM_LAM: return (Object){term, NULL, scope};                /* λa. ⟦m0⟧ρ[x ↦ a] */
    case TERM_APP: {                                                  /* ⟦m1⟧ρ (⟦m2⟧ρ) */
        Object fun = denote(normalizer, term->app.fun, scope);
        return apply(normalizer, fun, denote(normalizer, term->app.arg, scope));
    }
    case TERM_LET: {
        Object bound = denote(normalizer, term->let.bound, scope);
        return denote(normalizer, term->let.body, NEW(Scope, term->let.name, bound, scope));
    }
    default: escape(ESCAPE_STUCK);
    }
}

const Type *nbe_typed_closure_type(const Term *term, Names *free, TypeError *error) {
    *free = term_free_names(term);
    for (size_t i = free->count; i-- > 0;) term = term_lam(free->items[i], NULL, term);
    return type_infer(DIALECT_LAZY, term, NULL, NULL, error);
}

static const char *refuses(Program program) {
    TypeError error;
    if (nbe_typed_closure_type(program.term, &(Names){0}, &error)) return NULL;
    return text_format("it has no simple type (%s)", error.message);
}

static Outcome eval(const Semantics *self, Run *run, Program program) {
    (void)self;
    Names free;
    const Type *type = nbe_typed_closure_type(program.term, &free, NULL);
    if (!type) escape(ESCAPE_STUCK);
    const Scope *scope = NULL;
    for (size_t i = 0; i < free.count; i++, type = type->fun.to)
        scope = NEW(Scope, free.items[i], reflect(type->fun.from, term_var(free.items[i])), scope);
    Normalizer normalizer = {run, fresh_start(program.term), 0};
    return outcome_value(reify(&normalizer, type, denote(&normalizer, program.term, scope)));
}

const Semantics nbe_typed_semantics = {
    .name = "nbe-typed",
    .dialect = DIALECT_LAMBDA,
    .kind = SEMANTICS_NORMALIZER,
    .summary = "the βη-long normal form of a simply typed term, by evaluation",
    .source = "Filinski and Rohde, §1.3",
    .eval = eval,
    .refuses = refuses,
};

/* Untyped normalization by evaluation, in Filinski and Rohde's residualizing model (§2.2, §2.3):
 * D ≅ (Λ^ + [D → D])⊥, where a term family in Λ^ takes the number of the next fresh name. */
#include "semantics/lambda/bohm.h"
#include "semantics/lambda/fresh.h"
#include "semantics/lambda/recurrence.h"
#include "semantics/semantics.h"

/* The argument of a term family: ♯Δ, and the binders since. */
typedef struct {
    Int start;
    size_t binders;
} Level;

static Point *denote(Demand demand, const Term *term, const Valuation *env);

/* ↑VAR^(x) */
static Point *reflect_variable(const Run *run, Name name) {
    return NEW_POINT(run, .kind = POINT_RESIDUAL_VAR, .var = name);
}

/* i(d), which is not suspended. */
static Point *force(Demand demand, Point *d) {
    if (point_inspect(demand_run(demand), d) != POINT_SUSPENDED) return d;
    return denote(demand, d->term, d->env);
}

/* ψ(d)(arg): f(arg) for in2(f), and ↑APP^(l, ↓arg) for in1(l). */
static Point *apply(Demand demand, Point *d, Point *arg) {
    Run *run = demand_run(demand);
    if (point_inspect(run, d) != POINT_FUNCTION)
        return NEW_POINT(run, .kind = POINT_RESIDUAL_APP, .app = {d, arg});
    return denote(demand, d->term->lam.body, valuation_with(d->env, d->term->lam.name, arg));
}

static Point *denote(Demand demand, const Term *term, const Valuation *env) {
    Run *run = demand_run(demand);
    switch (term->kind) {
    case TERM_VAR: { /* ⟦VAR(x)⟧ρ = ρ(x), where ρ starts as λx. ↑VAR^(x) */
        Point *bound = valuation_find(run, env, term->var);
        return bound ? force(demand, bound) : reflect_variable(run, term->var);
    }
    case TERM_LAM: return point_function(run, term, env); /* φ(λd. ⟦m0⟧ρ[x ↦ d]) */
    case TERM_APP: {                                      /* ψ(⟦m1⟧ρ)(⟦m2⟧ρ) */
        demand = demand_denotation(demand, term, env);
        Point *fun = denote(demand, term->app.fun, env);
        return apply(demand, fun, point_suspend(run, term->app.arg, env));
    }
    case TERM_LET: {
        demand = demand_denotation(demand, term, env);
        Point *bound = point_suspend(run, term->let.bound, env);
        return denote(demand, term->let.body, valuation_with(env, term->let.name, bound));
    }
    default: escape(ESCAPE_STUCK);
    }
}

static const Term *reify_argument(Demand demand, Point *d, Level n);

/* ↓d n */
static const Term *reify(Demand demand, Point *d, Level n) {
    Run *run = demand_run(demand);
    demand = demand_observation(demand, d);
    d = force(demand, d);
    switch (point_inspect(run, d)) {
    case POINT_RESIDUAL_VAR: return term_var(d->var); /* VAR^(v) n = VAR(v) */
    case POINT_RESIDUAL_APP: {                        /* APP^(l1, l2) n = APP(l1 n, l2 n) */
        const Term *fun = reify(demand, d->app.fun, n);
        return term_app(fun, reify_argument(demand, d->app.arg, n));
    }
    default: { /* LAM^(λx. ↓(f(↑VAR^(x)))) n = LAM(gen(n), ↓(f(↑VAR^(gen(n)))) (n + 1)) */
        Name x = fresh_name(n.start, n.binders++);
        Point *body = apply(demand, d, reflect_variable(run, x));
        return term_lam(x, NULL, reify(demand, body, n));
    }
    }
}

typedef struct {
    Run *run;
    Point *d;
    Level n;
} Reification;

static const Term *reify_afresh(void *data) {
    const Reification *what = data;
    Demands *demands = memory_alloc(sizeof *demands);
    return reify(demand_root(demands, what->run), what->d, what->n);
}

/* In a Böhm tree, an argument that is ⊥ does not sink the term around it. */
static const Term *reify_argument(Demand demand, Point *d, Level n) {
    Run *run = demand_run(demand);
    if (!run->bounded) return reify(demand, d, n);
    return bohm_subtree(run, reify_afresh, NEW(Reification, run, d, n));
}

/* norm(m) = ↓(⟦m⟧(λx. ↑VAR^(x))) ♯Δ */
static Outcome eval(const Semantics *self, Run *run, Program program) {
    (void)self;
    Demands demands;
    Point *d = point_suspend(run, program.term, NULL);
    Level start = {fresh_start(program.term), 0};
    return bohm_outcome(reify_argument(demand_root(&demands, run), d, start));
}

const Semantics nbe_semantics = {
    .name = "nbe",
    .dialect = DIALECT_LAMBDA,
    .kind = SEMANTICS_NORMALIZER,
    .summary = "normalization by evaluation in the residualizing model",
    .source = "Filinski and Rohde, §2",
    .eval = eval,
    .takes_bound = true,
};

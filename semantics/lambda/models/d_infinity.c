/* Scott's model, D∞ ≅ [D∞ → D∞], in which λx. Ω is ⊥. */
#include "semantics/lambda/closed.h"
#include "semantics/lambda/models/domain.h"

static Point *denote(Demand demand, const Term *term, const Valuation *env) {
    Run *run = demand_run(demand);
    switch (term->kind) {
    case TERM_VAR: /* ⟦v⟧η = η v */
        return domain_force(demand, valuation_find(run, env, term->var));
    case TERM_LAM: /* ⟦λv. e⟧η = ψ(λx. ⟦e⟧[η | v: x]) */ return point_function(run, term, env);
    case TERM_APP: { /* ⟦e e'⟧η = φ(⟦e⟧η)(⟦e'⟧η) */
        demand = demand_denotation(demand, term, env);
        Point *fun = denote(demand, term->app.fun, env);
        return domain_apply(demand, fun, point_suspend(run, term->app.arg, env));
    }
    case TERM_LET: {
        demand = demand_denotation(demand, term, env);
        Point *bound = point_suspend(run, term->let.bound, env);
        return denote(demand, term->let.body, valuation_with(env, term->let.name, bound));
    }
    default: escape(ESCAPE_STUCK);
    }
}

const Semantics d_infinity_semantics = {
    .name = "d-infinity",
    .dialect = DIALECT_LAMBDA,
    .kind = SEMANTICS_DENOTATIONAL,
    .summary = "Scott's D∞, a model of β and η",
    .source = "the slides, Semantic Equations",
    .eval = domain_eval,
    .refuses = lambda_refuses_open,
    .model = &(const LambdaModel){.denote = denote},
};

/* The model of normal-order evaluation: D = V⊥, where V ≅ [D → D]. */
#include "semantics/lambda/closed.h"
#include "semantics/lambda/models/domain.h"

static Point *denote(Demand demand, const Term *term, const Valuation *env) {
    Run *run = demand_run(demand);
    switch (term->kind) {
    case TERM_VAR: /* ⟦v⟧η = η v */
        return domain_force(demand, valuation_find(run, env, term->var));
    case TERM_LAM: /* ⟦λv. e⟧η = (ι↑ · ψ)(λx. ⟦e⟧[η | v: x]) */
        return point_function(run, term, env);
    case TERM_APP: { /* ⟦e e'⟧η = φ⊥⊥(⟦e⟧η)(⟦e'⟧η) */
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

const Semantics by_name_den_semantics = {
    .name = "by-name-den",
    .dialect = DIALECT_LAMBDA,
    .kind = SEMANTICS_DENOTATIONAL,
    .summary = "the lifted model of evaluation by name",
    .source = "the slides, Semantics of Normal-Order Evaluation",
    .eval = domain_eval,
    .refuses = lambda_refuses_open,
    .model = &(const LambdaModel){.denote = denote, .is_lifted = true},
};

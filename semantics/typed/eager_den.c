/* The eager denotational semantics: the chapter's §3, with both of its equations for `rec`.
 *
 *   V_int = N      V_σ×τ = V_σ × V_τ      V_σ→τ = [V_σ → (V_τ)⊥]      ⟦t⟧ρ ∈ (V_τ)⊥ */
#include "semantics/typed/model.h"

typedef struct {
    Model model;
    Denote *rec;
} EagerModel;

static Code abstraction;

static Value denote(Meta *meta, const Term *term, const Env *env) {
    run_step(meta->run);
    switch (term->kind) {
    case TERM_NUM: return value_int(term->num);                    /* ⟦n⟧ρ = ⌊n⌋ */
    case TERM_VAR: return force(meta, env_lookup(env, term->var)); /* ⟦x⟧ρ = ⌊ρ(x)⌋ */
    case TERM_ARITH: { /* ⟦t1 op t2⟧ρ = ⟦t1⟧ρ op⊥ ⟦t2⟧ρ */
        Value left = denote(meta, term->arith.left, env);
        if (!is_defined(left)) return bottom;
        Value right = denote(meta, term->arith.right, env);
        return is_defined(right) ? arith(meta, term->op, left, right) : bottom;
    }
    case TERM_IF: { /* ⟦if t0 then t1 else t2⟧ρ = Cond(⟦t0⟧ρ, ⟦t1⟧ρ, ⟦t2⟧ρ) */
        const Term *then = term->cond.then, *otherwise = term->cond.otherwise;
        Value test = denote(meta, term->cond.test, env);
        if (!is_defined(test)) return bottom;
        if (!is_bound(test)) return denote(meta, int_is_zero(test.num) ? then : otherwise, env);
        return bound_cond(meta, test, delay(denote, then, env), delay(denote, otherwise, env));
    }
    case TERM_PAIR: { /* ⟦(t1, t2)⟧ρ = let v1 ⇐ ⟦t1⟧ρ, v2 ⇐ ⟦t2⟧ρ. ⌊(v1, v2)⌋ */
        Value left = denote(meta, term->pair.first, env);
        if (!is_defined(left)) return bottom;
        Value right = denote(meta, term->pair.second, env);
        return is_defined(right) ? value_pair(left, right) : bottom;
    }
    case TERM_FST: { /* ⟦fst(t)⟧ρ = let v ⇐ ⟦t⟧ρ. ⌊π1(v)⌋ */
        Value pair = denote(meta, term->operand, env);
        return is_defined(pair) ? first(meta, pair) : bottom;
    }
    case TERM_SND: { /* ⟦snd(t)⟧ρ = let v ⇐ ⟦t⟧ρ. ⌊π2(v)⌋ */
        Value pair = denote(meta, term->operand, env);
        return is_defined(pair) ? second(meta, pair) : bottom;
    }
    case TERM_APP: { /* ⟦t1 t2⟧ρ = let φ ⇐ ⟦t1⟧ρ, v ⇐ ⟦t2⟧ρ. φ(v) */
        Value fun = denote(meta, term->app.fun, env);
        if (!is_defined(fun)) return bottom;
        Value arg = denote(meta, term->app.arg, env);
        return is_defined(arg) ? apply(meta, fun, arg) : bottom;
    }
    case TERM_LAM: return closure(abstraction, term, env); /* ⟦λx.t⟧ρ = ⌊λv. ⟦t⟧ρ[v/x]⌋ */
    case TERM_REC: return ((const EagerModel *)meta->model)->rec(meta, term, env);
    case TERM_LET: { /* ⟦let x ⇐ t1 in t⟧ρ = let v ⇐ ⟦t1⟧ρ. ⟦t⟧ρ[v/x], which corrects §3.5 */
        Value bound = denote(meta, term->let.bound, env);
        if (!is_defined(bound)) return bottom;
        return denote(meta, term->let.body, env_with(env, term->let.name, bound));
    }
    default: escape(ESCAPE_STUCK);
    }
}

static Value abstraction(Meta *meta, const Function *self, Value v) {
    return denote(meta, self->term->lam.body, env_with(self->env, self->term->lam.name, v));
}

/* (recGlynn)  ⟦rec y.(λx.t)⟧ρ = ⌊fix(λf. λv. ⟦t⟧ρ[v/x, f/y])⌋ */

static Value glynn_functional(Meta *meta, const Function *self, Value f) {
    (void)meta;
    return closure(abstraction, self->term->rec.body, env_with(self->env, self->term->rec.name, f));
}

static Value rec_glynn(Meta *meta, const Term *term, const Env *env) {
    Value functional = closure(glynn_functional, term, env);
    return force(meta, fix(meta, term->rec.name, functional, nowhere_defined()));
}

/* (recAlberto)  ⟦rec y.(λx.t)⟧ρ = fix(λf. ⟦λx.t⟧ρ[down(f)/y]) */

static Value alberto_functional(Meta *meta, const Function *self, Value f) {
    return denote(meta, self->term->rec.body, env_with(self->env, self->term->rec.name, down(f)));
}

static Value rec_alberto(Meta *meta, const Term *term, const Env *env) {
    return force(meta, fix(meta, term->rec.name, closure(alberto_functional, term, env), bottom));
}

static const EagerModel glynn = {{denote, .strict = true, .lifted = true}, rec_glynn};
static const EagerModel alberto = {{denote, .strict = true, .lifted = true}, rec_alberto};

const Semantics eager_den_semantics = {
    .name = "eager-den",
    .dialect = DIALECT_EAGER,
    .kind = SEMANTICS_DENOTATIONAL,
    .summary = "functions from values to lifted values; rec by (recGlynn)",
    .source = "the chapter, §3",
    .eval = model_eval,
    .takes_bound = true,
    .model = &glynn.model,
};

const Semantics eager_den_alberto_semantics = {
    .name = "eager-den-alberto",
    .dialect = DIALECT_EAGER,
    .kind = SEMANTICS_DENOTATIONAL,
    .summary = "eager-den with its other equation for rec, (recAlberto)",
    .source = "the chapter, §3",
    .eval = model_eval,
    .takes_bound = true,
    .model = &alberto.model,
};

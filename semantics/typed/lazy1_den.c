/* The lazy1 denotational semantics: the chapter's §3. Every type is lifted.
 *
 *   V_int = N      V_σ×τ = (V_σ)⊥ × (V_τ)⊥      V_σ→τ = [(V_σ)⊥ → (V_τ)⊥]      ⟦t⟧ρ ∈ (V_τ)⊥ */
#include "semantics/typed/model.h"

static Code abstraction, functional;

static Value denote(Meta *meta, const Term *term, const Env *env) {
    run_step(meta->run);
    switch (term->kind) {
    case TERM_NUM: return value_int(term->num);                    /* ⟦n⟧ρ = ⌊n⌋ */
    case TERM_VAR: return force(meta, env_lookup(env, term->var)); /* ⟦x⟧ρ = ρ(x) */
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
    case TERM_PAIR: /* ⟦(t1, t2)⟧ρ = ⌊(⟦t1⟧ρ, ⟦t2⟧ρ)⌋ */
        return value_pair(delay(denote, term->pair.first, env),
                          delay(denote, term->pair.second, env));
    case TERM_FST: { /* ⟦fst(t)⟧ρ = let v ⇐ ⟦t⟧ρ. π1(v) */
        Value pair = denote(meta, term->operand, env);
        return is_defined(pair) ? first(meta, pair) : bottom;
    }
    case TERM_SND: { /* ⟦snd(t)⟧ρ = let v ⇐ ⟦t⟧ρ. π2(v) */
        Value pair = denote(meta, term->operand, env);
        return is_defined(pair) ? second(meta, pair) : bottom;
    }
    case TERM_APP: { /* ⟦t1 t2⟧ρ = let φ ⇐ ⟦t1⟧ρ. φ(⟦t2⟧ρ) */
        Value fun = denote(meta, term->app.fun, env);
        return is_defined(fun) ? apply(meta, fun, delay(denote, term->app.arg, env)) : bottom;
    }
    case TERM_LAM: return closure(abstraction, term, env); /* ⟦λx.t⟧ρ = ⌊λv. ⟦t⟧ρ[v/x]⌋ */
    case TERM_REC: /* ⟦rec x.t⟧ρ = fix(λf. ⟦t⟧ρ[f/x]) */
        return force(meta, fix(meta, term->rec.name, closure(functional, term, env), bottom));
    case TERM_LET: /* ⟦let x ⇐ t1 in t⟧ρ = ⟦t⟧ρ[⟦t1⟧ρ/x] */
        return denote(meta, term->let.body,
                      env_with(env, term->let.name, delay(denote, term->let.bound, env)));
    default: escape(ESCAPE_STUCK);
    }
}

static Value abstraction(Meta *meta, const Function *self, Value v) {
    return denote(meta, self->term->lam.body, env_with(self->env, self->term->lam.name, v));
}

static Value functional(Meta *meta, const Function *self, Value f) {
    return denote(meta, self->term->rec.body, env_with(self->env, self->term->rec.name, f));
}

static const Model model = {denote, .strict = false, .lifted = true};

const Semantics lazy1_den_semantics = {
    .name = "lazy1-den",
    .dialect = DIALECT_LAZY,
    .kind = SEMANTICS_DENOTATIONAL,
    .summary = "every type is lifted, so a divergent function is not \\x. <diverges>",
    .source = "the chapter, §3",
    .eval = model_eval,
    .takes_bound = true,
    .model = &model,
};

/* Siek's Figure 4, as a checker of derivations. */
#include "semantics/cbv/meaning.h"

static bool is_int(const Evidence *evidence) { return evidence->result->kind == ELEMENT_INT; }

/* Whether the evidence shows that its result d is in E⟦term⟧ρ. */
static bool in_meaning(Run *run, const Evidence *evidence, const Term *term, const Rho *rho) {
    run_step(run);
    if (!evidence || evidence->is_union) return false;
    const Element *d = evidence->result;
    const Evidence *const *premise = evidence->premises;
    if (term_arity(term) > 1 &&
        (evidence->count != 2 || !in_meaning(run, premise[0], term->child[0], rho)))
        return false;

    switch (term->kind) {
    case TERM_LAM: { /* {t | ∀(d, d') ∈ t. d' ∈ E⟦e⟧ρ(x:=d)} */
        if (d->kind != ELEMENT_TABLE || evidence->count != d->count) return false;
        Entries t = element_entries(d);
        for (size_t i = 0; i < t.count; i++)
            if (!in_meaning(run, premise[i], term->lam.body,
                            rho_with(rho, term->lam.name, t.items[i].in)) ||
                premise[i]->result != t.items[i].out)
                return false;
        return true;
    }
    case TERM_APP: { /* t ∈ E⟦e1⟧ρ, d2 ∈ E⟦e2⟧ρ, (d1, d1') ∈ t, d1 ⊑ d2, d ⊑ d1' */
        if (!in_meaning(run, premise[1], term->app.arg, rho)) return false;
        Entries t = element_entries(premise[0]->result);
        for (size_t i = 0; i < t.count; i++)
            if (element_below(t.items[i].in, premise[1]->result) &&
                element_below(d, t.items[i].out))
                return true;
        return false;
    }
    case TERM_VAR: { /* {d | d ⊑ ρ(x)} */
        const Element *bound = rho_at(run, rho, term->var);
        return bound && element_below(d, bound);
    }
    case TERM_NUM: /* {n} */ return is_int(evidence) && int_equal(d->num, term->num);
    case TERM_ARITH: /* {n1 ⊕ n2 | n1 ∈ E⟦e1⟧ρ, n2 ∈ E⟦e2⟧ρ} */
        return in_meaning(run, premise[1], term->arith.right, rho) && is_int(premise[0]) &&
               is_int(premise[1]) && is_int(evidence) &&
               int_equal(d->num, run_arith(run, term->op, premise[0]->result->num,
                                           premise[1]->result->num));
    case TERM_IF: { /* n ∈ E⟦e1⟧ρ, and d ∈ E⟦e2⟧ρ if n ≠ 0, and d ∈ E⟦e3⟧ρ if n = 0 */
        if (!is_int(premise[0])) return false;
        const Term *branch =
            int_is_zero(premise[0]->result->num) ? term->cond.otherwise : term->cond.then;
        return in_meaning(run, premise[1], branch, rho) && premise[1]->result == d;
    }
    default: return false;
    }
}

static bool accepts(Run *run, Claim claim, const Evidence *evidence) {
    return evidence->result == claim.element && in_meaning(run, evidence, claim.term, claim.rho);
}

const Semantics elementary_semantics = {
    .name = "elementary",
    .dialect = DIALECT_CBV,
    .kind = SEMANTICS_DENOTATIONAL,
    .summary = "a function means the set of its finite tables",
    .source = "Siek, Figure 4",
    .eval = meaning_eval,
    .eval_fuel = MEANING_EVAL_FUEL,
    .model = &(const CbvModel){DOMAIN_TABLES, accepts, "has", NULL},
};

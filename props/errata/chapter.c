/* Two claims of the chapter that are false as printed. */
#include "props/typed/compare.h"
#include "props/typed/fixpoints.h"
#include "props/typed/subjects.h"
#include "syntax/print.h"

/* `down` needs a least element, so the bound term is a function. */
static void draw_let_of_function(Trial *trial) {
    const Type *bound = draw_function_type(trial), *result = draw_small_type(trial);
    const Binder *x = &draw_abstraction(trial, type_fun(bound, result), trial->size / 2)->lam;
    const Term *operand = draw_operand(trial, bound, trial->size / 2);
    add_typed(trial, term_app(term_lam(x->name, bound, x->body), operand), result);
}

/* ⟦let x ⇐ t1 in t⟧ρ, from ⟦t1⟧ρ and the binder x.t. */
typedef Value LetEquation(Meta *meta, Value bound, const Binder *x);

static Value let_as_printed(Meta *meta, Value bound, const Binder *x) {
    return model_denote(meta, x->body, env_with(NULL, x->name, down(bound)));
}

static Value let_strict(Meta *meta, Value bound, const Binder *x) {
    return is_defined(bound) ? model_denote(meta, x->body, env_with(NULL, x->name, bound)) : bottom;
}

/* §3.5 wants `let` to mean what the redex (λx.t) t1 does, which is the case's term. */
static CaseResult let_means_redex(Trial *trial, LetEquation *equation) {
    Program redex = trial_program(trial, 0);
    if (redex.term->kind != TERM_APP) return CASE_DISCARDED;
    const Term *fun = annotated(redex)->app.fun, *operand = redex.term->app.arg;
    if (fun->kind != TERM_LAM || fun->lam.type->kind != TYPE_FUN) return CASE_DISCARDED;

    Denotation let = denotation_of(trial, denotational(trial), operand);
    let.value = equation(let.meta, force(let.meta, let.value), &fun->lam);
    if (trial_is_explaining(trial)) {
        const Term *written = term_let(fun->lam.name, NULL, operand, fun->lam.body);
        trial_witness(trial, written, redex.term);
        trial_observe(trial, "the equation of §3.5", term_show(written),
                      outcome_show(model_observe(let.meta, let.value, redex.type)));
        trial_eval(trial, denotational(trial), redex);
    }
    return denotations_agree(trial, let, denotation_of(trial, denotational(trial), redex.term),
                             redex.type, (Comparison){0});
}

static CaseResult check_let_printed(Trial *trial) { return let_means_redex(trial, let_as_printed); }
static CaseResult check_let_corrected(Trial *trial) { return let_means_redex(trial, let_strict); }

/* The premise is met once F is seen to converge on one element. */
static CaseResult check_ef_printed(Trial *trial) {
    enum { PROBES = 8 };
    Program functional = trial_program(trial, 0);
    if (!is_functional(functional)) return CASE_DISCARDED;
    Denotation f = denotation_of(trial, denotational(trial), functional.term);
    for (int i = 0; i < PROBES; i++) {
        Probe probe = probe_random(trial, f.meta->model, functional.type->fun.from, (Ints){0});
        Value argument = force(f.meta, probe_value(f.meta, probe));
        if (!is_defined(argument) || !is_defined(apply(f.meta, force(f.meta, f.value), argument)))
            continue;
        TRIAL_NOTE(trial, "F = %s converges on %s", term_show(functional.term), probe_show(probe));
        return check_unfolding(trial);
    }
    return CASE_DISCARDED;
}

/* clang-format off */
const Property errata_chapter_properties[] = {
    {"errata/eager-let/printed", "eager let, binding down of its bound term, means what its redex does",
     "the chapter, §3.5", EAGER, FAILS, .draw = draw_let_of_function, .check = check_let_printed},
    {"errata/eager-let/corrected", "eager let, strict in its bound term, means what its redex does",
     "the chapter, §3.5, corrected", EAGER, HOLDS,
     .draw = draw_let_of_function, .check = check_let_corrected, .cases = LAW_CASES},
    {"errata/eager-fixpoint/printed", "R F and F (R F) mean the same unless F diverges on everything",
     "the chapter, §7, (EF)", EAGER, FAILS, .draw = draw_functional, .check = check_ef_printed},
    {"errata/eager-fixpoint/corrected",
     "R F and F (R F) mean the same if F converges on the nowhere-defined function",
     "the chapter, §7, (EF), corrected", EAGER, HOLDS,
     .draw = draw_functional, .check = check_unfolding_if_total, .cases = LAW_CASES},
    {0},
};
/* clang-format on */

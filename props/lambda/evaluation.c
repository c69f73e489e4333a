/* Evaluation by name and by value, and the fixed-point combinators of each. */
#include "generators/lambda/combinators.h"
#include "props/lambda/subjects.h"
#include "syntax/reader.h"
#include "syntax/subst.h"

/* A λ evaluates to itself, which tests nothing, so it is given arguments. */
static void draw_application(Trial *trial) {
    TermSpec spec = {.dialect = DIALECT_LAMBDA, .size = trial->size};
    bool enumerated = trial->exhaustive;
    const Term *term = trial_generate(trial, spec).term;
    spec.size = trial->size / 3 + 1;
    for (bool more = !enumerated && term->kind == TERM_LAM; more;) {
        term = term_app(term, trial_generate(trial, spec).term);
        more = choose_chance(trial->choices, 60);
    }
    trial_add(trial, term);
}

static CaseResult rules_match_sequence(Trial *trial) {
    const Term *term = trial_term(trial, 0);
    if (!term_is_closed(term)) return CASE_DISCARDED;
    Outcome by_rules = lambda_eval(trial, 0, term);
    return outcomes_agree_as_written(by_rules, lambda_eval(trial, 1, term));
}

static CaseResult canonical_form_is_a_reduct(Trial *trial) {
    enum { TREE_DEPTH = 4 };
    const Term *term = trial_term(trial, 0);
    if (!term_is_closed(term)) return CASE_DISCARDED;
    Outcome canonical = lambda_eval(trial, 0, term);
    if (!outcome_is_decided(canonical)) return CASE_UNDECIDED;
    if (canonical.kind == OUTCOME_DIVERGES) return CASE_DISCARDED;
    if (canonical.kind == OUTCOME_STUCK || canonical.term->kind != TERM_LAM) return CASE_FAILS;
    Outcome tree = lambda_bohm_tree(trial, 1, term, TREE_DEPTH);
    return outcomes_agree(tree, lambda_bohm_tree(trial, 1, canonical.term, TREE_DEPTH));
}

static CaseResult convergence_carries_over(Trial *trial) {
    const Term *term = trial_term(trial, 0);
    if (!term_is_closed(term)) return CASE_DISCARDED;
    Outcome first = lambda_eval(trial, 0, term);
    if (first.kind == OUTCOME_DIVERGES) return CASE_DISCARDED;
    return outcomes_agree_in_kind(first, lambda_eval(trial, 1, term));
}

static CaseResult y_is_a_fixed_point(Trial *trial) {
    enum { TREE_DEPTH = 4 };
    const Term *e = trial_term(trial, 0), *fixed = term_app(combinator_term(COMBINATOR_Y), e);
    Outcome tree = lambda_bohm_tree(trial, 0, fixed, TREE_DEPTH);
    return outcomes_agree(tree, lambda_bohm_tree(trial, 0, term_app(e, fixed), TREE_DEPTH));
}

static CaseResult y_diverges_by_value(Trial *trial) {
    const Term *e = trial_term(trial, 0);
    if (!term_is_closed(e)) return CASE_DISCARDED;
    Outcome outcome = lambda_eval(trial, 0, term_app(combinator_term(COMBINATOR_Y), e));
    return outcomes_agree(outcome, outcome_of_escape(ESCAPE_DIVERGES));
}

/* With e ⇒ z and e' = (λv. z (λy. v v y)) (λv. z (λy. v v y)), the terms Yv e e1,
 * (λv. e' v) e1 and e (λv. e' v) e1 evaluate alike. */
static CaseResult y_by_value_is_a_fixed_point(Trial *trial) {
    const Term *e = trial_term(trial, 0), *e1 = trial_term(trial, 1);
    if (!term_is_closed(e) || !term_is_closed(e1)) return CASE_DISCARDED;
    Outcome z = lambda_eval(trial, 0, e);
    if (z.kind != OUTCOME_VALUE) return outcome_is_decided(z) ? CASE_DISCARDED : CASE_UNDECIDED;
    const Term *pattern =
        term_constant(DIALECT_LAMBDA, "λw. (λv. z (λy. v v y)) (λv. z (λy. v v y)) w");
    const Term *fixed = term_subst(pattern, name_letter('z'), z.term);

    Outcome unfolded = lambda_eval(trial, 0, term_app(term_app(e, fixed), e1));
    CaseResult result = outcomes_agree(unfolded, lambda_eval(trial, 0, term_app(fixed, e1)));
    if (result != CASE_HOLDS) return result;
    const Term *y_of_e = term_app(combinator_term(COMBINATOR_Y_BY_VALUE), e);
    return outcomes_agree(unfolded, lambda_eval(trial, 0, term_app(y_of_e, e1)));
}

#define EVALUATION .dialect = DIALECT_LAMBDA, .cases = 20000
#define FIXED_POINT .dialect = DIALECT_LAMBDA, .cases = 6000

const Property lambda_evaluation_properties[] = {
    {.name = "lambda/big-step/by-name",
     .statement = "the rules derive the first canonical form of the normal-order sequence",
     .source = "the slides, Big-Step Semantics for Normal-Order Evaluation",
     .semantics = {"by-name", "by-name-steps"},
     .draw = draw_application,
     .check = rules_match_sequence,
     EVALUATION},
    {.name = "lambda/big-step/by-value",
     .statement = "the eager rules derive the first canonical form of the eager sequence",
     .source = "the slides, Inference Rules for Eager Evaluation",
     .semantics = {"by-value", "by-value-steps"},
     .draw = draw_application,
     .check = rules_match_sequence,
     EVALUATION},
    {.name = "lambda/canonical-form/by-name",
     .statement = "a closed term diverges, or evaluates to a λ that is convertible with it",
     .source = "the slides, Reduction of Closed Terms",
     .semantics = {"by-name", "nbe-fast"},
     .draw = draw_application,
     .check = canonical_form_is_a_reduct,
     EVALUATION},
    {.name = "lambda/canonical-form/by-value",
     .statement = "a closed term diverges, or evaluates eagerly to a λ that is convertible with it",
     .source = "the slides, Eager Evaluation",
     .semantics = {"by-value", "nbe-fast"},
     .draw = draw_application,
     .check = canonical_form_is_a_reduct,
     EVALUATION},
    {.name = "lambda/convergence/by-value-then-by-name",
     .statement = "a term that evaluates eagerly evaluates in normal order",
     .source = "the slides, Standardization",
     .semantics = {"by-value", "by-name"},
     .draw = draw_application,
     .check = convergence_carries_over,
     EVALUATION},
    {.name = "lambda/convergence/by-name-then-by-value",
     .statement = "a term that evaluates in normal order evaluates eagerly",
     .source = "the slides, Inference Rules for Eager Evaluation",
     .expected = EXPECT_FAILS,
     .semantics = {"by-name", "by-value"},
     .draw = draw_application,
     .check = convergence_carries_over,
     EVALUATION},
    {.name = "lambda/y/fixed-point",
     .statement = "Y e and e (Y e) have the same Böhm tree",
     .source = "the slides, Denotational Semantics of the Lambda Calculus",
     .semantics = {"normal-order"},
     .draw = draw_lambda_term,
     .check = y_is_a_fixed_point,
     FIXED_POINT},
    {.name = "lambda/y/diverges-by-value",
     .statement = "under eager evaluation, Y e diverges for any e",
     .source = "the slides, The Fixed-Point Combinator Y and Eager Evaluation",
     .semantics = {"by-value"},
     .draw = draw_any_term,
     .check = y_diverges_by_value,
     FIXED_POINT},
    {.name = "lambda/y/by-value-fixed-point",
     .statement = "under eager evaluation, Yv e is extensionally a fixed point of e",
     .source = "the slides, The Fixed-Point Combinator Yv",
     .semantics = {"by-value"},
     .draw = draw_two_lambda_terms,
     .check = y_by_value_is_a_fixed_point,
     FIXED_POINT},
    {0},
};

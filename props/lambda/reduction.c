/* Church–Rosser and standardization, for β and for βη. */
#include "generators/lambda/conversion.h"
#include "props/lambda/subjects.h"
#include "syntax/equal.h"
#include "syntax/print.h"

enum { LONGEST_DETOUR = 8, LONGEST_SEQUENCE = 100, LARGEST_REDUCT = 2000, TREE_DEPTH = 3 };

static RedexKinds kinds_of(const Trial *trial) {
    return *(const RedexKinds *)trial->property->data;
}

/* Stops early at a normal form, or when the term has grown large. */
static const Term *reduce_at_random(Trial *trial, const Term *term, size_t steps) {
    Run run = trial_run(trial);
    for (; steps > 0 && term->size <= LARGEST_REDUCT; steps--) {
        const Term *next = conversion_reduce(trial->choices, &run, term, kinds_of(trial));
        if (!next) break;
        term = next;
    }
    return term;
}

static const Term *random_reduct(Trial *trial) {
    size_t steps = choose_between(trial->choices, 1, LONGEST_DETOUR);
    return reduce_at_random(trial, trial_term(trial, 0), steps);
}

/* The common reduct is the normal form. Where there is none, two β-reducts must still have one
 * Böhm tree. */
static CaseResult church_rosser(Trial *trial) {
    const Term *left = random_reduct(trial);
    const Term *right = random_reduct(trial);
    if (term_equal(left, right)) right = trial_term(trial, 0);
    if (term_equal(left, right)) return CASE_DISCARDED;
    Outcome normal = lambda_eval(trial, 0, left);
    CaseResult result = outcomes_agree(normal, lambda_eval(trial, 0, right));
    if (result == CASE_FAILS || normal.kind == OUTCOME_VALUE || kinds_of(trial) != REDEX_BETA)
        return result;
    Outcome tree = lambda_bohm_tree(trial, 0, left, TREE_DEPTH);
    return outcomes_agree(tree, lambda_bohm_tree(trial, 0, right, TREE_DEPTH));
}

/* The definition itself: search the whole term for its first redex, again and again. */
static const Term *leftmost_normal_form(Run *run, const Term *term, RedexKinds kinds) {
    for (const Term *next; (next = reduce_at(run, term, kinds, 0));) term = next;
    return term;
}

static CaseResult standardization(Trial *trial) {
    const Term *term = trial_term(trial, 0);
    const Term *normal = reduce_at_random(trial, term, LONGEST_SEQUENCE);
    Run run = trial_run(trial);
    if (redex_count(&run, normal, kinds_of(trial)) > 0) return CASE_DISCARDED;
    TRIAL_NOTE(trial, "steps at random redexes reach the normal form %s", term_show(normal));

    CaseResult result = outcomes_agree(lambda_eval(trial, 0, term), outcome_value(normal));
    if (result != CASE_HOLDS) return result;
    const Term *leftmost = leftmost_normal_form(&run, term, kinds_of(trial));
    TRIAL_NOTE(trial, "steps at the leftmost redex reach %s", term_show(leftmost));
    return holds_if(term_alpha_equal(leftmost, normal));
}

/* λv. e v and e reduce to the same term when applied to any other. */
static CaseResult eta_is_extensional(Trial *trial) {
    const Term *term = trial_term(trial, 0), *arg = trial_term(trial, 1);
    Name v = name_fresh(name_letter('x'), term->free);
    const Term *expanded = term_lam(v, NULL, term_app(term, term_var(v)));
    Outcome applied = lambda_eval(trial, 0, term_app(term, arg));
    CaseResult result = outcomes_agree(applied, lambda_eval(trial, 0, term_app(expanded, arg)));
    if (result != CASE_HOLDS) return result;
    Outcome normal = lambda_eval(trial, 1, term);
    return outcomes_agree(normal, lambda_eval(trial, 1, expanded));
}

static const RedexKinds beta = REDEX_BETA, beta_eta = REDEX_BETA_ETA;

#define REDUCTION .dialect = DIALECT_LAMBDA, .open = true, .cases = 25000

const Property lambda_reduction_properties[] = {
    {.name = "lambda/church-rosser/beta",
     .statement = "any two β-reducts of a term have a common reduct",
     .source = "the slides, Confluence",
     .semantics = {"normal-order"},
     .draw = draw_lambda_term,
     .check = church_rosser,
     .data = &beta,
     REDUCTION},
    {.name = "lambda/church-rosser/beta-eta",
     .statement = "any two βη-reducts of a term have a common reduct",
     .source = "the slides, η-Reduction",
     .semantics = {"normal-order-eta"},
     .draw = draw_lambda_term,
     .check = church_rosser,
     .data = &beta_eta,
     REDUCTION},
    {.name = "lambda/standardization/beta",
     .statement = "if any sequence reaches a β-normal form, the normal-order sequence does",
     .source = "the slides, Normal-Order Reduction",
     .semantics = {"normal-order"},
     .draw = draw_lambda_term,
     .check = standardization,
     .data = &beta,
     REDUCTION},
    {.name = "lambda/standardization/beta-eta",
     .statement = "if any sequence reaches a βη-normal form, the normal-order sequence does",
     .source = "the slides, η-Reduction",
     .semantics = {"normal-order-eta"},
     .draw = draw_lambda_term,
     .check = standardization,
     .data = &beta_eta,
     REDUCTION},
    {.name = "lambda/extensionality",
     .statement = "e and λv. e v act alike on any argument, and have one βη-normal form",
     .source = "the slides, η-Reduction",
     .semantics = {"normal-order", "normal-order-eta"},
     .draw = draw_two_lambda_terms,
     .check = eta_is_extensional,
     REDUCTION},
    {0},
};

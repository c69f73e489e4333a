/* A prover is consulted only late in a long run, where few cases reach it. So here each is asked
 * about every term at once, and what it claims is tested with the provers off. */
#include "props/elementary/claims.h"

#include "generators/cbv/elements.h"
#include "props/loops.h"
#include "semantics/cbv/cbv_big_prover.h"
#include "semantics/cbv/cbv_small_prover.h"
#include "semantics/cbv/finder/finder.h"
#include "syntax/reader.h"

enum { PROVER_FUEL = 2000 };

static void draw_loop(Trial *trial) {
    TermSpec spec = trial_spec(trial, NULL);
    spec.size += spec.size / 2;
    spec.open = trial->property->open;
    trial_add_program(trial, trial_generate(trial, spec));
}

/* A term with an outcome must not have been proved to diverge. */
static CaseResult is_not_refuted(Trial *trial, bool (*diverges)(const Term *term)) {
    Run run = trial_run(trial);
    run.without_provers = true;
    Outcome outcome = semantics_eval(trial->semantics[0], &run, trial_program(trial, 0));
    if (!outcome_is_decided(outcome)) return CASE_DISCARDED;
    const Term *term = trial_term(trial, 0);
    if (gives_integer(outcome)) /* so that a prover must not lose sight of the true result */
        term = term_if(term_arith(OP_SUB, term, outcome.term),
                       term_constant(DIALECT_CBV, "(\\x. x x) (\\x. x x)"), outcome.term);
    trial_witness(trial, term, NULL);
    TRIAL_NOTE(trial, "the prover says that it diverges, but it gives %s", outcome_show(outcome));
    return holds_if(!diverges(term));
}

static bool reduces_forever(const Term *term) { return cbv_reduces_forever(term, PROVER_FUEL); }

static bool call_diverges(const Term *term) {
    KahnCall call = {{KAHN_CLOSURE, .lambda = term_lam(name_letter('u'), NULL, term)},
                     {KAHN_INT, .num = int_of(0)}};
    return kahn_call_diverges(&call, PROVER_FUEL);
}

static CaseResult check_small(Trial *trial) { return is_not_refuted(trial, reduces_forever); }
static CaseResult check_big(Trial *trial) { return is_not_refuted(trial, call_diverges); }

static CaseResult check_blurred(Trial *trial) {
    const CbvModel *model = trial->semantics[0]->model;
    Run run = claim_run(trial);
    Claim claim = claim_about(trial, &(Store){0});
    claim.term = cbv_without_let(&run, claim.term);
    claim.element = claim_member(trial, trial->semantics[0], claim);
    if (!claim.element) return CASE_DISCARDED;
    Blur blur = {.sharp_steps = (int64_t)choose(trial->choices, 20)};
    blur.largest_int = (int64_t)choose(trial->choices, 4);
    blur.deepest_closure = (uint32_t)choose(trial->choices, 3);
    if (!finder_refutes(model->domain, &claim, blur, PROVER_FUEL)) return CASE_HOLDS;
    TRIAL_NOTE(trial, "a blurred search refutes the next claim");
    return membership_is(claim_decide(trial, trial->semantics[0], claim), MEMBER_NO);
}

#define OPERATIONAL(semantics, check)                                                              \
    {                                                                                              \
        "elementary/prover/" semantics, "a term that has an outcome is not proved to diverge",     \
            "Siek, §5", EXPECT_HOLDS, DIALECT_CBV, {semantics}, draw_loop, check, .cases = 12000   \
    }
#define BLURRED(model)                                                                             \
    {                                                                                              \
        "elementary/prover/" model, "a blurred search refutes no element of a meaning",            \
            "Siek, §3", EXPECT_HOLDS, DIALECT_CBV, {model}, draw_loop, check_blurred,              \
            .cases = 3000, .open = true                                                            \
    }

#define ON_LOOPS(semantics, check, count)                                                          \
    {                                                                                              \
        "elementary/prover-on-loops/" semantics,                                                   \
            "no prover rules out the integer that a loop gives", "Siek, §5", EXPECT_HOLDS,         \
            DIALECT_CBV, {semantics}, draw_ending_loop, check, .cases = (count)                    \
    }

const Property elementary_prover_properties[] = {
    OPERATIONAL("cbv-small", check_small),
    OPERATIONAL("cbv-big", check_big),
    BLURRED("elementary"),
    BLURRED("filter"),
    BLURRED("plotkin"),
    ON_LOOPS("cbv-small", check_small, 8000),
    ON_LOOPS("cbv-big", check_big, 12000),
    ON_LOOPS("elementary", check_blurred, 2000),
    ON_LOOPS("plotkin", check_blurred, 2000),
    {0},
};

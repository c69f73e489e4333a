/* lamfuzz with properties that end in every way that a run has to report. */
#include "cli/lamfuzz.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum { NUMBERS = 1000, CRASHING_INDEX = 7 };

static const char hostile[] =
    "<script>alert(\"x\")</script> ]]> &amp; | `` ``` [a](b) \033[2J \r \x01 \xff\xc3 \n# end";

static void draw_number(Trial *trial) {
    trial_add(trial, term_small((int64_t)choose(trial->choices, NUMBERS)));
}

/* The environment stands for a change to the code under test. */
static CaseResult is_below_limit(Trial *trial) {
    const Term *term = trial_term(trial, 0);
    if (term->kind != TERM_NUM) return CASE_DISCARDED;
    if (getenv("PROBE_FIXED")) return CASE_HOLDS;
    if (getenv("PROBE_UNDECIDED")) return CASE_UNDECIDED;
    if (getenv("PROBE_CRASH") && int_equal(term->num, int_of(997))) raise(SIGKILL);
    while (getenv("PROBE_HANG")) pause();
    const int *limit = trial->property->data;
    Outcome outcome = trial_eval(trial, trial->semantics[0], trial_program(trial, 0));
    return holds_if(int_compare(outcome.term->num, int_of(*limit)) < 0);
}

static CaseResult holds_when_decided(Trial *trial) {
    if (trial_term(trial, 0)->size % 5 == 0) return CASE_DISCARDED;
    Outcome outcome = trial_eval(trial, trial->semantics[0], trial_program(trial, 0));
    return outcomes_agree(outcome, outcome);
}

static CaseResult orders_agree(Trial *trial) {
    Outcome eager = trial_eval(trial, trial->semantics[0], trial_program(trial, 0));
    Outcome lazy = trial_eval(trial, trial->semantics[1], trial_program(trial, 0));
    return eager.kind == lazy.kind ? outcomes_agree(eager, lazy) : CASE_DISCARDED;
}

static CaseResult never_applies(Trial *trial) {
    (void)trial;
    return CASE_DISCARDED;
}

static CaseResult crashes_once(Trial *trial) {
    if (trial->index == CRASHING_INDEX) raise(SIGKILL);
    return CASE_HOLDS;
}

static CaseResult fails_with_hostile_text(Trial *trial) {
    TRIAL_OBSERVE(trial, hostile, hostile, hostile);
    TRIAL_NOTE(trial, "%s", hostile);
    return CASE_FAILS;
}

#define PROBE(suffix, claim, ...)                                                                  \
    {                                                                                              \
        .name = "probe/" suffix, .statement = (claim), .dialect = DIALECT_EAGER,                   \
        .semantics = {"eager-op", "lazy-op"}, .cases = 300, __VA_ARGS__                            \
    }

static const Property probes[] = {
    PROBE("true", "an outcome is itself", .draw = draw_any_term, .check = holds_when_decided),
    PROBE("known", "n < 900", .draw = draw_number, .check = is_below_limit, .data = &(int){900},
          .expected = EXPECT_FAILS),
    PROBE("rare", "n < 997", .draw = draw_number, .check = is_below_limit, .data = &(int){997}),
    PROBE("orders", "eager is lazy", .draw = draw_any_term, .check = orders_agree),
    PROBE("vacuous", "nothing is a case", .draw = draw_number, .check = never_applies),
    PROBE("crash", "no worker dies", .draw = draw_number, .check = crashes_once),
    PROBE("hostile", hostile, .draw = draw_number, .check = fails_with_hostile_text),
};

/* Claims a proof of divergence for any term with a `rec`. */
static Outcome eval_rashly(const Semantics *self, Run *run, Program program) {
    (void)self;
    if (!run->without_provers && term_contains(program.term, TERM_REC)) escape(ESCAPE_DIVERGES);
    return semantics_eval(semantics_find("lazy-op"), run, program);
}

static const Semantics rash = {
    .name = "rash", .dialect = DIALECT_LAZY, .summary = "a false prover", .eval = eval_rashly};

static Outcome eval_eagerly(const Semantics *self, Run *run, Program program) {
    (void)self;
    if (term_contains(program.term, TERM_REC)) escape(ESCAPE_FUEL);
    return semantics_eval(semantics_find("eager-op"), run, program);
}

static const Semantics too_eager = {
    .name = "lazy-op", .dialect = DIALECT_LAZY, .summary = "not lazy", .eval = eval_eagerly};

static void setup(void) {
    for (size_t i = 0; i < COUNT_OF(probes); i++) property_register(&probes[i]);
    semantics_register(&rash);
    if (getenv("PROBE_LAZY_IS_EAGER")) semantics_register(&too_eager);
}

int main(int argc, char **argv) { return lamfuzz_main(argc, argv, setup); }

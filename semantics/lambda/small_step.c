/* Evaluation as the slides first define it: a reduction sequence, up to its first canonical form.
 *
 * Divergence is proved by a redex that comes back before it has become a canonical form. */
#include "semantics/lambda/closed.h"
#include "semantics/lambda/reduction.h"
#include "semantics/semantics.h"
#include "syntax/equal.h"

typedef struct {
    Run *run;
    bool eager;
    uint64_t steps;
    /* A redex that is still being reduced, and the depth at which it stood. It is replaced after
     * 1, 2, 4, … steps (Brent's method), or when it has become a canonical form. */
    const Term *watched;
    size_t watched_depth;
} Sequence;

static void watch(Sequence *sequence, const Term *redex, size_t depth) {
    enum { LARGEST_COMPARED = 1 << 12 };
    if (sequence->run->without_provers || redex->size > LARGEST_COMPARED) return;
    if (sequence->watched && term_equal(sequence->watched, redex)) escape(ESCAPE_DIVERGES);
    if (sequence->watched && (sequence->steps & (sequence->steps - 1)) != 0) return;
    sequence->watched = redex;
    sequence->watched_depth = depth;
}

static bool is_canonical(const Term *term) { return term->kind == TERM_LAM; }

/* Contracts the leftmost redex that is not inside a canonical form. An eager redex must have a
 * canonical argument. */
static const Term *step(Sequence *sequence, const Term *term, size_t depth) {
    run_step(sequence->run);
    if (term->kind == TERM_VAR) escape(ESCAPE_STUCK);
    size_t arg = term->kind == TERM_LET ? 0 : 1;
    if (term->kind == TERM_APP && !is_canonical(term->app.fun))
        return term_with_child(term, 0, step(sequence, term->app.fun, depth + 1));
    if (sequence->eager && !is_canonical(term->child[arg]))
        return term_with_child(term, arg, step(sequence, term->child[arg], depth + 1));

    watch(sequence, term, depth);
    const Term *contractum = redex_contract(sequence->run, term);
    if (is_canonical(contractum) && depth == sequence->watched_depth) sequence->watched = NULL;
    return contractum;
}

static Outcome first_canonical_form(Run *run, const Term *term, bool eager) {
    Sequence sequence = {.run = run, .eager = eager};
    run_trace_start(run, term);
    for (; !is_canonical(term); sequence.steps++) {
        term = step(&sequence, term, 0);
        run_trace_step(run, term);
    }
    return outcome_value(term);
}

static Outcome eval_by_name(const Semantics *self, Run *run, Program program) {
    (void)self;
    return first_canonical_form(run, program.term, false);
}

static Outcome eval_by_value(const Semantics *self, Run *run, Program program) {
    (void)self;
    return first_canonical_form(run, program.term, true);
}

const Semantics by_name_steps_semantics = {
    .name = "by-name-steps",
    .dialect = DIALECT_LAMBDA,
    .kind = SEMANTICS_OPERATIONAL,
    .summary = "the first canonical form of the normal-order sequence",
    .source = "the slides, Normal-Order Evaluation",
    .eval = eval_by_name,
    .refuses = lambda_refuses_open,
};

const Semantics by_value_steps_semantics = {
    .name = "by-value-steps",
    .dialect = DIALECT_LAMBDA,
    .kind = SEMANTICS_OPERATIONAL,
    .summary = "the first canonical form of the eager sequence",
    .source = "the slides, Eager Evaluation",
    .eval = eval_by_value,
    .refuses = lambda_refuses_open,
};

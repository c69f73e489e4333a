#include "semantics/semantics.h"

#include "syntax/print.h"
#include "syntax/subst.h"

typedef struct {
    const Semantics *semantics;
    Run *run;
    Program program;
    FILE *stream;
    Outcome outcome;
} Evaluation;

static void evaluate(void *data) {
    Evaluation *evaluation = data;
    const Semantics *semantics = evaluation->semantics;
    evaluation->outcome = semantics->eval(semantics, evaluation->run, evaluation->program);
}

static void measure(void *data) {
    Evaluation *evaluation = data;
    if (evaluation->semantics->count_nodes && !evaluation->run->bounded) {
        int64_t nodes = evaluation->semantics->count_nodes(evaluation->run, evaluation->program);
        evaluation->outcome = outcome_value(term_small(nodes));
        return;
    }
    evaluate(evaluation);
    if (evaluation->outcome.kind != OUTCOME_VALUE) return;
    if (evaluation->outcome.term->size == TERM_HUGE) escape(ESCAPE_SIZE);
    evaluation->outcome.term = term_small(evaluation->outcome.term->size);
}

static void write_out(void *data) {
    Evaluation *evaluation = data;
    evaluation->semantics->write_value(evaluation->run, evaluation->program, evaluation->stream);
    evaluation->outcome = outcome_value(NULL);
}

/* One step may substitute into a term of any size, so steps alone would not bound time. */
static int64_t copies_allowed(int64_t fuel) {
    enum { ALWAYS = 1 << 20, PER_STEP = 8 };
    return fuel < INT64_MAX / (PER_STEP + 1) ? ALWAYS + PER_STEP * fuel : INT64_MAX;
}

static Outcome catch_outcome(void (*body)(void *data), Evaluation evaluation) {
    int64_t outer_allowance = subst_allowance;
    subst_allowance = copies_allowed(evaluation.run->fuel);
    Escape reason = escape_catch(body, &evaluation);
    subst_allowance = outer_allowance;
    /* Sharing can build a result that nobody could print or compare. */
    const Term *result = reason ? NULL : evaluation.outcome.term;
    if (result && result->size > PRINT_MAX_NODES) reason = ESCAPE_SIZE;
    return reason ? outcome_of_escape(reason) : evaluation.outcome;
}

Outcome semantics_eval(const Semantics *semantics, Run *run, Program program) {
    return catch_outcome(evaluate, (Evaluation){semantics, run, program, NULL, {0}});
}

Outcome semantics_eval_size(const Semantics *semantics, Run *run, Program program) {
    return catch_outcome(measure, (Evaluation){semantics, run, program, NULL, {0}});
}

Outcome semantics_write(const Semantics *semantics, Run *run, Program program, FILE *stream) {
    return catch_outcome(write_out, (Evaluation){semantics, run, program, stream, {0}});
}

const char *semantics_refusal(const Semantics *semantics, Program program) {
    return semantics->refuses ? semantics->refuses(program) : NULL;
}

int64_t semantics_eval_fuel(const Semantics *semantics) {
    return semantics->eval_fuel ? semantics->eval_fuel : SEMANTICS_EVAL_FUEL;
}

#include "semantics/semantics.h"

typedef struct {
    const Semantics *semantics;
    Run *run;
    Program program;
    Outcome outcome;
} Evaluation;

static void evaluate(void *data) {
    Evaluation *evaluation = data;
    const Semantics *semantics = evaluation->semantics;
    evaluation->outcome = semantics->eval(semantics, evaluation->run, evaluation->program);
}

Outcome semantics_eval(const Semantics *semantics, Run *run, Program program) {
    Evaluation evaluation = {.semantics = semantics, .run = run, .program = program};
    Escape reason = escape_catch(evaluate, &evaluation);
    return reason ? outcome_of_escape(reason) : evaluation.outcome;
}

const char *semantics_refusal(const Semantics *semantics, Program program) {
    return semantics->refuses ? semantics->refuses(program) : NULL;
}

int64_t semantics_eval_fuel(const Semantics *semantics) {
    return semantics->eval_fuel ? semantics->eval_fuel : SEMANTICS_EVAL_FUEL;
}

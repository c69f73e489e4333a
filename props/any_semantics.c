#include "props/any_semantics.h"

const Semantics *choose_semantics(Choices *choices) {
    return semantics_at(choose(choices, semantics_count()));
}

const Semantics *choose_semantics_of(Choices *choices, Dialect dialect) {
    size_t count = 0, at = 0;
    for (size_t i = 0; i < semantics_count(); i++) count += semantics_at(i)->dialect == dialect;
    size_t rest = choose(choices, count);
    while (semantics_at(at)->dialect != dialect || rest-- > 0) at++;
    return semantics_at(at);
}

void draw_smaller_term(Trial *trial) {
    TermSpec spec = trial_spec(trial, choose_chance(trial->choices, 50) ? type_int : NULL);
    if (spec.dialect == DIALECT_LAMBDA) spec.type = NULL;
    spec.size = spec.size / 2 + 1;
    trial_add_program(trial, trial_generate(trial, spec));
}

#include "semantics/typed/model.h"

Meta model_start(const Semantics *semantics, Run *run) {
    if (!semantics->model) escape(ESCAPE_REJECTED);
    return (Meta){.run = run, .model = semantics->model, .fuel_floor = INT64_MIN};
}

bool model_converges(Meta *meta, Value value, const Type *type) {
    return (type->kind != TYPE_INT && !meta->model->lifted) || is_defined(force(meta, value));
}

/* π1 or π2, delayed: a lazy2 pair of functions is seen without any calculation. */
typedef struct {
    Delayed delayed;
    Value (*project)(Meta *meta, Value pair);
    Value pair;
} Part;

static Value compute_part(Meta *meta, const Delayed *self) {
    const Part *part = (const Part *)self;
    return part->project(meta, force(meta, part->pair));
}

static const Term *part_as_term(Meta *meta, Part part, const Type *type) {
    Outcome outcome = model_observe(meta, value_delayed(&part.delayed), type);
    return outcome.kind == OUTCOME_VALUE ? outcome.term : outcome_diverges_mark();
}

Outcome model_observe(Meta *meta, Value value, const Type *type) {
    run_step(meta->run);
    if (!model_converges(meta, value, type)) return (Outcome){.kind = OUTCOME_DIVERGES};
    if (type->kind == TYPE_INT) return outcome_value(term_num(force(meta, value).num));
    if (type->kind == TYPE_FUN) return outcome_value(outcome_fun_mark());
    Delayed delayed = {.compute = compute_part};
    const Term *left = part_as_term(meta, (Part){delayed, first, value}, type->pair.first);
    const Term *right = part_as_term(meta, (Part){delayed, second, value}, type->pair.second);
    return outcome_value(term_pair(left, right));
}

Outcome model_eval(const Semantics *self, Run *run, Program program) {
    Meta meta = model_start(self, run);
    return model_observe(&meta, model_denote(&meta, program.term, NULL), program.type);
}

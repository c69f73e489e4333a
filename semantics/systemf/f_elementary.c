/* The elementary semantics of System F (Siek's Figure 10): what can be seen of a meaning, which is
 * a set of finite elements. The finder offers one, and the checker of the figure accepts it. */
#include "semantics/semantics.h"
#include "semantics/systemf/finder.h"
#include "semantics/systemf/trace.h"

/* A step of the finder's first pass keeps a record, so less fuel than usual fills the heap. */
enum { EVAL_FUEL = 10000000 };

/* The meaning of a Λ may hold thunk(none) beside better thunks, so it is shown by forcing it. */
static Outcome show_thunk(const Semantics *self, Run *run, Program program) {
    const Type *type = program.type;
    const Term *term = program.term;
    Program forced = {program.dialect,
                      term->kind == TERM_TYPE_LAM ? term->type_lam.body
                                                  : term_type_app(term, type_int),
                      type ? type_subst(type->forall.body, 0, type_int) : NULL};
    Outcome inside = semantics_eval(self, run, forced);
    if (inside.kind == OUTCOME_DIVERGES) inside = outcome_value(outcome_diverges_mark());
    if (inside.kind != OUTCOME_VALUE) return inside;
    return outcome_value(term_type_lam(type ? type->forall.name : name_letter('a'), inside.term));
}

static Outcome eval(const Semantics *self, Run *run, Program program) {
    run_step(run);
    /* A Λ means some thunk whatever its body does, so only a trace needs to know which. */
    if (program.term->kind == TERM_TYPE_LAM && !run_is_tracing(run))
        return show_thunk(self, run, program);
    const FProof *proof = f_find(run, &(Store){0}, program);
    if (!proof) escape(ESCAPE_REJECTED);
    f_trace(run, program.term, proof);
    switch (proof->element->kind) {
    case ELEMENT_INT: return outcome_value(term_num(proof->element->num));
    case ELEMENT_TABLE: return outcome_value(outcome_fun_mark());
    case ELEMENT_THUNK: return show_thunk(self, run, program);
    default: escape(ESCAPE_STUCK);
    }
}

const Semantics f_elementary_semantics = {
    .name = "f-elementary",
    .dialect = DIALECT_SYSTEMF,
    .kind = SEMANTICS_DENOTATIONAL,
    .summary = "functions as finite tables, type abstractions as thunks",
    .source = "Siek, Figure 10",
    .eval = eval,
    .eval_fuel = EVAL_FUEL,
};

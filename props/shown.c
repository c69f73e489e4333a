/* What `eval` prints of a denotation at any type, against the operational semantics. */
#include "engine/trial.h"
#include "semantics/systemf/membership.h"

/* A pair shows its parts, and a Λ its body at `int`. It escapes if one is not decided. */
static const Term *as_shown(Trial *trial, const Term *term, const Type *type) {
    stack_check();
    Program program = {trial->property->dialect, term, type};
    Outcome outcome = trial_eval(trial, trial->semantics[1], program);
    if (outcome.kind == OUTCOME_DIVERGES) return outcome_diverges_mark();
    if (outcome.kind != OUTCOME_VALUE) escape(ESCAPE_FUEL);
    if (type->kind == TYPE_FORALL) {
        const Type *instance = type_subst(type->forall.body, 0, type_int);
        return term_type_lam(type->forall.name,
                             as_shown(trial, term_type_app(term, type_int), instance));
    }
    if (type->kind != TYPE_PAIR) return type->kind == TYPE_FUN ? outcome_fun_mark() : outcome.term;
    const Term *first = as_shown(trial, term_fst(term), type->pair.first);
    return term_pair(first, as_shown(trial, term_snd(term), type->pair.second));
}

static CaseResult shows_what_evaluation_finds(Trial *trial) {
    Program program = trial_program(trial, 0);
    if (!f_has_only_fixes_of_lambdas(program.term)) return CASE_DISCARDED;
    Outcome shown = trial_eval(trial, trial->semantics[0], program);
    if (shown.kind == OUTCOME_DIVERGES) shown = outcome_value(outcome_diverges_mark());
    return outcomes_agree(shown, outcome_value(as_shown(trial, program.term, program.type)));
}

#define SHOWN(name, source, dialect, model, rules)                                                 \
    {                                                                                              \
        name, "each part that is shown of a denotation is what evaluation finds there", source,    \
            EXPECT_HOLDS, dialect, {model, rules}, draw_any_term, shows_what_evaluation_finds,     \
            .cases = 8000                                                                          \
    }

const Property shown_properties[] = {
    SHOWN("typed/shown/eager", "the chapter, §8", DIALECT_EAGER, "eager-den", "eager-op"),
    SHOWN("typed/shown/lazy1", "the chapter, §8", DIALECT_LAZY, "lazy1-den", "lazy-op"),
    SHOWN("systemf/shown", "Siek, §8.2", DIALECT_SYSTEMF, "f-elementary", "f-op"),
    {0},
};

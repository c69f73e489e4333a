/* Adequacy: the chapter's §8, with Table 4 and Corollary 8.9. */
#include "props/typed/compare.h"
#include "props/typed/laws.h"
#include "props/typed/subjects.h"
#include "syntax/equal.h"

static bool is_of_type_int(const Trial *trial) {
    return trial_program(trial, 0).type->kind == TYPE_INT;
}

/* t ↓ iff t ⇓ */
static CaseResult check_a1(Trial *trial) {
    Program program = trial_program(trial, 0);
    Outcome evaluated = trial_eval(trial, operational(trial), program);
    if (!outcome_is_decided(evaluated)) return CASE_UNDECIDED;
    Outcome denoted = trial_eval(trial, denotational(trial), program);
    if (outcome_is_decided(denoted)) return holds_if(evaluated.kind == denoted.kind);
    /* A pair converges even if a part of it cannot be decided. */
    Denotation pair = denotation_of(trial, denotational(trial), program.term);
    return holds_if((evaluated.kind == OUTCOME_VALUE) ==
                    model_converges(pair.meta, pair.value, program.type));
}

static CaseResult check_a1int(Trial *trial) {
    return is_of_type_int(trial) ? check_a1(trial) : CASE_DISCARDED;
}

/* t → c implies ⟦t⟧ρ = ⟦c⟧ρ */
static CaseResult check_a2(Trial *trial) {
    Program program = trial_program(trial, 0);
    Outcome canonical = trial_eval(trial, operational(trial), program);
    if (!outcome_is_decided(canonical)) return CASE_UNDECIDED;
    if (canonical.kind != OUTCOME_VALUE) return CASE_DISCARDED;
    return sides_agree(trial, program.term, canonical.term, program.type);
}

/* t → n iff ⟦t⟧ρ = ⌊n⌋ */
static CaseResult check_a2int(Trial *trial) {
    if (!is_of_type_int(trial)) return CASE_DISCARDED;
    Outcome evaluated = trial_eval(trial, operational(trial), trial_program(trial, 0));
    if (!outcome_is_decided(evaluated)) return CASE_UNDECIDED;
    return outcomes_agree(evaluated,
                          trial_eval(trial, denotational(trial), trial_program(trial, 0)));
}

/* If one semantics gives n, so does the other. */
static CaseResult integer_carries_over(Trial *trial, const Semantics *from, const Semantics *to) {
    if (!is_of_type_int(trial)) return CASE_DISCARDED;
    Outcome premise = trial_eval(trial, from, trial_program(trial, 0));
    if (!outcome_is_decided(premise)) return CASE_UNDECIDED;
    if (premise.kind != OUTCOME_VALUE) return CASE_DISCARDED;
    return outcomes_agree(premise, trial_eval(trial, to, trial_program(trial, 0)));
}

static CaseResult check_forward(Trial *trial) {
    return integer_carries_over(trial, operational(trial), denotational(trial));
}

static CaseResult check_backward(Trial *trial) {
    return integer_carries_over(trial, denotational(trial), operational(trial));
}

static void draw_int_function(Trial *trial) {
    const Type *type = type_fun(type_int, type_int);
    add_typed(trial, draw_abstraction(trial, type, trial->size), type);
}

/* ⟦t1⟧ρ = ⟦t2⟧ρ implies t1 → t2, for a canonical t2 that a law makes equal to t1. */
static CaseResult check_converse_of_a2(Trial *trial) {
    Program canonical = trial_program(trial, 0), other = canonical;
    if (canonical.term->kind != TERM_LAM || !type_equal(other.type, type_fun(type_int, type_int)))
        return CASE_DISCARDED;
    other.term = rewrite_somewhere(trial->choices, draw_sound_law(trial->choices), canonical);
    if (!other.term) return CASE_DISCARDED;
    Outcome evaluated = trial_eval(trial, operational(trial), other);
    CaseResult conclusion = outcomes_agree(evaluated, outcome_value(canonical.term));
    if (conclusion != CASE_FAILS) return conclusion;
    if (same_denotation_thoroughly(trial, other.term, canonical.term, other.type) != CASE_HOLDS)
        return CASE_DISCARDED;
    trial_witness(trial, other.term, canonical.term);
    TRIAL_NOTE(trial, "the two have the same denotation, but the first does not give the second");
    return CASE_FAILS;
}

/* clang-format off */
#define OF_TYPE_INT .draw = draw_int_term, .same_types = true
#define A1 .statement = "a term has a canonical form iff its denotation converges", \
    .source = "the chapter, Table 4", .draw = draw_any_term, .check = check_a1, .cases = CELL_CASES
#define A1INT .statement = "a term of type int has a canonical form iff its denotation converges", \
    .source = "the chapter, Table 4", \
    OF_TYPE_INT, .check = check_a1int, .cases = CELL_CASES
#define A2 .statement = "a term has the denotation of its canonical form", \
    .source = "the chapter, Table 4", \
    .draw = draw_any_term, .check = check_a2, .cases = CELL_CASES_WITH_PREMISE
#define A2INT .statement = "a term of type int evaluates to n iff it denotes n", \
    .source = "the chapter, Table 4", \
    OF_TYPE_INT, .check = check_a2int, .cases = CELL_CASES
#define FORWARD .statement = "a term that evaluates to n denotes n", \
    .source = "the chapter, Corollary 8.9", \
    OF_TYPE_INT, .check = check_forward, .cases = CELL_CASES_WITH_PREMISE
#define BACKWARD .statement = "a term that denotes n evaluates to n", \
    .source = "the chapter, Corollary 8.9", \
    OF_TYPE_INT, .check = check_backward, .cases = CELL_CASES_WITH_PREMISE
#define CONVERSE .statement = "at int -> int, a term evaluates to any canonical form with its denotation", \
    .source = "the chapter, Theorem 8.6", \
    .draw = draw_int_function, .check = check_converse_of_a2, .cases = LAW_CASES

const Property typed_adequacy_properties[] = {
    {"typed/a1/eager",    A1,    EAGER, HOLDS},
    {"typed/a1/lazy1",    A1,    LAZY1, HOLDS},
    {"typed/a1/lazy2",    A1,    LAZY2, FAILS},
    {"typed/a1int/eager", A1INT, EAGER, HOLDS},
    {"typed/a1int/lazy1", A1INT, LAZY1, HOLDS},
    {"typed/a1int/lazy2", A1INT, LAZY2, HOLDS},
    {"typed/a2/eager",    A2,    EAGER, HOLDS},
    {"typed/a2/lazy1",    A2,    LAZY1, HOLDS},
    {"typed/a2/lazy2",    A2,    LAZY2, HOLDS},
    {"typed/a2int/eager", A2INT, EAGER, HOLDS},
    {"typed/a2int/lazy1", A2INT, LAZY1, HOLDS},
    {"typed/a2int/lazy2", A2INT, LAZY2, HOLDS},
    {"typed/corollary-8.9-forward/eager",  FORWARD,  EAGER, HOLDS},
    {"typed/corollary-8.9-forward/lazy1",  FORWARD,  LAZY1, HOLDS},
    {"typed/corollary-8.9-forward/lazy2",  FORWARD,  LAZY2, HOLDS},
    {"typed/corollary-8.9-backward/eager", BACKWARD, EAGER, HOLDS},
    {"typed/corollary-8.9-backward/lazy1", BACKWARD, LAZY1, HOLDS},
    {"typed/corollary-8.9-backward/lazy2", BACKWARD, LAZY2, HOLDS},
    {"typed/a2-converse/eager", CONVERSE, EAGER, FAILS},
    {"typed/a2-converse/lazy1", CONVERSE, LAZY1, FAILS},
    {"typed/a2-converse/lazy2", CONVERSE, LAZY2, FAILS},
    {0},
};
/* clang-format on */

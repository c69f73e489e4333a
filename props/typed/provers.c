/* No prover says that a term diverges when it has a result. Every "no" of Table 6 rests on that. */
#include "generators/typed/typed.h"
#include "props/loops.h"
#include "props/typed/subjects.h"
#include "semantics/typed/op_prover.h"
#include "syntax/print.h"
#include "syntax/reader.h"
#include "syntax/subst.h"
#include "syntax/support/memory.h"

/* (rec w. \k. if k then term else w (k - 1)) rounds. A prover is first asked some way into a loop,
 * and the further in, the harder it tries. */
static const Term *after_a_while(Trial *trial, const Term *term) {
    static const uint8_t rounds[] = {5, 9, 9, 17, 17, 33};
    const Term *w = term_var(name_letter('w')), *k = term_var(name_letter('k'));
    const Term *body = term_if(k, term, term_app(w, term_arith(OP_SUB, k, term_small(1))));
    return term_app(term_rec(w->var, NULL, term_lam(k->var, NULL, body)),
                    term_small(rounds[choose(trial->choices, COUNT_OF(rounds))]));
}

/* If the case's term t gives n, `if t - n then 0 else Ω` gives 0, and to a prover whose estimate
 * of t leaves out n it seems to diverge. In the trap, t is a variable. NULL if there is no n. */
static const Term *set_trap(Trial *trial) {
    Program program = trial_program(trial, 0);
    if (program.type->kind != TYPE_INT) return NULL;
    Run run = trial_run(trial);
    run.without_provers = true;
    Outcome outcome = semantics_eval(trial->semantics[1], &run, program);
    if (outcome.kind != OUTCOME_VALUE) return NULL;
    TRIAL_OBSERVE(trial, text_format("%s --no-provers", trial->semantics[1]->name),
                  term_show(program.term), outcome_show(outcome));
    return term_if(term_arith(OP_SUB, term_var(name_letter('t')), outcome.term), term_small(0),
                   typed_divergent(program.dialect, type_int));
}

static const Term *baited(const Trial *trial, const Term *trap) {
    return term_subst(trap, name_letter('t'), trial_term(trial, 0));
}

static CaseResult check_operational(Trial *trial) {
    const Provers *provers = trial->property->data;
    const Term *trap = set_trap(trial);
    if (!trap) return CASE_DISCARDED;
    const Term *term = baited(trial, trap);
    if (choose_chance(trial->choices, 15)) term = after_a_while(trial, term);
    trial_witness(trial, term, NULL);
    TRIAL_NOTE(trial, "the witness gives 0, but a prover says that it diverges");
    return holds_if(!provers->quick(term) && !provers->thorough(term));
}

/* Bound by `let`, the term is evaluated before the proof starts, or left for it to force. */
static CaseResult check_denotational(Trial *trial) {
    enum { ROOM_FOR_PROOFS = 8 };
    const Term *trap = set_trap(trial);
    if (!trap) return CASE_DISCARDED;
    const Term *term = after_a_while(trial, trap);
    term = choose_chance(trial->choices, 10)
               ? term_let(name_letter('t'), NULL, trial_term(trial, 0), term)
               : baited(trial, term);
    Run run = {.fuel = trial_fuel_times(trial, ROOM_FOR_PROOFS)};
    Program program = {trial->property->dialect, term, type_int};
    Outcome outcome = semantics_eval(trial->semantics[0], &run, program);
    trial_witness(trial, term, NULL);
    TRIAL_OBSERVE(trial, trial->semantics[0]->name, term_show(term), outcome_show(outcome));
    return outcomes_agree(outcome, outcome_value(term_small(0)));
}

/* A proof of ⊥ cuts short whatever is being calculated, and that may be a shared term that ends.
 * Here a loop without end forces t in some round, and t is a short run of the same loop. */
static CaseResult check_work_cut_short(Trial *trial) {
    const Term *trap = set_trap(trial);
    if (!trap) return CASE_DISCARDED;
    const Term *term = term_constant(
        DIALECT_LAZY,
        "let f = rec f. \\n. \\x. if n then x else (if n + k then x else 0) + f (n - 1) x;"
        "    t = f m hole in (f (-1) t, t)");
    term = term_subst(term, name_letter('k'),
                      term_small((int64_t)choose_between(trial->choices, 1, 17)));
    term = term_subst(term, name_letter('m'), term_small((int64_t)choose(trial->choices, 6)));
    term = term_plug(term, baited(trial, trap));
    trial_witness(trial, term, NULL);
    Outcome outcome = trial_eval(trial, trial->semantics[0],
                                 (Program){DIALECT_LAZY, term, type_pair(type_int, type_int)});
    return outcomes_agree(outcome,
                          outcome_value(term_pair(outcome_diverges_mark(), term_small(0))));
}

/* clang-format off */
/* The second semantics finds the result. A lazy denotation shares work that the rules repeat. */
#define IN_EAGER(subject) .dialect = DIALECT_EAGER, .semantics = {subject, "eager-den"}
#define IN_LAZY(subject) .dialect = DIALECT_LAZY, .semantics = {subject, "lazy1-den"}
#define SOUND(how) .statement = "no estimate of a term leaves out the integer that it gives", \
    .source = "the definition of <diverges>", .draw = draw_ending_loop, .check = (how)
#define EVERY_STEP AT_EVERY_STEP, .draw = draw_ending_loop, .cases = 6000

const Property typed_prover_properties[] = {
    {"typed/prover/eager-op", IN_EAGER("eager-op"),  SOUND(check_operational), .data = &eager_op_provers},
    {"typed/prover/lazy-op",  IN_LAZY("lazy-op"),    SOUND(check_operational), .data = &lazy_op_provers},
    {"typed/prover/eager",    IN_EAGER("eager-den"), SOUND(check_denotational)},
    {"typed/prover/lazy1",    IN_LAZY("lazy1-den"),  SOUND(check_denotational)},
    {"typed/prover/lazy2",    IN_LAZY("lazy2-den"),  SOUND(check_denotational)},
    {"typed/prover-sharing/lazy1", "a proof of ⊥ leaves the terms that it interrupts their values",
     "the definition of <diverges>", IN_LAZY("lazy1-den"),
     .draw = draw_ending_loop, .check = check_work_cut_short, .cases = 3000},
    {"typed/prover-steps/eager-op", EAGER_OP, EVERY_STEP},
    {"typed/prover-steps/lazy-op",  LAZY_OP,  EVERY_STEP},
    {"typed/prover-steps/eager",    IN_EAGER("eager-den-alberto"), EVERY_STEP},
    {"typed/prover-steps/lazy1",    LAZY1,    EVERY_STEP},
    {"typed/prover-steps/lazy2",    LAZY2,    EVERY_STEP},
    {0},
};
/* clang-format on */

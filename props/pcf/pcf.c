/* The theorems of the PCF notes, and the agreement of PCF with the chapter's languages. */
#include "props/cross.h"
#include "props/loops.h"
#include "props/pcf/completeness.h"
#include "semantics/pcf/prover.h"
#include "semantics/pcf/reduction.h"
#include "semantics/pcf/step_check.h"
#include "syntax/equal.h"
#include "syntax/print.h"
#include "syntax/reader.h"
#include "syntax/subst.h"
#include "syntax/typing.h"

typedef struct {
    Terms (*sequence)(Run *run, const Term *term);
    bool (*diverges)(const Term *term);
} Order;

static const Order eager = {pcf_eager_sequence, pcf_diverges_eagerly};
static const Order lazy = {pcf_lazy_sequence, pcf_diverges_lazily};

/* The same node with one thing changed, which is seldom well typed. */
static const Term *damage_node(Choices *choices, const Term *term) {
    size_t arity = term_arity(term);
    switch (choose(choices, 6)) {
    case 0: return term_small((int64_t)choose(choices, 3));
    case 1: return term_bool(choose(choices, 2));
    case 2: return term_fix(term);
    case 3: return term_snd(term);
    default: break;
    }
    if (term->kind == TERM_ARITH)
        return term_arith((Op)choose(choices, OP_EQUAL + 1), term->arith.left, term->arith.right);
    if (arity < 2 || term_binds(term)) return term_app(term, term);
    return term_with_child(term_with_child(term, arity - 1, term->child[arity - 2]), arity - 2,
                           term->child[arity - 1]);
}

/* The term with a mistake at one node, and no new free variable. */
static const Term *damage(Choices *choices, const Term *term) {
    stack_check();
    uint64_t node = choose(choices, term->size);
    for (size_t i = 0; i < term_arity(term); node -= term->child[i++]->size)
        if (node < term->child[i]->size)
            return term_with_child(term, i, damage(choices, term->child[i]));
    return damage_node(choices, term);
}

/* PCF is untyped, so the theorems are about terms that get stuck as well. */
static const Term *typed_or_not(Trial *trial) {
    const Term *term = trial_generate(trial, trial_spec(trial, NULL)).term;
    while (choose_chance(trial->choices, 45)) term = damage(trial->choices, term);
    return term;
}

static void draw_typed_or_not(Trial *trial) { trial_add(trial, typed_or_not(trial)); }

/* Only a term that the prover accuses can refute it, and that is about one in ten. */
static void draw_likely_divergent(Trial *trial) {
    enum { TRIES = 5 };
    const Order *order = trial->property->data;
    const Term *term = typed_or_not(trial);
    for (size_t i = 0; i < TRIES && !order->diverges(term); i++) term = typed_or_not(trial);
    trial_add(trial, term);
}

static void draw_without_division(Trial *trial) {
    TermSpec spec = trial_spec(trial, NULL);
    spec.without = WITHOUT_DIV;
    trial_add_program(trial, trial_generate(trial, spec));
}

typedef struct {
    const Order *order;
    Run run;
    const Term *term;
    Terms steps;
} Reduction;

static void reduce(void *data) {
    Reduction *reduction = data;
    reduction->steps = reduction->order->sequence(&reduction->run, reduction->term);
}

/* How reduction in the property's order ends. */
static Outcome reduce_in_order(Trial *trial, Run run, Terms *steps) {
    Reduction reduction = {trial->property->data, run, trial_term(trial, 0), {0}};
    Escape reason = escape_catch(reduce, &reduction);
    *steps = reduction.steps;
    Outcome end =
        reason ? outcome_of_escape(reason) : outcome_value(steps->items[steps->count - 1]);
    TRIAL_OBSERVE(trial, "reduction", term_show(reduction.term), outcome_show(end));
    return end;
}

/* M ⇓ N implies M ->> N. */
static CaseResult soundness(Trial *trial) {
    Outcome outcome = trial_eval(trial, trial->semantics[0], trial_program(trial, 0));
    if (outcome.kind != OUTCOME_VALUE) return CASE_DISCARDED;
    Terms steps;
    Run run = reduction_run(trial);
    CaseResult same_end = outcomes_agree(outcome, reduce_in_order(trial, run, &steps));
    if (same_end != CASE_HOLDS) return same_end;
    for (size_t i = 1; i < steps.count; i++) {
        if (pcf_is_step(&run, steps.items[i - 1], steps.items[i])) continue;
        TRIAL_NOTE(trial, "this is no step: %s -> %s", term_show(steps.items[i - 1]),
                   term_show(steps.items[i]));
        return CASE_FAILS;
    }
    return holds_if(steps.items[0] == trial_term(trial, 0));
}

/* The other direction, for the one order: evaluation misses no result, and is stuck no sooner. */
static CaseResult follows_its_order(Trial *trial) {
    Terms steps;
    Outcome end = reduce_in_order(trial, trial_run(trial), &steps);
    if (!outcome_is_decided(end)) return CASE_DISCARDED;
    return outcomes_agree(end, trial_eval(trial, trial->semantics[0], trial_program(trial, 0)));
}

/* An evaluator asks its prover only about long runs; here it is asked about every term. */
static CaseResult prover_is_sound(Trial *trial) {
    const Order *order = trial->property->data;
    Run run = trial_run(trial);
    run.without_provers = true;
    Outcome outcome = semantics_eval(trial->semantics[0], &run, trial_program(trial, 0));
    if (!outcome_is_decided(outcome)) return CASE_DISCARDED;
    TRIAL_NOTE(trial, "it is said to diverge, but gives %s", outcome_show(outcome));
    return holds_if(!order->diverges(trial_term(trial, 0)));
}

/* Few terms diverge for a subtle reason. These two would, were it not that t gives n, so they show
 * any slip in the prover's estimate of t. */
static CaseResult prover_allows_the_result(Trial *trial) {
    const Order *order = trial->property->data;
    Outcome outcome = trial_eval(trial, trial->semantics[0], trial_program(trial, 0));
    if (outcome.kind != OUTCOME_VALUE || outcome.term->kind != TERM_NUM) return CASE_DISCARDED;
    const Term *zero = term_arith(OP_SUB, trial_term(trial, 0), outcome.term);
    const Term *ends = term_constant(DIALECT_PCF, "if hole = 0 then 0 else fix (\\w. w)");
    const Term *stuck = term_constant(DIALECT_PCF, "1 / hole + fix (\\w. w)");
    const Term *probe = term_plug(choose_chance(trial->choices, 50) ? stuck : ends, zero);
    TRIAL_NOTE(trial, "but this is said to diverge: %s", term_show(probe));
    return holds_if(!order->diverges(probe));
}

static CaseResult eager_completeness(Trial *trial) {
    return reducible_terms_evaluate(trial, trial->semantics[0], true);
}

/* The checker accepts just the terms that the reducer reaches in one step. */
static CaseResult checker_is_exact(Trial *trial) {
    Run run = reduction_run(trial);
    const Term *before = random_reduct(trial, trial_term(trial, 0)), *after = before;
    size_t redexes = pcf_count_redexes(&run, before);
    if (redexes > 0 && !choose_chance(trial->choices, 10))
        after = pcf_reduce_at(&run, before, choose(trial->choices, redexes));
    if (choose_chance(trial->choices, 50)) after = damage(trial->choices, after);
    bool reached = false;
    for (size_t i = 0; i < redexes && !reached; i++)
        reached = term_alpha_equal(pcf_reduce_at(&run, before, i), after);
    TRIAL_NOTE(trial, "%s -> %s is %s step", term_show(before), term_show(after),
               reached ? "a" : "no");
    return holds_if(pcf_is_step(&run, before, after) == reached);
}

/* Half of the reducts are damaged, so that the search for M ->> N has something to turn down. */
static CaseResult reduction_keeps_results(Trial *trial) {
    Program program = trial_program(trial, 0), reduct = program;
    Outcome outcome = trial_eval(trial, trial->semantics[0], program);
    if (outcome.kind != OUTCOME_VALUE || outcome.term->size > 1) return CASE_DISCARDED;
    reduct.term = random_reduct(trial, program.term);
    bool damaged = choose_chance(trial->choices, 50);
    if (damaged) reduct.term = damage(trial->choices, reduct.term);
    Run run = trial_run(trial);
    if (!pcf_reduces_to(&run, program.term, reduct.term)) {
        TRIAL_NOTE(trial, "no reduction to %s is found", term_show(reduct.term));
        return damaged ? CASE_DISCARDED : CASE_FAILS;
    }
    return outcomes_agree(outcome, trial_eval(trial, trial->semantics[0], reduct));
}

static bool divides(const Term *term) {
    stack_check();
    for (size_t i = 0; i < term_arity(term); i++)
        if (divides(term->child[i])) return true;
    return term->kind == TERM_ARITH && term->op == OP_DIV;
}

static CaseResult type_safety(Trial *trial) {
    Program program = trial_program(trial, 0);
    const Type *type = type_infer(DIALECT_PCF, program.term, NULL, NULL, NULL);
    if (!type) return CASE_DISCARDED;
    Outcome outcome = trial_eval(trial, trial->semantics[0], program);
    if (outcome.kind == OUTCOME_STUCK) return holds_if(divides(program.term));
    if (outcome.kind == OUTCOME_DIVERGES) return CASE_HOLDS;
    if (!outcome_is_decided(outcome) || outcome.term->size > trial->fuel) return CASE_UNDECIDED;
    return holds_if(type_infer(DIALECT_PCF, outcome.term, type, NULL, NULL) != NULL);
}

#define PCF(name, statement, source, expected, draw, check, cases_, data_, ...)                    \
    {                                                                                              \
        "pcf/" name, statement, source, expected, DIALECT_PCF, {__VA_ARGS__}, draw, check,         \
            .cases = (cases_), .data = (data_)                                                     \
    }

/* A claim that holds of each order. */
#define BOTH(name, statement, source, draw, check, cases)                                          \
    PCF(name "/eager", statement, source, EXPECT_HOLDS, draw, check, cases, &eager, "pcf-eager"),  \
        PCF(name "/lazy", statement, source, EXPECT_HOLDS, draw, check, cases, &lazy, "pcf-lazy")

const Property pcf_properties[] = {
    BOTH("soundness", "if M evaluates to N, then M ->> N by steps that a checker accepts",
         "the PCF notes, soundness", draw_typed_or_not, soundness, 6000),
    PCF("weak-completeness/lazy", "if M ->> N for a canonical N, then M evaluates to a P ->> N",
        "the PCF notes, weak completeness", EXPECT_HOLDS, draw_typed_or_not,
        check_weak_completeness, 6000, NULL, "pcf-lazy"),
    PCF("weak-completeness/eager", "if M ->> N for a canonical N, then M evaluates",
        "the PCF notes, after eager soundness", EXPECT_FAILS, draw_any_term, eager_completeness,
        4000, NULL, "pcf-eager"),
    BOTH("strategy", "if reduction in the evaluator's order ends, evaluation ends the same way",
         "the PCF notes, the clauses of `eval`", draw_typed_or_not, follows_its_order, 6000),
    BOTH("divergence", "a term that ends or gets stuck is not proved to diverge",
         "the PCF notes, the clauses of `eval`", draw_likely_divergent, prover_is_sound, 1500),
    BOTH("estimate", "the divergence prover never rules out the integer that a term gives",
         "the PCF notes, the clauses of `eval`", draw_int_term, prover_allows_the_result, 10000),
    BOTH("estimate-of-loops", "the divergence prover never rules out the integer that a loop gives",
         "the PCF notes, the clauses of `eval`", draw_ending_loop, prover_allows_the_result, 10000),
    {"pcf/prover-steps/eager", AT_EVERY_STEP, .dialect = DIALECT_PCF, .semantics = {"pcf-eager"},
     .draw = draw_typed_or_not, .cases = 3000},
    {"pcf/prover-steps/lazy", AT_EVERY_STEP, .dialect = DIALECT_PCF, .semantics = {"pcf-lazy"},
     .draw = draw_typed_or_not, .cases = 3000},
    BOTH("type-safety", "a typed term keeps its type, and is stuck only if it divides",
         "the chapter, §1.3, with `bool`", draw_any_term, type_safety, 4000),
    PCF("step-checker", "the checker accepts M -> N just when contracting some redex gives N",
        "the PCF notes, soundness", EXPECT_HOLDS, draw_typed_or_not, checker_is_exact, 6000, NULL,
        NULL),
    PCF("reduction-keeps-results", "if M ->> N and M evaluates lazily to a constant, so does N",
        "the PCF notes, weak completeness", EXPECT_HOLDS, draw_int_term, reduction_keeps_results,
        4000, NULL, "pcf-lazy"),
    PCF("chapter/eager", "a typed term evaluates as its translation into `eager` does",
        "the PCF notes, and the chapter, §2.1", EXPECT_HOLDS, draw_without_division,
        check_same_by_route, 6000, NULL, "pcf-eager", "eager-op"),
    PCF("chapter/lazy", "a typed term evaluates as its translation into `lazy` does",
        "the PCF notes, and the chapter, §2.2", EXPECT_HOLDS, draw_without_division,
        check_same_by_route, 6000, NULL, "pcf-lazy", "lazy-op"),
    {0},
};

/* Siek §8, the claims about programs: type soundness in both its forms, and the two semantics
 * against each other. */
#include "engine/trial.h"
#include "generators/systemf/systemf.h"
#include "semantics/systemf/emptiness.h"
#include "semantics/systemf/f_op_prover.h"
#include "semantics/systemf/finder.h"
#include "semantics/systemf/membership.h"
#include "semantics/systemf/reduce.h"
#include "semantics/systemf/type_meaning.h"
#include "syntax/print.h"
#include "syntax/typing.h"

enum { OPERATIONAL, ELEMENTARY };
enum { MOST_REDUCTIONS = 40, LARGEST_REDUCT = 2000 };

static Outcome outcome_under(Trial *trial, size_t semantics) {
    return trial_eval(trial, trial->semantics[semantics], trial_program(trial, 0));
}

static Program untyped(const Term *term) { return (Program){DIALECT_SYSTEMF, term, NULL}; }

typedef struct {
    Run *run;
    Store *store;
    Program program;
    const FProof *proof;
} Search;

static void search(void *data) {
    Search *wanted = data;
    wanted->proof = f_find(wanted->run, wanted->store, wanted->program);
}

/* CASE_HOLDS with a proof of some element; discarded if there is no element. */
static CaseResult find_proof(Trial *trial, Run *run, Store *store, Program program,
                             const FProof **proof) {
    Search wanted = {run, store, program, NULL};
    Escape reason = escape_catch(search, &wanted);
    if (reason) return reason == ESCAPE_DIVERGES ? CASE_DISCARDED : CASE_UNDECIDED;
    if (!wanted.proof) TRIAL_NOTE(trial, "Figure 10 rejects the tables that were found");
    *proof = wanted.proof;
    return holds_if(wanted.proof);
}

/* Semantic soundness. */

static void draw_term_and_context(Trial *trial) {
    draw_any_term(trial);
    trial_add_program(trial, systemf_context(trial->choices, trial_program(trial, 0), trial->size));
}

/* The context serves to pick an element of ℰ⟦e⟧ that says something: the one that it needs. */
static CaseResult find_in_context(Trial *trial, Run *run, Store *store, const FProof **proof) {
    Program program = trial_program(trial, 0), context = trial_program(trial, 1);
    if (context.type->kind != TYPE_FUN || !type_equal(context.type->fun.from, program.type))
        return CASE_DISCARDED;
    Program whole = {DIALECT_SYSTEMF, term_app(context.term, program.term), context.type->fun.to};
    return find_proof(trial, run, store, whole, proof);
}

static CaseResult meaning_is_in_type(Trial *trial) {
    Program program = trial_program(trial, 0), context = trial_program(trial, 1);
    Run run = trial_run(trial);
    const FProof *proof = NULL;
    CaseResult found = find_in_context(trial, &run, &(Store){0}, &proof);
    if (found != CASE_HOLDS) return found;
    TRIAL_NOTE(trial, "the context means %s", element_show(proof->first->element));
    if (!f_in_type(&run, proof->first->element, context.type, NULL)) return CASE_FAILS;
    TRIAL_NOTE(trial, "the term means %s", element_show(proof->second->element));
    return holds_if(f_in_type(&run, proof->second->element, program.type, NULL));
}

/* Membership. */

static FMembership ask(Trial *trial, Store *store, Program program, const Element *element) {
    Run run = trial_run(trial);
    TRIAL_NOTE(trial, "asked whether %s has %s", term_show(program.term), element_show(element));
    return f_member(&run, store, program, element);
}

static CaseResult members_are_found(Trial *trial) {
    Run run = trial_run(trial);
    Store store = {0};
    const FProof *proof = NULL;
    CaseResult found = find_in_context(trial, &run, &store, &proof);
    for (size_t i = 0; i < 2 && found == CASE_HOLDS; i++) {
        const Element *element = (i == 0 ? proof->second : proof->first)->element;
        FMembership answer = ask(trial, &store, trial_program(trial, i), element);
        if (answer.refuted || answer.limit == ESCAPE_REJECTED) return CASE_FAILS;
        if (!answer.proof) found = CASE_UNDECIDED;
    }
    return found;
}

static CaseResult members_are_in_type(Trial *trial) {
    Program program = trial_program(trial, 0);
    Store store = {0};
    const Element *element = systemf_random_element(trial->choices, &store, program.type);
    FMembership answer = ask(trial, &store, program, element);
    if (answer.limit == ESCAPE_REJECTED) return CASE_FAILS;
    if (!answer.proof) return answer.refuted ? CASE_DISCARDED : CASE_UNDECIDED;
    Run run = trial_run(trial);
    return holds_if(f_in_type(&run, element, program.type, NULL));
}

/* Progress and preservation. */

static CaseResult stays_safe(Trial *trial, const Term *term, const Type *type) {
    Run run = trial_run(trial);
    for (size_t i = 0; i < MOST_REDUCTIONS && term->size < LARGEST_REDUCT; i++) {
        const Term *reduct = f_reduce(&run, term);
        if (!reduct) {
            TRIAL_NOTE(trial, "no rule applies to %s", term_show(term));
            return holds_if(f_is_value(term));
        }
        Program next;
        if (type && (!program_check(DIALECT_SYSTEMF, reduct, false, &next, NULL) ||
                     !type_equal(next.type, type))) {
            TRIAL_NOTE(trial, "%s has type %s, and its reduct %s has not", term_show(term),
                       type_show(type), term_show(reduct));
            return CASE_FAILS;
        }
        term = reduct;
    }
    return CASE_HOLDS;
}

static CaseResult progress(Trial *trial) { return stays_safe(trial, trial_term(trial, 0), NULL); }

static CaseResult preservation(Trial *trial) {
    return stays_safe(trial, trial_term(trial, 0), trial_program(trial, 0).type);
}

static CaseResult small_steps_reach_the_result(Trial *trial) {
    Outcome big = outcome_under(trial, OPERATIONAL);
    if (big.kind == OUTCOME_DIVERGES) return CASE_DISCARDED;
    if (!outcome_is_decided(big)) return CASE_UNDECIDED;
    Run run = trial_run(trial);
    const Term *term = trial_term(trial, 0);
    for (const Term *reduct; (reduct = f_reduce(&run, term));) term = reduct;
    TRIAL_OBSERVE(trial, "small steps", term_show(trial_term(trial, 0)), term_show(term));
    CaseResult same = outcomes_agree(big, outcome_value(term));
    if (same != CASE_HOLDS || big.term->size > LARGEST_REDUCT) return same;
    /* Terms compare with their annotations aside. */
    const Type *type = type_check_systemf(big.term, NULL);
    return holds_if(type && type_equal(type, trial_program(trial, 0).type));
}

/* The two semantics. */

static CaseResult result_is_in_meaning(Trial *trial) {
    if (trial_program(trial, 0).type->kind != TYPE_INT) return CASE_DISCARDED;
    Outcome result = outcome_under(trial, OPERATIONAL);
    if (result.kind == OUTCOME_DIVERGES) return CASE_DISCARDED;
    return outcomes_agree(result, outcome_under(trial, ELEMENTARY));
}

static CaseResult semantics_agree(Trial *trial) {
    if (trial_program(trial, 0).type->kind != TYPE_INT) return CASE_DISCARDED;
    Outcome result = outcome_under(trial, OPERATIONAL);
    return outcomes_agree(result, outcome_under(trial, ELEMENTARY));
}

static CaseResult semantics_agree_on_fixes_of_lambdas(Trial *trial) {
    return f_has_only_fixes_of_lambdas(trial_term(trial, 0)) ? semantics_agree(trial)
                                                             : CASE_DISCARDED;
}

/* A proof is evidence only if the checker would refuse it for a term that means something else. */
static void draw_term_and_near_miss(Trial *trial) {
    draw_int_term(trial);
    trial_add(trial, systemf_near_miss(trial->choices, trial_term(trial, 0)));
}

static CaseResult accepted_proof_is_right(Trial *trial) {
    const Term *other = trial_term(trial, 1);
    Program program;
    if (!program_check(DIALECT_SYSTEMF, trial_term(trial, 0), false, &program, NULL) ||
        program.type->kind != TYPE_INT || !f_has_only_fixes_of_lambdas(other))
        return CASE_DISCARDED;
    Run run = trial_run(trial);
    Store store = {0};
    const FProof *proof = NULL;
    CaseResult found = find_proof(trial, &run, &store, program, &proof);
    if (found != CASE_HOLDS) return found;
    FChecker checker = {.run = &run, .store = &store};
    if (!f_check(&checker, other, NULL, proof)) return CASE_HOLDS;
    TRIAL_NOTE(trial, "the proof of %s for the first term is accepted for the second",
               element_show(proof->element));
    if (proof->element->kind != ELEMENT_INT) return CASE_FAILS;
    Outcome result = trial_eval(trial, trial->semantics[OPERATIONAL], untyped(other));
    if (checker.doubts.count && result.kind != OUTCOME_VALUE) return CASE_DISCARDED;
    return outcomes_agree(result, outcome_value(term_num(proof->element->num)));
}

/* The semantics ask their provers only about long runs, so here they are asked about every term. */
static CaseResult proved_loops_do_not_end(Trial *trial) {
    Program program = trial_program(trial, 0);
    bool proved[] = {[OPERATIONAL] = f_op_diverges(program.term),
                     [ELEMENTARY] =
                         f_means_nothing(program.term, ITERATE_FROM_EMPTY_TABLE, trial->fuel)};
    for (size_t side = OPERATIONAL; side <= ELEMENTARY; side++) {
        if (!proved[side]) continue;
        Run run = {.fuel = trial->fuel, .without_provers = true};
        Outcome outcome = semantics_eval(trial->semantics[side], &run, program);
        if (!outcome_is_decided(outcome)) continue;
        TRIAL_NOTE(trial, "%s proves divergence, yet gives %s", trial->semantics[side]->name,
                   outcome_show(outcome));
        return CASE_FAILS;
    }
    if (proved[OPERATIONAL] || proved[ELEMENTARY]) return CASE_DISCARDED;
    return outcome_under(trial, OPERATIONAL).kind == OUTCOME_VALUE ? CASE_HOLDS : CASE_DISCARDED;
}

static void draw_such_that(Trial *trial, const Type *type, bool (*wanted)(const Term *term)) {
    enum { TRIES = 40 };
    Program program = trial_generate(trial, trial_spec(trial, type));
    for (size_t i = 0; i < TRIES && !wanted(program.term); i++)
        program = trial_generate(trial, trial_spec(trial, type));
    trial_add_program(trial, program);
}

static bool is_recursive(const Term *term) { return term_contains(term, TERM_SYSF_FIX); }

static void draw_recursive_int(Trial *trial) { draw_such_that(trial, type_int, is_recursive); }

/* At other types than `int`, a loop is often put off for good. */
static void draw_recursive_any(Trial *trial) { draw_such_that(trial, NULL, is_recursive); }

/* The terms that `agreement` and `adequacy` leave out. */
static bool diverges_with_any_fix(const Term *term) {
    return !f_has_only_fixes_of_lambdas(term) && f_op_diverges(term);
}

static void draw_divergent_int(Trial *trial) {
    draw_such_that(trial, type_int, diverges_with_any_fix);
}

/* Terms that may be ill typed. */

static void draw_near_miss(Trial *trial) {
    const Term *term = trial_generate(trial, trial_spec(trial, type_int)).term;
    trial_add(trial, systemf_near_miss(trial->choices, term));
}

static CaseResult does_not_go_wrong(Trial *trial) {
    Outcome meaning =
        trial_eval(trial, trial->semantics[ELEMENTARY], untyped(trial_term(trial, 0)));
    return outcome_is_decided(meaning) ? holds_if(meaning.kind != OUTCOME_STUCK) : CASE_UNDECIDED;
}

static CaseResult wrong_iff_stuck(Trial *trial) {
    Program program = untyped(trial_term(trial, 0));
    if (!f_has_only_fixes_of_lambdas(program.term)) return CASE_DISCARDED;
    Outcome result = trial_eval(trial, trial->semantics[OPERATIONAL], program);
    if (!outcome_is_decided(result)) return CASE_UNDECIDED;
    if (result.kind == OUTCOME_DIVERGES) return CASE_DISCARDED;
    Run run = trial_run(trial);
    const FProof *proof = NULL;
    CaseResult found = find_proof(trial, &run, &(Store){0}, program, &proof);
    if (found != CASE_HOLDS) return found;
    TRIAL_OBSERVE(trial, "Figure 10", term_show(program.term), element_show(proof->element));
    return holds_if((result.kind == OUTCOME_STUCK) == (proof->element->kind == ELEMENT_WRONG));
}

static CaseResult accepted_term_is_safe(Trial *trial) {
    Program program;
    TypeError error = {0};
    if (!program_check(DIALECT_SYSTEMF, trial_term(trial, 0), false, &program, &error))
        return error.message ? CASE_DISCARDED : CASE_FAILS;
    CaseResult safe = stays_safe(trial, program.term, program.type);
    if (safe != CASE_HOLDS) return safe;
    Run run = trial_run(trial);
    const FProof *proof = NULL;
    CaseResult found = find_proof(trial, &run, &(Store){0}, program, &proof);
    if (found != CASE_HOLDS) return found;
    TRIAL_NOTE(trial, "it means %s", element_show(proof->element));
    return holds_if(f_in_type(&run, proof->element, program.type, NULL));
}

#define SYSTEMF .dialect = DIALECT_SYSTEMF, .semantics = {"f-op", "f-elementary"}

const Property systemf_properties[] = {
    {.name = "systemf/semantic-soundness",
     .statement = "if e has type A, then E[e] is a subset of T[A]",
     .source = "Siek, §8.4, Theorem 1",
     SYSTEMF,
     .draw = draw_term_and_context,
     .check = meaning_is_in_type,
     .cases = 10000},
    {.name = "systemf/semantic-soundness/any-element",
     .statement = "if e has type A, then a random element that is in E[e] is in T[A]",
     .source = "Siek, §8.4, Theorem 1",
     SYSTEMF,
     .draw = draw_any_term,
     .check = members_are_in_type,
     .cases = 3000},
    {.name = "systemf/membership",
     .statement = "what a term and its context need of each other is found in their meanings",
     .source = "Siek, Figure 10",
     SYSTEMF,
     .draw = draw_term_and_context,
     .check = members_are_found,
     .cases = 3000},
    {.name = "systemf/semantic-soundness/near-misses",
     .statement = "a slightly changed term that Figure 9 still accepts is safe in both senses",
     .source = "Siek, §8.4 and §8.5",
     SYSTEMF,
     .draw = draw_near_miss,
     .check = accepted_term_is_safe,
     .unchecked = true},
    {.name = "systemf/semantic-soundness/ill-typed",
     .statement = "no closed term means wrong, whether it has a type or not",
     .source = "Siek, §8.2",
     .expected = EXPECT_FAILS,
     SYSTEMF,
     .draw = draw_near_miss,
     .check = does_not_go_wrong,
     .unchecked = true},
    {.name = "systemf/wrong-iff-stuck",
     .statement = "a term whose fixes are of lambdas means wrong exactly if f-op gets stuck",
     .source = "Siek, §8.5",
     SYSTEMF,
     .draw = draw_near_miss,
     .check = wrong_iff_stuck,
     .cases = 10000,
     .unchecked = true},
    {.name = "systemf/progress",
     .statement = "a well-typed term, and each of its reducts, is a value or reduces",
     .source = "Siek, §8.5",
     SYSTEMF,
     .draw = draw_any_term,
     .check = progress,
     .cases = 10000},
    {.name = "systemf/preservation",
     .statement = "reduction keeps a term's type",
     .source = "Siek, §8.5",
     SYSTEMF,
     .draw = draw_any_term,
     .check = preservation,
     .cases = 10000},
    {.name = "systemf/small-step",
     .statement = "small steps lead to the value that f-op gives, which has the term's type",
     .source = "Siek, §8.5",
     SYSTEMF,
     .draw = draw_any_term,
     .check = small_steps_reach_the_result,
     .cases = 10000},
    {.name = "systemf/agreement",
     .statement = "if f-op gives the integer n, then n is in E[e]",
     .source = "Siek, §8.2",
     SYSTEMF,
     .draw = draw_int_term,
     .check = result_is_in_meaning},
    {.name = "systemf/adequacy",
     .statement = "at int, where each fix is of a lambda, both give one integer or both diverge",
     .source = "Siek, §8.2, by analogy with §5",
     SYSTEMF,
     .draw = draw_recursive_int,
     .check = semantics_agree_on_fixes_of_lambdas,
     .cases = 8000},
    {.name = "systemf/adequacy/any-fix",
     .statement = "at int both give one integer or both diverge, whatever the body of a fix",
     .source = "Siek, §8.2, which claims type soundness alone",
     .expected = EXPECT_FAILS,
     SYSTEMF,
     .draw = draw_divergent_int,
     .check = semantics_agree},
    {.name = "systemf/proofs-are-evidence",
     .statement = "a proof that Figure 10 accepts for a slightly changed term is right about it",
     .source = "Siek, Figure 10",
     SYSTEMF,
     .draw = draw_term_and_near_miss,
     .check = accepted_proof_is_right,
     .cases = 10000,
     .unchecked = true},
    {.name = "systemf/divergence-proofs",
     .statement = "a term that has a result with the provers off is not proved to diverge",
     .source = "Siek, §8.2",
     SYSTEMF,
     .draw = draw_recursive_any,
     .check = proved_loops_do_not_end,
     .cases = 4000},
    {0},
};

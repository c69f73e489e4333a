#include "engine/trial.h"

#include "syntax/print.h"
#include "syntax/typing.h"

#include <stdio.h>
#include <stdlib.h>

TermSpec trial_spec(const Trial *trial, const Type *type) {
    return (TermSpec){.dialect = trial->property->dialect, .size = trial->size, .type = type};
}

Program trial_generate(Trial *trial, TermSpec spec) {
    Program program;
    bool enumerated = trial->exhaustive && enumerate(&spec, trial->index, &program);
    trial->exhaustive = false;
    if (!enumerated) program = generate(trial->choices, &spec);
    if (trial->revise) program = trial->revise(trial->reviser, &spec, program);
    trial->revise = NULL;
    return program;
}

void trial_add_program(Trial *trial, Program program) {
    trial->sample.programs[trial->sample.count++] = program;
}

void trial_add(Trial *trial, const Term *term) {
    const Property *property = trial->property;
    Program program = {property->dialect, term, NULL};
    TypeError error;
    if (!property->unchecked &&
        !program_check(property->dialect, term, property->open, &program, &error)) {
        fprintf(stderr, "%s drew a bad term: %s\n  %s\n", property->name, error.message,
                term_show(term));
        abort();
    }
    trial_add_program(trial, program);
}

void draw_any_term(Trial *trial) {
    trial_add_program(trial, trial_generate(trial, trial_spec(trial, NULL)));
}

void draw_int_term(Trial *trial) {
    trial_add_program(trial, trial_generate(trial, trial_spec(trial, type_int)));
}

static Outcome eval_and_observe(Trial *trial, const Semantics *semantics, Program program) {
    enum { TRACE_BYTES = 8192, LARGEST_SHOWN = 10000 };
    Run run = trial_run(trial), traced = trial_run(trial);
    Outcome outcome = semantics_eval(semantics, &run, program);
    traced.trace = &(Trace){.max_bytes = TRACE_BYTES};
    semantics_eval(semantics, &traced, program);
    bool huge = outcome.kind == OUTCOME_VALUE && outcome.term->size > LARGEST_SHOWN;
    Observation observation = {semantics->name,
                               program.term->size > LARGEST_SHOWN ? run_show(&run, program.term)
                                                                  : term_show(program.term),
                               huge ? run_show(&run, outcome.term) : outcome_show(outcome),
                               traced.trace->text.length ? text_string(&traced.trace->text) : NULL};
    VEC_PUSH(&trial->evidence->observations, observation);
    return outcome;
}

Outcome trial_eval(Trial *trial, const Semantics *semantics, Program program) {
    if (trial_is_explaining(trial)) return eval_and_observe(trial, semantics, program);
    Run run = trial_run(trial);
    Outcome outcome = semantics_eval(semantics, &run, program);
    if (trial->tally) trial->tally->outcomes[outcome.kind]++;
    return outcome;
}

CaseResult outcomes_agree(Outcome left, Outcome right) {
    if (!outcome_is_decided(left) || !outcome_is_decided(right)) return CASE_UNDECIDED;
    return holds_if(outcome_equal(left, right));
}

void trial_note(Trial *trial, const char *line) { VEC_PUSH(&trial->evidence->notes, line); }

void trial_observe(Trial *trial, const char *label, const char *term, const char *outcome) {
    VEC_PUSH(&trial->evidence->observations, (Observation){label, term, outcome, NULL});
}

void trial_witness(Trial *trial, const Term *first, const Term *second) {
    if (!trial_is_explaining(trial)) return;
    Counterexample *evidence = trial->evidence;
    evidence->terms = (Strings){0};
    VEC_PUSH(&evidence->terms, term_show(first));
    if (second) VEC_PUSH(&evidence->terms, term_show(second));
    evidence->size = second && second->size > first->size ? second->size : first->size;
    Program program;
    bool typed =
        program_check(trial->property->dialect, first, true, &program, NULL) && program.type;
    evidence->type = typed ? type_show(program.type) : NULL;
}

bool trial_init(Trial *trial, const Property *property, int64_t fuel, const char **missing) {
    *trial = (Trial){.property = property, .fuel = fuel, .size = TRIAL_DEFAULT_SIZE};
    for (size_t i = 0; i < PROPERTY_MAX_SEMANTICS && property->semantics[i]; i++) {
        trial->semantics[i] = semantics_find(property->semantics[i]);
        if (trial->semantics[i]) continue;
        *missing = property->semantics[i];
        return false;
    }
    return true;
}

static void call_draw(void *data) {
    Trial *trial = data;
    trial->property->draw(trial);
}

bool trial_draw(Trial *trial, Choices *choices) {
    trial->choices = choices;
    trial->sample.count = 0;
    return !trial->property->draw || escape_catch(call_draw, trial) == ESCAPE_NONE;
}

static size_t size_in_run(const Trial *trial) {
    enum { OPENING_SHARE = 32, SMALLEST = 14, SIZES = 2 * (TRIAL_DEFAULT_SIZE - SMALLEST) + 1 };
    uint64_t cases = trial->property->cases ? trial->property->cases : PROPERTY_DEFAULT_CASES;
    uint64_t of_each_size = cases / OPENING_SHARE / SIZES;
    bool opens = trial->size == TRIAL_DEFAULT_SIZE && !trial->exhaustive;
    if (!opens || trial->index >= of_each_size * SIZES) return trial->size;
    return SMALLEST + trial->index / of_each_size;
}

/* `check` gets the run's size, as it does when a counterexample is replayed. */
bool trial_draw_in_run(Trial *trial, Choices *choices) {
    size_t mean = trial->size;
    trial->size = size_in_run(trial);
    bool drawn = trial_draw(trial, choices);
    trial->size = mean;
    return drawn;
}

typedef struct {
    Trial *trial;
    CaseResult result;
} Checking;

static void call_check(void *data) {
    Checking *checking = data;
    checking->result = checking->trial->property->check(checking->trial);
}

CaseResult trial_check(Trial *trial, Choices *choices) {
    Checking checking = {trial, CASE_UNDECIDED};
    trial->choices = choices;
    escape_catch(call_check, &checking);
    return checking.result;
}

void tally_case(Tally *tally, const Sample *sample, CaseResult result) {
    unsigned kinds = 0;
    for (size_t i = 0; i < sample->count; i++) kinds |= sample->programs[i].term->kinds;
    tally_terms(tally, sample_size(sample), kinds);
    tally->cases++;
    tally->decided += result == CASE_HOLDS || result == CASE_FAILS;
    tally->discarded += result == CASE_DISCARDED;
    tally->undecided += result == CASE_UNDECIDED;
}

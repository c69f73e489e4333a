#include "outside/oracle.h"

#include "semantics/lambda/reduction.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

/* Sharing makes a far larger result cheap for lamfuzz, but not for a program that must print it. */
enum { LARGEST_ANSWER = 2000 };

/* Wider integers show no more bugs, and some languages refuse to print them. */
enum { WIDEST_INTEGER = 4096 };

static bool has_type_int(const Oracle *oracle, Program program) {
    if (program.dialect != DIALECT_PCF) return !program.type || program.type == type_int;
    return oracle->ill_typed || type_infer(DIALECT_PCF, program.term, type_int, NULL, NULL);
}

static Run run_for(const Oracle *oracle, bool without_provers) {
    unsigned int_bits = oracle->language.spec.int_bits;
    return (Run){.fuel = oracle->fuel,
                 .int_bits = int_bits ? int_bits : WIDEST_INTEGER,
                 .naturals = oracle->language.naturals,
                 .unshared = true,
                 .without_provers = without_provers};
}

static Outcome without_provers(const Oracle *oracle, const Semantics *semantics, Program program) {
    Run run = run_for(oracle, true);
    return semantics_eval(semantics, &run, program);
}

Outcome oracle_evaluate(const Oracle *oracle, const Semantics *semantics, const Term *term) {
    Run run = run_for(oracle, false);
    Program program;
    if (!program_check(semantics->dialect, term, false, &program, NULL) ||
        semantics_refusal(semantics, program))
        return outcome_of_escape(ESCAPE_STUCK);
    return semantics_eval(semantics, &run, program);
}

/* A proof of divergence may come before the overflow that would end the loop in a word. */
static bool overflows_later(const Oracle *oracle, Program program) {
    return without_provers(oracle, oracle->standard.semantics, program).limit == ESCAPE_INTEGER;
}

/* A term that is cheap with closures can take plain substitution for ever, which is no bug. */
static bool is_cheap_by_substitution(const Oracle *oracle, Program program) {
    const Semantics *plain = oracle->standard.semantics;
    if (plain->kind == SEMANTICS_NORMALIZER && oracle->standard.comparison != SAME_HEAD)
        plain = semantics_find("normal-order");
    if (program.dialect == DIALECT_EAGER) plain = semantics_find("eager-op");
    if (program.dialect == DIALECT_LAZY) plain = semantics_find("lazy-op");
    if (program.dialect == DIALECT_CBV) plain = semantics_find("cbv-small");
    if (plain == oracle->standard.semantics) return true;
    return outcome_is_decided(without_provers(oracle, plain, program));
}

static bool is_printable(const Oracle *oracle, Program program, const Term *value) {
    size_t largest = oracle->language.largest_answer;
    /* An interpreter with closures has no term to print for a function. */
    if (program.dialect != DIALECT_LAMBDA) return value->kind == TERM_NUM;
    return value->size <= (largest ? largest : LARGEST_ANSWER);
}

static CaseResult expect_result(const Oracle *oracle, Question *question) {
    Program program = question->program;
    Run run = run_for(oracle, false);
    Outcome expected = question->expected =
        semantics_eval(oracle->standard.semantics, &run, program);
    question->steps = oracle->fuel - run.fuel;
    bool fair = true;
    switch (expected.kind) {
    case OUTCOME_UNKNOWN: return expected.limit == ESCAPE_INTEGER ? CASE_DISCARDED : CASE_UNDECIDED;
    case OUTCOME_DIVERGES:
        /* That some order of reduction loops says nothing of the program's own. */
        fair = oracle->divergent && oracle->standard.semantics != semantics_find("any-order") &&
               !overflows_later(oracle, program);
        break;
    case OUTCOME_STUCK: fair = is_cheap_by_substitution(oracle, program); break;
    case OUTCOME_VALUE:
        fair = is_printable(oracle, program, expected.term) &&
               is_cheap_by_substitution(oracle, program);
    }
    return fair ? CASE_HOLDS : CASE_DISCARDED;
}

/* The leftmost step stands for them all. */
static CaseResult expect_step(const Oracle *oracle, Question *question) {
    const Term *reduct =
        reduce_at(&(Run){.fuel = INT64_MAX}, question->program.term, REDEX_BETA, 0);
    question->expected = outcome_value(reduct);
    question->steps = 1;
    return reduct && is_printable(oracle, question->program, reduct) ? CASE_HOLDS : CASE_DISCARDED;
}

CaseResult oracle_pose(const Oracle *oracle, Program program, Question *question) {
    if (!has_type_int(oracle, program)) return CASE_DISCARDED;
    program.term = language_fit(&oracle->language, program.term);
    if (!program.term || semantics_refusal(oracle->standard.semantics, program))
        return CASE_DISCARDED;
    *question = (Question){.program = program};
    CaseResult posed =
        (oracle->standard.comparison == ONE_STEP ? expect_step : expect_result)(oracle, question);
    if (posed != CASE_HOLDS) return posed;
    question->exchange.text = language_show(&oracle->language, program.term);
    question->exchange.memo = term_show(program.term);
    return subject_can_take(oracle->subject, question->exchange.text) ? CASE_HOLDS : CASE_DISCARDED;
}

static void send_back(const Oracle *oracle, Question *question) {
    Exchange *exchange = &question->exchange;
    const char *answer = exchange->reply.text;
    if (exchange->reply.kind != REPLY_LINE || answer[0] == '<' || !answer[0] ||
        !subject_can_take(oracle->subject, answer))
        return;
    question->first_answer = answer;
    exchange->reply = subject_reply(oracle->subject, answer, exchange->patience);
}

size_t oracle_ask(const Oracle *oracle, Question *questions, size_t count) {
    Exchange **exchanges = NEW_ARRAY(Exchange *, count);
    for (size_t i = 0; i < count; i++) exchanges[i] = &questions[i].exchange;
    size_t asked = subject_ask(oracle->subject, exchanges, count);
    for (size_t i = 0; i < asked && oracle->standard.comparison == READS_BACK; i++)
        send_back(oracle, &questions[i]);
    return asked;
}

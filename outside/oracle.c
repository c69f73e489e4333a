#include "outside/oracle.h"

#include "syntax/equal.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

#include <ctype.h>

/* Sharing makes a far larger result cheap for lamfuzz, but not for a program that must print it. */
enum { LARGEST_ANSWER = 2000 };

/* Wider integers show no more bugs, and some languages refuse to print them. */
enum { WIDEST_INTEGER = 4096 };

static bool has_type_int(const Oracle *oracle, Program program) {
    if (program.dialect != DIALECT_PCF) return !program.type || program.type == type_int;
    return oracle->ill_typed || type_infer(DIALECT_PCF, program.term, type_int, NULL, NULL);
}

static Outcome evaluate(const Oracle *oracle, const Semantics *semantics, Program program,
                        bool without_provers) {
    Run run = {.fuel = oracle->fuel,
               .int_bits = oracle->spec.int_bits ? oracle->spec.int_bits : WIDEST_INTEGER,
               .unshared = true,
               .without_provers = without_provers};
    return semantics_eval(semantics, &run, program);
}

/* A proof of divergence may come before the overflow that would end the loop in a word. */
static bool overflows_later(const Oracle *oracle, Program program) {
    return evaluate(oracle, oracle->semantics, program, true).limit == ESCAPE_INTEGER;
}

/* A term that is cheap with closures can take plain substitution for ever, which is no bug. */
static bool is_cheap_by_substitution(const Oracle *oracle, Program program) {
    const Semantics *plain = oracle->semantics;
    if (plain->kind == SEMANTICS_NORMALIZER) plain = semantics_find("normal-order");
    if (program.dialect == DIALECT_EAGER) plain = semantics_find("eager-op");
    if (program.dialect == DIALECT_LAZY) plain = semantics_find("lazy-op");
    if (program.dialect == DIALECT_CBV) plain = semantics_find("cbv-small");
    if (plain == oracle->semantics) return true;
    return outcome_is_decided(evaluate(oracle, plain, program, true));
}

CaseResult oracle_pose(const Oracle *oracle, Program program, Question *question) {
    bool in_language = (oracle->spec.open || term_is_closed(program.term)) &&
                       spec_allows(&oracle->spec, program.term) && has_type_int(oracle, program);
    if (!in_language || semantics_refusal(oracle->semantics, program)) return CASE_DISCARDED;
    Outcome expected = evaluate(oracle, oracle->semantics, program, false);
    *question = (Question){.program = program, .expected = expected};
    bool fair = true;
    switch (expected.kind) {
    case OUTCOME_UNKNOWN: return expected.limit == ESCAPE_INTEGER ? CASE_DISCARDED : CASE_UNDECIDED;
    case OUTCOME_DIVERGES: fair = oracle->divergent && !overflows_later(oracle, program); break;
    case OUTCOME_STUCK: fair = is_cheap_by_substitution(oracle, program); break;
    case OUTCOME_VALUE:
        /* An interpreter with closures has no term to print for a function. */
        fair = program.dialect == DIALECT_LAMBDA ? expected.term->size <= LARGEST_ANSWER
                                                 : expected.term->kind == TERM_NUM;
        fair = fair && is_cheap_by_substitution(oracle, program);
    }
    return fair ? CASE_HOLDS : CASE_DISCARDED;
}

static const char *trimmed(const char *line) {
    line += strspn(line, " \t");
    size_t length = strlen(line);
    while (length > 0 && isspace((uint8_t)line[length - 1])) length--;
    return line[length] ? text_format("%.*s", (int)length, line) : line;
}

/* In JSON it may stand in quotes. */
static bool is_word(const char *line, const char *word) {
    size_t quoted = line[0] == '"', length = strlen(word);
    return strncmp(line + quoted, word, length) == 0 &&
           strcmp(line + quoted + length, quoted ? "\"" : "") == 0;
}

static Marking right_if(bool right, const Term *answer) {
    return (Marking){.mark = right ? MARK_RIGHT : MARK_WRONG, .answer = answer};
}

static Marking mark_line(const Notation *notation, const Question *question, const char *line) {
    Outcome expected = question->expected;
    if (is_word(line, "<unknown>")) return (Marking){.mark = MARK_UNKNOWN};
    if (is_word(line, "<diverges>")) return right_if(expected.kind == OUTCOME_DIVERGES, NULL);
    if (is_word(line, "<stuck>")) return right_if(expected.kind == OUTCOME_STUCK, NULL);
    if (is_word(line, "<fun>")) return right_if(false, NULL);

    NotationInput input = {.text = line, .dialect = question->program.dialect};
    bool is_lambda = input.dialect == DIALECT_LAMBDA;
    if (notation->nameless) input.free = term_free_names(question->program.term);
    const Term *answer = is_lambda ? NULL : notation_read_integer(line, strlen(line));
    if (!answer) answer = notation_read(notation, &input);
    /* Words, such as those of an error message, read as free variables. */
    if (answer && !is_lambda && !term_is_closed(answer)) input.error = "expected an integer";
    if (!answer || input.error)
        return (Marking){.mark = MARK_UNREADABLE, .unreadable = input.error};
    /* A program may read a `let` as its redex, and then print that. */
    return right_if(
        expected.kind == OUTCOME_VALUE &&
            term_alpha_equal(term_without_lets(expected.term), term_without_lets(answer)),
        answer);
}

Marking oracle_mark(const Subject *subject, const Question *question) {
    bool diverges = question->expected.kind == OUTCOME_DIVERGES;
    switch (question->reply.kind) {
    case REPLY_LINE: return mark_line(subject->notation, question, trimmed(question->reply.text));
    /* A compiled program has no way to say that its stack ran out. */
    case REPLY_CRASH:
        return (Marking){.mark = diverges && subject->target ? MARK_UNKNOWN : MARK_CRASH};
    case REPLY_SILENCE: return (Marking){.mark = diverges ? MARK_RIGHT : MARK_HANG};
    case REPLY_NOISE: return (Marking){.mark = MARK_UNREADABLE};
    case REPLY_NONE: break;
    }
    return (Marking){.mark = MARK_UNKNOWN};
}

bool oracle_is_given_up(const Question *question) {
    return question->reply.kind == REPLY_LINE && question->expected.kind != OUTCOME_DIVERGES &&
           is_word(trimmed(question->reply.text), "<unknown>");
}

const char *mark_name(Mark mark) {
    static const char *const names[MARK_FAULTS] = {"wrong", "crash", "hang", "unreadable"};
    return names[mark];
}

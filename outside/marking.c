#include "outside/marking.h"

#include "generators/lambda/combinators.h"
#include "semantics/lambda/reduction.h"
#include "syntax/equal.h"
#include "syntax/subst.h"
#include "syntax/support/memory.h"

#include <ctype.h>
#include <stdlib.h>

/* No program's own limit on steps is this low, and no host's stack is too small for such a term. */
enum { FEW_STEPS = 8, SMALL_TERM = 40, SMALL_TERM_STEPS = 200 };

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

static Mark right_if(bool right) { return right ? MARK_RIGHT : MARK_WRONG; }

bool answer_is_foreign(const Question *question, const Term *answer) {
    return !names_subset(answer->free, term_all_names(question->program.term));
}

/* A program may read a `let` as its redex, and then print that. */
static bool is_same(const Term *expected, const Term *answer) {
    return term_alpha_equal(term_without_lets(expected), term_without_lets(answer));
}

static const Term *with_numerals(const Term *answer) {
    enum { MOST_DIGITS = 3 };
    Names free = term_free_names(answer);
    for (size_t i = 0; i < free.count; i++) {
        const char *text = free.items[i]->text;
        if (strlen(text) <= MOST_DIGITS && !text[strspn(text, "0123456789")])
            answer = term_subst(answer, free.items[i], church_numeral(strtoul(text, NULL, 10)));
    }
    return answer;
}

/* The answer with each abbreviation, one of its names in `free`, replaced by the closed term that
 * is expected in its place. */
static const Term *spelled_out(const Term *expected, const Term *answer, NameSet free) {
    stack_check();
    if (answer->kind == TERM_VAR)
        return names_have(free, answer->var) && term_is_closed(expected) ? expected : answer;
    if (answer->kind != expected->kind) return answer;
    for (size_t i = 0; i < term_arity(answer); i++) {
        Name binds = term_binds_in(answer, i);
        NameSet inner = binds ? names_remove(free, binds) : free;
        answer =
            term_with_child(answer, i, spelled_out(expected->child[i], answer->child[i], inner));
    }
    return answer;
}

static Mark mark_convertible(const Oracle *oracle, const Term *term, const Term *answer,
                             const char *normalizer) {
    Outcome wanted = oracle_evaluate(oracle, semantics_find(normalizer), term);
    Outcome got = oracle_evaluate(oracle, semantics_find(normalizer), answer);
    bool tells = outcome_is_decided(wanted) && outcome_is_decided(got) &&
                 (wanted.kind == OUTCOME_VALUE || got.kind == OUTCOME_VALUE);
    return tells ? right_if(outcome_equal(wanted, got)) : MARK_UNKNOWN;
}

static bool is_head_normal(const Term *term) {
    while (term->kind == TERM_LAM) term = term->lam.body;
    while (term->kind == TERM_APP) term = term->app.fun;
    return term->kind == TERM_VAR;
}

static bool is_reduct(const Term *term, const Term *answer) {
    Run run = {.fuel = INT64_MAX};
    const Term *reduct;
    for (size_t i = 0; (reduct = reduce_at(&run, term, REDEX_BETA, i)); i++)
        if (is_same(reduct, answer)) return true;
    return false;
}

static Mark compare(const Oracle *oracle, const Question *question, const Term *answer) {
    const Term *term = question->program.term;
    if (question->expected.kind != OUTCOME_VALUE) return MARK_WRONG;
    if (is_same(question->expected.term, answer)) return MARK_RIGHT;
    switch (oracle->standard.comparison) {
    case SAME_RESULT: break;
    case SAME_HEAD:
        return is_head_normal(answer) ? mark_convertible(oracle, term, answer, "normal-order")
                                      : MARK_WRONG;
    case CONVERTIBLE:
    case READS_BACK: return mark_convertible(oracle, term, answer, "normal-order-eta");
    case ONE_STEP: return right_if(is_reduct(term, answer));
    }
    return MARK_WRONG;
}

static bool takes_few_steps(const Question *question) {
    const Term *term = question->program.term;
    if (question->program.dialect != DIALECT_LAMBDA)
        return question->steps <= 3 * (int64_t)FEW_STEPS;
    Run run = {.fuel = INT64_MAX};
    for (int i = 0; i <= FEW_STEPS && term; i++) term = reduce_at(&run, term, REDEX_BETA, 0);
    return !term || question->steps <= 3 * (int64_t)FEW_STEPS;
}

/* Many programs stop after so many steps, and print the term that they have come to. */
static bool is_unfinished(const Oracle *oracle, const Question *question, const Term *answer) {
    if (takes_few_steps(question)) return false;
    Outcome rest = oracle_evaluate(oracle, oracle->standard.semantics, answer);
    return !outcome_is_decided(rest) || outcome_equal(rest, question->expected);
}

/* What is meant for people may be abridged. */
static Marking mark_for_people(const Oracle *oracle, const Question *question, const Term *answer) {
    const Term *term = question->program.term;
    bool has_lambda = term_contains(answer, TERM_LAM);
    answer = with_numerals(answer);
    Marking marking = {.answer = answer};
    if (oracle->language.abbreviates && question->expected.kind == OUTCOME_VALUE)
        answer = spelled_out(term_without_lets(question->expected.term), answer, answer->free);
    marking.mark = compare(oracle, question, answer);
    if (marking.mark != MARK_WRONG) return marking;
    bool has_new_names = !names_subset(answer->free, term->free);
    if (oracle->language.abbreviates && has_new_names && oracle->standard.comparison != SAME_RESULT)
        marking.mark = MARK_UNKNOWN;
    else if (answer_is_foreign(question, answer) && !has_lambda)
        marking = (Marking){.mark = MARK_UNREADABLE, .unreadable = "its words are not the term's"};
    else if (!has_new_names && is_unfinished(oracle, question, answer))
        marking = (Marking){.mark = MARK_UNKNOWN, .given_up = true};
    return marking;
}

static const Term *read_answer(const Oracle *oracle, const Question *question, const char *line,
                               const char **error) {
    const Notation *notation = oracle->language.answers;
    NotationInput input = {.text = line, .dialect = question->program.dialect};
    bool is_lambda = input.dialect == DIALECT_LAMBDA;
    if (notation->nameless) input.free = term_free_names(question->program.term);
    const Term *answer = is_lambda ? NULL : notation_read_integer(line, strlen(line));
    if (!answer) answer = notation_read(notation, &input);
    /* Words, such as those of an error message, read as free variables. */
    if (answer && !is_lambda && !term_is_closed(answer)) input.error = "expected an integer";
    *error = input.error;
    return input.error ? NULL : answer;
}

static Marking mark_line(const Oracle *oracle, const Question *question, const char *line) {
    OutcomeKind expected = question->expected.kind;
    bool for_people = oracle->subject->manners != NULL;
    if (is_word(line, "<unknown>"))
        return (Marking){.mark = MARK_UNKNOWN, .given_up = expected != OUTCOME_DIVERGES};
    if (for_people && (strstr(line, "...") || strstr(line, "…")))
        return (Marking){.mark = MARK_UNKNOWN};
    if (is_word(line, "<diverges>"))
        return (Marking){.mark = right_if(expected == OUTCOME_DIVERGES)};
    if (is_word(line, "<stuck>")) return (Marking){.mark = right_if(expected == OUTCOME_STUCK)};
    if (is_word(line, "<fun>")) return (Marking){.mark = MARK_WRONG};

    const char *error = NULL;
    const Term *answer = read_answer(oracle, question, line, &error);
    if (!answer) return (Marking){.mark = MARK_UNREADABLE, .unreadable = error};
    if (for_people) return mark_for_people(oracle, question, answer);
    return (Marking){.mark = compare(oracle, question, answer), .answer = answer};
}

/* If a term is its own result, a first line that repeats it may be the answer and not an echo. */
static bool may_have_answered_first(const Oracle *oracle, const Question *question) {
    Strings lines = output_lines(oracle->subject->manners, question->exchange.reply.output, "");
    return lines.count > 1 && strcmp(lines.items[0], question->exchange.text) == 0 &&
           question->expected.kind == OUTCOME_VALUE && question->expected.term &&
           term_alpha_equal(question->expected.term, question->program.term);
}

/* A remark, such as that the term has a name, may follow only answers that no probe saw. */
static Marking mark_last_lines(const Oracle *oracle, const Question *question, const char *line) {
    enum { LAST_LINES = 4 };
    const Exchange *exchange = &question->exchange;
    Marking last = mark_line(oracle, question, line), marking = last;
    if (last.mark != MARK_UNREADABLE || !exchange->reply.output) return last;
    Strings lines = output_answers(oracle->subject->manners, exchange->reply.output,
                                   subject_wrapped(oracle->subject, exchange->text), LAST_LINES);
    for (size_t i = 1; i < lines.count && marking.mark == MARK_UNREADABLE; i++)
        marking = mark_line(oracle, question, lines.items[i]);
    if (marking.mark == MARK_RIGHT) return marking;
    return may_have_answered_first(oracle, question) ? (Marking){.mark = MARK_UNKNOWN} : last;
}

/* The first answer must be right, and the second the same. */
static Marking mark_both_lines(const Oracle *oracle, const Question *question, const char *line) {
    Marking first = mark_line(oracle, question, trimmed(question->first_answer));
    if (first.mark != MARK_RIGHT) return first;
    Marking second = mark_line(oracle, question, line);
    if (second.mark == MARK_RIGHT) second.mark = right_if(is_same(first.answer, second.answer));
    return second;
}

const char *reply_host_limit(Reply reply) {
    static const char *const words[] = {"stack overflow",
                                        "stack_overflow",
                                        "StackOverflow",
                                        "RecursionError",
                                        "recursion depth",
                                        "Maximum call stack size",
                                        "too much recursion",
                                        "overflowed its stack",
                                        "stack level too deep",
                                        "out of memory",
                                        "OutOfMemory",
                                        "MemoryError",
                                        "too many nested",
                                        "too many syntax levels",
                                        "too many C levels",
                                        "Garbage collection fails",
                                        "out of time for compiling"};
    const char *said = reply.output ? reply.output : reply.text;
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcasestr(reply.errors, words[i]) || strcasestr(said, words[i])) return words[i];
    return NULL;
}

static Marking mark_reply(const Oracle *oracle, const Question *question) {
    Reply reply = question->exchange.reply;
    bool diverges = question->expected.kind == OUTCOME_DIVERGES;
    bool can_say_so = !oracle->subject->target && !oracle->subject->manners;
    switch (reply.kind) {
    case REPLY_LINE:
        return (question->first_answer ? mark_both_lines : mark_last_lines)(oracle, question,
                                                                            trimmed(reply.text));
    /* Only the protocol gives a program a way to say that its stack ran out. */
    case REPLY_CRASH: return (Marking){.mark = diverges && !can_say_so ? MARK_UNKNOWN : MARK_CRASH};
    case REPLY_SILENCE: return (Marking){.mark = diverges ? MARK_RIGHT : MARK_HANG};
    case REPLY_NOISE: return (Marking){.mark = MARK_UNREADABLE};
    case REPLY_NONE: break;
    }
    return (Marking){.mark = MARK_UNKNOWN};
}

Marking marking_of(const Oracle *oracle, const Question *question) {
    Marking marking = mark_reply(oracle, question);
    if (marking.given_up && question->steps <= oracle->must_finish) marking.mark = MARK_GAVE_UP;
    bool is_small = question->program.term->size <= SMALL_TERM &&
                    question->steps <= SMALL_TERM_STEPS &&
                    question->expected.kind != OUTCOME_DIVERGES;
    bool has_host = oracle->subject->target || oracle->subject->manners;
    const char *limit = marking.mark < MARK_RIGHT && has_host && !is_small
                            ? reply_host_limit(question->exchange.reply)
                            : NULL;
    return limit ? (Marking){.mark = MARK_UNKNOWN, .limit = limit} : marking;
}

const char *mark_name(Mark mark) {
    static const char *const names[MARK_FAULTS] = {"wrong", "crash", "hang", "unreadable",
                                                   "gave-up"};
    return names[mark];
}

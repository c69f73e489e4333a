#include "outside/advice.h"

#include "engine/interrupt.h"
#include "outside/copy.h"
#include "outside/retrial.h"
#include "outside/transcript.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

#include <ctype.h>

static const char *describe_exchange(const Oracle *oracle, const Question *question) {
    Counterexample shown = {0};
    const Exchange *exchange = &question->exchange;
    transcript_add(&shown, oracle->subject, "", exchange->text, exchange->reply);
    Text text = {0};
    text_printf(&text, "  it gives: %.300s", transcript_outcome(exchange->reply));
    for (size_t i = 0; i < shown.notes.count; i++)
        text_printf(&text, "\n  %s", shown.notes.items[i]);
    return text_string(&text);
}

bool advice_check_set_up(const Oracle *oracle) {
    enum { SIMPLEST = 3, MOST_LISTED = 200 };
    Subject *subject = oracle->subject;
    Retrial retrial = {.oracle = oracle, .fresh = true, .patience = subject->timeout};
    const char *first = NULL;
    Program program;
    for (uint64_t i = 0, asked = 0; asked < SIMPLEST && i < MOST_LISTED; i++) {
        Question question = {0};
        if (!enumerate(&oracle->language.spec, i, &program)) break;
        Marking marking = retrial_ask(&retrial, &program, 1, &question);
        if (!question.exchange.text) continue;
        if (marking.mark != MARK_CRASH && marking.mark != MARK_UNREADABLE &&
            marking.mark != MARK_HANG &&
            !(marking.answer && answer_is_foreign(&question, marking.answer)))
            return true;
        if (asked++ == 0) first = describe_exchange(oracle, &question);
    }
    if (!first || subject->trouble || interrupt_requested()) return !first;
    const char *remedy =
        subject->manners
            ? "The profile does not fit it. `lamfuzz probe -- CMD...` writes one that does."
            : "With --sem, it must read lamfuzz's syntax and print one line a term, with no "
              "banner\n"
              "or prompt. Leave out --sem, or run `lamfuzz probe -- CMD...`, and lamfuzz will "
              "work\n"
              "out how to talk to it.";
    subject_give_up(subject,
                    text_format("answers not even the simplest terms.\n%s\n%s", first, remedy), "");
    return false;
}

static bool has_name_with(const Term *term, const char *characters) {
    Name name = term->kind == TERM_VAR ? term->var : term_binds(term);
    bool found = name && (*characters ? strpbrk(name->text, characters) != NULL : name->text[1]);
    for (size_t i = 0; i < term_arity(term) && !found; i++)
        found = has_name_with(term->child[i], characters);
    return found;
}

static const char *shared_construct(Findings findings, bool has_profile) {
    for (size_t i = 0; feature_at(i); i++) {
        TermSpec without = {.without = feature_at(i)->bit};
        bool all = true;
        for (size_t j = 0; j < findings.count; j++)
            all &= !spec_allows(&without, finding_witness(&findings.items[j]));
        if (all)
            return text_format("every finding has `%s`. If the program is not meant to take that, "
                               "add --without %s%s",
                               feature_at(i)->name, feature_at(i)->name,
                               has_profile ? ", or a line `without` to the profile" : "");
    }
    return NULL;
}

static const char *shared_names(Findings findings) {
    static const struct {
        const char *characters, *what, *pattern;
    } kinds[] = {
        {"'", "with a prime", "[A-Za-z_][A-Za-z0-9_]*"},
        {"_", "with an underscore", "[A-Za-z][A-Za-z0-9]*"},
        {"0123456789", "with a digit", "[A-Za-z]+"},
        {"ABCDEFGHIJKLMNOPQRSTUVWXYZ", "with a capital", "[a-z]+"},
        {"", "of several letters", "[a-z]"},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        bool all = true;
        for (size_t j = 0; j < findings.count; j++)
            all &= has_name_with(finding_witness(&findings.items[j]), kinds[i].characters);
        if (all)
            return text_format("every finding has a name %s. If the program is not meant to take "
                               "such names, add --names '%s'",
                               kinds[i].what, kinds[i].pattern);
    }
    return NULL;
}

const char *advice_on_findings(const Oracle *oracle, Findings findings) {
    enum { LARGEST_REFUSED = 8 }; /* so many nodes hold any one construct */
    Findings refusals = {0};
    for (size_t i = 0; i < findings.count; i++)
        if (findings.items[i].is_refusal &&
            sample_size(&findings.items[i].sample) <= LARGEST_REFUSED)
            VEC_PUSH(&refusals, findings.items[i]);
    if (refusals.count == 0 || oracle->subject->target) return NULL;
    const char *advice = shared_names(refusals);
    if (!advice) advice = shared_construct(refusals, oracle->subject->manners != NULL);
    /* Several may each have a cause of their own. */
    for (size_t i = 0; i < refusals.count && refusals.count > 1 && !advice; i++)
        advice = advice_on_findings(oracle, (Findings){&refusals.items[i], 1, 1});
    return advice;
}

#include "outside/probe.h"

#include "engine/interrupt.h"
#include "outside/probe/prober.h"
#include "syntax/support/memory.h"

#include <inttypes.h>

/* A program that stops at a λ shows more of itself on integers, if it has them. */
static bool may_prefer_integers(const Prober *prober) {
    const char *lambda = prober_line(prober, "lambda"), *sem = prober_line(prober, "sem");
    bool is_weak = !strncmp(sem, "by-", strlen("by-")) || !strcmp(sem, "convertible");
    return !prober_is_given(prober, "sem") && (is_weak || (lambda && strstr(lambda, "{type}")));
}

static bool run_stages(Prober *prober) {
    if (prober_dialect(prober) == DIALECT_LAMBDA) {
        probe_abbreviations(prober);
        probe_strategy(prober);
        if (may_prefer_integers(prober) && probe_arithmetic(prober)) prober->doubt = NULL;
    }
    probe_constructs(prober);
    probe_names(prober);
    probe_limits(prober);
    if (prober_is_stopped(prober) || !prober_profile(prober)) return false;
    prober_tidy(prober);
    return prober_profile(prober);
}

static const char *describe_manners(const Prober *prober) {
    static const char *const ways[] = {"reads a term a line", "reads a term on standard input",
                                       "takes a term as an argument", "reads a term from a file"};
    const Manners *manners = &prober->profile->manners;
    Text text = {0};
    text_add(&text, ways[manners->takes]);
    if (manners->prompt) text_printf(&text, " at the prompt `%s`", manners->prompt);
    if (manners->terminal) text_add(&text, " on a terminal");
    return text_string(&text);
}

static const char *describe_constructs(const Language *language) {
    Text text = {0};
    for (size_t i = 0; feature_at(i); i++) {
        const Feature *feature = feature_at(i);
        bool applies = feature->bit == WITHOUT_LET ||
                       (language->spec.dialect != DIALECT_LAMBDA && feature->bit != WITHOUT_DIV);
        if (applies && language->spec.without & feature->bit && strcmp(feature->name, "fix") != 0)
            text_printf(&text, "%s%s", text.length ? ", " : ", and no ", feature->name);
    }
    if (language->spec.int_bits)
        text_printf(&text, "; integers of %u bits", language->spec.int_bits);
    return text_string(&text);
}

static const char *summary_of(Prober *prober) {
    const Language *language = &prober->oracle.language;
    const Term *example =
        language_fit(language, term_app(prober_term(prober, "\\x. x"), prober_value(prober, 0)));
    const char *comment = "", *names = prober->profile->names;
    for (size_t i = 0; i < prober->guessed.count; i++)
        if (!strcmp(prober->guessed.items[i].key, "sem"))
            comment = prober->guessed.items[i].comment;
    return text_format(
        "`%s` %s, as in `%s`; %s%s%s.\nIt is tested against %s. %s%s%s",
        prober->subject.command.items[0], describe_manners(prober),
        example ? subject_wrapped(&prober->subject, language_show(language, example)) : "",
        names ? "names are " : "it has no names", names ? names : "", describe_constructs(language),
        prober->standard, comment, prober->doubt ? "\n" : "", prober->doubt ? prober->doubt : "");
}

static const char *failure_of(const Prober *prober, bool has_answered) {
    if (interrupt_requested()) return "the probe was interrupted";
    const char *trouble = prober->subject.trouble;
    if (trouble && (has_answered || strstr(trouble, "cannot start"))) return trouble;
    Text text = {0};
    text_printf(&text, "could not work out how to talk to `%s`, in %" PRIu64 " tries.\n",
                prober->subject.command.items[0], prober->questions);
    for (size_t i = 0; i < prober->transcript.count; i++)
        text_printf(&text, "%s\n", prober->transcript.items[i]);
    if (prober->nearest.count)
        text_printf(
            &text, "Under these lines it seemed to answer, but not always in the same way:\n\n%s\n",
            profile_text(prober->nearest));
    text_add(&text,
             "--verbose shows every try. Write the lines that you know into a file, and give that\n"
             "as --profile FILE; the probe works out the rest. For example:\n"
             "  lambda = fun {x} -> {body}      how it reads a λ\n"
             "  apply = {fun}({arg})            and an application\n"
             "  send = eval {term};             what must stand around a term\n"
             "  setup = :reduce on              a line to send first\n"
             "  takes = file                    or lines, input, argument\n"
             "  answer = RESULT: {answer}       the line that holds its answer\n"
             "  answer lambda = L{x}.{body}     how it prints a λ, if not as it reads one");
    return text_string(&text);
}

Probed probe(const Subject *subject, ProfileLines given) {
    Prober prober = {.given = given,
                     .standard = "convertible",
                     .subject = {.command = subject->command,
                                 .timeout = subject->timeout,
                                 .startup = subject->startup,
                                 .log = subject->log}};
    bool has_answered = probe_contact(&prober), succeeded = has_answered && run_stages(&prober);
    Probed probed = {0};
    if (succeeded)
        probed = (Probed){prober.profile, profile_text(prober_lines(&prober)), summary_of(&prober),
                          NULL};
    else
        probed.failure = failure_of(&prober, has_answered);
    subject_close(&prober.subject);
    return probed;
}

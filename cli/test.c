/* lamfuzz test: an outside implementation against a semantics. */
#include "cli/test.h"

#include "cli/probe.h"
#include "cli/rules/commands.h"
#include "cli/session.h"
#include "cli/spec.h"
#include "engine/interrupt.h"
#include "outside/campaign.h"
#include "outside/inquiry.h"
#include "reports/file.h"
#include "syntax/support/memory.h"

#include <math.h>
#include <stdio.h>

enum { DEFAULT_TIMEOUT = 2, DEFAULT_STARTUP = 12 };

const Flag program_flags[] = {
    {"--profile", "FILE", "how to talk to CMD; see `probe`, and `list profiles` for shipped ones"},
    {"--syntax", "NAME", "of terms and answers: text (default), sexp, json, debruijn or blc"},
    {"--answer-syntax", "NAME", "of answers, if that is another"},
    {"--untyped", NULL, "write no types on binders"},
    {"--each", NULL, "start CMD anew for each term; so does a `{}` in it, for a file"},
    {"--target", "LANGUAGE", "run terms as programs of sml, ocaml, racket, js or haskell"},
    {"--must-finish", "STEPS", "giving up on a term of at most so many steps is a finding"},
    {"--timeout", "SECONDS", "the wait for an answer (default 2)"},
    {"--startup", "SECONDS", "the wait for CMD to start and read its first term (default 12)"},
    {0},
};

static const Target *read_target(const Arguments *arguments) {
    if (!flag_given(arguments, "--target")) return NULL;
    Strings names = {0};
    for (size_t i = 0; target_at(i); i++) VEC_PUSH(&names, target_at(i)->name);
    VEC_PUSH(&names, NULL);
    return target_at(flag_choice(arguments, "--target", names.items));
}

bool names_a_program(const Arguments *arguments) {
    const Profile *profile = read_profile(arguments);
    return arguments->after_dashes.count > 0 || flag_given(arguments, "--target") ||
           (profile && profile->command.count > 0);
}

Subject *read_subject(const Arguments *arguments, const Profile *profile) {
    Subject *subject = NEW(
        Subject, .command = arguments->after_dashes, .manners = profile ? &profile->manners : NULL,
        .target = read_target(arguments), .each = flag_given(arguments, "--each"),
        .log = flag_given(arguments, "--verbose") ? stderr : NULL,
        .timeout = flag_seconds(arguments, "--timeout", DEFAULT_TIMEOUT),
        .startup = flag_seconds(arguments, "--startup", DEFAULT_STARTUP));
    const Target *target = subject->target;
    if (target && (profile || subject->each || flag_given(arguments, "--untyped") ||
                   flag_given(arguments, "--syntax")))
        fail("--target takes no --each, --profile, --syntax or --untyped");
    for (size_t i = 0; target && !arguments->after_dashes.count && target->command[i]; i++)
        VEC_PUSH(&subject->command, target->command[i]);
    if (subject->command.count == 0 && profile) subject->command = profile->command;
    if (subject->command.count == 0)
        fail("`%s` needs a program after `--`; see `lamfuzz %s --help`", arguments->command->name,
             arguments->command->name);
    return subject;
}

/* All but the fuel. */
static Oracle read_oracle(const Arguments *arguments, const Profile *profile, Standard standard) {
    Dialect dialect = standard.semantics->dialect;
    Subject *subject = read_subject(arguments, profile);
    const Target *target = subject->target;
    if (target && target->dialect != dialect)
        fail("--target %s answers to the semantics of `%s`, not of `%s`", target->name,
             dialect_name(target->dialect), dialect_name(dialect));
    subject->extension = dialect_extension(dialect);
    Oracle oracle = {.standard = standard,
                     .language = read_language(arguments, profile, dialect),
                     .subject = subject,
                     .must_finish =
                         (int64_t)flag_number(arguments, "--must-finish", 1, INT64_MAX, 0),
                     .divergent = flag_given(arguments, "--divergent"),
                     .ill_typed = flag_given(arguments, "--ill-typed")};
    TermSpec *spec = &oracle.language.spec;
    oracle.language.target = target;
    spec->type = dialect == DIALECT_LAMBDA ? NULL : type_int;
    spec->open = flag_given(arguments, "--open");
    if (spec->open && dialect != DIALECT_LAMBDA) fail("--open applies only to `lambda`");
    if (oracle.ill_typed && dialect != DIALECT_PCF) fail("--ill-typed applies only to `pcf`");
    unsigned word = target ? target->int_bits : 0;
    if (word && (!spec->int_bits || spec->int_bits > word)) spec->int_bits = word;
    return oracle;
}

/* False if nothing says what the program implements. */
static bool read_test_standard(const Arguments *arguments, const Profile *profile,
                               Standard *standard) {
    const Target *target = read_target(arguments);
    if (!read_standard(arguments, profile, standard))
        return target &&
               standard_named(target->dialect == DIALECT_LAZY ? "lazy-op" : "eager-op", standard);
    const Semantics *semantics = standard->semantics;
    if (semantics->kind == SEMANTICS_DENOTATIONAL && !dialect_is_simply_typed(semantics->dialect))
        fail("%s is denotational; `test` needs an operational semantics or a normalizer",
             semantics->name);
    return true;
}

/* `probed` is the path of a profile that takes the place of the one given, or NULL. */
static Strings replay_words(const Arguments *arguments, const char *probed) {
    Strings words = {0};
    if (probed) VEC_PUSH(&words, "--profile");
    if (probed) VEC_PUSH(&words, probed);
    for (const Flag *flag = program_flags; flag->name; flag++) {
        if (!flag_given(arguments, flag->name) || (probed && flag == program_flags)) continue;
        VEC_PUSH(&words, flag->name);
        if (flag->value) VEC_PUSH(&words, flag_text(arguments, flag->name));
    }
    if (arguments->after_dashes.count > 0) VEC_PUSH(&words, "--");
    for (size_t i = 0; i < arguments->after_dashes.count; i++)
        VEC_PUSH(&words, arguments->after_dashes.items[i]);
    return words;
}

Strings test_replay_words(const Arguments *arguments) { return replay_words(arguments, NULL); }

/* The run may go on for a while yet, and find a smaller term. */
static void on_news(void *session, const Counterexample *found) {
    session_warn(session, text_format("found (%s): %.200s", found->kind,
                                      found->terms.items[found->terms.count - 1]));
}

static void on_counterexample(void *session, Counterexample *found) {
    session_save(session, found);
}

static void on_progress(void *session, const Report *so_far, double fraction) {
    session_progress(session, so_far, fraction);
}

static void on_case(void *data, const Trial *trial, CaseResult result) {
    const Session *session = data;
    observations_add(session->observations, trial->property->name, trial->index, &trial->sample,
                     result);
}

/* Says what the probe concluded, and returns where its profile is saved. */
static const char *announce(Session *session, Probed probed) {
    const char *path = path_join(session->folder, "probed.profile"), *error = NULL;
    if (!file_write(path, probed.text, &error)) session_error(session, error);
    FILE *out = session->json ? stderr : stdout;
    fprintf(out, "%s\n", text_printable(probed.summary, strlen(probed.summary)));
    if (!error) fprintf(out, "If that is not so, edit %s and give it as --profile.\n\n", path);
    fflush(out);
    return path;
}

static Status run_test(const Arguments *arguments) {
    double began = clock_seconds();
    const Profile *profile = read_profile(arguments);
    Standard standard;
    Probed probed = {0};
    session_options(arguments); /* so that a bad flag need not wait for the probe */
    if (!read_test_standard(arguments, profile, &standard)) {
        probed = probe_program(arguments, profile);
        read_test_standard(arguments, profile = probed.profile, &standard);
    }
    Campaign campaign = {.oracle = read_oracle(arguments, profile, standard),
                         .keep_going = flag_given(arguments, "--keep-going"),
                         .on_news = on_news};
    Subject *subject = campaign.oracle.subject;

    Session *session = session_open(arguments);
    session->report.program =
        replay_words(arguments, probed.profile ? announce(session, probed) : NULL);
    subject->jobs = session->options.jobs;
    campaign.oracle.fuel = session->report.fuel;
    campaign.saved = session_saved(session, standard_property(&standard));
    campaign.options = session->options;
    double seconds = campaign.options.seconds;
    campaign.options.seconds = fmax(seconds - (clock_seconds() - began), seconds / 2);
    campaign.options.data = session;
    campaign.options.on_counterexample = on_counterexample;
    campaign.options.on_progress = on_progress;
    campaign.options.on_case = session->observations ? on_case : NULL;

    campaign_run(&campaign, &session->report);
    for (size_t i = 0; i < campaign.complaints.count; i++)
        fprintf(stderr, "lamfuzz: a saved counterexample is skipped: %s\n",
                campaign.complaints.items[i]);
    if (subject->trouble) {
        if (session->report.properties.items[0]->counterexamples.count == 0)
            fail("%s", subject->trouble);
        session_error(session, subject->trouble);
    }
    Status status = session_close(session);
    fflush(stdout);
    for (size_t i = 0; i < campaign.remarks.count; i++)
        fprintf(stderr, "lamfuzz: %s\n", campaign.remarks.items[i]);
    return status;
}

CaseResult test_replay(const Arguments *arguments, const Counterexample *saved,
                       Counterexample **found, const char **error) {
    const char *name = saved->property + strlen("test/");
    Standard standard;
    *found = NULL;
    if (!standard_named(name, &standard)) {
        *error = text_format("%s needs the semantics `%s`", saved->property, name);
        return CASE_DISCARDED;
    }
    Region mark = region_suspend();
    Oracle oracle = read_oracle(arguments, read_profile(arguments), standard);
    oracle.fuel = TRIAL_DEFAULT_FUEL;
    oracle.divergent = oracle.ill_typed = oracle.language.spec.open = true;
    Finding finding = inquiry_replay(&oracle, saved, error);
    region_close(mark);
    subject_close(oracle.subject);
    if (oracle.subject->trouble) *error = oracle.subject->trouble;
    if (*error) return CASE_DISCARDED;
    *found = finding.counterexample;
    return *found ? CASE_FAILS : finding.mark == MARK_RIGHT ? CASE_HOLDS : CASE_UNDECIDED;
}

static const Flag test_flags[] = {
    {"--sem", "S", "the semantics to agree with; or one-step, convertible, read-back"},
    {"--divergent", NULL, "also send divergent terms; <diverges> or a time-out is right"},
    {"--open", NULL, "lambda: also send terms with free variables"},
    {"--ill-typed", NULL, "pcf: also send terms that have no type"},
    {"--verbose", NULL, "show all that is sent and received, on standard error"},
    RULES_FLAG,
    {"--keep-going", NULL, "run every case, whatever has been found"},
    {0},
};

const Command test_command = {
    .name = "test",
    .usage =
        "[--sem S] [--profile FILE] [FLAGS] -- CMD...  |  --target LANGUAGE [FLAGS] [-- CMD...]",
    .summary = "test your interpreter or normalizer against a semantics",
    .details = "With no flags, it first probes CMD: how it takes a term, spells it and answers,\n"
               "and which strategy it follows. --profile says that by hand.\n"
               "\n"
               "With --sem and no profile, it starts CMD once, with no shell, writes one term a\n"
               "line to it, and reads one line a term: the result, <diverges>, <stuck> or\n"
               "<unknown>. CMD must flush each line.\n"
               "\n"
               "Terms of `lambda` are answered with terms, compared up to renaming; all others\n"
               "with integers. A wrong answer, a crash, a hang and an unreadable answer are\n"
               "shrunk and saved, and the next run tries them first. --jobs N runs N copies of\n"
               "CMD; the default is one.\n",
    .example = "lamfuzz test --cases 500 -- lamfuzz eval --sem normal-order",
    .flags = {test_flags, program_flags, language_flags, run_flags, report_flags,
              observation_flags},
    .takes_program = true,
    .run = run_test,
};

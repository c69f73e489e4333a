/* lamfuzz test: an outside implementation against a semantics. */
#include "cli/test.h"

#include "cli/session.h"
#include "cli/spec.h"
#include "outside/campaign.h"
#include "outside/inquiry.h"
#include "syntax/support/memory.h"

#include <stdio.h>

enum { DEFAULT_TIMEOUT = 2, DEFAULT_STARTUP = 12 };

const Flag program_flags[] = {
    {"--syntax", "NAME", "of terms and answers: text (default), sexp, json, debruijn or blc"},
    {"--untyped", NULL, "write no types on binders"},
    {"--each", NULL, "start CMD anew for each term; so does a `{}` in it, for a file"},
    {"--target", "LANGUAGE", "run terms as programs of sml, ocaml, racket, js or haskell"},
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

Subject read_subject(const Arguments *arguments, Dialect dialect) {
    Subject subject = {.command = arguments->after_dashes,
                       .notation = read_notation(arguments, dialect),
                       .target = read_target(arguments),
                       .each = flag_given(arguments, "--each"),
                       .untyped = flag_given(arguments, "--untyped"),
                       .timeout = flag_seconds(arguments, "--timeout", DEFAULT_TIMEOUT),
                       .startup = flag_seconds(arguments, "--startup", DEFAULT_STARTUP)};
    const Target *target = subject.target;
    if (target && target->dialect != dialect)
        fail("--target %s answers to the semantics of `%s`, not of `%s`", target->name,
             dialect_name(target->dialect), dialect_name(dialect));
    if (target && (subject.each || subject.untyped || flag_given(arguments, "--syntax")))
        fail("--target takes no --each, --syntax or --untyped");
    if (subject.untyped && dialect == DIALECT_SYSTEMF)
        fail("`systemf` needs its types: no --untyped");
    for (size_t i = 0; target && !arguments->after_dashes.count && target->command[i]; i++)
        VEC_PUSH(&subject.command, target->command[i]);
    if (subject.command.count == 0)
        fail("`%s` needs a program after `--`; see `lamfuzz %s --help`", arguments->command->name,
             arguments->command->name);
    return subject;
}

static const Semantics *read_semantics(const Arguments *arguments) {
    const Target *target = read_target(arguments);
    if (target && !flag_given(arguments, "--sem"))
        return semantics_find(target->dialect == DIALECT_LAZY ? "lazy-op" : "eager-op");
    const Semantics *semantics = flag_semantics(arguments);
    bool gives_integers = dialect_is_simply_typed(semantics->dialect);
    if (semantics->kind == SEMANTICS_DENOTATIONAL && !gives_integers)
        fail("%s is denotational; `test` needs an operational semantics or a normalizer",
             semantics->name);
    return semantics;
}

static Oracle read_oracle(const Arguments *arguments, const Semantics *semantics,
                          const Target *target, int64_t fuel) {
    Dialect dialect = semantics->dialect;
    Oracle oracle = {.semantics = semantics,
                     .spec = {.dialect = dialect,
                              .type = dialect == DIALECT_LAMBDA ? NULL : type_int,
                              .open = flag_given(arguments, "--open")},
                     .fuel = fuel,
                     .divergent = flag_given(arguments, "--divergent"),
                     .ill_typed = flag_given(arguments, "--ill-typed")};
    if (oracle.spec.open && dialect != DIALECT_LAMBDA) fail("--open applies only to `lambda`");
    if (oracle.ill_typed && dialect != DIALECT_PCF) fail("--ill-typed applies only to `pcf`");
    read_language_flags(arguments, &oracle.spec);
    unsigned word = target ? target->int_bits : 0;
    if (word && (!oracle.spec.int_bits || oracle.spec.int_bits > word)) oracle.spec.int_bits = word;
    return oracle;
}

Strings test_replay_words(const Arguments *arguments) {
    Strings words = {0};
    for (const Flag *flag = program_flags; flag->name; flag++) {
        if (!flag_given(arguments, flag->name)) continue;
        VEC_PUSH(&words, flag->name);
        if (flag->value) VEC_PUSH(&words, flag_text(arguments, flag->name));
    }
    if (arguments->after_dashes.count > 0) VEC_PUSH(&words, "--");
    for (size_t i = 0; i < arguments->after_dashes.count; i++)
        VEC_PUSH(&words, arguments->after_dashes.items[i]);
    return words;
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

static Status run_test(const Arguments *arguments) {
    const Semantics *semantics = read_semantics(arguments);
    Campaign campaign = {.subject = read_subject(arguments, semantics->dialect),
                         .keep_going = flag_given(arguments, "--keep-going")};
    campaign.oracle = read_oracle(arguments, semantics, campaign.subject.target, 0);

    Session *session = session_open(arguments);
    session->report.program = test_replay_words(arguments);
    campaign.oracle.fuel = session->report.fuel;
    campaign.saved = session_saved(session, finding_property(semantics));
    campaign.options = session->options;
    campaign.options.data = session;
    campaign.options.on_counterexample = on_counterexample;
    campaign.options.on_progress = on_progress;
    campaign.options.on_case = session->observations ? on_case : NULL;

    campaign_run(&campaign, &session->report);
    for (size_t i = 0; i < campaign.complaints.count; i++)
        fprintf(stderr, "lamfuzz: a saved counterexample is skipped: %s\n",
                campaign.complaints.items[i]);
    if (campaign.subject.trouble) {
        if (session->report.properties.items[0]->counterexamples.count == 0)
            fail("%s", campaign.subject.trouble);
        session_error(session, campaign.subject.trouble);
    }
    Status status = session_close(session);
    fflush(stdout);
    if (campaign.remark) fprintf(stderr, "lamfuzz: %s\n", campaign.remark);
    return status;
}

CaseResult test_replay(const Arguments *arguments, const Counterexample *saved,
                       Counterexample **found, const char **error) {
    const char *name = saved->property + strlen("test/");
    const Semantics *semantics = semantics_find(name);
    *found = NULL;
    if (!semantics) {
        *error = text_format("%s needs the semantics `%s`", saved->property, name);
        return CASE_DISCARDED;
    }
    Subject subject = read_subject(arguments, semantics->dialect);
    Oracle oracle = {.semantics = semantics,
                     .spec = {.dialect = semantics->dialect, .open = true},
                     .fuel = TRIAL_DEFAULT_FUEL,
                     .divergent = true,
                     .ill_typed = true};
    Region mark = region_suspend();
    Finding finding = inquiry_replay(&(Inquiry){&oracle, &subject, 0}, saved, error);
    region_close(mark);
    subject_close(&subject);
    if (subject.trouble) *error = subject.trouble;
    if (*error) return CASE_DISCARDED;
    *found = finding.counterexample;
    return *found ? CASE_FAILS : finding.mark == MARK_RIGHT ? CASE_HOLDS : CASE_UNDECIDED;
}

static const Flag test_flags[] = {
    {"--sem", "S", "the semantics that the program should agree with"},
    {"--divergent", NULL, "also send divergent terms; <diverges> or a time-out is right"},
    {"--open", NULL, "lambda: also send terms with free variables"},
    {"--ill-typed", NULL, "pcf: also send terms that have no type"},
    {"--keep-going", NULL, "run every case, whatever has been found"},
    {0},
};

const Command test_command = {
    .name = "test",
    .usage = "--sem S [FLAGS] -- CMD...  |  --target LANGUAGE [FLAGS] [-- COMPILER...]",
    .summary = "test your interpreter or normalizer against a semantics",
    .details = "Starts CMD once, with no shell, writes one term a line to it, and reads one line\n"
               "a term: the result, <diverges>, <stuck> or <unknown>. CMD must flush each line.\n"
               "Terms of `lambda` are answered with terms, compared up to renaming; all others\n"
               "with integers. A wrong answer, a crash, a hang and an unreadable answer are\n"
               "shrunk and saved, and the next run tries them first.\n",
    .example = "lamfuzz test --sem eager-op --cases 500 -- lamfuzz eval --sem eager-den",
    .flags = {test_flags, program_flags, language_flags, run_flags, report_flags,
              observation_flags},
    .takes_program = true,
    .run = run_test,
};

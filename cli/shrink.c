/* lamfuzz shrink: the smallest term that a command still accepts. */
#include "generators/shrink.h"

#include "cli/input.h"
#include "cli/rules/commands.h"
#include "cli/spec.h"
#include "cli/test.h"
#include "engine/interrupt.h"
#include "syntax/print.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { DEFAULT_TIMEOUT = 10 };

/* With no dialect named, it is the one with the fewest constructs and the most rules that takes the
 * term, since a candidate must stay a term of whichever language the command reads. */
static Program read_program(const Arguments *arguments, const Profile *profile) {
    Reader reader = {0};
    Standard standard;
    if (read_standard(arguments, flag_given(arguments, "--lang") ? NULL : profile, &standard))
        reader.dialect = standard.semantics->dialect;
    else
        reader.guess_dialect = !flag_dialect(arguments, &reader.dialect);
    bool has_input = operands(arguments).count > 0 || flag_given(arguments, "-e");
    Programs programs = has_input ? all_terms(arguments, reader) : (Programs){0};
    if (programs.count != 1) fail("`shrink` needs one term: -e TERM, a file, or `-`");
    return programs.items[0];
}

static bool has_annotation(const Term *term) {
    stack_check();
    bool found = term_annotation(term) != NULL;
    for (size_t i = 0; i < term_arity(term) && !found; i++) found = has_annotation(term->child[i]);
    return found;
}

typedef struct {
    Subject *subject;
    Language language;
    size_t tries;
} Judge;

static double deadline;

static bool should_stop(void) { return interrupt_requested() || clock_seconds() > deadline; }

static bool is_accepted(const Sample *sample, void *data) {
    Judge *judge = data;
    const Term *term = language_fit(&judge->language, sample->programs[0].term);
    const char *text = term ? language_show(&judge->language, term) : NULL;
    if (!text || !subject_can_take(judge->subject, text)) return false;
    bool accepted = subject_accepts(judge->subject, text);
    judge->tries++;
    if (accepted && isatty(STDERR_FILENO))
        fprintf(stderr, "\r%zu nodes after %zu tries\033[K", sample_size(sample), judge->tries);
    return accepted;
}

static Status run_shrink(const Arguments *arguments) {
    Sample sample = {.count = 1};
    Program *program = &sample.programs[0];
    const Profile *profile = read_profile(arguments);
    *program = read_program(arguments, profile);
    Subject *subject = read_subject(arguments, profile);
    Judge judge = {subject, read_language(arguments, profile, program->dialect), 0};
    Language *language = &judge.language;
    language->spec.open = true;
    if (!language_fit(language, program->term))
        fail("the term itself does not keep to %s",
             profile ? "the profile's language" : "--without and --int-bits");
    subject->timeout = flag_seconds(arguments, "--timeout", DEFAULT_TIMEOUT);
    subject->extension = dialect_extension(program->dialect);
    language->untyped |= !has_annotation(program->term) && program->dialect != DIALECT_SYSTEMF;
    deadline = clock_seconds() + flag_seconds(arguments, "--time", INFINITY);
    interrupt_catch();

    bool accepted = is_accepted(&sample, &judge);
    ShrinkSpec spec = {.still_fails = is_accepted, .data = &judge, .should_stop = should_stop};
    if (accepted) sample = shrink(sample, &spec);
    subject_close(subject);
    if (isatty(STDERR_FILENO)) fputs("\r\033[K", stderr);
    if (subject->trouble) fail("%s", subject->trouble);
    if (!accepted && !interrupt_requested())
        fail("`%s` does not exit 0 within %g s on the term itself, so there is nothing to keep",
             subject->command.items[0], subject->timeout);
    const Term *least = language_fit(language, program->term);
    print_line(term_show(language->untyped ? term_erase(least) : least));
    return interrupt_requested() ? STATUS_INCONCLUSIVE : STATUS_AS_EXPECTED;
}

static const Flag shrink_flags[] = {
    {"--lang", "L", "its dialect (default: by the file's extension, or the first that takes it)"},
    {"--sem", "S", "the same, by naming a semantics"},
    {"--syntax", "NAME", "in which CMD gets terms: text (default), sexp, json, debruijn or blc"},
    {"--profile", "FILE", "or the spelling, names and wrapper of this profile"},
    {"--timeout", "SECONDS", "a CMD that takes longer counts as having failed (default 10)"},
    {"--time", "SECONDS", "print the smallest term so far after this long"},
    {0},
};

const Command shrink_command = {
    .name = "shrink",
    .usage = "[FLAGS] (-e TERM | FILE) -- CMD...",
    .summary = "shrink a term that you have, while a command still exits 0 on it",
    .details = "CMD gets each candidate as one line on standard input, or in the file that a `{}`\n"
               "in it stands for. Candidates stay closed and well typed, and have types on their\n"
               "binders only if the term has some. Prints the smallest one.\n",
    .example = "lamfuzz shrink -e 'let p = (1, 2 * 3) in fst p + snd p' -- grep -q snd",
    .flags = {shrink_flags, term_flags, language_flags, rules_flags},
    .takes_operands = true,
    .takes_program = true,
    .run = run_shrink,
};

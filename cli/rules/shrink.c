/* lamfuzz shrink --rules: the smallest program that a command still accepts. */
#include "rules/shrink/shrink.h"

#include "cli/input.h"
#include "cli/rules/commands.h"
#include "cli/spec.h"
#include "cli/test.h"
#include "engine/interrupt.h"
#include "engine/trial.h"
#include "rules/print.h"
#include "rules/run/query.h"

enum { DEFAULT_TIMEOUT = 10, PATIENCE = 2 };

typedef struct {
    const UserLanguage *language;
    const Sort *sort;
    Subject *subject;
    Query query; /* with the premises of `programs`, if the term meets them */
    Nodes programs;
} Job;

static bool meets_premises(const Job *job, const Query *query, const Node *const *given) {
    Machine machine = machine_new(job->language, TRIAL_DEFAULT_FUEL + (int64_t)10 * given[0]->size);
    return query_judge(&machine, query, given).result == CASE_HOLDS;
}

static bool is_accepted(const Node *const *given, void *data, uint64_t *ticks) {
    (void)ticks;
    Job *job = data;
    if (!meets_premises(job, &job->query, given)) return false;
    Region mark = region_suspend();
    const char *text = node_write(job->language, job->sort, given[0]);
    bool accepted = subject_can_take(job->subject, text) && subject_accepts(job->subject, text);
    region_close(mark);
    return accepted;
}

static void keep_program(const Node *program, void *data) {
    Region mark = region_suspend();
    const Node *copy = node_copy(program);
    VEC_PUSH(&((Job *)data)->programs, copy);
    region_close(mark);
}

static Status run_shrink(const Arguments *arguments) {
    static const Step nothing = {.kind = STEP_YIELD};
    const UserLanguage *language = flag_language(arguments);
    const Query *programs = require_programs(language);
    Job job = {language, meta_sort(programs->result),
               .subject = read_subject(arguments, read_profile(arguments))};
    if (for_each_program(arguments, language, job.sort, keep_program, &job))
        return STATUS_BAD_INPUT;
    if (job.programs.count != 1) fail("`shrink` needs one term: -e TERM, a file, or `-`");
    const Node *const *term = job.programs.items, *meta = programs->result;
    bool is_given = programs->given.count == 1 && programs->given.items[0]->slot == meta->slot;
    job.query = is_given && meets_premises(&job, programs, term) ? *programs
                                                                 : (Query){.scope = programs->scope,
                                                                           .given = {&meta, 1, 1},
                                                                           .slots = programs->slots,
                                                                           .steps = &nothing};
    job.subject->timeout = flag_seconds(arguments, "--timeout", DEFAULT_TIMEOUT);
    job.subject->extension = text_format(".%s", language->stem);
    double seconds = flag_seconds(arguments, "--time", 0);
    Shrinking shrinking = {recipes_new(language),
                           &job.query,
                           TRIAL_DEFAULT_FUEL,
                           is_accepted,
                           &job,
                           PATIENCE,
                           interrupt_requested,
                           .deadline = seconds ? clock_seconds() + seconds : 0};
    interrupt_catch();

    bool accepted = is_accepted(term, &job, NULL);
    if (accepted) term = rules_shrink(term, &shrinking);
    subject_close(job.subject);
    if (job.subject->trouble) fail("%s", job.subject->trouble);
    if (!accepted && !interrupt_requested())
        fail("`%s` does not exit 0 within %g s on the term itself, so there is nothing to keep",
             job.subject->command.items[0], job.subject->timeout);
    print_line(node_write(language, job.sort, term[0]));
    return interrupt_requested() ? STATUS_INCONCLUSIVE : STATUS_AS_EXPECTED;
}

static const Flag shrink_flags[] = {
    {"--profile", "FILE", "the wrapper that CMD takes a term in"},
    {"--timeout", "SECONDS", "a CMD that takes longer counts as having failed (default 10)"},
    {"--time", "SECONDS", "print the smallest term so far after this long"},
    {0},
};

const Command rules_shrink_command = {
    .name = "shrink",
    .usage = "--rules FILE [FLAGS] (-e TERM | FILE) -- CMD...",
    .summary = "shrink a program of your own language, while a command still exits 0 on it",
    .details = "CMD gets each candidate as one line on standard input, or in the file that a `{}`\n"
               "in it stands for. If the term meets the premises of `programs`, so does each\n"
               "candidate. Prints the smallest one.\n",
    .example = "lamfuzz shrink --rules stlc.rules -e '(\\x : int . x - 2) (3 + 4)' -- grep -q -e -",
    .flags = {rules_flags, term_flags, shrink_flags},
    .takes_operands = true,
    .takes_program = true,
    .run = run_shrink,
};

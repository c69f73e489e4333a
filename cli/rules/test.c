/* lamfuzz test --rules: an interpreter or a type checker against the user's own rules. */
#include "cli/test.h"

#include "cli/rules/commands.h"
#include "cli/rules/examiner.h"
#include "cli/session.h"
#include "cli/spec.h"
#include "engine/foreign.h"
#include "engine/interrupt.h"
#include "engine/sketch.h"
#include "outside/transcript.h"
#include "rules/claims.h"
#include "rules/generate/edit.h"
#include "rules/generate/search.h"
#include "rules/generate/spots.h"
#include "rules/print.h"
#include "rules/shrink/shrink.h"

enum {
    DEFAULT_CASES = 10000,
    DEFAULT_SECONDS = 30,
    SHRINKING_SECONDS = 10,
    PATIENCE = 10,
    GREETINGS = 5
};

typedef struct {
    Examiner examiner;
    const Recipes *recipes;
    bool sends_near_misses;
    Search *search;
    int64_t fuel;
    const Node *const *latest;
    Examined examined; /* of the latest */
} Test;

static Test *test_of(const Property *property) { return (Test *)property->data; }

/* NULL if the terms do not give one. */
static const Node *program_of(const Test *test, const Node *const *given) {
    const Query *programs = test->examiner.language->programs;
    Machine machine = machine_new(test->examiner.language, test->fuel);
    Judged judged = query_judge(&machine, programs, given);
    if (judged.result == CASE_HOLDS) return judged.slots[programs->result->slot];
    return test->sends_near_misses ? query_slots(programs, given)[programs->result->slot] : NULL;
}

static Examined examine_case(const Test *test, const Node *const *given, Patience patience) {
    const Node *program = program_of(test, given);
    return program ? examine(&test->examiner, program, test->fuel, patience)
                   : (Examined){.result = CASE_DISCARDED};
}

/* A slow answer is no hang, so silence is asked about again. */
static Examined examine_patiently(const Test *test, const Node *const *given) {
    Examined examined = examine_case(test, given, PATIENCE_WHOLE);
    return examined.reply.kind == REPLY_SILENCE ? examine_case(test, given, PATIENCE_LONG)
                                                : examined;
}

static const Node *const *near_miss(const Test *test, const Node *const *given, Choices *choices) {
    Nodes metas = test->examiner.language->programs->given;
    const Node **edited = nodes_copy(given, metas.count);
    Taste taste = taste_draw(test->recipes, choices);
    edit_case(&taste, metas, edited, given, false);
    return terms_are_sorted(metas, edited) ? edited : given;
}

static CaseResult run_case(const Trial *trial, uint64_t stream) {
    Test *test = test_of(trial->property);
    const Query *programs = test->examiner.language->programs;
    test->fuel = trial->fuel;
    test->search = search_for_trial(test->search, test->recipes, programs, trial, stream);
    Drawn drawn = search_case(test->search, trial->index);
    test->latest = drawn.given;
    if (drawn.result != CASE_HOLDS) return drawn.result;
    Choices choices = choices_from_seed(hash_combine(~stream, trial->index));
    if (test->sends_near_misses && programs->given.count > 0 && trial->index % 2)
        test->latest = near_miss(test, drawn.given, &choices);
    test->examined = examine_patiently(test, test->latest);
    tally_terms(trial->tally, terms_size(test->latest, programs->given.count), 0);
    if (test->examined.result == CASE_HOLDS)
        sketch_add(&trial->tally->distinct, terms_hash(test->latest, programs->given.count));
    return test->examined.result;
}

static Counterexample *finding_of_case(const Property *property, const Node *const *given,
                                       Examined examined) {
    const Test *test = test_of(property);
    const UserLanguage *language = test->examiner.language;
    Counterexample *found =
        NEW(Counterexample, .property = property->name, .dialect = DIALECT_OF_RULES,
            .inputs = case_write(language, language->programs->given, given), .fuel = test->fuel);
    examined_explain(&test->examiner, program_of(test, given), examined, found);
    VEC_PUSH(&found->values,
             (NamedValue){node_leaf(language->programs->result)->mention->text, examined.sent});
    return found;
}

static bool fails_alike(const Node *const *given, void *data, uint64_t *ticks) {
    (void)ticks;
    const Test *test = data;
    bool hangs = test->examined.reply.kind == REPLY_SILENCE;
    Examined examined = examine_case(test, given, hangs ? PATIENCE_LEAST : PATIENCE_SHORT);
    return examined.result == CASE_FAILS && strcmp(examined.kind, test->examined.kind) == 0;
}

static Counterexample *shrink_case(const Trial *trial, bool (*should_stop)(void)) {
    Test *test = test_of(trial->property);
    const Query *programs = test->examiner.language->programs;
    Shrinking shrinking = {
        test->recipes, programs, test->fuel,  fails_alike,
        test,          PATIENCE, should_stop, .deadline = clock_seconds() + SHRINKING_SECONDS};
    const Node *const *smallest = rules_shrink(test->latest, &shrinking);
    Region mark = region_suspend();
    subject_reset(test->examiner.subject);
    Examined again = examine_patiently(test, smallest);
    bool stands = again.result == CASE_FAILS;
    Counterexample *found = interrupt_requested() && !stands ? NULL
                            : stands
                                ? finding_of_case(trial->property, smallest, again)
                                : finding_of_case(trial->property, test->latest, test->examined);
    if (found && !stands)
        VEC_PUSH(&found->notes,
                 "a new process did not fail on a smaller term, so earlier terms may matter");
    if (found) VEC_PUSH(&found->original, test->examined.sent);
    if (found) found->index = trial->index;
    region_close(mark);
    return found;
}

static void close_subject(const Property *property) {
    subject_close(test_of(property)->examiner.subject);
}

static CaseResult replay_case(const Property *property, const Counterexample *saved,
                              Counterexample **found, const char **error) {
    Test *test = test_of(property);
    const UserLanguage *language = test->examiner.language;
    const Node **given = case_read(language, language->programs->given, saved->inputs, error);
    if (!given) return CASE_DISCARDED;
    test->fuel = saved->fuel > 0 ? saved->fuel : TRIAL_DEFAULT_FUEL;
    test->sends_near_misses = true;
    Examined examined = examine_patiently(test, given);
    if (examined.result == CASE_FAILS) *found = finding_of_case(property, given, examined);
    close_subject(property);
    *error = test->examiner.subject->trouble;
    return examined.result;
}

static const char *show_case(const Trial *trial) {
    const Test *test = test_of(trial->property);
    const Node *program = test->latest ? program_of(test, test->latest) : NULL;
    return program ? node_show(program) : "";
}

static bool mentions(const Node *node, const Relation *relation) {
    for (unsigned i = 0; i < node->form->arity; i++)
        if (mentions(node->child[i], relation)) return true;
    return node->form->relation == relation;
}

/* Whether all that it does is what `programs` does: it decides which terms are well typed. */
static bool is_checker(const UserLanguage *language, const Query *semantics) {
    for (size_t i = 0; i < language->relations.count; i++) {
        bool in_semantics = false, in_programs = false;
        for (size_t j = 0; j < semantics->premises.count; j++)
            in_semantics |=
                mentions(semantics->premises.items[j].node, language->relations.items[i]);
        for (size_t j = 0; j < language->programs->premises.count; j++)
            in_programs |=
                mentions(language->programs->premises.items[j].node, language->relations.items[i]);
        if (in_semantics && !in_programs) return false;
    }
    return true;
}

const Property *rules_test_property(const Arguments *arguments, const UserLanguage *language,
                                    const Query *semantics) {
    static const Foreign foreign = {run_case,  shrink_case,        replay_case,
                                    show_case, search_stretch_end, .finish = close_subject};
    require_programs(language);
    Examiner examiner = {language, semantics, read_subject(arguments, read_profile(arguments)),
                         is_checker(language, semantics)};
    if (examiner.subject->target) fail("--target does not go with --rules");
    examiner.subject->extension = text_format(".%s", language->stem);
    return NEW(Property, .name = text_format("test/%s/%s", language->stem, semantics->name),
               .statement = text_format("the program agrees with %s", semantics->name),
               .source = language->path,
               .data = NEW(Test, examiner, recipes_new(language),
                           examiner.is_checker || flag_given(arguments, "--ill-typed"),
                           .fuel = TRIAL_DEFAULT_FUEL),
               .foreign = &foreign);
}

/* A program that gives no readable answer to any of a few small terms is not set up right. */
static void require_conversation(const Property *property) {
    const Test *test = test_of(property);
    Subject *subject = test->examiner.subject;
    Search *search = search_new(test->recipes, test->examiner.language->programs,
                                (SearchSettings){.size = 4, .fuel = test->fuel});
    Examined first = {.result = CASE_DISCARDED};
    bool understood = false;
    for (uint64_t index = 0, asked = 0;
         index < 100 && asked < GREETINGS && !understood && !subject->trouble; index++) {
        Drawn drawn = search_case(search, index);
        if (drawn.result != CASE_HOLDS) continue;
        Examined examined = examine_case(test, drawn.given, PATIENCE_WHOLE);
        if (!examined.sent) continue;
        if (asked++ == 0) first = examined;
        understood = examined.result != CASE_FAILS || examined.is_readable;
        if (!understood) subject_reset(subject);
    }
    subject_close(subject);
    if (subject->trouble) fail("%s", subject->trouble);
    if (!understood && first.sent && !interrupt_requested())
        fail("`%s` gave no answer that reads as a term. For `%s` the rules give %s, and it gave "
             "%s. It must write "
             "and flush one line a term, unless --each or --profile says otherwise; see "
             "docs/rules.md",
             subject->command.items[0], first.sent, first.expected,
             transcript_outcome(first.reply));
}

static Status run_test(const Arguments *arguments) {
    const UserLanguage *language = flag_language(arguments);
    const Query *semantics = flag_rules_semantics(arguments, language);
    session_options(arguments); /* so that a bad flag need not wait for the program */
    interrupt_catch();
    require_conversation(rules_test_property(arguments, language, semantics));
    Session *session = session_open(arguments);
    session->report.language = language;
    session->report.program = test_replay_words(arguments);
    RunnerOptions *options = &session->options;
    if (!options->jobs) options->jobs = 1;
    if (!options->cases && !options->seconds) {
        options->cases = DEFAULT_CASES;
        options->seconds = options->shards > 1 ? 0 : DEFAULT_SECONDS;
    }
    const Property *property = rules_test_property(arguments, language, semantics);
    session_run(session, (Properties){&property, 1, 1});
    return session_close(session);
}

static const Flag test_flags[] = {
    {"--sem", "NAME", "one of the file's semantics; not needed if it has only one"},
    {"--ill-typed", NULL, "also send terms one edit away from `programs`, as a checker gets"},
    {"--profile", "FILE", "how CMD takes a term and answers; its spelling is not used"},
    {"--each", NULL, "start CMD anew for each term; so does a `{}` in it, for a file"},
    {"--timeout", "SECONDS", "the wait for an answer (default 2)"},
    {"--startup", "SECONDS", "the wait for CMD to start and read its first term (default 12)"},
    {0},
};

const Command rules_test_command = {
    .name = "test",
    .usage = "--rules FILE [--sem NAME] [FLAGS] -- CMD...",
    .summary = "test your interpreter or type checker against your own rules",
    .details = "Writes one of the file's `programs` a line to CMD, and reads one line a program:\n"
               "the result, <stuck> or <unknown>. A function may be answered as <fun>. A\n"
               "semantics that does only what `programs` does is a type checker's: it also gets\n"
               "programs that are one edit away, and may refuse them in any words.\n",
    .example = "lamfuzz test --rules stlc.rules -- lamfuzz eval --rules stlc.rules",
    .flags = {rules_flags, test_flags, run_flags, report_flags, observation_flags},
    .takes_program = true,
    .run = run_test,
};

/* The fuzz targets and their triage, on planted properties and with noise for an engine. */
#include "fuzz/triage.h" /* before cmocka, whose macro `fail` would spoil it */

#include "tests/support.h"

#include "fuzz/input.h"
#include "fuzz/target.h"
#include "props/registry.h"
#include "reports/file.h"
#include "syntax/source.h"

#include <ftw.h>
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { INPUT_BYTES = 300 };

static bool has_pair(const Trial *trial) { return term_contains(trial_term(trial, 0), TERM_PAIR); }

static CaseResult check_no_pair(Trial *trial) { return holds_if(!has_pair(trial)); }

static CaseResult check_with_little_fuel(Trial *trial) {
    return holds_if(trial->fuel > TRIAL_DEFAULT_FUEL);
}

static CaseResult die_on_pair(Trial *trial) {
    if (!has_pair(trial)) return CASE_HOLDS;
    fputs("last words\n", stderr);
    abort();
}

static CaseResult die_without_pair(Trial *trial) {
    if (!has_pair(trial)) abort();
    return CASE_FAILS;
}

#define PLANTED(variant, function, expectation)                                                    \
    {                                                                                              \
        .name = "typed/planted/" variant, .statement = "planted", .source = "a test",              \
        .expected = (expectation), .dialect = DIALECT_LAZY, .draw = draw_int_term,                 \
        .check = (function)                                                                        \
    }

static const Property planted[] = {
    PLANTED("wrong", check_no_pair, EXPECT_HOLDS),
    PLANTED("expected", check_no_pair, EXPECT_FAILS),
    PLANTED("short-of-fuel", check_with_little_fuel, EXPECT_HOLDS),
    PLANTED("crash", die_on_pair, EXPECT_HOLDS),
    PLANTED("brittle", die_without_pair, EXPECT_HOLDS),
};

static Bytes noise(uint64_t seed) {
    Bytes bytes = {0};
    Choices choices = choices_from_seed(seed);
    while (bytes.count < INPUT_BYTES) VEC_PUSH(&bytes, (uint8_t)choose(&choices, 256));
    return bytes;
}

static Bytes input_that_gives(CaseResult result) {
    const FuzzTarget *target = fuzz_target_open("typed", "typed/planted/wrong");
    for (uint64_t seed = 0;; seed++) {
        Bytes input = noise(seed);
        if (fuzz_target_try(target, input.items, input.count, NULL).result == result) return input;
    }
}

static int make_folder(void **state) {
    char *folder = strdup("/tmp/lamfuzz-triage-XXXXXX");
    *state = folder;
    return mkdtemp(folder) ? 0 : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static int remove_folder(void **state) {
    int status = nftw(*state, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    free(*state);
    return status;
}

/* Triages one input as an engine's finding, which must give status 1. Returns the target's entry
 * in the report. */
static json_t *triage_finding(const char *folder, const char *glob, Bytes input) {
    const char *error = NULL, *work = path_join(folder, "typed");
    assert_true(folder_make(path_join(work, "found"), &error));
    assert_true(file_write(path_join(work, "log"), "the engine's log\n", &error));
    FILE *file = fopen(path_join(work, "found/input"), "wb");
    assert_int_equal(fwrite(input.items, input.count, 1, file), 1);
    fclose(file);

    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        const char *words[] = {"--json", "--out", folder, "--properties", glob, work};
        Arguments arguments =
            arguments_parse(&triage_command, COUNT_OF(words), (char *const *)words);
        if (!freopen(path_join(folder, "printed"), "w", stdout)) abort();
        Status status = triage_command.run(&arguments);
        fflush(stdout);
        _exit((int)status);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFEXITED(status) && WEXITSTATUS(status) == STATUS_UNEXPECTED);
    json_t *report = json_load_file(path_join(folder, "printed"), 0, NULL);
    json_t *entry = json_incref(json_array_get(json_object_get(report, "properties"), 0));
    json_decref(report);
    assert_non_null(entry);
    return entry;
}

static void a_finding_is_shrunk_and_saved_under_its_property(void **state) {
    json_t *entry = triage_finding(*state, "typed/planted/wrong", input_that_gives(CASE_FAILS));
    json_t *found = json_array_get(json_object_get(entry, "counterexamples"), 0);
    assert_string_equal(json_string_value(json_object_get(entry, "name")), "typed/planted/wrong");
    assert_string_equal(json_string_value(json_object_get(entry, "verdict")), "refuted");
    assert_in_range(json_integer_value(json_object_get(found, "size")), 3, 4);
    assert_int_equal(access(json_string_value(json_object_get(found, "file")), R_OK), 0);
    json_decref(entry);
}

static void assert_crash_kept(const char *folder, Bytes input, const char *log) {
    Strings kept = {0};
    const char *error = NULL;
    assert_true(folder_list(path_join(folder, "crashes"), &kept, &error));
    assert_int_equal(kept.count, 2);
    uint8_t bytes[INPUT_BYTES + 1];
    FILE *file = fopen(kept.items[0], "rb");
    assert_int_equal(fread(bytes, 1, sizeof bytes, file), input.count);
    fclose(file);
    assert_memory_equal(bytes, input.items, input.count);
    assert_non_null(strstr(source_from_file(kept.items[1], &error)->text, log));
}

static void a_crash_keeps_its_input_and_what_it_wrote(void **state) {
    Bytes input = input_that_gives(CASE_FAILS);
    json_decref(triage_finding(*state, "typed/planted/crash", input));
    assert_crash_kept(*state, input, "last words");
}

static void a_crash_while_shrinking_keeps_the_input(void **state) {
    Bytes input = input_that_gives(CASE_FAILS);
    json_decref(triage_finding(*state, "typed/planted/brittle", input));
    assert_crash_kept(*state, input, "typed/planted/brittle fails on this input");
}

static void a_finding_that_does_not_recur_is_still_reported(void **state) {
    Bytes input = input_that_gives(CASE_HOLDS);
    json_decref(triage_finding(*state, "typed/planted/wrong", input));
    assert_crash_kept(*state, input, "the engine's log");
}

static void only_failures_that_stand_and_are_unexpected_stop_an_engine(void **state) {
    (void)state;
    assert_false(fuzz_target_has_work(fuzz_target_open("typed", "typed/planted/expected")));
    Tally tally = {0};
    fuzz_target_try(fuzz_target_open("typed", "typed/planted/short-of-fuel"), NULL, 0, &tally);
    assert_int_equal(tally.undecided, 1);
}

static void every_property_belongs_to_a_target(void **state) {
    (void)state;
    size_t fuzzed = 0, should_hold = 0;
    for (size_t i = 0; fuzz_target_at(i); i++)
        fuzzed += fuzz_target_open(fuzz_target_at(i)->name, NULL)->properties.count;
    for (size_t i = 0; i < property_count(); i++)
        should_hold += property_at(i)->expected == EXPECT_HOLDS;
    assert_int_equal(fuzzed, should_hold);
}

static void every_target_passes_on_noise_and_on_no_bytes(void **state) {
    (void)state;
    for (size_t i = 0; fuzz_target_at(i); i++) {
        const FuzzTarget *target = fuzz_target_open(fuzz_target_at(i)->name, NULL);
        for (size_t round = 0;
             fuzz_target_has_work(target) && round < 4 * (target->properties.count + 1); round++) {
            Region mark = region_open();
            Bytes input = noise(round);
            const char *heading =
                target->parser
                    ? ""
                    : input_heading(target->properties.items[round / 4 % target->properties.count]);
            memcpy(input.items, heading, strlen(heading));
            size_t count = round % 4 ? input.count : strlen(heading);
            assert_int_not_equal(fuzz_target_try(target, input.items, count, NULL).result,
                                 CASE_FAILS);
            region_close(mark);
        }
    }
}

static int plant(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(planted); i++) property_register(&planted[i]);
    return 0;
}

int test_main(void) {
    const struct CMUnitTest as_built[] = {
        cmocka_unit_test(every_property_belongs_to_a_target),
        cmocka_unit_test(every_target_passes_on_noise_and_on_no_bytes),
    };
    const struct CMUnitTest with_faults[] = {
        cmocka_unit_test_setup_teardown(a_finding_is_shrunk_and_saved_under_its_property,
                                        make_folder, remove_folder),
        cmocka_unit_test_setup_teardown(a_crash_keeps_its_input_and_what_it_wrote, make_folder,
                                        remove_folder),
        cmocka_unit_test_setup_teardown(a_crash_while_shrinking_keeps_the_input, make_folder,
                                        remove_folder),
        cmocka_unit_test_setup_teardown(a_finding_that_does_not_recur_is_still_reported,
                                        make_folder, remove_folder),
        cmocka_unit_test(only_failures_that_stand_and_are_unexpected_stop_an_engine),
    };
    int failures = cmocka_run_group_tests(as_built, NULL, NULL);
    return failures + cmocka_run_group_tests(with_faults, plant, NULL);
}

/* The runner and counterexamples, on properties made for the purpose. */
#include "tests/support.h"

#include "engine/counterexample.h"

#include <signal.h>

static const PropertyResult *run(Property property, RunnerOptions options) {
    const Property *list[] = {&property};
    Report report = {0};
    const char *error = NULL;
    property.name = "made-up/claim";
    if (!runner_run((Properties){list, 1, 1}, &options, &report, &error)) fail_msg("%s", error);
    return report.properties.items[0];
}

static CaseResult rarely_fails(Trial *trial) {
    uint64_t roll = choose(trial->choices, 3000);
    return roll == 2999 ? CASE_FAILS : roll % 7 ? CASE_HOLDS : CASE_DISCARDED;
}

static void the_number_of_jobs_changes_no_result(void **state) {
    (void)state;
    Property property = {.draw = draw_int_term, .check = rarely_fails};
    const PropertyResult *one = run(property, (RunnerOptions){.seed = 5, .jobs = 1});
    const PropertyResult *many = run(property, (RunnerOptions){.seed = 5, .jobs = 5});
    assert_int_equal(one->verdict, VERDICT_REFUTED);
    assert_memory_equal(&one->tally, &many->tally, sizeof(Tally));
    assert_int_equal(many->counterexamples.items[0]->index + 1, one->tally.cases);
}

static CaseResult dies_at_case_100(Trial *trial) {
    if (trial->index == 100) raise(SIGKILL);
    return CASE_HOLDS;
}

static void a_dead_worker_costs_one_case(void **state) {
    (void)state;
    const PropertyResult *result =
        run((Property){.check = dies_at_case_100}, (RunnerOptions){.cases = 500, .jobs = 2});
    assert_int_equal(result->tally.cases, 500);
    assert_int_equal(result->tally.decided, 499);
    assert_int_equal(result->crashes.count, 1);
    assert_int_equal(result->crashes.items[0].index, 100);
}

static void failing_fast_ends_the_run_at_a_crash(void **state) {
    (void)state;
    RunnerOptions options = {.cases = 500, .jobs = 1, .fail_fast = true};
    assert_int_equal(run((Property){.check = dies_at_case_100}, options)->tally.cases, 101);
}

static CaseResult fails_only_on_little_fuel(Trial *trial) {
    return holds_if(trial->fuel > TRIAL_DEFAULT_FUEL);
}

static void a_failure_that_more_fuel_cures_refutes_nothing(void **state) {
    (void)state;
    const PropertyResult *result =
        run((Property){.check = fails_only_on_little_fuel}, (RunnerOptions){.cases = 50});
    assert_int_equal(result->verdict, VERDICT_INCONCLUSIVE);
    assert_int_equal(result->tally.undecided, 50);
}

static void the_expectation_does_not_sway_the_verdict(void **state) {
    (void)state;
    Property property = {.check = dies_at_case_100, .expected = EXPECT_FAILS};
    assert_int_equal(run(property, (RunnerOptions){.cases = 100})->verdict, VERDICT_HELD);
}

static void a_time_limit_ends_a_run_without_end(void **state) {
    (void)state;
    Property property = {.check = fails_only_on_little_fuel, .cases = 10};
    RunnerOptions options = {.seconds = 0.5, .fuel = TRIAL_DEFAULT_FUEL + 1};
    assert_true(run(property, options)->tally.cases > 10);
}

static CaseResult has_200_cases(Trial *trial) {
    choose(trial->choices, 200);
    return CASE_HOLDS;
}

static void draw_one_of_5000_numbers(Trial *trial) {
    trial_add(trial, term_small((int64_t)choose(trial->choices, 5000)));
}

static void repeated_cases_count_once_as_distinct(void **state) {
    (void)state;
    Property property = {.check = has_200_cases};
    assert_in_range(result_distinct(run(property, (RunnerOptions){.cases = 5000})), 185, 215);
    property.draw = draw_one_of_5000_numbers;
    assert_in_range(result_distinct(run(property, (RunnerOptions){.cases = 50000})), 4600, 5400);
}

static CaseResult first_choice_is_the_index(Trial *trial) {
    return holds_if(choose(trial->choices, trial->property->space) == trial->index);
}

static void a_finite_space_is_used_up_once_and_then_suffices(void **state) {
    (void)state;
    Property property = {.check = first_choice_is_the_index, .space = 12};
    const PropertyResult *whole = run(property, (RunnerOptions){.seconds = 1000});
    assert_int_equal(whole->tally.cases, 12);
    assert_int_equal(whole->verdict, VERDICT_HELD);
    assert_int_equal(run(property, (RunnerOptions){.cases = 11})->verdict, VERDICT_INCONCLUSIVE);
}

static void draw_the_size(Trial *trial) { trial_add(trial, term_small((int64_t)trial->size)); }

static int64_t size_of_case(size_t mean, uint64_t index) {
    Trial trial = {.property = &(Property){.dialect = DIALECT_LAZY, .draw = draw_the_size},
                   .size = mean,
                   .index = index};
    assert_true(trial_draw_in_run(&trial, &(Choices){0}));
    assert_int_equal(trial.size, mean);
    return int_small_value(trial_term(&trial, 0)->num);
}

static void a_default_run_opens_with_small_cases_and_keeps_its_mean(void **state) {
    (void)state;
    enum { CASES = PROPERTY_DEFAULT_CASES / 32 };
    int64_t total = 0;
    for (uint64_t i = 0; i < CASES; i++) total += size_of_case(TRIAL_DEFAULT_SIZE, i);
    assert_int_equal(total, CASES * TRIAL_DEFAULT_SIZE);
    assert_int_equal(size_of_case(TRIAL_DEFAULT_SIZE, 0), 14);
    assert_int_equal(size_of_case(TRIAL_DEFAULT_SIZE, CASES), TRIAL_DEFAULT_SIZE);
    assert_int_equal(size_of_case(300, 0), 300);
}

static CaseResult has_no_product_or_a_low_roll(Trial *trial) {
    bool high = choose(trial->choices, 200) >= 150;
    return holds_if(!high || !strstr(term_show(term_erase(trial_term(trial, 0))), "*"));
}

static void terms_and_choices_are_shrunk_and_replay(void **state) {
    (void)state;
    Property property = {"made-up/claim", .draw = draw_int_term,
                         .check = has_no_product_or_a_low_roll};
    Counterexample *found = run(property, (RunnerOptions){.seed = 3})->counterexamples.items[0];
    assert_string_equal(found->terms.items[0], "0 * 0");
    assert_int_equal(found->choices.count, 1);
    assert_int_equal(found->choices.items[0], 150);

    Counterexample *again = NULL;
    const char *error = NULL;
    assert_int_equal(counterexample_replay(&property, found, &again, &error), CASE_FAILS);
    found->inputs.items[0] = "0 + 0";
    assert_int_equal(counterexample_replay(&property, found, &again, &error), CASE_HOLDS);
    found->inputs.items[0] = "0 +";
    assert_int_equal(counterexample_replay(&property, found, &again, &error), CASE_DISCARDED);
    assert_non_null(error);
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_number_of_jobs_changes_no_result),
        cmocka_unit_test(a_dead_worker_costs_one_case),
        cmocka_unit_test(failing_fast_ends_the_run_at_a_crash),
        cmocka_unit_test(a_failure_that_more_fuel_cures_refutes_nothing),
        cmocka_unit_test(the_expectation_does_not_sway_the_verdict),
        cmocka_unit_test(a_time_limit_ends_a_run_without_end),
        cmocka_unit_test(repeated_cases_count_once_as_distinct),
        cmocka_unit_test(a_finite_space_is_used_up_once_and_then_suffices),
        cmocka_unit_test(a_default_run_opens_with_small_cases_and_keeps_its_mean),
        cmocka_unit_test(terms_and_choices_are_shrunk_and_replay),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The theorems of the slides and of Filinski and Rohde, and the power of the models' probes. */
#include "tests/support.h"

#include "props/separate.h"

#define OMEGA "((\\x. x x) (\\x. x x))"

static bool is_ours(const char *name) {
    static const char *const prefixes[] = {"lambda/", "nbe/", "errata/church-exp/"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (strncmp(name, prefixes[i], strlen(prefixes[i])) == 0) return true;
    return false;
}

static void every_property_gets_the_verdict_of_its_source(void **state) {
    (void)state;
    size_t count = 0;
    for (size_t i = 0; i < property_count(); i++) {
        const Property *property = property_at(i);
        if (!is_ours(property->name)) continue;
        Verdict wanted = property->expected == EXPECT_HOLDS ? VERDICT_HELD : VERDICT_REFUTED;
        Verdict verdict = run_property(property->name, 7, 400)->verdict;
        if (verdict != wanted) fail_msg("%s is %s", property->name, verdict_name(verdict));
        count++;
    }
    assert_true(count >= 50);
}

static bool separates(const char *model, const char *left, const char *right) {
    for (uint64_t seed = 0; seed < 200; seed++) {
        Choices choices = choices_from_seed(seed);
        Trial trial = {.fuel = TRIAL_DEFAULT_FUEL, .choices = &choices};
        if (lambda_separate(&trial, semantics_find(model), parse(DIALECT_LAMBDA, left),
                            parse(DIALECT_LAMBDA, right)) == CASE_FAILS)
            return true;
    }
    return false;
}

static void each_model_separates_just_what_it_should(void **state) {
    (void)state;
    static const char *const models[] = {"d-infinity", "by-name-den", "by-value-den"};
    static const struct {
        const char *left, *right;
        bool differ[3];
    } pairs[] = {
        {"\\x y. x", "\\x y. y", {true, true, true}},
        {"\\f x. f (f (f (f x)))", "\\f x. f (f (f (f (f x))))", {true, true, true}},
        {"\\x y z. x (y z) z", "\\x y z. x (z y) z", {true, true, true}},
        {"\\x. x", "\\x y. x y", {false, true, false}},
        {"\\x. " OMEGA, OMEGA, {false, true, true}},
        {"\\x y. y", "\\x y. (\\z. y) (x x)", {false, false, true}},
        {"\\x. x x", "\\x. x (\\y. x y)", {false, false, false}},
        {"\\f. (\\x. f (x x)) (\\x. f (x x))", "(\\x f. f (x x f)) (\\x f. f (x x f))", {0}},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        for (size_t m = 0; m < COUNT_OF(models); m++)
            if (separates(models[m], pairs[i].left, pairs[i].right) != pairs[i].differ[m])
                fail_msg("%s is wrong about %s and %s", models[m], pairs[i].left, pairs[i].right);
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_property_gets_the_verdict_of_its_source),
        cmocka_unit_test(each_model_separates_just_what_it_should),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The inputs of the property targets, and the mutator that makes them. */
#include "tests/support.h"

#include "fuzz/edit.h"
#include "fuzz/input.h"
#include "fuzz/mutator.h"
#include "syntax/equal.h"

enum { ROOM = 4096 };

static Bytes bytes_of(const char *text) { return (Bytes){(uint8_t *)text, strlen(text), 0}; }

static Attempt try_text(const char *target, const char *glob, const char *text) {
    return fuzz_target_try(fuzz_target_open(target, glob), bytes_of(text).items, strlen(text),
                           NULL);
}

static const char *next(Mutator *mutator, const char *parent, const char *donor, size_t room) {
    char *out = memset(memory_alloc_bytes(room + 1), 0, room + 1);
    mutator_next(mutator, bytes_of(parent), bytes_of(donor), (uint8_t *)out, room);
    return out;
}

static Input read_text(const FuzzTarget *target, const char *text) {
    return input_read(target->released, bytes_of(text).items, strlen(text));
}

static void an_input_runs_its_own_term_under_the_property_that_it_names(void **state) {
    (void)state;
    Attempt attempt = try_text("typed", NULL, "property=typed/a2int/eager size=9 seed=1\n6 * 7\n");
    assert_int_equal(attempt.result, CASE_HOLDS);
    assert_string_equal(attempt.trial.property->name, "typed/a2int/eager");
    assert_string_equal(term_show(trial_term(&attempt.trial, 0)), "6 * 7");
}

static void so_it_does_where_the_property_has_a_generator_of_its_own(void **state) {
    (void)state;
    Attempt attempt = try_text("nbe", NULL, "property=nbe/typed size=9 seed=1\n\\k. k");
    assert_string_equal(term_show(trial_term(&attempt.trial, 0)), "\\k. k");
}

static void a_term_gets_the_types_that_a_drawn_one_has(void **state) {
    (void)state;
    Attempt attempt = try_text(
        "typed", NULL, "property=typed/fixpoint-l/lazy1 size=9 seed=1\nrec f. \\x. f x + x");
    assert_string_equal(term_show(trial_term(&attempt.trial, 0)),
                        "rec f:int->int. \\x:int. f x + x");
}

static void an_input_that_is_no_case_is_discarded(void **state) {
    (void)state;
    static const char *const inputs[] = {
        "property=",
        "property=typed/no-such-thing size=9 seed=1\n1",
        "property=typed/a2int/eager",
        "property=typed/a2int/eager size=1000000000 seed=1\n1",
        "property=typed/a2int/eager size=9 seed=1\n1 +",
        "property=typed/a2int/eager size=9 seed=1\n1 2",
        "property=typed/a2int/eager size=9 seed=1\nx",
        "property=typed/a2int/eager size=9 seed=1\n\\x. x",
        "property=typed/a2int/lazy1 size=9 seed=1\n1", /* left out by the glob */
    };
    for (size_t i = 0; i < COUNT_OF(inputs); i++)
        assert_int_equal(try_text("typed", "*/eager", inputs[i]).result, CASE_DISCARDED);
}

/* The cases are those that version 1.0 made of these bytes. */
static void an_input_of_version_1_keeps_its_meaning(void **state) {
    (void)state;
    static const struct {
        const char *target, *glob, *input, *property;
        size_t size;
        const char *term;
    } saved[] = {
        {"typed", NULL, "c<lamfuzz, saved as bytes", "typed/corollary-8.9-forward/eager", 8,
         "1073741825 - (-1) + 0 + 0"},
        {"typed", "typed/a1/*", "q>lamfuzz, saved as bytes", "typed/a1/lazy1", 10,
         "\\z:int. (z + 1073741823 + (0 + 0), 0)"},
        {"pcf", NULL, "r;lamfuzz, saved as bytes", "pcf/type-safety/eager", 7, "\\z. (z + 0, 0)"},
        {"elementary", NULL, "b<lamfuzz, saved as bytes", "elementary/type-system/sound", 8,
         "(\\k. 0) 0"},
        {"systemf", NULL, "n<lamfuzz, saved as bytes", "systemf/membership", 8,
         "(-2) + (/\\a. \\x:a. x) [int] (0 + 0)"},
        {"cross", NULL, "x<lamfuzz, saved as bytes", "cross/eager/cbv-big", 8, "0 - 0 + 0 + 0"},
    };
    for (size_t i = 0; i < COUNT_OF(saved); i++) {
        Attempt attempt = try_text(saved[i].target, saved[i].glob, saved[i].input);
        assert_string_equal(attempt.trial.property->name, saved[i].property);
        assert_int_equal(attempt.trial.size, saved[i].size);
        assert_string_equal(term_show(trial_term(&attempt.trial, 0)), saved[i].term);
    }
}

static void every_property_of_version_1_is_still_picked(void **state) {
    (void)state;
    static const char *const names[] = {
#include "fuzz/released.def"
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_non_null(property_find(names[i]));
        assert_int_equal(property_find(names[i])->expected, EXPECT_HOLDS);
    }
}

/* Each child is the next one's parent, so that the terms drift far from those that are drawn. */
static void children_are_cases_that_hold_and_are_no_repeats(void **state) {
    (void)state;
    enum { CHILDREN = 600 };
    static const char *const globs[][2] = {
        {"typed", "typed/a1/*"},           {"pcf", "pcf/chapter"},
        {"nbe", "nbe/soundness"},          {"elementary", "elementary/contextual"},
        {"systemf", "systemf/small-step"},
    };
    for (size_t i = 0; i < COUNT_OF(globs); i++) {
        const FuzzTarget *target = fuzz_target_open(globs[i][0], globs[i][1]);
        Mutator *mutator = mutator_new(target, i, false);
        const char *line[CHILDREN] = {""};
        for (size_t n = 1; n < CHILDREN; n++) {
            line[n] = next(mutator, line[n - 1], line[n / 2], ROOM);
            for (size_t k = 0; k < n; k++) assert_string_not_equal(line[n], line[k]);
            Region mark = region_open();
            Input input = read_text(target, line[n]);
            Trial trial;
            assert_true(input_draw(&input, &trial));
            assert_int_not_equal(trial_check(&trial, &input.choices), CASE_FAILS);
            region_close(mark);
        }
    }
}

static void each_property_gets_its_share_whatever_the_parent(void **state) {
    (void)state;
    enum { MEAN = 100 };
    const FuzzTarget *target = fuzz_target_open("nbe", NULL);
    Properties properties = target->properties;
    for (int blind = 0; blind < 2; blind++) {
        Mutator *mutator = mutator_new(target, 1, blind);
        size_t *turns = NEW_ARRAY(size_t, properties.count);
        for (size_t n = 0; n < MEAN * properties.count; n++) {
            const char *child = next(mutator, "property=nbe/soundness size=9 seed=1\nx", "", 200);
            for (size_t i = 0; i < properties.count; i++)
                turns[i] += read_text(target, child).property == properties.items[i];
        }
        for (size_t i = 0; i < properties.count; i++)
            assert_in_range(turns[i], MEAN * 9 / 10, MEAN * 3 / 2);
    }
}

static void children_inherit_from_the_parent_and_the_donor(void **state) {
    (void)state;
    Mutator *mutator = mutator_new(fuzz_target_open("typed", "typed/a2int/eager"), 1, false);
    const char *parent = "property=typed/a2int/eager size=9 seed=1\n(1 + 2) * 11111";
    const char *donor = "property=typed/a2int/lazy1 size=9 seed=2\n22222 - 3";
    size_t of_parent = 0, of_both = 0;
    for (size_t n = 0; n < 2000; n++) {
        const char *term = strchr(next(mutator, parent, donor, ROOM), '\n');
        of_parent += strstr(term, "11111") != NULL;
        of_both += strstr(term, "11111") && strstr(term, "22222");
    }
    assert_in_range(of_parent, 500, 1500);
    assert_true(of_both >= 20);
}

static void a_child_keeps_to_its_room(void **state) {
    (void)state;
    Mutator *mutator = mutator_new(fuzz_target_open("nbe", "nbe/soundness"), 1, false);
    for (size_t room = 0; room < 200; room++) {
        uint8_t out[200] = {0};
        size_t length = mutator_next(mutator, (Bytes){0}, (Bytes){0}, out, room);
        assert_in_range(length, room >= 80, room);
        assert_int_equal(out[room], 0);
    }
}

static void edits_mostly_keep_the_type_and_change_the_term(void **state) {
    (void)state;
    enum { EDITS = 500 };
    for (unsigned dialect = 0; dialect < DIALECT_COUNT; dialect++) {
        Choices choices = choices_from_seed(dialect);
        size_t good = 0;
        for (size_t n = 0; n < EDITS; n++) {
            TermSpec spec = {.dialect = dialect, .size = TRIAL_DEFAULT_SIZE};
            const Term *donor = generate(&choices, &spec).term;
            Program before = generate(&choices, &spec), after;
            spec.type = before.type;
            const Term *edited = edit_term(&choices, &spec, before.term, donor);
            good += input_term_fits(&spec, edited, &after) && !term_equal(edited, before.term);
        }
        assert_in_range(good, EDITS * 3 / 4, EDITS);
    }
}

static void some_edits_make_a_long_chain(void **state) {
    (void)state;
    TermSpec spec = {.dialect = DIALECT_EAGER};
    const Term *term = parse(DIALECT_EAGER, "if 1 then 2 else 3").term;
    Choices choices = choices_from_seed(1);
    size_t longest = 0;
    for (size_t n = 0; n < 5000; n++) {
        const Term *link = edit_term(&choices, &spec, term, NULL);
        assert_in_range(link->size, 1, EDIT_LARGEST_TERM);
        size_t links = 0;
        for (; link->kind == TERM_IF; link = link->cond.otherwise) links++;
        if (links > longest) longest = links;
    }
    assert_true(longest >= 100);
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_input_runs_its_own_term_under_the_property_that_it_names),
        cmocka_unit_test(so_it_does_where_the_property_has_a_generator_of_its_own),
        cmocka_unit_test(a_term_gets_the_types_that_a_drawn_one_has),
        cmocka_unit_test(an_input_that_is_no_case_is_discarded),
        cmocka_unit_test(an_input_of_version_1_keeps_its_meaning),
        cmocka_unit_test(every_property_of_version_1_is_still_picked),
        cmocka_unit_test(children_are_cases_that_hold_and_are_no_repeats),
        cmocka_unit_test(each_property_gets_its_share_whatever_the_parent),
        cmocka_unit_test(children_inherit_from_the_parent_and_the_donor),
        cmocka_unit_test(a_child_keeps_to_its_room),
        cmocka_unit_test(edits_mostly_keep_the_type_and_change_the_term),
        cmocka_unit_test(some_edits_make_a_long_chain),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

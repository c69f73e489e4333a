/* A user's language in one process, where the sanitizers see it: every example is read, searched,
 * printed and read back, and its faults are shrunk and explained. */
#include "tests/rules/languages.h"

#include "engine/foreign.h"
#include "rules/binding.h"
#include "rules/claims.h"
#include "rules/edits.h"
#include "rules/generate/draw.h"
#include "rules/generate/recent.h"
#include "rules/generate/search.h"
#include "rules/generate/spots.h"
#include "rules/print.h"

static const char *const examples[] = {"stlc",    "eager",   "lazy",     "references",
                                       "systemf", "records", "compiler", "let-polymorphism"};

static void any_term_of_any_sort_reads_back_as_itself(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        const UserLanguage *language = example(examples[i]);
        const Recipes *recipes = recipes_new(language);
        for (uint64_t seed = 0; seed < 300; seed++) {
            const Sort *sort = language->sorts.items[seed % language->sorts.count];
            if (sort->kind == SORT_NOTATION) continue;
            Region mark = region_open();
            Choices choices = choices_from_seed(seed);
            Taste taste = taste_draw(recipes, &choices);
            const Node *drawn = draw_of_sort(&taste, sort, 1 + seed % 25);
            const char *text = node_write(language, sort, drawn), *error = NULL;
            const Node *read = language_parse_text(language, sort, examples[i], text, &error);
            if (!read || !node_identical(read, drawn))
                fail_msg("%s: %s", text, read ? "differs" : error);
            region_close(mark);
        }
    }
}

static void equality_ignores_bound_names_only(void **state) {
    (void)state;
    const UserLanguage *stlc = example("stlc");
    const struct {
        const char *left, *right;
        bool equal;
    } pairs[] = {{"\\a:int. \\b:int. a", "\\b:int. \\a:int. b", true},
                 {"\\a:int. \\a:int. a", "\\b:int. \\a:int. b", false},
                 {"\\a:int. b", "\\b:int. b", false},
                 {"\\a:int. b", "\\c:int. b", true},
                 {"\\a:int. b", "\\a:int. c", false}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        assert_int_equal(node_equal(term(stlc, pairs[i].left), term(stlc, pairs[i].right)),
                         pairs[i].equal);
}

static void substitution_renames_only_a_binder_that_would_capture(void **state) {
    (void)state;
    const UserLanguage *stlc = example("stlc");
    const char *const rows[][2] = {{"\\y:int. x y", "\\x1 : int . y x1"},
                                   {"\\y:int. y", "\\y : int . y"},
                                   {"\\x:int. x", "\\x : int . x"},
                                   {"\\y:int. x x1", "\\y1 : int . y x1"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_string_equal(node_show(node_substitute(term(stlc, rows[i][0]), term(stlc, "x"),
                                                      term(stlc, "y"), NULL)),
                            rows[i][1]);
}

static void substitution_searches_its_value_once_for_each_name_of_a_binder(void **state) {
    (void)state;
    const UserLanguage *stlc = example("stlc");
    const Node *value = term(stlc, "1 + 2 + 3");
    size_t searched = 0;
    node_substitute(term(stlc, "(\\y:int. \\y:int. x) (\\y:int. x)"), term(stlc, "x"), value,
                    &searched);
    assert_int_equal(searched, value->size);
}

/* A node has bits for only its sort's first names, and one for all the rest. */
static void a_name_is_found_and_replaced_whatever_its_rank(void **state) {
    (void)state;
    const UserLanguage *stlc = example("stlc");
    const Sort *names = term(stlc, "x")->form->sort;
    for (size_t i = 0; i < NODE_RANKS + 3; i++) {
        const Node *name = sort_nth_name(names, i), *next = sort_nth_name(names, i + 1);
        const Node *sum = term(stlc, text_format("1 + (%s - rare)", node_show(name)));
        assert_true(node_mentions(sum, name));
        assert_false(node_mentions(sum, next));
        assert_ptr_equal(node_substitute(sum, next, term(stlc, "2"), NULL), sum);
        assert_string_equal(node_show(node_substitute(sum, name, term(stlc, "2"), NULL)),
                            "1 + (2 - rare)");
    }
}

static void a_copy_outlives_the_region_and_shares_what_was_copied_before(void **state) {
    (void)state;
    const UserLanguage *stlc = example("stlc");
    const Node *old = node_copy(term(stlc, "(1 + 2) + 3"));
    Region mark = region_open();
    const Node *changed = node_with(old, 1, term(stlc, "rare - 4"));
    Region suspended = region_suspend();
    const Node *copy = node_copy(changed);
    region_close(suspended);
    region_close(mark);
    assert_ptr_equal(copy->child[0], old->child[0]);
    assert_string_equal(node_show(copy), "1 + 2 + (rare - 4)");
}

/* This grammar does not declare its binders. */
static void terms_of_the_grammar_mostly_fill_their_size_and_use_a_variable(void **state) {
    (void)state;
    enum { DRAWS = 400, SIZE = 10 };
    const UserLanguage *language = language_edited("bench/rules/let-poly.rules", NULL, NULL);
    const Recipes *recipes = recipes_new(language);
    const Sort *sort = meta_sort(metas_of(language).items[0]);
    size_t filled = 0, with_a_variable = 0;
    for (uint64_t seed = 0; seed < DRAWS; seed++) {
        Choices choices = choices_from_seed(seed);
        Taste taste = taste_draw(recipes, &choices);
        const Node *drawn = draw_of_sort(&taste, sort, SIZE);
        Spots spots = {0};
        spots_list(&spots, metas_of(language), &drawn);
        bool has_a_variable = false;
        for (size_t i = 0; i < spots.count; i++)
            has_a_variable |=
                spots.items[i].sort == sort && node_is(spots.items[i].node, FORM_NAME);
        filled += drawn->size > SIZE / 2;
        with_a_variable += has_a_variable;
    }
    assert_true(filled > DRAWS * 3 / 4);
    assert_true(with_a_variable > DRAWS / 2);
}

static void a_split_is_kept_only_where_a_rule_may_match(void **state) {
    (void)state;
    const UserLanguage *stlc = example("stlc");
    const Sort *context = stlc->sorts.items[__builtin_ctzll(stlc->contexts)];
    const Node *whole = term(stlc, "1 + (2 - 3) + (4 + 5)");
    Splits splits = context_splits(context, whole, context->sought);
    assert_int_equal(splits.looked_at, 6);
    assert_int_equal(splits.found.count, 1);
    assert_string_equal(node_show(splits.found.items[0].inside), "2 - 3");
    assert_string_equal(node_show(context_plug(splits.found.items[0].context, term(stlc, "x"))),
                        "1 + x + (4 + 5)");
}

static void recent_hashes_outlast_the_growth_of_their_table(void **state) {
    (void)state;
    enum { PUT = 3000 };
    Recent recent = {0};
    size_t kept = 0;
    for (uint64_t i = 1; i <= PUT; i++) recent_put(&recent, hash_mix(i), i % 2);
    for (uint64_t i = 1; i <= PUT; i++) {
        Recency found = recent_find(&recent, hash_mix(i));
        assert_int_not_equal(found, i % 2 ? RECENT_UNDECIDED : RECENT_DECIDED);
        assert_int_equal(recent_find(&recent, hash_mix(PUT + i)), RECENT_UNSEEN);
        kept += found != RECENT_UNSEEN;
    }
    assert_true(kept > PUT / 2);
}

static void enumeration_lists_each_term_of_a_size_once(void **state) {
    (void)state;
    const UserLanguage *stlc = example("stlc");
    const Recipes *recipes = recipes_new(stlc);
    Nodes metas = stlc->programs->given;
    /* Five leaves: three binary forms; `if`; and a λ with two names and one type. */
    assert_int_equal(enumerate_count(recipes, metas, 3), 3 * 5 * 5);
    assert_int_equal(enumerate_count(recipes, metas, 4), 5 * 5 * 5 + 2 * 5);
    const Node *all[135];
    for (uint64_t i = 0; i < COUNT_OF(all); i++) {
        enumerate_nth(recipes, metas, 4, i, &all[i]);
        for (uint64_t j = 0; j < i; j++) assert_false(node_identical(all[i], all[j]));
    }
}

static void a_case_does_not_depend_on_which_were_asked_for_before(void **state) {
    (void)state;
    const UserLanguage *language = example("references");
    const Recipes *recipes = recipes_new(language);
    SearchSettings settings = {.stream = 7, .size = 12, .fuel = 1000};
    Search *in_order = search_new(recipes, language->programs, settings);
    Search *jumping = search_new(recipes, language->programs, settings);
    search_case(jumping, 400);
    uint64_t hash = 0;
    for (uint64_t index = 0; index <= 300; index++)
        hash = terms_hash(search_case(in_order, index).given, 1);
    assert_int_equal(terms_hash(search_case(jumping, 300).given, 1), hash);
}

typedef struct {
    size_t seen, refuted;
} Counted;

static bool search_and_shrink(const Edit *edit, void *data) {
    Counted *counted = data;
    const char *error = NULL;
    if (counted->seen++ % 9 != 0) return true;
    const UserLanguage *edited = language_read(
        NEW(Source, .name = "edited", .text = edit->text, .length = strlen(edit->text)), &error);
    const Property *claim = edited ? claims_as_properties(edited).items[0] : NULL;
    Trial trial = {.property = claim, .fuel = 200, .size = 10, .tally = NEW(Tally, .cases = 0)};
    for (Counterexample *found = NULL; claim && !found && trial.index < 100; trial.index++) {
        Region mark = region_open();
        found = claim->foreign->run(&trial, 1) == CASE_FAILS ? claim->foreign->shrink(&trial, NULL)
                                                             : NULL;
        region_close(mark);
        Counterexample *again = NULL;
        if (found)
            assert_int_equal(claim->foreign->replay(claim, found, &again, &error), CASE_FAILS);
        counted->refuted += found != NULL;
    }
    return true;
}

static void what_is_found_in_edited_rules_replays_from_its_text(void **state) {
    (void)state;
    Counted counted = {0};
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        edits_for_each(example(examples[i]), search_and_shrink, &counted);
    assert_true(counted.refuted >= 10);
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_term_of_any_sort_reads_back_as_itself),
        cmocka_unit_test(equality_ignores_bound_names_only),
        cmocka_unit_test(substitution_renames_only_a_binder_that_would_capture),
        cmocka_unit_test(substitution_searches_its_value_once_for_each_name_of_a_binder),
        cmocka_unit_test(a_name_is_found_and_replaced_whatever_its_rank),
        cmocka_unit_test(a_copy_outlives_the_region_and_shares_what_was_copied_before),
        cmocka_unit_test(terms_of_the_grammar_mostly_fill_their_size_and_use_a_variable),
        cmocka_unit_test(a_split_is_kept_only_where_a_rule_may_match),
        cmocka_unit_test(recent_hashes_outlast_the_growth_of_their_table),
        cmocka_unit_test(enumeration_lists_each_term_of_a_size_once),
        cmocka_unit_test(a_case_does_not_depend_on_which_were_asked_for_before),
        cmocka_unit_test(what_is_found_in_edited_rules_replays_from_its_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

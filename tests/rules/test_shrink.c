/* Witnesses that no change to one part makes smaller, shrunk without any random tries. */
#include "tests/rules/languages.h"

#include "rules/print.h"
#include "rules/run/query.h"
#include "rules/shrink/shrink.h"

enum { FUEL = 1000 };

static bool still_fails(const Node *const *given, void *data, uint64_t *ticks) {
    const Shrinking *shrinking = data;
    Machine machine = machine_new(shrinking->recipes->language, shrinking->fuel);
    *ticks += 1;
    return query_judge(&machine, shrinking->query, given).result == CASE_FAILS;
}

static const char *shrunk(const UserLanguage *language, const char *claim, const char *witness) {
    Shrinking shrinking = {recipes_new(language), NULL, FUEL, still_fails, .data = &shrinking};
    for (size_t i = 0; i < language->claims.count; i++)
        if (strcmp(language->claims.items[i]->name, claim) == 0)
            shrinking.query = language->claims.items[i];
    const Node *given = term(language, witness);
    assert_true(still_fails(&given, &shrinking, &(uint64_t){0}));
    return node_show(rules_shrink(&given, &shrinking)[0]);
}

static void a_let_becomes_an_application(void **state) {
    (void)state;
    const UserLanguage *no_occurs_check = language_edited(
        "bench/rules/let-poly.rules", "x outside T\n  eliminate", "T != x\n  eliminate");
    assert_string_equal(shrunk(no_occurs_check, "soundness", "let x = (let x = + in x) in x x"),
                        "(\\x. x x) +");
    assert_string_equal(shrunk(no_occurs_check, "soundness", "let x = (\\x. x) + in x x"),
                        "(\\x. x x) +");
}

static void two_names_become_one_that_hides_itself(void **state) {
    (void)state;
    const UserLanguage *no_shadowing = language_edited(
        "examples/rules/stlc.rules", "lookup((G, x : T), x) = T",
        "lookup((G, x : T), x) = T'\n    when lookup(G, x) = T'\n  lookup((G, x : T), x) = T");
    assert_string_equal(shrunk(no_shadowing, "preservation",
                               "(\\x : int -> int. \\y : int -> int. x) (\\y : int. y)"),
                        "(\\x : int -> int . \\x : int . x) (\\x : int . 0)");
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_let_becomes_an_application),
        cmocka_unit_test(two_names_become_one_that_hides_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

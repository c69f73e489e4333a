/* The comparison of two rows of `diff`, which every claim about routes leans on. */
#include "props/unlimited.h"
#include "semantics/route.h"

#include <string.h>

typedef enum { AN_INT, A_BOOL, A_FUNCTION, BOTTOM, A_PAIR, SORTS } Sort;

/* What two semantics show of a meaning each, and whether they show a difference. */
typedef struct {
    const Term *side[2];
    bool differ;
} Views;

static const Term *only_its_sort(Sort sort) {
    static const char *const marks[SORTS] = {"<int>", "<bool>", "<fun>", "<diverges>", "<pair>"};
    return term_var(name_of(marks[sort]));
}

static const Term *in_full(Sort sort, bool which, const Term *first, const Term *second) {
    switch (sort) {
    case AN_INT: return term_small(which);
    case A_BOOL: return term_bool(which);
    case A_FUNCTION: return term_lam(name_letter('x'), NULL, term_small(which));
    case A_PAIR: return term_pair(first, second);
    default: return outcome_diverges_mark();
    }
}

static Views choose_component(Choices *choices, unsigned depth);

static Views choose_views(Choices *choices, unsigned depth) {
    size_t sorts = depth ? SORTS : A_PAIR;
    Sort sort[2] = {depth && choose_chance(choices, 40) ? A_PAIR : (Sort)choose(choices, sorts)};
    sort[1] = choose_chance(choices, 15) ? (Sort)choose(choices, sorts) : sort[0];
    Views first = {0}, second = {0}, views = {0};
    if (sort[0] == A_PAIR || sort[1] == A_PAIR) {
        first = choose_component(choices, depth - 1);
        second = choose_component(choices, depth - 1);
    }
    bool which[2], both_in_full = true;
    for (size_t i = 0; i < 2; i++) {
        which[i] = choose_chance(choices, 25);
        bool is_vague = choose_chance(choices, 20);
        both_in_full &= !is_vague;
        views.side[i] = is_vague ? only_its_sort(sort[i])
                                 : in_full(sort[i], which[i], first.side[i], second.side[i]);
    }
    bool differ_inside = sort[0] == A_PAIR ? first.differ || second.differ
                                           : sort[0] <= A_BOOL && which[0] != which[1];
    views.differ = sort[0] != sort[1] || (both_in_full && differ_inside);
    return views;
}

static const Term *no_value(void) { return term_fst(term_pair(term_small(0), term_small(1))); }

/* That of a lazy pair may be unevaluated. */
static Views choose_component(Choices *choices, unsigned depth) {
    Views views = choose_views(choices, depth);
    if (!choose_chance(choices, 20)) return views;
    views.side[choose(choices, 2)] = no_value();
    views.differ = false;
    return views;
}

static Outcome as_outcome(Choices *choices, const Term *view) {
    if (view->kind != TERM_VAR || view->var != outcome_diverges_mark()->var)
        return outcome_value(view);
    return outcome_of_escape(choose_chance(choices, 50) ? ESCAPE_STUCK : ESCAPE_DIVERGES);
}

static CaseResult match_unless_they_differ(Trial *trial) {
    Views views = choose_views(trial->choices, 2);
    size_t garbled = choose(trial->choices, 2); /* as a numeral that could not be read back is */
    if (views.side[!garbled]->kind == TERM_NUM && choose_chance(trial->choices, 20)) {
        views.side[garbled] = no_value();
        views.differ = true;
    }
    Outcome left = as_outcome(trial->choices, views.side[0]);
    Outcome right = as_outcome(trial->choices, views.side[1]);
    TRIAL_NOTE(trial, "the rows are %s and %s", outcome_show(left), outcome_show(right));
    bool print_alike = strcmp(outcome_show(left), outcome_show(right)) == 0;
    return holds_if(route_outcomes_match(FAMILY_LAZY, left, right) != views.differ &&
                    route_outcomes_match(FAMILY_NORMAL_FORM, left, right) == print_alike);
}

const Property matching_properties[] = {
    {"cross/shared/matching", "two rows of `diff` match just if they are alike where both show",
     "the chapter, Table 1", EXPECT_HOLDS, DIALECT_PCF, .check = check_without_limits,
     .data = &(const Check){match_unless_they_differ}, .cases = 4000},
    {0},
};

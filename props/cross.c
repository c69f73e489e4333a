/* One typed term through every semantics. Each is compared with the operational semantics of its
 * order, so all the eager ones agree, and all the lazy ones do. */
#include "props/cross.h"

#include "generators/typed/typed.h"
#include "semantics/route.h"
#include "syntax/equal.h"
#include "syntax/translate/translate.h"

/* An encoding takes many steps for each of the source's. A term that is known to diverge gets no
 * more fuel for that, since it would only burn it. */
static Outcome eval_by_route(Trial *trial, const Route *route, Outcome expected) {
    const int *slowdown = trial->property->data;
    int64_t fuel = trial->fuel;
    if (slowdown && expected.kind == OUTCOME_VALUE && fuel <= INT64_MAX / *slowdown)
        trial->fuel *= *slowdown;
    Outcome outcome = trial_eval(trial, route->semantics, route->program);
    trial->fuel = fuel;
    return route_read_back(route, outcome);
}

static CaseResult compare(Trial *trial, Program program, Outcome expected) {
    Route route = route_to(trial->semantics[1], program);
    if (route.refusal || route.family == FAMILY_NONE || route.family == FAMILY_NORMAL_FORM)
        return CASE_DISCARDED;
    if (!outcome_is_decided(expected)) return CASE_UNDECIDED;
    Outcome actual = eval_by_route(trial, &route, expected);
    if (!outcome_is_decided(actual)) return CASE_UNDECIDED;
    TRIAL_NOTE(trial, "in the source's terms, %s gives %s", route.semantics->name,
               outcome_show(actual));
    return holds_if(actual.kind == expected.kind &&
                    route_outcomes_match(route.family, expected, actual));
}

CaseResult check_same_by_route(Trial *trial) {
    Program program = trial_program(trial, 0);
    return compare(trial, program, trial_eval(trial, trial->semantics[0], program));
}

/* A model of the pure calculus shows only whether a term is ⊥. So where t gives n, it is asked
 * about `if t - n then 0 else ⊥`. */
static CaseResult same_by_convergence(Trial *trial) {
    Program program = trial_program(trial, 0);
    Outcome expected = trial_eval(trial, trial->semantics[0], program);
    if (expected.kind == OUTCOME_VALUE && expected.term->kind == TERM_NUM) {
        program.term = term_if(term_arith(OP_SUB, program.term, expected.term), term_small(0),
                               typed_divergent(program.dialect, type_int));
        expected = outcome_value(term_small(0));
    }
    return compare(trial, program, expected);
}

/* System F's tally of an integer shows only in a test, and a random test is seldom of a zero that
 * came by cancellation. So where t gives a small n, half the cases ask whether t + (-n) is zero. */
static CaseResult same_when_tested(Trial *trial) {
    enum { SMALL_BITS = 6 };
    Program program = trial_program(trial, 0);
    Outcome expected = trial_eval(trial, trial->semantics[0], program);
    if (expected.kind == OUTCOME_VALUE && expected.term->kind == TERM_NUM &&
        int_bits(expected.term->num) <= SMALL_BITS && !choose_chance(trial->choices, 50)) {
        const Term *zero =
            term_arith(OP_ADD, program.term, term_num(int_negate(expected.term->num)));
        program.term = term_if(zero, term_small(0), term_small(1));
        expected = outcome_value(term_small(0));
    }
    return compare(trial, program, expected);
}

/* PCF is so close to the chapter's languages that whole canonical forms correspond. */
static CaseResult same_canonical_form(Trial *trial) {
    Program program = trial_program(trial, 0);
    Outcome expected = trial_eval(trial, trial->semantics[0], program);
    Program translated = {DIALECT_PCF, translate_to_pcf(program), NULL};
    if (expected.kind == OUTCOME_VALUE) {
        if (expected.term->size > trial->fuel) return CASE_UNDECIDED;
        expected.term = translate_to_pcf((Program){program.dialect, expected.term, program.type});
    }
    return outcomes_agree(expected, trial_eval(trial, trial->semantics[1], translated));
}

static CaseResult eager_result_is_lazy_result(Trial *trial) {
    Program program = trial_program(trial, 0);
    Outcome eager = trial_eval(trial, trial->semantics[0], program);
    if (eager.kind != OUTCOME_VALUE || eager.term->kind != TERM_NUM) return CASE_DISCARDED;
    program.dialect = DIALECT_LAZY;
    return outcomes_agree(eager, trial_eval(trial, trial->semantics[1], program));
}

/* An integer shows the most, but other types show where divergence is put off. */
static void draw_mostly_int(Trial *trial) {
    (choose_chance(trial->choices, 25) ? draw_any_term : draw_int_term)(trial);
}

/* An encoded integer is slower the longer it is, so only some terms have long literals. */
static void draw_encodable(Trial *trial, const Type *type) {
    enum { SHORT_BITS = 5 };
    TermSpec spec = trial_spec(trial, type);
    if (!choose_chance(trial->choices, 15)) spec.int_bits = SHORT_BITS;
    trial_add_program(trial, trial_generate(trial, spec));
}

static void draw_encodable_int(Trial *trial) { draw_encodable(trial, type_int); }

static void draw_encodable_any(Trial *trial) {
    draw_encodable(trial, choose_chance(trial->choices, 25) ? NULL : type_int);
}

static const int few_times = 4, many_times = 50;

#define ROUTE(order, dialect, target, how, source, draw, check, cases_, slowdown)                  \
    {                                                                                              \
        "cross/" order "/" target, target " agrees with " order "-op" how, source, EXPECT_HOLDS,   \
            dialect, {order "-op", target}, draw, check, .cases = (cases_), .data = (slowdown)     \
    }
#define EAGER(...) ROUTE("eager", DIALECT_EAGER, __VA_ARGS__)
#define LAZY(...) ROUTE("lazy", DIALECT_LAZY, __VA_ARGS__)

/* What the routes into one dialect have in common. */
#define DIRECT(draw) "", "the chapter, §8", draw, check_same_by_route, 4000, NULL
#define IN_PCF                                                                                     \
    ", up to the translation into PCF", "the chapter, §2, and the PCF notes", draw_any_term,       \
        same_canonical_form, 6000, NULL
#define IN_CBV(draw)                                                                               \
    " on the untyped translation", "the chapter, §2, and Siek, §2 to §5", draw,                    \
        check_same_by_route, 3000, &few_times
#define IN_SYSTEMF                                                                                 \
    " on the translation into System F", "the chapter, §2, and Siek, §8", draw_encodable_any,      \
        same_when_tested, 1000, &many_times
#define IN_LAMBDA(draw, check)                                                                     \
    " on the translation into pure λ", "the chapter, §2, and the slides", draw, check, 1000,       \
        &many_times

const Property cross_properties[] = {
    EAGER("eager-den", DIRECT(draw_mostly_int)),
    EAGER("eager-den-alberto", DIRECT(draw_mostly_int)),
    EAGER("pcf-eager", IN_PCF),
    EAGER("cbv-small", IN_CBV(draw_mostly_int)),
    EAGER("cbv-big", IN_CBV(draw_mostly_int)),
    EAGER("elementary", IN_CBV(draw_mostly_int)),
    EAGER("intersection", IN_CBV(draw_mostly_int)),
    EAGER("filter", IN_CBV(draw_mostly_int)),
    EAGER("f-op", IN_SYSTEMF),
    EAGER("f-elementary", IN_SYSTEMF),
    EAGER("by-value", IN_LAMBDA(draw_encodable_any, check_same_by_route)),
    EAGER("by-value-steps", IN_LAMBDA(draw_encodable_any, check_same_by_route)),
    EAGER("by-value-den", IN_LAMBDA(draw_encodable_any, same_by_convergence)),

    LAZY("lazy1-den", DIRECT(draw_mostly_int)),
    LAZY("lazy2-den", DIRECT(draw_int_term)),
    LAZY("pcf-lazy", IN_PCF),
    LAZY("plotkin", IN_CBV(draw_int_term)),
    LAZY("engeler", IN_CBV(draw_int_term)),
    LAZY("normal-order", IN_LAMBDA(draw_encodable_int, check_same_by_route)),
    LAZY("normal-order-eta", IN_LAMBDA(draw_encodable_int, check_same_by_route)),
    LAZY("nbe", IN_LAMBDA(draw_encodable_int, check_same_by_route)),
    LAZY("nbe-fast", IN_LAMBDA(draw_encodable_int, check_same_by_route)),
    LAZY("by-name", IN_LAMBDA(draw_encodable_any, check_same_by_route)),
    LAZY("by-name-steps", IN_LAMBDA(draw_encodable_any, check_same_by_route)),
    LAZY("by-name-den", IN_LAMBDA(draw_encodable_any, same_by_convergence)),
    LAZY("d-infinity", IN_LAMBDA(draw_encodable_int, same_by_convergence)),

    {"cross/eager-result-is-lazy",
     "an integer that a term gives eagerly, it also gives lazily",
     "the chapter, §2",
     EXPECT_HOLDS,
     DIALECT_EAGER,
     {"eager-op", "lazy-op"},
     draw_int_term,
     eager_result_is_lazy_result,
     .cases = 6000},
    {0},
};

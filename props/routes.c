/* The rows of `diff`: which semantics take a program, in which group, and what each row shows. */
#include "engine/trial.h"
#include "props/any_semantics.h"
#include "semantics/cbv/meaning.h"
#include "semantics/route.h"
#include "semantics/systemf/membership.h"
#include "syntax/equal.h"
#include "syntax/print.h"
#include "syntax/reader.h"
#include "syntax/translate/translate.h"
#include "syntax/typing.h"

/* Within a group, the rows agree. */

static Outcome outcome_by(Trial *trial, const Route *route) {
    return route_read_back(route, trial_eval(trial, route->semantics, route->program));
}

/* The property names a semantics of each family. */
static CaseResult routes_agree(Trial *trial) {
    const Semantics *any = choose_semantics(trial->choices);
    Route route = route_to(any, trial_program(trial, 0));
    if (route.refusal || route.family == FAMILY_NONE) return CASE_DISCARDED;
    if (!route.translated && !term_equal(route.program.term, trial_term(trial, 0))) {
        TRIAL_NOTE(trial, "%s needs no translation, but gets another term", any->name);
        return CASE_FAILS;
    }
    Route reference = route_to(trial->semantics[route.family], trial_program(trial, 0));
    if (reference.refusal || reference.family != route.family) return CASE_DISCARDED;
    Outcome expected = outcome_by(trial, &reference), actual = outcome_by(trial, &route);
    if (!outcome_is_decided(expected) || !outcome_is_decided(actual)) return CASE_UNDECIDED;
    TRIAL_NOTE(trial, "in the source's terms, these are %s and %s", outcome_show(expected),
               outcome_show(actual));
    return holds_if(route_outcomes_match(route.family, expected, actual));
}

/* A semantics earns its group by what it makes of a few telling terms. */

static Outcome outcome_of(const Semantics *semantics, const Term *term) {
    Program program;
    if (!program_check(semantics->dialect, term, false, &program, NULL) ||
        semantics_refusal(semantics, program))
        return outcome_of_escape(ESCAPE_STUCK);
    Outcome outcome = semantics_eval(semantics, &(Run){.fuel = TRIAL_DEFAULT_FUEL}, program);
    if (!outcome_is_decided(outcome)) escape(outcome.limit);
    return outcome;
}

static bool ends(const Semantics *semantics, const Term *term) {
    return outcome_of(semantics, term).kind == OUTCOME_VALUE;
}

/* A function that diverges. */
static const Term *omega(Dialect dialect) {
    if (dialect_is_simply_typed(dialect))
        return term_constant(dialect, "(rec f:int->int->int. \\x. f x) 0");
    if (dialect == DIALECT_SYSTEMF)
        return term_constant(dialect, "(fix f:int->int->int. \\x:int. f x) 0");
    return term_constant(dialect, "(\\x. x x) (\\x. x x)");
}

static const Term *constant_function(const Type *from, const Term *result) {
    return term_lam(name_letter('u'), from, result);
}

static bool is_lazy(const Semantics *semantics) {
    const Term *identity = constant_function(type_int, term_var(name_letter('u')));
    return ends(semantics, term_app(constant_function(type_fun(type_int, type_int), identity),
                                    omega(semantics->dialect)));
}

static bool tells_lambda_from_bottom(const Semantics *semantics) {
    const Term *bottom = omega(semantics->dialect);
    return ends(semantics, constant_function(type_int, bottom)) && !ends(semantics, bottom);
}

static bool gives_any_fix_a_meaning(const Semantics *semantics) {
    return semantics->dialect == DIALECT_SYSTEMF &&
           ends(semantics, term_constant(DIALECT_SYSTEMF, "fix f:int->int. f"));
}

static bool normalizes(const Semantics *semantics, const char *term, const char *normal) {
    return semantics->kind == SEMANTICS_NORMALIZER &&
           outcome_equal(outcome_of(semantics, term_constant(DIALECT_LAMBDA, term)),
                         outcome_value(term_constant(DIALECT_LAMBDA, normal)));
}

static bool misses_normal_forms(const Semantics *semantics) {
    return semantics->kind == SEMANTICS_NORMALIZER &&
           !normalizes(semantics, "\\x. x ((\\u. x) ((\\y. y y) (\\y. y y)))", "\\x. x x");
}

static const Type *simple_type_of(Program program) {
    if (program.dialect == DIALECT_PCF)
        return type_infer(DIALECT_PCF, program.term, NULL, NULL, NULL);
    Program read;
    return translate_to_chapter(program, DIALECT_LAZY, &read) ? NULL : read.type;
}

/* Plotkin's model tells λx. Ω from Ω, but no more is asked of it than of Engeler's. */
static bool is_observable(const Semantics *semantics, const Type *type) {
    if (type && (type->kind == TYPE_INT || type->kind == TYPE_BOOL)) return true;
    return semantics != &plotkin_semantics && tells_lambda_from_bottom(semantics);
}

static bool can_take(const Semantics *semantics, Program source) {
    Dialect target = semantics->dialect;
    if (target == source.dialect) return !semantics_refusal(semantics, source);
    Program read;
    if (misses_normal_forms(semantics) ||
        translate_to_chapter(source, is_lazy(semantics) ? DIALECT_LAZY : DIALECT_EAGER, &read))
        return false;
    if (dialect_is_simply_typed(target)) return read.type != NULL;
    return (read.type || target == DIALECT_PCF || target == DIALECT_CBV) &&
           is_observable(semantics, simple_type_of(source));
}

static Family family_earned(const Semantics *semantics, Program source, const Term *translation) {
    if (misses_normal_forms(semantics)) return FAMILY_NONE;
    if (!is_observable(semantics, simple_type_of(source)))
        return normalizes(semantics, "\\x. \\y. x y", "\\x. \\y. x y") ? FAMILY_NORMAL_FORM
                                                                       : FAMILY_NONE;
    if (gives_any_fix_a_meaning(semantics) && !f_has_only_fixes_of_lambdas(translation))
        return FAMILY_NONE;
    return is_lazy(semantics) ? FAMILY_LAZY : FAMILY_EAGER;
}

static bool share_syntax(Dialect one, Dialect other) {
    return one == other || (dialect_is_simply_typed(one) && dialect_is_simply_typed(other));
}

/* The program's own semantics are few, and have the most provisos. */
static const Semantics *choose_row(Trial *trial) {
    return choose_chance(trial->choices, 25)
               ? choose_semantics_of(trial->choices, trial->property->dialect)
               : choose_semantics(trial->choices);
}

static CaseResult group_is_earned(Trial *trial) {
    static const char *const groups[FAMILY_COUNT] = {"eager", "lazy", "normal form", "none"};
    Program source = trial_program(trial, 0);
    const Semantics *semantics = choose_row(trial);
    Route route = route_to(semantics, source);
    TRIAL_NOTE(trial, "%s %s", semantics->name, route.refusal ? "does not apply" : "applies");
    if (!can_take(semantics, source)) return holds_if(route.refusal);
    if (route.refusal) return CASE_FAILS;
    Family earned = family_earned(semantics, source, route.program.term);
    TRIAL_NOTE(trial, "its group is `%s`, and by its behaviour `%s`", groups[route.family],
               groups[earned]);
    return holds_if(route.family == earned && route.program.dialect == semantics->dialect &&
                    route.translated != share_syntax(source.dialect, semantics->dialect));
}

/* A translated row shows nothing of the encoding. */

static bool reads(const Term *term, const char *text) {
    return term->kind == TERM_VAR && term->var == name_of(text);
}

static bool is_function(const Term *term) { return term->kind == TERM_LAM || reads(term, "<fun>"); }

static bool is_evaluated(const Term *term) {
    return term->kind == TERM_NUM || term->kind == TERM_BOOL || term->kind == TERM_PAIR ||
           is_function(term);
}

static bool shows_as(const Semantics *semantics, const Type *type, const Term *value,
                     const Term *shown) {
    stack_check();
    if (dialect_has(semantics->dialect, TERM_PAIR) && !is_evaluated(value))
        return term_equal(shown, value);
    if (!type) return is_function(value) ? reads(shown, "<fun>") : term_equal(shown, value);
    bool is_vague =
        semantics->dialect == DIALECT_LAMBDA && semantics->kind == SEMANTICS_DENOTATIONAL;
    switch (type->kind) {
    case TYPE_INT: return is_vague ? reads(shown, "<int>") : shown->kind == TERM_NUM;
    case TYPE_BOOL: return is_vague ? reads(shown, "<bool>") : shown->kind == TERM_BOOL;
    case TYPE_PAIR:
        if (value->kind != TERM_PAIR) return reads(shown, "<pair>");
        return shown->kind == TERM_PAIR &&
               shows_as(semantics, type->pair.first, value->pair.first, shown->pair.first) &&
               shows_as(semantics, type->pair.second, value->pair.second, shown->pair.second);
    default: return reads(shown, "<fun>");
    }
}

static CaseResult row_is_in_source_terms(Trial *trial) {
    enum { LARGEST_CHECKED = 10000 };
    Program source = trial_program(trial, 0);
    Route route = route_to(choose_semantics(trial->choices), source);
    if (route.refusal) return CASE_DISCARDED;
    Outcome outcome = trial_eval(trial, route.semantics, route.program);
    bool has_value = outcome.kind == OUTCOME_VALUE;
    if (!outcome_is_decided(outcome) || (has_value && outcome.term->size > LARGEST_CHECKED))
        return CASE_UNDECIDED;
    Outcome row = route_read_back(&route, outcome);
    TRIAL_NOTE(trial, "its row shows %s", outcome_show(row));
    if (!has_value || !route.translated) return outcomes_agree(outcome, row);
    return holds_if(row.kind == OUTCOME_VALUE &&
                    shows_as(route.semantics, simple_type_of(source), outcome.term, row.term));
}

/* A pair has the most to read back. */
static void draw_often_pair(Trial *trial) {
    if (!dialect_has(trial->property->dialect, TERM_PAIR) || !choose_chance(trial->choices, 30)) {
        draw_smaller_term(trial);
        return;
    }
    const Type *inner = type_pair(type_int, type_fun(type_int, type_int));
    TermSpec spec = trial_spec(trial, type_pair(inner, inner));
    spec.size = spec.size / 2 + 1;
    trial_add_program(trial, trial_generate(trial, spec));
}

/* clang-format off */
#define IN(language, dialect, eager, lazy)                                                         \
    {"cross/routes/" language, "the semantics that `diff` puts in one group agree",                \
     "the chapter, §2", EXPECT_HOLDS, dialect, {eager, lazy, "normal-order"},                      \
     draw_smaller_term, routes_agree, .cases = 6000},                                              \
    {"cross/groups/" language,                                                                     \
     "`diff` runs each semantics that can take a term, in the group that its treatment of Ω earns", \
     "the chapter, §2", EXPECT_HOLDS, dialect,                                                     \
     .draw = draw_smaller_term, .check = group_is_earned, .cases = 1500},                          \
    {"cross/rows/" language, "a row of `diff` shows a value of the source's type, and no encoding", \
     "the chapter, Table 1", EXPECT_HOLDS, dialect,                                                \
     .draw = draw_often_pair, .check = row_is_in_source_terms, .cases = 1000}

const Property route_properties[] = {
    IN("eager",   DIALECT_EAGER,   "eager-op",  "lazy-op"),
    IN("lazy",    DIALECT_LAZY,    "eager-op",  "lazy-op"),
    IN("pcf",     DIALECT_PCF,     "pcf-eager", "pcf-lazy"),
    IN("lambda",  DIALECT_LAMBDA,  "by-value",  "by-name"),
    IN("cbv",     DIALECT_CBV,     "cbv-big",   "pcf-lazy"),
    IN("systemf", DIALECT_SYSTEMF, "f-op",      "pcf-lazy"),
    {0},
};
/* clang-format on */

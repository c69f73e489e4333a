#include "semantics/route.h"

#include "syntax/support/memory.h"
#include "syntax/translate/translate.h"
#include "syntax/typing.h"

enum { LARGEST_READ_BACK = 100000 }; /* nodes; sharing can make a pair exponential as a tree */

/* When a semantics agrees with its family. */
typedef enum {
    ALWAYS,
    ON_INTEGERS,      /* it takes λx.⊥ for ⊥, or looks under a λ */
    ON_FIX_OF_LAMBDA, /* any other `fix` may denote a table although unrolling it never ends */
} Proviso;

typedef struct {
    const char *name;
    Family family;
    Proviso proviso;
    Family otherwise;
} Kinship;

/* Any other semantics belongs with its dialect. */
static const Kinship kinships[] = {
    {"lazy2-den", FAMILY_LAZY, ON_INTEGERS, FAMILY_NONE},
    {.name = "pcf-eager", FAMILY_EAGER},
    {.name = "pcf-lazy", FAMILY_LAZY},
    {"normal-order", FAMILY_LAZY, ON_INTEGERS, FAMILY_NORMAL_FORM},
    {"normal-order-eta", FAMILY_LAZY, ON_INTEGERS, FAMILY_NONE},
    {.name = "by-name", FAMILY_LAZY},
    {.name = "by-name-steps", FAMILY_LAZY},
    {.name = "by-value", FAMILY_EAGER},
    {.name = "by-value-steps", FAMILY_EAGER},
    {"d-infinity", FAMILY_LAZY, ON_INTEGERS, FAMILY_NONE},
    {.name = "by-name-den", FAMILY_LAZY},
    {.name = "by-value-den", FAMILY_EAGER},
    {"nbe", FAMILY_LAZY, ON_INTEGERS, FAMILY_NORMAL_FORM},
    {"nbe-fast", FAMILY_LAZY, ON_INTEGERS, FAMILY_NORMAL_FORM},
    {"plotkin", FAMILY_LAZY, ON_INTEGERS, FAMILY_NONE},
    {"engeler", FAMILY_LAZY, ON_INTEGERS, FAMILY_NONE},
    {"f-elementary", FAMILY_EAGER, ON_FIX_OF_LAMBDA, FAMILY_NONE},
};

static Kinship kinship_of(const Semantics *semantics) {
    static const Family of_dialect[DIALECT_COUNT] = {
        [DIALECT_EAGER] = FAMILY_EAGER, [DIALECT_LAZY] = FAMILY_LAZY,
        [DIALECT_PCF] = FAMILY_NONE,    [DIALECT_LAMBDA] = FAMILY_NONE,
        [DIALECT_CBV] = FAMILY_EAGER,   [DIALECT_SYSTEMF] = FAMILY_EAGER};
    for (size_t i = 0; i < COUNT_OF(kinships); i++)
        if (strcmp(kinships[i].name, semantics->name) == 0) return kinships[i];
    return (Kinship){.family = of_dialect[semantics->dialect]};
}

static const Type *simple_type(Program source) {
    Program read;
    if (dialect_is_simply_typed(source.dialect)) return source.type;
    if (source.dialect == DIALECT_PCF)
        return type_infer(DIALECT_PCF, source.term, NULL, NULL, NULL);
    return translate_to_chapter(source, DIALECT_LAZY, &read) ? NULL : read.type;
}

static bool is_ground(const Type *type) {
    return type && (type->kind == TYPE_INT || type->kind == TYPE_BOOL);
}

static bool fixes_only_lambdas(const Term *term) {
    stack_check();
    if (!term_contains(term, TERM_SYSF_FIX)) return true;
    for (size_t i = 0; i < term_arity(term); i++)
        if (!fixes_only_lambdas(term->child[i])) return false;
    return term->kind != TERM_SYSF_FIX || term->rec.body->kind == TERM_LAM;
}

static bool meets(const Route *route, Proviso proviso) {
    if (proviso == ON_FIX_OF_LAMBDA) return fixes_only_lambdas(route->program.term);
    return proviso == ALWAYS || is_ground(route->type);
}

/* Replaces route->program by its translation, or says why there is none. */
static const char *translate(Route *route, Kinship kinship) {
    Dialect target = route->semantics->dialect;
    if (kinship.family == FAMILY_NONE)
        return text_format("it takes only terms written in `%s`", dialect_name(target));
    Program typed;
    const char *refusal = translate_to_chapter(
        route->program, kinship.family == FAMILY_EAGER ? DIALECT_EAGER : DIALECT_LAZY, &typed);
    if (refusal) return refusal;
    if (!typed.type && target != DIALECT_PCF && target != DIALECT_CBV)
        return "the term has no simple type";
    if (dialect_is_simply_typed(target)) {
        route->program = typed;
        return NULL;
    }
    if (kinship.proviso == ON_INTEGERS && !is_ground(route->type))
        return "it can be compared only on terms of type `int`";

    const Term *term = target == DIALECT_PCF      ? translate_to_pcf(typed)
                       : target == DIALECT_CBV    ? translate_to_cbv(typed)
                       : target == DIALECT_LAMBDA ? translate_to_lambda(typed)
                                                  : translate_to_systemf(typed);
    TypeError error;
    return program_check(target, term, false, &route->program, &error) ? NULL : error.message;
}

static void plan(void *data) {
    Route *route = data;
    Dialect from = route->program.dialect, to = route->semantics->dialect;
    Kinship kinship = kinship_of(route->semantics);
    route->family = kinship.family;
    route->type = simple_type(route->program);
    route->translated =
        from != to && !(dialect_is_simply_typed(from) && dialect_is_simply_typed(to));
    if (from != to) route->refusal = translate(route, kinship);
    if (route->refusal) return;
    if (!meets(route, kinship.proviso)) route->family = kinship.otherwise;
    route->refusal = semantics_refusal(route->semantics, route->program);
}

Route route_to(const Semantics *semantics, Program source) {
    Route route = {.semantics = semantics, .program = source};
    if (escape_catch(plan, &route)) route.refusal = "the term is too large to translate";
    return route;
}

static const Term *mark(const char *text) { return term_var(name_of(text)); }

static bool is_mark(const Term *term, const char *text) {
    return term->kind == TERM_VAR && strcmp(term->var->text, text) == 0;
}

/* What is not as its type says is left as it is, so that it shows, and matches nothing right. */
static const Term *read_back(const Route *route, const Term *term, const Type *type) {
    stack_check();
    if (is_mark(term, "<diverges>") || is_mark(term, "<unknown>")) return term;
    Dialect dialect = route->program.dialect;
    bool is_function = term->kind == TERM_LAM || is_mark(term, "<fun>");
    if (type && type->kind == TYPE_PAIR && !dialect_has(dialect, TERM_PAIR))
        return term->kind == TERM_NUM ? term : mark("<pair>");
    if (term->kind == TERM_PAIR && term->size > LARGEST_READ_BACK) return mark("<pair>");
    if (type && type->kind == TYPE_PAIR && term->kind == TERM_PAIR)
        return term_pair(read_back(route, term->pair.first, type->pair.first),
                         read_back(route, term->pair.second, type->pair.second));
    if (!is_ground(type)) return is_function ? outcome_fun_mark() : term;

    Int n;
    if (dialect == DIALECT_LAMBDA && route->semantics->kind == SEMANTICS_DENOTATIONAL)
        return mark(type->kind == TYPE_INT ? "<int>" : "<bool>");
    if (dialect == DIALECT_LAMBDA && translate_read_numeral(term, &n)) term = term_num(n);
    return type->kind == TYPE_BOOL && term->kind == TERM_NUM ? term_bool(int_is_zero(term->num))
                                                             : term;
}

Outcome route_read_back(const Route *route, Outcome outcome) {
    if (outcome.kind != OUTCOME_VALUE || !route->translated) return outcome;
    return outcome_value(read_back(route, outcome.term, route->type));
}

typedef enum { SEEN_NOTHING, SEEN_BOTTOM, SEEN_INT, SEEN_BOOL, SEEN_PAIR, SEEN_FUN } Seen;

/* A component of a lazy pair may be unevaluated, and then shows nothing. */
static Seen seen(const Term *term) {
    if (term->kind == TERM_NUM || is_mark(term, "<int>")) return SEEN_INT;
    if (term->kind == TERM_BOOL || is_mark(term, "<bool>")) return SEEN_BOOL;
    if (term->kind == TERM_PAIR || is_mark(term, "<pair>")) return SEEN_PAIR;
    if (term->kind == TERM_LAM || is_mark(term, "<fun>")) return SEEN_FUN;
    return is_mark(term, "<diverges>") ? SEEN_BOTTOM : SEEN_NOTHING;
}

static bool alike(const Term *left, const Term *right) {
    stack_check();
    if (seen(left) == SEEN_NOTHING || seen(right) == SEEN_NOTHING) return true;
    if (left->kind != right->kind || left->kind == TERM_VAR) return seen(left) == seen(right);
    if (left->kind == TERM_NUM) return int_equal(left->num, right->num);
    if (left->kind == TERM_BOOL) return left->truth == right->truth;
    if (left->size == TERM_HUGE) escape(ESCAPE_SIZE);
    return left->kind != TERM_PAIR || (alike(left->pair.first, right->pair.first) &&
                                       alike(left->pair.second, right->pair.second));
}

bool route_outcomes_match(Family family, Outcome left, Outcome right) {
    if (family == FAMILY_NORMAL_FORM) return outcome_equal(left, right);
    /* A denotation does not tell a stuck term from one that diverges. */
    if (left.kind != OUTCOME_VALUE || right.kind != OUTCOME_VALUE)
        return left.kind != OUTCOME_VALUE && right.kind != OUTCOME_VALUE;
    bool one_is_constant = seen(left.term) == SEEN_INT || seen(right.term) == SEEN_INT;
    if (one_is_constant && seen(left.term) != seen(right.term)) return false;
    return alike(left.term, right.term);
}

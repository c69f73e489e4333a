#include "generators/stress.h"

#include "generators/shrink/site.h"
#include "syntax/subst.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

#include <ctype.h>

enum { FAMILY_SIZE = 6, LARGEST_RENAMED = 2000 };

/* Few names make for much shadowing. The others are what renaming schemes come up with, and what a
 * careless lexer or comparison confuses. */
static const char *const families[][FAMILY_SIZE] = {
    {"x", "y"},
    {"x", "y", "z"},
    {"a", "b", "c", "d"},
    {"x", "x'", "x''"},
    {"x", "x'", "y", "y'"},
    {"x", "x0", "x1", "x2"},
    {"x", "x1", "x11", "x2", "x10"},
    {"x", "x_", "x_0", "x_1", "_x"},
    {"v", "v0", "v1", "v2"},
    {"_0", "_1", "g0", "g1", "t0", "t1"},
    {"x", "X", "xx", "xy", "yx"},
    {"letter", "inner", "iffy", "record", "fst1", "fixed"},
    {"a_name_that_differs_only_at_its_very_end_1", "a_name_that_differs_only_at_its_very_end_2",
     "a_name_that"},
};

bool stress_may_use(Name name) {
    static const char *const reserved[] = {"if", "then", "else", "fst",   "snd", "rec",   "let",
                                           "in", "fix",  "true", "false", "int", "forall"};
    for (size_t i = 0; i < COUNT_OF(reserved); i++)
        if (strcmp(name->text, reserved[i]) == 0) return false;
    for (const char *at = name->text; *at; at++)
        if (!isalnum((uint8_t)*at) && *at != '_' && *at != '\'') return false;
    return isalpha((uint8_t)name->text[0]) || name->text[0] == '_';
}

static Names draw_family(Choices *choices, Names suspects) {
    Names family = {0};
    if (choose_chance(choices, 35) && suspects.count > 0) {
        /* The first that it made up are the likeliest to come again. */
        size_t count = choose_between(choices, 1, suspects.count);
        for (size_t i = 0; i < count; i++) VEC_PUSH(&family, suspects.items[i]);
        char stem = suspects.items[choose(choices, count)]->text[0];
        VEC_PUSH(&family, name_letter(islower((uint8_t)stem) ? stem : 'x'));
        return family;
    }
    const char *const *texts = families[choose(choices, COUNT_OF(families))];
    do VEC_PUSH(&family, name_of(texts[family.count]));
    while (family.count < FAMILY_SIZE && texts[family.count]);
    return family;
}

/* One of the family that is not in `avoid`, or else a name like one of them. */
static Name draw_member(Choices *choices, Names family, NameSet avoid) {
    size_t first = choose(choices, family.count);
    for (size_t i = 0; i < family.count; i++) {
        Name name = family.items[(first + i) % family.count];
        if (!names_have(avoid, name)) return name;
    }
    return name_fresh(family.items[first], avoid);
}

static const Term *rename_bound(Choices *choices, const TermSpec *spec, Names family,
                                const Term *term, NameSet in_scope) {
    stack_check();
    if (term_binds(term)) {
        NameSet avoid = names_remove(term->child[term_arity(term) - 1]->free, term_binds(term));
        if (spec->without & WITHOUT_SHADOWING) avoid = names_union(avoid, in_scope);
        term = term_rename_binder(term, draw_member(choices, family, avoid));
    }
    for (size_t i = 0; i < term_arity(term); i++) {
        Name binds = term_binds_in(term, i);
        NameSet inner = binds ? names_add(in_scope, binds) : in_scope;
        term = term_with_child(term, i, rename_bound(choices, spec, family, term->child[i], inner));
    }
    return term;
}

static const Term *renamed(Choices *choices, const TermSpec *spec, Names family, const Term *term) {
    Names free = term_free_names(term);
    for (size_t i = 0; i < free.count; i++) {
        Name name = draw_member(choices, family, names_remove(term->free, free.items[i]));
        term = term_subst(term, free.items[i], term_var(name));
    }
    return rename_bound(choices, spec, family, term, term->free);
}

static const Site *draw_site(Choices *choices, const Term *term) {
    return site_at(term, choose(choices, term->size));
}

static const Term *lambda(const TermSpec *spec, Name name, const Type *type, const Term *body) {
    bool has_types = spec->dialect == DIALECT_SYSTEMF || dialect_is_simply_typed(spec->dialect);
    return term_lam(name, has_types ? type : NULL, body);
}

/* A `let` where the language has one, and otherwise a redex. */
static const Term *bound(const TermSpec *spec, Name name, const Type *type, const Term *value,
                         const Term *body) {
    if (dialect_has(spec->dialect, TERM_LET) && !(spec->without & WITHOUT_LET))
        return term_let(name, NULL, value, body);
    return term_app(lambda(spec, name, type, body), value);
}

/* Binders that nothing uses, between some variable and its own. */
static const Term *padded(Choices *choices, const TermSpec *spec, const Term *term) {
    static const uint8_t lengths[] = {1, 2, 3, 4, 5, 8, 9, 12, 17, 20, 33, 40, 66};
    const Site *site = draw_site(choices, term);
    for (int tries = 0; tries < 8 && term_is_closed(site->term); tries++)
        site = draw_site(choices, term);
    bool is_lambda = spec->dialect == DIALECT_LAMBDA;
    bool applied = !is_lambda || choose_chance(choices, 50);
    TermSpec style = *spec;
    if (is_lambda || choose_chance(choices, 30)) style.without |= WITHOUT_LET;
    NameSet taken = term_all_names(term);
    const Term *body = site->term;
    for (int count = lengths[choose(choices, COUNT_OF(lengths))]; count > 0; count--) {
        Name name = name_fresh(name_of(text_format("u%d", count)), taken);
        const Term *value = is_lambda ? simplest_value(spec->dialect, NULL) : term_small(count);
        body = applied ? bound(&style, name, type_int, value, body) : term_lam(name, NULL, body);
    }
    return site_replace(site, body);
}

/* A variable that is looked up wrongly shows only if the two values differ. Loops keep their
 * literals, which make them end. */
static const Term *with_distinct_literals(Choices *choices, const Term *term, int64_t *next) {
    stack_check();
    if (term->kind == TERM_NUM && int_bits(term->num) <= 2 && choose_chance(choices, 75))
        return term_small((*next)++);
    if (term->kind == TERM_REC || term->kind == TERM_FIX || term->kind == TERM_SYSF_FIX)
        return term;
    for (size_t i = 0; i < term_arity(term); i++)
        term = term_with_child(term, i, with_distinct_literals(choices, term->child[i], next));
    return term;
}

/* Some of the literals that are arguments count the rounds of a loop. */
static const Term *with_long_loop(Choices *choices, const Term *term) {
    for (int tries = 0; tries < 30; tries++) {
        const Site *site = draw_site(choices, term);
        if (site->term->kind == TERM_NUM && site->parent && site->parent->term->kind == TERM_APP)
            return site_replace(site, term_small((int64_t)choose_between(choices, 8, 140)));
    }
    return term;
}

/* Literals at the edges of machine words and of doubles, in several places at once. */
static const Term *with_wide_literals(Choices *choices, const TermSpec *spec, const Term *term) {
    static const uint8_t widths[] = {7, 8, 15, 16, 24, 30, 31, 32, 53, 62, 63, 64, 127, 128};
    stack_check();
    if (term->kind == TERM_NUM && choose_chance(choices, 35)) {
        Int edge = int_power_of_two(widths[choose(choices, COUNT_OF(widths))]);
        Int n = int_apply(OP_ADD, edge, int_of((int64_t)choose(choices, 3) - 1));
        const Term *wide = term_num(choose_chance(choices, 30) ? int_negate(n) : n);
        return spec_allows(spec, wide) ? wide : term;
    }
    for (size_t i = 0; i < term_arity(term); i++)
        term = term_with_child(term, i, with_wide_literals(choices, spec, term->child[i]));
    return term;
}

/* let make = \a. \b. t in let one = make i in let two = make j in one k + two l + one m, where
 * a and b stand for literals of t. So all of t runs again, in other environments and in closures
 * that are alive together, and whatever an interpreter keeps in its syntax tree goes stale. */
static const Term *interleaved(Choices *choices, const TermSpec *spec, const Term *term) {
    NameSet taken = term_all_names(term);
    Name a = name_fresh(name_letter('a'), taken), b = name_fresh(name_letter('b'), taken);
    for (int tries = 0; tries < 40 && !(term_has_free(term, a) && tries > 8); tries++) {
        const Site *site = draw_site(choices, term);
        if (site->term->kind == TERM_NUM)
            term = site_replace(site, term_var(term_has_free(term, a) ? b : a));
    }
    const Term *make = term_var(name_of("make"));
    const Term *closures[] = {term_var(name_of("one")), term_var(name_of("two"))}, *body = NULL;
    Op op = spec->without & WITHOUT_ADD ? OP_SUB : OP_ADD;
    for (size_t use = 0; use < 3; use++) {
        const Term *call = term_app(closures[use % 2], term_small((int64_t)choose(choices, 3)));
        body = body ? term_arith(op, body, call) : call;
    }
    const Type *closure = type_fun(type_int, type_int);
    int64_t first = (int64_t)choose(choices, 3);
    body = bound(spec, closures[1]->var, closure, term_app(make, term_small(first + 1)), body);
    body = bound(spec, closures[0]->var, closure, term_app(make, term_small(first)), body);
    return bound(spec, make->var, type_fun(type_int, closure),
                 lambda(spec, a, type_int, lambda(spec, b, type_int, term)), body);
}

/* Some variables of the site's scope, applied to each other; the scope must not be empty. */
static const Term *draw_neutral(Choices *choices, const Site *site) {
    enum { NEAREST = 5 };
    Names scope = site_scope(site, NEAREST);
    const Term *term = NULL;
    for (uint64_t count = choose_between(choices, 1, 3); count > 0; count--) {
        const Term *variable = term_var(scope.items[choose(choices, scope.count)]);
        term = !term                        ? variable
               : choose_chance(choices, 70) ? term_app(term, variable)
                                            : term_app(variable, term);
    }
    return term;
}

/* The term with `mention` beside some of its variables. */
static const Term *mentioning(Choices *choices, const Term *term, const Term *mention) {
    stack_check();
    if (term->kind == TERM_VAR && choose_chance(choices, 40))
        return choose_chance(choices, 70) ? term_app(term, mention) : term_app(mention, term);
    for (size_t i = 0; i < term_arity(term); i++)
        term = term_with_child(term, i, mentioning(choices, term->child[i], mention));
    return term;
}

/* Redexes whose arguments are open, and land under binders in places that stay in the normal form.
 * That is where a normalizer must rename or shift. */
static const Term *with_open_redexes(Choices *choices, const Term *term) {
    enum { LARGEST_WRAPPED = 30 };
    for (uint64_t count = choose_between(choices, 1, 3); count > 0; count--)
        term = term_lam(name_fresh(name_letter('o'), term_all_names(term)), NULL, term);
    for (uint64_t count = choose_between(choices, 1, 3), tries = 0; count > 0 && tries < 12;
         tries++) {
        const Site *site = draw_site(choices, term);
        const Term *body = site->term;
        if (!site->parent || !term_contains(body, TERM_LAM) || body->size > LARGEST_WRAPPED)
            continue;
        Name name = name_fresh(name_letter('k'), term_all_names(term));
        body = mentioning(choices, body, term_var(name));
        if (choose_chance(choices, 50))
            body = mentioning(choices, body, draw_neutral(choices, site));
        term =
            site_replace(site, term_app(term_lam(name, NULL, body), draw_neutral(choices, site)));
        count--;
    }
    return term;
}

/* The changed term if the language has it, and otherwise the program as it was. */
static Program changed(const TermSpec *spec, Program program, const Term *term) {
    Program result;
    bool fits =
        spec_allows(spec, term) && program_check(spec->dialect, term, spec->open, &result, NULL);
    return fits ? result : program;
}

Program stress_term(Choices *choices, const TermSpec *spec, StressAim aim) {
    static const unsigned tenths_of_size[] = {3, 4, 5, 6, 7, 8, 10, 10, 10, 13, 16, 28};
    TermSpec shape = *spec;
    shape.size = 1 + spec->size * tenths_of_size[choose(choices, COUNT_OF(tenths_of_size))] / 10;
    bool entangled = aim.normalizes && choose_chance(choices, 40);
    if (entangled) shape.size = 2 + shape.size / 3;
    shape.vary_mix = choose_chance(choices, 60);
    shape.open = spec->open && choose_chance(choices, 75);
    Program program = generate(choices, &shape);

    const Term *term = program.term;
    uint64_t percent = term_contains(term, TERM_NUM) ? choose(choices, 100) : 100;
    if (percent < 30)
        term = with_distinct_literals(choices, term, &(int64_t){2});
    else if (percent < 36)
        term = with_long_loop(choices, term);
    else if (percent < 42)
        term = with_wide_literals(choices, spec, term);
    else if (percent < 54 && spec->type == type_int)
        term = interleaved(choices, spec, term);
    if (entangled) term = with_open_redexes(choices, term);
    if (choose_chance(choices, 8)) term = padded(choices, spec, term);
    if ((entangled || choose_chance(choices, 50)) && term->size <= LARGEST_RENAMED)
        term = renamed(choices, spec, draw_family(choices, aim.suspects), term);
    return term == program.term ? program : changed(spec, program, term);
}

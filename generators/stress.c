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

static const Term *draw_small(Choices *choices, uint64_t least, uint64_t most) {
    return term_small((int64_t)choose_between(choices, least, most));
}

/* A length or a number of rounds, which grows with what the fuel can pay for. */
static uint64_t stretched(Choices *choices, StressAim aim, uint64_t usual) {
    return aim.reach > 1 ? usual * choose_between(choices, 1, aim.reach) : usual;
}

static const Term *variable(const char *name) { return term_var(name_of(name)); }

static const Term *lambda(const TermSpec *spec, Name name, const Type *type, const Term *body) {
    bool has_types = spec->dialect == DIALECT_SYSTEMF || dialect_is_simply_typed(spec->dialect);
    return term_lam(name, has_types ? type : NULL, body);
}

/* The type of a curried function of so many integers. */
static const Type *taking(size_t arguments) {
    const Type *type = type_int;
    while (arguments-- > 0) type = type_fun(type_int, type);
    return type;
}

/* A term whose result depends on both; `left` may be NULL. */
static const Term *joined(const TermSpec *spec, const Term *left, const Term *right) {
    if (!left) return right;
    if (spec->dialect == DIALECT_LAMBDA) return term_app(left, right);
    return term_arith(spec->without & WITHOUT_ADD ? OP_SUB : OP_ADD, left, right);
}

/* The dialect's way to let a function call itself by name. `cbv` and `lambda` have none. */
static const Term *recursive(const TermSpec *spec, Name name, const Type *type, const Term *body) {
    if (spec->dialect == DIALECT_PCF) return term_fix(term_lam(name, NULL, body));
    if (spec->dialect == DIALECT_SYSTEMF) return term_sysf_fix(name, type, body);
    return term_rec(name, type, body);
}

/* A `let` where the language has one, and otherwise a redex. */
static const Term *bound(const TermSpec *spec, Name name, const Type *type, const Term *value,
                         const Term *body) {
    if (dialect_has(spec->dialect, TERM_LET) && !(spec->without & WITHOUT_LET))
        return term_let(name, NULL, value, body);
    return term_app(lambda(spec, name, type, body), value);
}

/* Binders that nothing uses, between some variable and its own. */
static const Term *padded(Choices *choices, const TermSpec *spec, StressAim aim, const Term *term) {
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
    uint64_t length = lengths[choose(choices, COUNT_OF(lengths))];
    for (int count = (int)stretched(choices, aim, length); count > 0; count--) {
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
static const Term *with_long_loop(Choices *choices, StressAim aim, const Term *term) {
    uint64_t most = stretched(choices, aim, 140);
    for (int tries = 0; tries < 30; tries++) {
        const Site *site = draw_site(choices, term);
        if (site->term->kind == TERM_NUM && site->parent && site->parent->term->kind == TERM_APP)
            return site_replace(site, draw_small(choices, 8, most));
    }
    return term;
}

static unsigned draw_width(Choices *choices) {
    static const uint8_t widths[] = {7, 8, 15, 16, 24, 30, 31, 32, 53, 62, 63, 64, 127, 128};
    return widths[choose(choices, COUNT_OF(widths))];
}

/* ±2^width, or one of its neighbours. */
static const Term *draw_edge(Choices *choices, unsigned width) {
    static const int8_t offsets[] = {0, 0, -1, 1};
    Int offset = int_of(offsets[choose(choices, COUNT_OF(offsets))]);
    Int n = int_apply(OP_ADD, int_power_of_two(width), offset);
    return term_num(choose_chance(choices, 50) ? int_negate(n) : n);
}

/* Literals at the edges of machine words and of doubles, in several places at once. */
static const Term *with_wide_literals(Choices *choices, const TermSpec *spec, const Term *term) {
    stack_check();
    if (term->kind == TERM_NUM && choose_chance(choices, 35)) {
        const Term *wide = draw_edge(choices, draw_width(choices));
        return spec_allows(spec, wide) ? wide : term;
    }
    for (size_t i = 0; i < term_arity(term); i++)
        term = term_with_child(term, i, with_wide_literals(choices, spec, term->child[i]));
    return term;
}

/* Operations that just cross an edge, added to the term. An overflow check may be wrong for one
 * pair of operands alone, such as the least integer and -1, which seldom meet by chance. */
static const Term *with_edge_operations(Choices *choices, const TermSpec *spec, const Term *term) {
    static const Op ops[] = {OP_ADD, OP_SUB, OP_MUL, OP_DIV};
    static const uint8_t words[] = {31, 63};
    static const int8_t steps[] = {-1, -1, 1, 0, 2, -2};
    size_t op_count = COUNT_OF(ops) - (spec->dialect != DIALECT_PCF);
    for (uint64_t count = choose_between(choices, 1, 12); count > 0; count--) {
        unsigned width =
            choose_chance(choices, 50) ? draw_width(choices) : words[choose(choices, 2)];
        const Term *edge = draw_edge(choices, width);
        const Term *other = choose_chance(choices, 30)
                                ? draw_edge(choices, width)
                                : term_small(steps[choose(choices, COUNT_OF(steps))]);
        Op op = ops[choose(choices, op_count)];
        if (op == OP_DIV && int_is_zero(other->num)) continue;
        const Term *operation =
            choose_chance(choices, 65) ? term_arith(op, edge, other) : term_arith(op, other, edge);
        if (spec_allows(spec, operation)) term = joined(spec, term, operation);
    }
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
    for (size_t use = 0; use < 3; use++) {
        const Term *call = term_app(closures[use % 2], term_small((int64_t)choose(choices, 3)));
        body = joined(spec, body, call);
    }
    const Type *closure = type_fun(type_int, type_int);
    int64_t first = (int64_t)choose(choices, 3);
    body = bound(spec, closures[1]->var, closure, term_app(make, term_small(first + 1)), body);
    body = bound(spec, closures[0]->var, closure, term_app(make, term_small(first)), body);
    return bound(spec, make->var, type_fun(type_int, closure),
                 lambda(spec, a, type_int, lambda(spec, b, type_int, term)), body);
}

/* let u = e in let x = i in u + e, for a subterm e that uses x. The same text then has two values,
 * which shows what is shared or cached by its text. */
static const Term *with_repetition(Choices *choices, const TermSpec *spec, const Term *term) {
    for (int tries = 0; tries < 30; tries++) {
        const Site *site = draw_site(choices, term);
        const Term *repeated = site->term;
        const Type *type = site_type(site);
        bool is_integer =
            type ? type == type_int : repeated->kind == TERM_ARITH && repeated->op != OP_EQUAL;
        if (!is_integer || repeated->size == 1 || term_is_closed(repeated)) continue;
        Names free = term_free_names(repeated);
        Name name = free.items[choose(choices, free.count)];
        Name first = name_fresh(name_letter('u'), term_all_names(term));
        const Term *body = joined(spec, term_var(first), repeated);
        body = bound(spec, name, type_int, draw_small(choices, 0, 9), body);
        return site_replace(site, bound(spec, first, type_int, repeated, body));
    }
    return term;
}

static Name parameter(size_t number) { return name_of(text_format("p%zu", number)); }

/* p1 - p2 + p3 - … + t, whose signs show two neighbours that have changed places. */
static const Term *using_parameters(const TermSpec *spec, size_t count, const Term *term) {
    const Term *uses = NULL;
    bool subtracts = spec->dialect != DIALECT_LAMBDA && !(spec->without & WITHOUT_SUB);
    for (size_t i = 1; i <= count; i++) {
        const Term *next = term_var(parameter(i));
        uses = subtracts && i % 2 == 0 ? term_arith(OP_SUB, uses, next) : joined(spec, uses, next);
    }
    return joined(spec, uses, term);
}

static const Term *with_parameters(const TermSpec *spec, size_t count, const Term *body) {
    for (; count > 0; count--) body = lambda(spec, parameter(count), type_int, body);
    return body;
}

static const Term *with_arguments(Choices *choices, const Term *function, size_t count) {
    for (; count > 0; count--) function = term_app(function, draw_small(choices, 0, 99));
    return function;
}

/* Many variables that are all in use: the arguments of one call, or what one closure captures.
 * Padding cannot show a limit on those, since a compiler drops the variables that nothing uses. */
static const Term *crowded(Choices *choices, const TermSpec *spec, StressAim aim,
                           const Term *term) {
    static const uint8_t widths[] = {3, 4, 5, 7, 9, 13, 17, 33};
    size_t count = stretched(choices, aim, widths[choose(choices, COUNT_OF(widths))]);
    const Term *body = using_parameters(spec, count, term);
    if (spec->dialect == DIALECT_LAMBDA) {
        const Term *redex = term_app(term_lam(parameter(1), NULL, body), term_var(parameter(1)));
        return with_parameters(spec, count, redex);
    }
    if (choose_chance(choices, 40))
        return with_arguments(choices, with_parameters(spec, count, body), count);
    body = with_arguments(choices, lambda(spec, parameter(0), type_int, body), 1);
    for (; count > 0; count--)
        body = bound(spec, parameter(count), type_int, draw_small(choices, 0, 99), body);
    return body;
}

/* let part = (\p1 … pn. …) i … in let one = part j … in let two = part k … in one l … + two m …
 * A partial application is extended twice, so it must not collect its arguments in place. */
static const Term *staged(Choices *choices, const TermSpec *spec, const Term *term) {
    size_t early = choose(choices, 3);
    size_t middle = choose_between(choices, 1, 2);
    size_t late = choose_between(choices, 1, 2), count = early + middle + late;
    const Term *part = variable("part"), *body = NULL;
    const Term *closures[] = {variable("one"), variable("two")};
    for (size_t i = 0; i < COUNT_OF(closures); i++)
        body = joined(spec, body, with_arguments(choices, closures[i], late));
    for (size_t i = COUNT_OF(closures); i-- > 0;)
        body = bound(spec, closures[i]->var, taking(late), with_arguments(choices, part, middle),
                     body);
    const Term *function = with_parameters(spec, count, using_parameters(spec, count, term));
    return bound(spec, part->var, taking(middle + late), with_arguments(choices, function, early),
                 body);
}

/* (rec loop. \n. \k. if n then k t else loop (n - 1) (\r. k (r + n))) 3 (\r. r), or the same with
 * one parameter, a pair. Each round leaves a closure behind, so a tail call that reuses its frame
 * changes what they captured. */
static const Term *continued(Choices *choices, const TermSpec *spec, StressAim aim,
                             const Term *term) {
    const Term *loop = variable("loop"), *state = variable("s"), *r = variable("r");
    bool paired = dialect_has(spec->dialect, TERM_PAIR) && !(spec->without & WITHOUT_PAIRS) &&
                  choose_chance(choices, 50);
    bool is_cbv = spec->dialect == DIALECT_CBV;
    const Term *n = paired ? term_fst(state) : variable("n");
    const Term *k = paired ? term_snd(state) : variable("k");
    const Term *self = is_cbv ? term_app(loop, loop) : loop;
    const Term *fewer = term_arith(OP_SUB, n, term_small(1));
    /* A chain of closures that share a frame is a cycle, and a loop says less than a wrong sum. */
    const Term *sum = joined(spec, r, n);
    const Term *next =
        lambda(spec, r->var, type_int, choose_chance(choices, 50) ? term_app(k, sum) : sum);
    const Term *again =
        paired ? term_app(self, term_pair(fewer, next)) : term_app(term_app(self, fewer), next);
    const Term *test = spec->dialect == DIALECT_PCF ? term_arith(OP_EQUAL, n, term_small(0)) : n;
    const Term *done = term_app(k, term);
    const Term *body = is_cbv ? term_if(test, again, done) : term_if(test, done, again);

    uint64_t most = choose_chance(choices, 80) ? 4 : stretched(choices, aim, 40);
    const Term *rounds = draw_small(choices, 2, most), *first = lambda(spec, r->var, type_int, r);
    if (paired) {
        const Type *both = type_pair(type_int, taking(1));
        body = lambda(spec, state->var, both, body);
        return term_app(recursive(spec, loop->var, type_fun(both, type_int), body),
                        term_pair(rounds, first));
    }
    body = lambda(spec, n->var, type_int, lambda(spec, k->var, taking(1), body));
    if (is_cbv)
        return bound(spec, loop->var, NULL, term_lam(loop->var, NULL, body),
                     term_app(term_app(self, rounds), first));
    const Type *type = type_fun(type_int, type_fun(taking(1), type_int));
    return term_app(term_app(recursive(spec, loop->var, type, body), rounds), first);
}

/* A closed term that has no result, and type int if any. It is more often stuck than divergent
 * where the dialect allows, since a program that runs it by mistake then says so. */
static const Term *draw_failure(Choices *choices, const TermSpec *spec) {
    const Term *f = variable("f"), *x = variable("x"), *zero = term_small(0);
    bool stuck = choose_chance(choices, 80);
    if (stuck && spec->dialect == DIALECT_PCF) return term_arith(OP_DIV, term_small(1), zero);
    if (stuck && spec->dialect == DIALECT_CBV) return term_app(zero, zero);
    if (spec->dialect == DIALECT_CBV || spec->dialect == DIALECT_LAMBDA) {
        const Term *half = term_lam(x->var, NULL, term_app(x, x));
        return term_app(half, half);
    }
    const Term *body = lambda(spec, x->var, type_int, term_app(f, x));
    return term_app(recursive(spec, f->var, taking(1), body), zero);
}

/* A failure in any place, needed or not. An optimizer that moves, drops or speculates code is
 * right about every term in which nothing fails. */
static const Term *with_failure(Choices *choices, const TermSpec *spec, const Term *term) {
    const Term *failure = draw_failure(choices, spec);
    const Site *site = draw_site(choices, term);
    if (site->term->kind == TERM_NUM && choose_chance(choices, 60))
        return site_replace(site, failure);
    Name unused = name_fresh(name_letter('u'), term_all_names(term));
    if (choose_chance(choices, 70))
        return site_replace(site, bound(spec, unused, type_int, failure, site->term));
    /* Only the λ of an η-redex holds this one back. */
    const Term *x = variable("x");
    const Term *failing = bound(spec, unused, type_int, failure, lambda(spec, x->var, type_int, x));
    if (failing->kind == TERM_LET && choose_chance(choices, 50))
        failing = term_app(lambda(spec, unused, type_int, failing->let.body), failure);
    const Term *delayed = lambda(spec, x->var, type_int, term_app(failing, x));
    return site_replace(site, bound(spec, unused, taking(1), delayed, site->term));
}

/* Dense terms: a few constructs nested in every way, over so few variables that they keep meeting.
 * Those are the left sides of an optimizer's rules, and their near misses. In scope are the
 * integers x and y, the function f, and the pairs p and q if the language has pairs. */

typedef enum { DENSE_ARITH, DENSE_LET, DENSE_CALL, DENSE_IF, DENSE_PROJECTION } DenseForm;

typedef struct {
    Choices *choices;
    const TermSpec *spec;
    DenseForm forms[3]; /* the few that this term is made of */
    bool may_fail;
} Dense;

static const Term *dense_integer(const Dense *dense, unsigned depth);

static const Term *either(Choices *choices, const char *one, const char *other) {
    return variable(choose_chance(choices, 65) ? one : other);
}

static const Term *dense_projection(const Dense *dense, unsigned depth) {
    const Term *pair = either(dense->choices, "p", "q");
    if (depth > 0 && choose_chance(dense->choices, 60)) {
        const Term *parts[2];
        for (size_t i = 0; i < COUNT_OF(parts); i++)
            parts[i] = choose_chance(dense->choices, 40) ? dense_projection(dense, 0)
                                                         : dense_integer(dense, depth);
        pair = term_pair(parts[0], parts[1]);
    }
    return choose_chance(dense->choices, 50) ? term_fst(pair) : term_snd(pair);
}

static const Term *dense_integer(const Dense *dense, unsigned depth) {
    static const Op ops[] = {OP_ADD, OP_SUB, OP_MUL, OP_DIV};
    Choices *choices = dense->choices;
    const TermSpec *spec = dense->spec;
    bool is_pcf = spec->dialect == DIALECT_PCF;
    if (depth-- == 0 || choose_chance(choices, 20)) {
        if (dense->may_fail && choose_chance(choices, 10)) return draw_failure(choices, spec);
        return choose_chance(choices, 70) ? either(choices, "x", "y") : draw_small(choices, 0, 2);
    }
    DenseForm form = dense->forms[choose(choices, COUNT_OF(dense->forms))];
    if (form == DENSE_PROJECTION) return dense_projection(dense, depth);
    bool is_shallow = form != DENSE_ARITH && choose_chance(choices, 60);
    const Term *first = dense_integer(dense, is_shallow ? 0 : depth);
    if (form == DENSE_CALL) return term_app(variable("f"), first);
    const Term *second = choose_chance(choices, 15) ? first : dense_integer(dense, depth);
    if (form == DENSE_LET)
        return bound(spec, either(choices, "x", "y")->var, type_int, first, second);
    if (form == DENSE_ARITH)
        return term_arith(ops[choose(choices, COUNT_OF(ops) - !is_pcf)], first, second);
    if (is_pcf) first = term_arith(OP_EQUAL, first, dense_integer(dense, 0));
    return term_if(first, second, dense_integer(dense, depth));
}

static const Term *draw_dense(Choices *choices, const TermSpec *spec) {
    DenseForm forms[DENSE_PROJECTION + 1] = {DENSE_ARITH, DENSE_LET, DENSE_CALL};
    size_t count = DENSE_IF;
    if (dialect_has(spec->dialect, TERM_IF) && !(spec->without & WITHOUT_IF))
        forms[count++] = DENSE_IF;
    if (dialect_has(spec->dialect, TERM_PAIR) && !(spec->without & WITHOUT_PAIRS))
        forms[count++] = DENSE_PROJECTION;
    Dense dense = {choices, spec, .may_fail = choose_chance(choices, 25)};
    for (size_t i = 0; i < COUNT_OF(dense.forms); i++)
        dense.forms[i] = forms[choose(choices, count)];
    const Term *term = dense_integer(&dense, (unsigned)choose_between(choices, 2, 4));

    const Term *x = variable("x"), *y = variable("y");
    const Term *body = dense.may_fail && choose_chance(choices, 50) ? draw_failure(choices, spec)
                                                                    : joined(spec, x, y);
    const Type *pair = type_pair(type_int, type_int);
    const struct {
        const char *name;
        const Type *type;
        const Term *value;
    } scope[] = {
        {"f", taking(1), lambda(spec, x->var, type_int, body)},
        {"q", pair, term_pair(term_small(7), term_small(11))},
        {"p", pair, term_pair(term_small(0), term_small(5))},
    };
    for (size_t i = 0; i < COUNT_OF(scope); i++)
        if (term_has_free(term, name_of(scope[i].name)))
            term = bound(spec, name_of(scope[i].name), scope[i].type, scope[i].value, term);
    term = bound(spec, y->var, type_int, draw_small(choices, 0, 3), term);
    return bound(spec, x->var, type_int, draw_small(choices, 0, 3), term);
}

/* Some variables of the site's scope, applied to each other; the scope must not be empty. */
static const Term *draw_neutral(Choices *choices, const Site *site) {
    enum { NEAREST = 5 };
    Names scope = site_scope(site, NEAREST);
    const Term *term = NULL;
    for (uint64_t count = choose_between(choices, 1, 3); count > 0; count--) {
        const Term *next = term_var(scope.items[choose(choices, scope.count)]);
        term = !term                        ? next
               : choose_chance(choices, 70) ? term_app(term, next)
                                            : term_app(next, term);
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

/* At most one of the changes that need integers. */
static const Term *with_other_numbers(Choices *choices, const TermSpec *spec, StressAim aim,
                                      const Term *term) {
    uint64_t percent = choose(choices, 100);
    if (percent < 30) return with_distinct_literals(choices, term, &(int64_t){2});
    if (percent < 36) return with_long_loop(choices, aim, term);
    if (percent < 42) return with_wide_literals(choices, spec, term);
    if (spec->type != type_int) return term;
    if (percent < 54) return interleaved(choices, spec, term);
    if (percent < 58) return with_edge_operations(choices, spec, term);
    if (percent < 60) return staged(choices, spec, term);
    if (percent < 63) return with_repetition(choices, spec, term);
    if (percent < 65 && dialect_has(spec->dialect, TERM_IF))
        return continued(choices, spec, aim, term);
    if (percent < 77) return draw_dense(choices, spec);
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
    if (term_contains(term, TERM_NUM)) term = with_other_numbers(choices, spec, aim, term);
    if (choose_chance(choices, 6)) term = with_failure(choices, spec, term);
    if (choose_chance(choices, 2) && (spec->type == type_int || spec->dialect == DIALECT_LAMBDA))
        term = crowded(choices, spec, aim, term);
    if (entangled) term = with_open_redexes(choices, term);
    if (choose_chance(choices, 8)) term = padded(choices, spec, aim, term);
    if ((entangled || choose_chance(choices, 50)) && term->size <= LARGEST_RENAMED)
        term = renamed(choices, spec, draw_family(choices, aim.suspects), term);
    return term == program.term ? program : changed(spec, program, term);
}

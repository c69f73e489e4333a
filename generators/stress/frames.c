/* Frames around a term, which test how environments and closures are kept. */
#include "generators/stress/changes.h"

#include "generators/stress/parts.h"
#include "syntax/support/memory.h"

/* Binders that nothing uses, between some variable and its own. */
const Term *stress_padded(Choices *choices, const TermSpec *spec, StressAim aim, const Term *term) {
    static const uint8_t lengths[] = {1, 2, 3, 4, 5, 8, 9, 12, 17, 20, 33, 40, 66};
    const Site *site = site_draw(choices, term);
    for (int tries = 0; tries < 8 && term_is_closed(site->term); tries++)
        site = site_draw(choices, term);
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

/* let make = \a. \b. t in let one = make i in let two = make j in one k + two l + one m, where
 * a and b stand for literals of t. So all of t runs again, in other environments and in closures
 * that are alive together, and whatever an interpreter keeps in its syntax tree goes stale. */
const Term *stress_interleaved(Choices *choices, const TermSpec *spec, const Term *term) {
    NameSet taken = term_all_names(term);
    Name a = name_fresh(name_letter('a'), taken), b = name_fresh(name_letter('b'), taken);
    for (int tries = 0; tries < 40 && !(term_has_free(term, a) && tries > 8); tries++) {
        const Site *site = site_draw(choices, term);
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
const Term *stress_with_repetition(Choices *choices, const TermSpec *spec, const Term *term) {
    for (int tries = 0; tries < 30; tries++) {
        const Site *site = site_draw(choices, term);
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
const Term *stress_crowded(Choices *choices, const TermSpec *spec, StressAim aim,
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
const Term *stress_staged(Choices *choices, const TermSpec *spec, const Term *term) {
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
const Term *stress_continued(Choices *choices, const TermSpec *spec, StressAim aim,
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

/* Most untyped terms get stuck at once. So terms are drawn by a simple type, which is then dropped,
 * with self-application mixed in; and where any type will do, some ignore it in places. */
#include "generators/cbv/cbv.h"

#include "syntax/reader.h"
#include "syntax/subst.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

typedef struct Known {
    Name name;
    const Type *type; /* NULL if it is not to be used */
    const struct Known *outer;
} Known;

typedef enum { ARITH, IF, CALL, REDEX, LET, LAMBDA, RECURSION, SELF_APPLIED, FORM_COUNT } Form;

typedef struct {
    Choices *choices;
    const TermSpec *spec;
    unsigned weights[FORM_COUNT];
    unsigned careless; /* how many subterms in a hundred have some other type than they should */
} Draw;

static const Term *draw_term(Draw *draw, const Type *type, const Known *known, size_t size);

static const Type *draw_type(Choices *choices, unsigned depth) {
    if (depth == 0 || !choose_chance(choices, 45)) return type_int;
    const Type *from = draw_type(choices, depth - 1);
    return type_fun(from, draw_type(choices, depth - 1));
}

static const Known *innermost(const Known *known, Name name) {
    while (known && known->name != name) known = known->outer;
    return known;
}

static NameSet names_in(const Known *known) {
    NameSet names = {0};
    for (; known; known = known->outer) names = names_add(names, known->name);
    return names;
}

static const Known *bind(Draw *draw, const Type *type, const Known *known, bool may_shadow) {
    static const char letters[] = "xyzuvwhkpq";
    Name name = name_letter(letters[choose(draw->choices, sizeof letters - 1)]);
    if (!may_shadow || draw->spec->without & WITHOUT_SHADOWING)
        name = name_fresh(name, names_in(known));
    return NEW(Known, name, type, known);
}

/* How many arguments a function needs before it gives the type; -1 if it never does. */
static int arguments_until(const Type *fun, const Type *type) {
    int count = 0;
    for (; !type_equal(fun, type); fun = fun->fun.to, count++)
        if (fun->kind != TYPE_FUN) return -1;
    return count;
}

/* One of the nearest variables that has the type, or else one that gives it when it is called. */
static const Known *draw_variable(Draw *draw, const Type *type, const Known *known, bool called) {
    enum { NEAREST = 24 };
    const Known *fitting[NEAREST], *each = known;
    size_t count = 0;
    for (size_t i = 0; each && i < NEAREST; each = each->outer, i++) {
        int arguments = each->type ? arguments_until(each->type, type) : -1;
        if ((called ? arguments > 0 : arguments == 0) && innermost(known, each->name) == each)
            fitting[count++] = each;
    }
    return count ? fitting[choose(draw->choices, count)] : NULL;
}

static const Term *draw_literal(Draw *draw) {
    if (choose_chance(draw->choices, 25))
        return term_num(generate_literal(draw->choices, draw->spec));
    return term_num(spec_nearest_literal(draw->spec, int_of((int64_t)choose(draw->choices, 4))));
}

static size_t less(size_t size, size_t by) { return size > by ? size - by : 1; }

/* Takes part of `size` for one of `parts` subterms, and leaves the rest. */
static size_t share(Draw *draw, size_t *size, size_t parts) {
    size_t part = parts == 1 ? *size : choose_between(draw->choices, 1, less(2 * *size / parts, 1));
    *size = less(*size, part);
    return part;
}

static const Term *draw_lambda(Draw *draw, const Type *type, const Known *known, size_t size) {
    const Known *inner = bind(draw, type->fun.from, known, true);
    return term_lam(inner->name, NULL, draw_term(draw, type->fun.to, inner, less(size, 1)));
}

static const Term *draw_leaf(Draw *draw, const Type *type, const Known *known) {
    const Known *variable = draw_variable(draw, type, known, false);
    if (variable && (type->kind == TYPE_FUN || choose_chance(draw->choices, 70)))
        return term_var(variable->name);
    return type->kind == TYPE_FUN ? draw_lambda(draw, type, known, 1) : draw_literal(draw);
}

static const Term *draw_call(Draw *draw, const Term *fun, const Type *type, int count,
                             const Known *known, size_t size) {
    size = less(size, (size_t)count + 1);
    for (; count > 0; count--, type = type->fun.to) {
        size_t part = share(draw, &size, (size_t)count);
        fun = term_app(fun, draw_term(draw, type->fun.from, known, part));
    }
    return fun;
}

static const Term *draw_arith(Draw *draw, const Known *known, size_t size) {
    unsigned without = draw->spec->without;
    unsigned weights[] = {!(without & WITHOUT_ADD), !(without & WITHOUT_SUB),
                          !(without & WITHOUT_MUL)};
    Op op = (Op)choose_weighted(draw->choices, weights, COUNT_OF(weights));
    size_t part = share(draw, &size, 2);
    const Term *left = draw_term(draw, type_int, known, part);
    return term_arith(op, left, draw_term(draw, type_int, known, size));
}

static const Term *draw_if(Draw *draw, const Type *type, const Known *known, size_t size) {
    const Term *test = draw_term(draw, type_int, known, share(draw, &size, 3));
    const Term *then = draw_term(draw, type, known, share(draw, &size, 2));
    return term_if(test, then, draw_term(draw, type, known, size));
}

static const Term *draw_binding(Draw *draw, Form form, const Type *type, const Known *known,
                                size_t size) {
    const Type *from = draw_type(draw->choices, size > 8 ? 2 : size > 4);
    const Term *bound = draw_term(draw, from, known, share(draw, &size, 2));
    if (form == REDEX) return term_app(draw_term(draw, type_fun(from, type), known, size), bound);
    const Known *inner = bind(draw, from, known, true);
    return term_let(inner->name, NULL, bound, draw_term(draw, type, inner, size));
}

enum { RECURSION_SIZE = 24, Z_SIZE = 20 };

/* The counter of a loop, which goes from `start` by `stride` and should stop at `limit`. */
typedef struct {
    int64_t start, stride, limit;
} Counter;

static Counter draw_counter(Draw *draw) {
    Choices *choices = draw->choices;
    Counter counter = {0, -1, 0};
    bool any_literal = !draw->spec->int_bits && !(draw->spec->without & WITHOUT_NEGATIVES);
    if (any_literal && choose_chance(choices, 40)) {
        counter.stride = (int64_t)choose_between(choices, 1, 2);
        if (choose_chance(choices, 50)) counter.stride = -counter.stride;
        counter.limit = (int64_t)choose(choices, 5) - 2;
    }
    counter.start = counter.limit - counter.stride * (int64_t)choose(choices, 6);
    return counter;
}

static const Term *minus(const Term *term, int64_t n) {
    return n ? term_arith(OP_SUB, term, term_small(n)) : term;
}

/* `if n - limit then (λy. step) (r (n + stride)) else base`, tied by Z or by passing r to itself.
 * Some take another next step, and so may never end. */
static const Term *draw_recursion(Draw *draw, const Type *type, const Known *known, size_t size) {
    Choices *choices = draw->choices;
    bool by_z = size > RECURSION_SIZE + Z_SIZE / 2 && !(draw->spec->without & WITHOUT_SHADOWING);
    bool astray = choose_chance(choices, draw->spec->type ? 3 : 25);
    Counter counter = draw_counter(draw);
    size = less(size, RECURSION_SIZE + (by_z ? Z_SIZE / 2 : 0) - 2);
    const Known *r = bind(draw, NULL, known, false), *n = bind(draw, type_int, r, false);
    const Term *self = by_z ? term_var(r->name) : term_app(term_var(r->name), term_var(r->name));
    const Term *next =
        astray ? draw_term(draw, type_int, n, 3) : minus(term_var(n->name), -counter.stride);
    const Term *step = draw_lambda(draw, type_fun(type, type), n, share(draw, &size, 2) + 1);
    const Term *body =
        term_if(minus(term_var(n->name), counter.limit), term_app(step, term_app(self, next)),
                draw_term(draw, type, n, size));
    const Term *tie =
        by_z ? term_constant(DIALECT_CBV, "\\f. (\\x. f (\\v. x x v)) (\\x. f (\\v. x x v))")
             : term_lam(r->name, NULL, self);
    const Term *fun = term_app(tie, term_lam(r->name, NULL, term_lam(n->name, NULL, body)));
    return term_app(fun, term_num(spec_nearest_literal(draw->spec, int_of(counter.start))));
}

/* (λx. x x) applied to a function that ignores itself, or returns itself, or loops. */
static const Term *draw_self_applied(Draw *draw, const Type *type, const Known *known,
                                     size_t size) {
    const Known *x = bind(draw, NULL, known, true);
    const Term *self = term_var(x->name), *twice = term_lam(x->name, NULL, term_app(self, self));
    bool may_loop = !draw->spec->type && !(draw->spec->without & WITHOUT_REC);
    if (may_loop && choose_chance(draw->choices, 35)) return term_app(twice, twice);
    if (choose_chance(draw->choices, 50))
        return term_app(term_app(twice, term_lam(x->name, NULL, self)),
                        draw_term(draw, type, known, less(size, 8)));
    return term_app(twice, term_lam(x->name, NULL, draw_term(draw, type, x, less(size, 6))));
}

static const Term *draw_term(Draw *draw, const Type *type, const Known *known, size_t size) {
    static const size_t least[FORM_COUNT] = {[ARITH] = 3,
                                             [IF] = 4,
                                             [CALL] = 3,
                                             [REDEX] = 4,
                                             [LET] = 3,
                                             [LAMBDA] = 2,
                                             [RECURSION] = RECURSION_SIZE,
                                             [SELF_APPLIED] = 9};
    stack_check();
    if (draw->careless && choose_chance(draw->choices, draw->careless))
        type = draw_type(draw->choices, 2);
    const Known *fun = size >= least[CALL] ? draw_variable(draw, type, known, true) : NULL;
    unsigned weights[FORM_COUNT], total = 0;
    for (Form form = 0; form < FORM_COUNT; form++) {
        bool fits = form != (type->kind == TYPE_FUN ? ARITH : LAMBDA) && (form != CALL || fun);
        total += weights[form] = fits && size >= least[form] ? draw->weights[form] : 0;
    }
    if (total == 0) return draw_leaf(draw, type, known);
    Form form = (Form)choose_weighted(draw->choices, weights, FORM_COUNT);
    switch (form) {
    case ARITH: return draw_arith(draw, known, size - 1);
    case IF: return draw_if(draw, type, known, size - 1);
    case CALL:
        return draw_call(draw, term_var(fun->name), fun->type, arguments_until(fun->type, type),
                         known, size);
    case LAMBDA: return draw_lambda(draw, type, known, size);
    case RECURSION: return draw_recursion(draw, type, known, size);
    case SELF_APPLIED: return draw_self_applied(draw, type, known, size);
    default: return draw_binding(draw, form, type, known, size - 1);
    }
}

static Draw begin(Choices *choices, const TermSpec *spec) {
    static const unsigned arithmetic = WITHOUT_ADD | WITHOUT_SUB | WITHOUT_MUL;
    Draw draw = {choices,
                 spec,
                 {[ARITH] = 6,
                  [IF] = 3,
                  [CALL] = 14,
                  [REDEX] = 5,
                  [LET] = 2,
                  [LAMBDA] = 12,
                  [RECURSION] = 4,
                  [SELF_APPLIED] = 1},
                 0};
    for (Form form = 0; spec->vary_mix && form < FORM_COUNT; form++)
        draw.weights[form] *= (unsigned)choose_between(choices, form == REDEX, 3);
    if ((spec->without & arithmetic) == arithmetic) draw.weights[ARITH] = 0;
    if (spec->without & WITHOUT_IF) draw.weights[IF] = 0;
    if (spec->without & WITHOUT_LET) draw.weights[LET] = 0;
    if (spec->without & (WITHOUT_REC | WITHOUT_IF | WITHOUT_SUB) || spec->int_bits == 1)
        draw.weights[RECURSION] = 0;
    if (!spec->type && choose_chance(choices, 20)) draw.careless = 15;
    return draw;
}

static const Known *free_variables(void) {
    const Type *unary = type_fun(type_int, type_int);
    const Type *types[] = {type_int, unary, type_fun(unary, unary)};
    const Known *known = NULL;
    for (size_t i = 0; i < COUNT_OF(types); i++)
        known = NEW(Known, name_letter(CBV_FREE_NAMES[i]), types[i], known);
    return known;
}

static Program random_program(Choices *choices, const TermSpec *spec) {
    Draw draw = begin(choices, spec);
    const Type *type = spec->type ? spec->type : draw_type(choices, 3);
    size_t size = choose_between(choices, (spec->size + 1) / 2, spec->size + spec->size / 2);
    const Known *known = spec->open ? free_variables() : NULL;
    return (Program){DIALECT_CBV, draw_term(&draw, type, known, size), NULL};
}

static const TermSpec anything = {.dialect = DIALECT_CBV};

const Term *cbv_random_value(Choices *choices, size_t size) {
    Draw draw = begin(choices, &anything);
    if (!choose_chance(choices, 85)) return draw_literal(&draw);
    const Type *from = draw_type(choices, 2);
    return draw_lambda(&draw, type_fun(from, draw_type(choices, 1)), NULL, size);
}

const Term *cbv_value_for(Choices *choices, Name name) {
    enum { SIZE = 6 };
    Draw draw = begin(choices, &anything);
    const Known *known = innermost(free_variables(), name);
    if (!known || known->type->kind == TYPE_INT) return draw_literal(&draw);
    return draw_lambda(&draw, known->type, NULL, SIZE);
}

/* The hole is given arguments until it should be an integer, which the rest may then use. */
static Program random_context(Choices *choices, Program filler, size_t size) {
    Draw draw = begin(choices, &anything);
    const Type *type = type_infer(DIALECT_EAGER, filler.term, NULL, NULL, NULL);
    if (!type || choose_chance(choices, 20)) type = draw_type(choices, 3);
    const Known *hole = NEW(Known, term_hole(), type, NULL);
    size_t part = share(&draw, &size, 2);
    const Term *body =
        draw_call(&draw, term_var(hole->name), type, arguments_until(type, type_int), hole, size);
    if (choose_chance(choices, 50))
        body = term_app(draw_lambda(&draw, type_fun(type_int, type_int), hole, part), body);
    return (Program){DIALECT_CBV, term_lam(hole->name, NULL, body), NULL};
}

static bool simplify(const Term *subterm, Offer *offer, void *shrinker) {
    return offer(shrinker, term_constant(DIALECT_CBV, "\\x. x")) ||
           (subterm->kind == TERM_APP &&
            offer(shrinker, term_constant(DIALECT_CBV, "(\\x. x x) (\\x. x x)")));
}

const Generator cbv_generator = {random_program, cbv_count, cbv_nth, random_context, simplify};

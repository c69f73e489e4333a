/* The forms that need no recursion, and the choice among all forms. */
#include "generators/typed/draw.h"

#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

static const NameSet no_names;

static const Term *draw_literal(Draw *draw) {
    static const int8_t offsets[] = {0, 0, 0, -1, -1, 1, -2};
    if (!draw->width || choose(draw->choices, 2) == 0)
        return term_num(generate_literal(draw->choices, draw->spec));
    uint64_t pick = choose(draw->choices, 3 * COUNT_OF(offsets));
    Int n = int_apply(OP_ADD, int_power_of_two(draw->width), int_of(offsets[pick / 3]));
    return term_num(spec_nearest_literal(draw->spec, pick % 3 == 2 ? int_negate(n) : n));
}

const Term *draw_arith(Draw *draw, const Term *left, const Term *right) {
    return term_arith(draw->ops[choose(draw->choices, draw->op_count)], left, right);
}

const Term *draw_binding(Draw *draw, Name name, const Type *type, const Term *bound,
                         const Term *body) {
    if (draw_lacks(draw, WITHOUT_LET) || choose_chance(draw->choices, 25))
        return term_app(term_lam(name, type, body), bound);
    return term_let(name, NULL, bound, body);
}

/* For a place whose value nothing reads: only divergence can show whether it is evaluated. */
static const Term *draw_unneeded(Draw *draw, Scope *scope, const Type *type, size_t size) {
    bool allowed = !draw_lacks(draw, WITHOUT_REC) && (draw->partial || draw_is_lazy(draw));
    if (allowed && size >= (draw_is_lazy(draw) ? 1 : 4) && choose_chance(draw->choices, 40))
        return draw_divergent(draw, scope, type, size);
    return draw_term(draw, scope, type, size);
}

static const Term *draw_argument(Draw *draw, Scope *scope, const Type *type, size_t size) {
    if (draw->divergent_arguments && choose_chance(draw->choices, draw->divergent_arguments))
        return draw_divergent(draw, scope, type, size);
    return draw_term(draw, scope, type, size);
}

/* Whether to go on through the first component. One that cannot take up the size is avoided. */
static bool takes_first(Draw *draw, const Type *pair, const Type *type, size_t size) {
    Route first = route_between(pair->pair.first, type);
    Route second = route_between(pair->pair.second, type);
    if (first.size >= ROUTE_NONE || second.size >= ROUTE_NONE) return first.size < ROUTE_NONE;
    if (size > 8 && !first.arguments != !second.arguments) return first.arguments;
    return choose(draw->choices, 2) == 0;
}

const Term *draw_use(Draw *draw, Scope *scope, Scope *entry, const Type *type, size_t size) {
    entry->used = true;
    const Term *term = entry->phrase;
    size = size_less(size, term->size);
    for (const Type *has = entry->type; has->size > type->size;) {
        size = size_less(size, 1);
        if (has->kind == TYPE_PAIR) {
            bool first = takes_first(draw, has, type, size);
            term = first ? term_fst(term) : term_snd(term);
            has = first ? has->pair.first : has->pair.second;
            continue;
        }
        Route rest = route_between(has->fun.to, type);
        size_t least = least_size(has->fun.from), spare = size_less(size, least + rest.size);
        size_t argument_size = least + (rest.arguments ? draw_share(draw, spare) : spare);
        term = term_app(term, draw_argument(draw, scope, has->fun.from, argument_size));
        size = size_less(size, argument_size);
        has = has->fun.to;
    }
    return term;
}

/* A use of something in scope, or NULL. What is still unused comes first, and the more surely the
 * smaller the size, since there may be no later chance. */
static const Term *draw_from_scope(Draw *draw, Scope *scope, const Type *type, size_t size) {
    enum { ODDS = 16, SLOTS = 12 };
    uint64_t pick = choose(draw->choices, (uint64_t)ODDS * SLOTS), roll = ODDS - pick % ODDS;
    if (roll > (size <= 5 ? 15 : 7)) return NULL;
    Candidates unused, used;
    scope_candidates(scope, type, size, &unused, &used);
    const Candidates *among = unused.count || roll > (size <= 2 ? 8 : 5) ? &unused : &used;
    if (among->count == 0) return NULL;
    size_t index = among->count <= 4 ? pick / ODDS * among->count / SLOTS
                                     : choose(draw->choices, among->count);
    return draw_use(draw, scope, among->entries[index], type, size);
}

static const Term *draw_lambda(Draw *draw, Scope *scope, const Type *type, size_t size) {
    Name name = draw_name(draw, scope, type->fun.from, no_names);
    Scope inner = scope_bind(scope, name, type->fun.from);
    return term_lam(name, type->fun.from,
                    draw_term(draw, &inner, type->fun.to, size_less(size, 1)));
}

static const Term *draw_pair(Draw *draw, Scope *scope, const Type *type, size_t size) {
    size_t least = least_size(type->pair.first);
    size_t first_size = least + draw_share(draw, size_less(size, least_size(type)));
    const Term *first = draw_argument(draw, scope, type->pair.first, first_size);
    return term_pair(
        first, draw_argument(draw, scope, type->pair.second, size_less(size, 1 + first_size)));
}

static const Term *draw_application(Draw *draw, Scope *scope, const Type *type, size_t size);

static const Term *draw_operation(Draw *draw, Scope *scope, const Type *type, size_t size) {
    /* Hardly any integer term has two nodes, so that size is rounded either way. */
    if (size < 2 || (size == 2 && choose(draw->choices, 2) == 0)) return draw_literal(draw);
    if (draw->op_count == 0)
        return size < 4 ? draw_literal(draw) : draw_application(draw, scope, type, size);
    size_t left_size = 1 + draw_share(draw, size_less(size, 3));
    const Term *left = draw_term(draw, scope, type, left_size);
    const Term *right = draw_term(draw, scope, type, size_less(size, 1 + left_size));
    return draw_arith(draw, left, right);
}

/* The form that the type's own constructor gives. It always applies. */
static const Term *draw_introduction(Draw *draw, Scope *scope, const Type *type, size_t size) {
    if (type->kind == TYPE_FUN) return draw_lambda(draw, scope, type, size);
    return (type->kind == TYPE_PAIR ? draw_pair : draw_operation)(draw, scope, type, size);
}

static const Term *draw_projection(Draw *draw, Scope *scope, const Type *type, size_t size) {
    size_t spare = size_less(size, 2 + least_size(type));
    const Type *other = draw_side_type(draw, spare / 3);
    uint64_t style = choose(draw->choices, 6);
    bool first = style % 2 == 0;
    const Term *pair;
    if (style < 2) {
        size_t other_size = least_size(other) + draw_share(draw, spare < 12 ? spare / 2 : 6);
        const Term *kept = draw_term(draw, scope, type, size_less(size, 2 + other_size));
        const Term *dropped = draw_unneeded(draw, scope, other, other_size);
        pair = first ? term_pair(kept, dropped) : term_pair(dropped, kept);
    } else {
        pair = draw_term(draw, scope, first ? type_pair(type, other) : type_pair(other, type),
                         size - 1);
    }
    return first ? term_fst(pair) : term_snd(pair);
}

static const Term *draw_conditional(Draw *draw, Scope *scope, const Type *type, size_t size) {
    size_t least = least_size(type), spare = size_less(size, 2 + 2 * least);
    if (size < 2 + 2 * least) return NULL;
    size_t test_size = 1 + draw_share(draw, spare / 2);
    size_t then_size = least + draw_share(draw, spare - (test_size - 1));
    const Term *test = draw_term(draw, scope, type_int, test_size);
    bool known = test->kind == TERM_NUM, zero = known && int_is_zero(test->num);
    Form *draw_then = known && !zero ? draw_unneeded : draw_term;
    Form *draw_otherwise = zero ? draw_unneeded : draw_term;
    const Term *then = draw_then(draw, scope, type, then_size);
    return term_if(test, then, draw_otherwise(draw, scope, type, size - 1 - test_size - then_size));
}

/* The size of a term to be bound, which leaves its user the room to use it. */
static size_t draw_bound_size(Draw *draw, const Type *bound, size_t spare) {
    size_t least = least_size(bound), use = route_between(bound, type_int).size;
    size_t rest = size_less(spare, least + use);
    return least + (bound->kind == TYPE_FUN && rest >= 4 ? 2 : 0) + draw_share(draw, rest * 3 / 5);
}

static const Term *draw_application(Draw *draw, Scope *scope, const Type *type, size_t size) {
    size_t spare = size_less(size, 2 + least_size(type));
    const Type *from = draw_side_type(draw, spare / 2);
    size_t argument_size = draw_bound_size(draw, from, spare);
    const Type *fun_type =
        from == type_int && type == type_int ? stock_type(STOCK_FUN) : type_fun(from, type);
    const Term *fun = draw_term(draw, scope, fun_type, size_less(size, 1 + argument_size));
    bool ignored = fun->kind == TERM_LAM && !term_has_free(fun->lam.body, fun->lam.name);
    return term_app(fun, (ignored ? draw_unneeded : draw_term)(draw, scope, from, argument_size));
}

static const Term *draw_let(Draw *draw, Scope *scope, const Type *type, size_t size) {
    size_t spare = size_less(size, 1 + least_size(type));
    const Type *bound_type = draw_side_type(draw, spare / 2);
    size_t bound_size = draw_bound_size(draw, bound_type, spare);
    const Term *bound = draw_term(draw, scope, bound_type, bound_size);
    Name name = draw_name(draw, scope, bound_type, no_names);
    Scope inner = scope_bind(scope, name, bound_type);
    const Term *body = draw_term(draw, &inner, type, size_less(size, 1 + bound_size));
    return draw_binding(draw, name, bound_type, bound, body);
}

/* A binding that nothing uses, which is where eager and lazy evaluation part. */
static const Term *draw_idle_let(Draw *draw, Scope *scope, const Type *type, size_t size) {
    size_t spare = size_less(size, 1 + least_size(type));
    size_t bound_size = 1 + draw_share(draw, spare < 9 ? size_less(spare, 1) : 8);
    const Type *bound_type = draw_side_type(draw, bound_size);
    const Term *bound = draw_unneeded(draw, scope, bound_type, bound_size);
    Name name = draw_name(draw, scope, bound_type, no_names);
    Scope inner = scope_reserve(scope, name);
    const Term *body = draw_term(draw, &inner, type, size_less(size, 1 + bound_size));
    return draw_binding(draw, name, bound_type, bound, body);
}

static const Term *draw_bindings(Draw *draw, Scope *scope, const Type *type, size_t size,
                                 size_t count, NameSet earlier) {
    if (count == 0) return draw_term(draw, scope, type, size);
    const Term *bound = draw_literal(draw);
    Name name = draw_name(draw, scope, type_int, earlier);
    Scope inner = scope_bind(scope, name, type_int);
    const Term *body =
        draw_bindings(draw, &inner, type, size_less(size, 2), count - 1, names_add(earlier, name));
    return draw_binding(draw, name, type_int, bound, body);
}

/* Many variables in scope at once, for the bugs of indices and of fixed-size frames. */
static const Term *draw_long_environment(Draw *draw, Scope *scope, const Type *type, size_t size) {
    enum { FEWEST = 3, MOST = 40 };
    size_t room = size / 4 < MOST ? size / 4 : MOST;
    size_t count = FEWEST + draw_share(draw, size_less(room, FEWEST));
    return draw_bindings(draw, scope, type, size, count, no_names);
}

/* let m = \a. \x. t in let f = m i in let g = m j in u: two closures of one λ, alive together. */
static const Term *draw_twin_closures(Draw *draw, Scope *scope, const Type *type, size_t size) {
    enum { FRAME = 9, MAKER = 5, USES = 6 };
    const Type *closure = stock_type(STOCK_FUN), *maker = stock_type(STOCK_CURRIED);
    size_t spare = size_less(size, FRAME + MAKER + USES + least_size(type));
    size_t maker_size = MAKER + draw_share(draw, spare / 2);
    const Term *make = draw_lambda(draw, scope, maker, maker_size);

    Name m = draw_name(draw, scope, maker, no_names);
    Scope with_m = scope_bind(scope, m, maker);
    const Term *first = draw_use(draw, &with_m, &with_m, closure, 3);
    Name f = draw_name(draw, &with_m, closure, m->alone);
    Scope with_f = scope_bind(&with_m, f, closure);
    const Term *second = term_app(with_m.phrase, draw_literal(draw));
    Name g = draw_name(draw, &with_f, closure, f->alone);
    Scope with_g = scope_bind(&with_f, g, closure);

    const Term *body = draw_term(draw, &with_g, type, size_less(size, FRAME + maker_size));
    body = draw_binding(draw, g, closure, second, body);
    body = draw_binding(draw, f, closure, first, body);
    return draw_binding(draw, m, maker, make, body);
}

enum { NEEDS_PARTIAL = 1 << 16, NEEDS_LAZY = 1 << 17, NEEDS_EAGER = 1 << 18 };
enum { NEEDS_LOOPS = WITHOUT_REC | WITHOUT_IF };

/* In order of `room`, the nodes that a form needs beyond the least term of its type, so that those
 * that fit are always the first so many. `needs` adds the conditions above to a set of Without. */
static const struct {
    Form *draw;
    size_t room;
    unsigned weight, needs;
} forms[FORM_COUNT] = {
    {draw_introduction, 0, 44, 0},
    {draw_divergent, 0, 2, WITHOUT_REC | NEEDS_PARTIAL | NEEDS_LAZY},
    {draw_let, 3, 20, 0},
    {draw_conditional, 3, 11, WITHOUT_IF},
    {draw_application, 3, 20, 0},
    {draw_projection, 3, 6, WITHOUT_PAIRS},
    {draw_idle_let, 3, 3, 0},
    {draw_divergent, 3, 4, WITHOUT_REC | NEEDS_PARTIAL | NEEDS_EAGER},
    {draw_unguarded, 4, 7, WITHOUT_REC | NEEDS_PARTIAL},
    {draw_knot, 6, 4, WITHOUT_REC | WITHOUT_PAIRS | NEEDS_LAZY},
    {draw_loop, 11, 30, NEEDS_LOOPS},
    {draw_long_loop, 11, 3, NEEDS_LOOPS},
    {draw_long_environment, 11, 4, 0},
    {draw_named_loop, 18, 8, NEEDS_LOOPS},
    {draw_twin_closures, 20, 10, 0},
    {draw_mutual_loops, 24, 7, NEEDS_LOOPS | WITHOUT_PAIRS},
};

static void allow_op(Draw *draw, Op op, Without lack, size_t weight) {
    while (!draw_lacks(draw, lack) && weight-- > 0) draw->ops[draw->op_count++] = op;
}

Draw draw_start(Choices *choices, const TermSpec *spec, bool partial) {
    Draw draw = {.choices = choices, .spec = spec, .partial = partial};
    static const uint8_t widths[] = {7, 8, 15, 16, 30, 31, 31, 32, 32, 53, 61, 62, 63, 63, 64};
    /* In a partial term such literals would start loops that end, but only after ages. */
    if (choose_chance(choices, partial ? 0 : 25))
        draw.width = widths[choose(choices, COUNT_OF(widths))];
    allow_op(&draw, OP_ADD, WITHOUT_ADD, 3);
    allow_op(&draw, OP_SUB, WITHOUT_SUB, 3);
    allow_op(&draw, OP_MUL, WITHOUT_MUL, 2);

    unsigned lacks = spec->without | (partial ? 0 : NEEDS_PARTIAL) |
                     (draw_is_lazy(&draw) ? NEEDS_EAGER : NEEDS_LAZY);
    unsigned total = 0;
    for (size_t i = 0; i < FORM_COUNT; i++) {
        static const unsigned quarters[] = {4, 0, 0, 1, 4, 12};
        unsigned weight = forms[i].needs & lacks ? 0 : forms[i].weight;
        if (spec->vary_mix && i > 0)
            weight = weight * quarters[choose(choices, COUNT_OF(quarters))] / 4;
        draw.weight_up_to[i] = (uint16_t)(total += weight);
    }
    return draw;
}

static size_t last_form_within(size_t room) {
    _Static_assert(FORM_COUNT == 16, "a binary search of four steps");
    size_t last = forms[8].room <= room ? 8 : 0;
    last += forms[last + 4].room <= room ? 4 : 0;
    last += forms[last + 2].room <= room ? 2 : 0;
    return last + (forms[last + 1].room <= room);
}

static const Term *draw_by_form(Draw *draw, Scope *scope, const Type *type, size_t size) {
    size_t room = size_less(size, type->kind == TYPE_INT ? 1 : least_size(type));
    const Term *term = NULL;
    if (size > 1) {
        uint16_t point =
            (uint16_t)choose(draw->choices, draw->weight_up_to[last_form_within(room)]);
        uint16_t index = 0; /* as narrow as the weights, so that the loop is one vector sum */
        for (size_t i = 0; i < FORM_COUNT; i++) index += draw->weight_up_to[i] <= point;
        term = forms[index].draw(draw, scope, type, size);
    }
    return term ? term : draw_introduction(draw, scope, type, size);
}

const Term *draw_term(Draw *draw, Scope *scope, const Type *type, size_t size) {
    enum { BYTES_A_NODE = 4 }; /* of a fuzzer's; seldom does a part need more */
    stack_check();
    Choices *choices = draw->choices;
    size_t start = choices->position;
    const Term *term = scope ? draw_from_scope(draw, scope, type, size) : NULL;
    if (!term) term = draw_by_form(draw, scope, type, size);
    if (choices->from_bytes || choices->record)
        choices_skip_to(choices, start + BYTES_A_NODE * size);
    return term;
}

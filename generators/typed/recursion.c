/* The forms that use `rec`. Left to chance, recursion never starts or never ends, so most of these
 * fix the test and the argument of the recursive call, and leave the rest to chance. */
#include "generators/typed/draw.h"
#include "generators/typed/typed.h"

#include "syntax/support/memory.h"

static const NameSet no_names;

/* rec f. f, or in `eager` (rec f. \x. f x) 0. */
static const Term *bottom(Dialect dialect, const Type *type, Name f, Name x) {
    if (dialect == DIALECT_LAZY) return term_rec(f, type, term_var(f));
    const Term *spin = term_lam(x, type_int, term_app(term_var(f), term_var(x)));
    return term_app(term_rec(f, type_fun(type_int, type), spin), term_small(0));
}

const Term *typed_divergent(Dialect dialect, const Type *type) {
    return bottom(dialect, type, name_letter(dialect == DIALECT_LAZY ? 'x' : 'f'),
                  name_letter('x'));
}

/* ⊥, or one of the terms that some models take for it: \x. ⊥ and (⊥, ⊥). */
const Term *draw_divergent(Draw *draw, Scope *scope, const Type *type, size_t size) {
    if (type->kind != TYPE_INT && size > 2 && choose_chance(draw->choices, 35)) {
        if (type->kind == TYPE_PAIR) {
            const Term *first = draw_divergent(draw, scope, type->pair.first, size / 2);
            return term_pair(first, draw_divergent(draw, scope, type->pair.second, size / 2));
        }
        Name name = draw_name(draw, scope, type->fun.from, no_names);
        Scope inner = scope_reserve(scope, name);
        return term_lam(name, type->fun.from, draw_divergent(draw, &inner, type->fun.to, size - 1));
    }
    enum { LARGEST_PLAIN = 12 };
    if (size > LARGEST_PLAIN) return draw_unguarded(draw, scope, type, size);
    Name f = draw_name(draw, scope, draw_is_lazy(draw) ? type : stock_type(STOCK_FUN), no_names);
    return bottom(draw->spec->dialect, type, f, draw_name(draw, scope, type_int, f->alone));
}

/* `rec f. t` for any t that likes to use f. */
const Term *draw_unguarded(Draw *draw, Scope *scope, const Type *type, size_t size) {
    bool direct = (type->kind == TYPE_FUN || draw_is_lazy(draw)) && choose(draw->choices, 3) < 2;
    if (!direct) {
        const Type *from = draw_side_type(draw, size / 4);
        size_t argument_size = least_size(from) + draw_share(draw, size / 8);
        const Term *argument = draw_term(draw, scope, from, argument_size);
        Name f = draw_name(draw, scope, stock_type(STOCK_FUN), no_names);
        Scope with_f = scope_bind(scope, f, type_fun(from, type));
        Name x = draw_name(draw, &with_f, from, no_names);
        Scope with_x = scope_bind(&with_f, x, from);
        const Term *body = draw_term(draw, &with_x, type, size_less(size, 3 + argument_size));
        return term_app(term_rec(f, with_f.type, term_lam(x, from, body)), argument);
    }
    Name f = draw_name(draw, scope, type, no_names);
    Scope with_f = scope_bind(scope, f, type);
    if (draw_is_lazy(draw)) return term_rec(f, type, draw_term(draw, &with_f, type, size - 1));
    Name x = draw_name(draw, &with_f, type->fun.from, no_names);
    Scope with_x = scope_bind(&with_f, x, type->fun.from);
    const Term *body = draw_term(draw, &with_x, type->fun.to, size_less(size, 2));
    return term_rec(f, type, term_lam(x, type->fun.from, body));
}

/* rec p. (t, u), in which one component reads the other: lazy recursion that ends. */
const Term *draw_knot(Draw *draw, Scope *scope, const Type *type, size_t size) {
    bool reads_first = choose(draw->choices, 2) == 0, projected = type->kind != TYPE_PAIR;
    const Type *pair = type;
    if (projected) {
        const Type *other = draw_side_type(draw, size / 4);
        pair = reads_first ? type_pair(other, type) : type_pair(type, other);
    }
    const Type *read_type = reads_first ? pair->pair.first : pair->pair.second;
    const Type *reader_type = reads_first ? pair->pair.second : pair->pair.first;
    size_t read_size = least_size(read_type) + draw_share(draw, size / 3);

    Name p = draw_name(draw, scope, pair, no_names);
    Scope with_p = scope_reserve(scope, p);
    const Term *read = draw_term(draw, &with_p, read_type, read_size);
    Scope reading =
        scope_offer(&with_p, (reads_first ? term_fst : term_snd)(term_var(p)), read_type);
    const Term *reader =
        draw_term(draw, &reading, reader_type, size_less(size, 2 + projected + read_size));
    const Term *knot =
        term_rec(p, pair, reads_first ? term_pair(read, reader) : term_pair(reader, read));
    return projected ? (reads_first ? term_snd : term_fst)(knot) : knot;
}

/* How a loop's counter gets to 0: by `n op amount`, which is n - stride. */
typedef struct {
    Op op;
    int amount, stride;
} Counting;

static bool draw_counting(Draw *draw, Counting *counting) {
    static const Counting ways[] = {{OP_SUB, 1, 1}, {OP_SUB, 1, 1},  {OP_SUB, 1, 1}, {OP_SUB, 1, 1},
                                    {OP_SUB, 2, 2}, {OP_ADD, -1, 1}, {OP_ADD, 1, -1}};
    size_t first = choose(draw->choices, COUNT_OF(ways));
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        *counting = ways[(first + i) % COUNT_OF(ways)];
        if (!draw_lacks(draw,
                        counting->op == OP_SUB ? WITHOUT_SUB : WITHOUT_ADD | WITHOUT_NEGATIVES))
            return true;
    }
    return false;
}

static bool allows_literal(const Draw *draw, int n) {
    return int_equal(int_of(n), spec_nearest_literal(draw->spec, int_of(n)));
}

/* Where a counter starts. Loops inside loops run fewer rounds. */
static const Term *draw_start_count(Draw *draw, Scope *scope, Counting counting) {
    static const int rounds[] = {0, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4, 5, 6};
    enum { FEW = 8 };
    if (draw->partial && choose_chance(draw->choices, 20))
        return draw_term(draw, scope, type_int, 1);
    int start =
        counting.stride * rounds[choose(draw->choices, draw->open_loops ? FEW : COUNT_OF(rounds))];
    return term_small(allows_literal(draw, start) ? start : counting.stride);
}

/* The branch that recurs. `call` is the innermost entry of its scope. */
static const Term *draw_round(Draw *draw, Scope *call, const Type *type, size_t size) {
    size_t call_size = call->phrase->size + route_between(call->type, type).size;
    size_t spare = size_less(size, call_size);
    bool has_argument = call->type->size > type->size;
    uint64_t style = choose(draw->choices, 8);
    if (spare < 2 || (has_argument && style < 5)) return draw_use(draw, call, call, type, size);
    if (style == 7) return draw_term(draw, call, type, size);

    if (has_argument) call_size += draw_share(draw, spare / 2);
    const Term *result = draw_use(draw, call, call, type, call_size);
    size_t rest = size_less(size, 1 + call_size);
    if (type->kind == TYPE_INT && draw->op_count && style != 6) {
        const Term *other = draw_term(draw, call, type, rest);
        return style % 2 ? draw_arith(draw, result, other) : draw_arith(draw, other, result);
    }
    Name name = draw_name(draw, call, type, no_names);
    Scope inner = scope_bind(call, name, type);
    return draw_binding(draw, name, type, result, draw_term(draw, &inner, type, rest));
}

/* \n. if n then t else … callee (n - 1) …, of the type int -> result. With `accumulates`, the
 * result is a function whose λ comes before the test. */
static const Term *draw_countdown(Draw *draw, Scope *scope, const Term *callee, Counting counting,
                                  const Type *result, bool accumulates, size_t size) {
    Name n = draw_name(draw, scope, type_int, callee->free);
    Scope with_n = scope_bind(scope, n, type_int), with_accumulator, *inner = &with_n;
    const Term *next = term_arith(counting.op, with_n.phrase, term_small(counting.amount));
    const Term *call = term_app(callee, next);
    const Type *type = accumulates ? result->fun.to : result;
    if (accumulates) {
        Name name = draw_name(draw, inner, result->fun.from, call->free);
        with_accumulator = scope_bind(inner, name, result->fun.from);
        inner = &with_accumulator;
    }

    size = size_less(size, 3 + accumulates);
    size_t least = least_size(type), call_size = call->size + route_between(result, type).size;
    size_t base_size = least + draw_share(draw, size_less(size, least + call_size) / 3);
    with_n.used = true; /* it is 0 in the base case, which has better things to use */
    const Term *base = draw_term(draw, inner, type, base_size);
    with_n.used = inner->used = false;

    Scope with_call = scope_offer(inner, call, result);
    draw->open_loops++;
    const Term *round = draw_round(draw, &with_call, type, size_less(size, base_size));
    draw->open_loops--;

    const Term *body = term_if(with_n.phrase, base, round);
    if (accumulates) body = term_lam(inner->binds, inner->type, body);
    return term_lam(n, type_int, body);
}

/* rec f. \n. if n then … else … f (n - 1) …, of the type int -> result. */
static const Term *draw_recursive_function(Draw *draw, Scope *scope, Counting counting,
                                           const Type *result, size_t size) {
    const Type *type = result == type_int ? stock_type(STOCK_FUN) : type_fun(type_int, result);
    bool accumulates = result->kind == TYPE_FUN && !choose_chance(draw->choices, 25);
    Name f = draw_name(draw, scope, type, no_names);
    Scope with_f = scope_reserve(scope, f);
    return term_rec(f, type,
                    draw_countdown(draw, &with_f, term_var(f), counting, result, accumulates,
                                   size_less(size, 1)));
}

const Term *draw_loop(Draw *draw, Scope *scope, const Type *type, size_t size) {
    enum { ROOM_FOR_ACCUMULATOR = 18 };
    Counting counting;
    if (!draw_counting(draw, &counting)) return NULL;
    /* Handed out as a function, it may be started anywhere, and so may diverge. */
    if (draw->partial && type->kind == TYPE_FUN && type->fun.from->kind == TYPE_INT &&
        choose(draw->choices, 4) < 3)
        return draw_recursive_function(draw, scope, counting, type->fun.to, size);

    const Term *start = draw_start_count(draw, scope, counting);
    if (size < ROOM_FOR_ACCUMULATOR || !choose_chance(draw->choices, 40))
        return term_app(draw_recursive_function(draw, scope, counting, type, size - 2), start);

    const Type *carried = choose(draw->choices, 2) ? draw_side_type(draw, size / 6) : type;
    size_t initial_size = least_size(carried) + draw_share(draw, size / 10);
    const Term *initial = draw_term(draw, scope, carried, initial_size);
    const Term *loop = draw_recursive_function(draw, scope, counting, type_fun(carried, type),
                                               size_less(size, 3 + initial_size));
    return term_app(term_app(loop, start), initial);
}

/* A sum or product of many rounds, for recursion that is cut off at some depth. Its round is small
 * and recurs once, and it is shorter in `lazy`, where n rounds take n² steps. */
const Term *draw_long_loop(Draw *draw, Scope *scope, const Type *type, size_t size) {
    enum { FRAME = 12, FEWEST_ROUNDS = 7, LAZY_ROUNDS = 20, EAGER_ROUNDS = 140 };
    Counting counting;
    if (type->kind != TYPE_INT || draw->open_loops || !draw_counting(draw, &counting)) return NULL;
    size_t more = draw_share(draw, draw_is_lazy(draw) ? LAZY_ROUNDS : EAGER_ROUNDS);
    int start = counting.stride * (int)(FEWEST_ROUNDS + more);
    if (!allows_literal(draw, start)) return NULL;

    Name f = draw_name(draw, scope, stock_type(STOCK_FUN), no_names);
    Scope with_f = scope_reserve(scope, f);
    Name n = draw_name(draw, &with_f, type_int, f->alone);
    Scope with_n = scope_reserve(&with_f, n);
    const Term *base = draw_term(draw, &with_n, type, size_less(size, FRAME + 1));
    const Term *next = term_arith(counting.op, term_var(n), term_small(counting.amount));
    const Term *round = draw_arith(draw, term_var(n), term_app(term_var(f), next));
    const Term *loop = term_lam(n, type_int, term_if(term_var(n), base, round));
    return term_app(term_rec(f, stock_type(STOCK_FUN), loop), term_small(start));
}

/* let f = rec … in t, where t starts the loop more than once. */
const Term *draw_named_loop(Draw *draw, Scope *scope, const Type *type, size_t size) {
    enum { LOOP = 12, USES = 6 };
    Counting counting;
    if (!draw_counting(draw, &counting)) return NULL;
    size_t spare = size_less(size, 1 + LOOP + USES + least_size(type));
    const Type *result = draw_side_type(draw, spare / 4);
    size_t loop_size = LOOP + spare / 3 + draw_share(draw, spare / 2);
    const Term *loop = draw_recursive_function(draw, scope, counting, result, loop_size);

    Name f = draw_name(draw, scope, loop->rec.type, no_names);
    Scope with_f = scope_reserve(scope, f);
    Scope once =
        scope_offer(&with_f, term_app(term_var(f), draw_start_count(draw, NULL, counting)), result);
    Scope again =
        scope_offer(&once, term_app(term_var(f), draw_start_count(draw, NULL, counting)), result);
    const Term *body = draw_term(draw, &again, type, size_less(size, 1 + loop_size));
    return draw_binding(draw, f, loop->rec.type, loop, body);
}

/* A pair of functions that call each other. An eager `rec` must be of a λ, so there the pair waits
 * behind a dummy parameter. */
const Term *draw_mutual_loops(Draw *draw, Scope *scope, const Type *type, size_t size) {
    Counting counting;
    if (!draw_counting(draw, &counting)) return NULL;
    const Term *start = draw_start_count(draw, scope, counting);
    const Type *fun = type_fun(type_int, type), *pair = type_pair(fun, fun);
    bool delayed = !draw_is_lazy(draw);
    Name p = draw_name(draw, scope, pair, no_names);
    Name dummy = draw_name(draw, scope, type_int, p->alone);
    Scope with_p = scope_reserve(scope, p), with_dummy = scope_reserve(&with_p, dummy);
    Scope *inner = delayed ? &with_dummy : &with_p;
    const Term *self = delayed ? term_app(term_var(p), term_var(dummy)) : term_var(p);

    size_t each = size_less(size, delayed ? 8 : 5) / 2;
    const Term *first = draw_countdown(draw, inner, term_snd(self), counting, type, false, each);
    const Term *second = draw_countdown(draw, inner, term_fst(self), counting, type, false, each);
    const Term *both = term_pair(first, second);
    if (!delayed) return term_app(term_fst(term_rec(p, pair, both)), start);
    const Term *maker = term_rec(p, type_fun(type_int, pair), term_lam(dummy, type_int, both));
    return term_app(term_fst(term_app(maker, term_small(0))), start);
}

/* A loop's state is a few integers, which each round changes by any arithmetic. The generator runs
 * some rounds itself, and then writes a test that holds of the state that it has reached. So the
 * loop ends, but often at just one state, which a prover must not lose sight of. To make that
 * harder, the state and the result travel in pairs and closures, and terms take detours. */
#include "generators/typed/ending_loops.h"

#include "generators/typed/typed.h"
#include "syntax/reader.h"
#include "syntax/subst.h"
#include "syntax/support/memory.h"

enum { MOST_VARIABLES = 3, MOST_STAGES = 2, MOST_BITS = 1500 };

/* An expression for each of the variables a, b and c. */
typedef struct {
    const Term *of[MOST_VARIABLES];
} State;

/* How some of the variables make one value. A part with none of them is ballast. */
typedef struct Carrier {
    enum { CARRY_NOTHING, CARRY_INT, CARRY_PAIR, CARRY_CLOSURE } kind;
    size_t variable;
    const struct Carrier *first, *second;
} Carrier;

/* The next state is `then` if there is no guard or it is 0. */
typedef struct {
    const Term *guard;
    State then, otherwise;
} Stage;

typedef struct {
    Choices *choices;
    Dialect dialect;
    size_t variables;
    Int scale; /* large literals are near its multiples */
    VEC(const Carrier *) arguments;
    const Carrier *result; /* of one integer */
    const Term *measure;   /* what the test for the end looks at; NULL for anything */
} Loop;

static const Term *var(char letter) { return term_var(name_letter(letter)); }

static const Term *lambda(char letter, const Term *body) {
    return term_lam(name_letter(letter), NULL, body);
}

static const Term *variable(size_t index) { return var((char)('a' + index)); }

static bool sometimes(const Loop *loop, unsigned percent) {
    return choose_chance(loop->choices, percent);
}

/* Arithmetic. */

/* The provers' integers change their representation at these widths. */
static Int draw_scale(Choices *choices) {
    static const unsigned widths[] = {0, 0, 0, 0, 0, 0, 3, 15, 29, 31, 39, 47, 61, 511, 1023};
    return int_power_of_two(widths[choose(choices, COUNT_OF(widths))]);
}

static const Term *draw_literal(const Loop *loop) {
    static const int8_t small[] = {1, 1, 1, 0, 0, 2, 2, 3, -1, -1, -2, 5};
    Int n = int_of(small[choose(loop->choices, COUNT_OF(small))]);
    if (sometimes(loop, 40)) n = int_apply(OP_MUL, n, loop->scale);
    return term_num(sometimes(loop, 10) ? int_apply(OP_SUB, n, int_of(1)) : n);
}

/* An expression that uses `seed`. */
static const Term *draw_around(const Loop *loop, const Term *seed, size_t operations) {
    if (operations == 0) return seed;
    const Term *inner = draw_around(loop, seed, operations - 1), *other = draw_literal(loop);
    if (sometimes(loop, 35)) other = variable(choose(loop->choices, loop->variables));
    if (operations > 1 && sometimes(loop, 30)) other = draw_around(loop, other, 1);
    bool swapped = sometimes(loop, 30);
    const Term *left = swapped ? other : inner, *right = swapped ? inner : other;
    if (sometimes(loop, 12)) return term_if(left, draw_literal(loop), right);
    return term_arith((Op)(choose(loop->choices, 5) / 2), left, right);
}

static const Term *draw_expression(const Loop *loop) {
    const Term *seed = variable(choose(loop->choices, loop->variables));
    return draw_around(loop, seed, choose(loop->choices, 3));
}

static State draw_update(const Loop *loop) {
    static const uint8_t operations[] = {1, 1, 1, 0, 0, 2};
    State next = {0};
    for (size_t i = 0; i < loop->variables; i++) {
        size_t from = sometimes(loop, 15) ? choose(loop->choices, loop->variables) : i;
        size_t count = operations[choose(loop->choices, COUNT_OF(operations))];
        next.of[i] = draw_around(loop, variable(from), count);
    }
    return next;
}

/* `now` holds numerals. */
static Int value_at(const Term *term, const State *now) {
    if (term->kind == TERM_NUM) return term->num;
    if (term->kind == TERM_VAR) return now->of[term->var->text[0] - 'a']->num;
    Int first = value_at(term->child[0], now);
    if (term->kind == TERM_IF) return value_at(term->child[int_is_zero(first) ? 1 : 2], now);
    return int_apply(term->op, first, value_at(term->arith.right, now));
}

/* Stops early if an integer grows long. */
static State run_rounds(const Loop *loop, const Stage *stages, size_t count, State now,
                        size_t rounds) {
    for (size_t step = 0, bits = 0; step < rounds * count; step++) {
        const Stage *stage = &stages[step % count];
        if (stage == stages && bits > MOST_BITS) break;
        bool then = !stage->guard || int_is_zero(value_at(stage->guard, &now));
        State next = then ? stage->then : stage->otherwise;
        for (size_t i = 0; i < loop->variables; i++) {
            next.of[i] = term_num(value_at(next.of[i], &now));
            if (int_bits(next.of[i]->num) > bits) bits = int_bits(next.of[i]->num);
        }
        now = next;
    }
    return now;
}

/* Carriers. */

static const Carrier *draw_carrier(const Loop *loop, size_t first, size_t count, size_t depth) {
    enum { DEEPEST = 5 };
    bool plain = depth >= DEEPEST || !sometimes(loop, depth > 1 ? 50 : 35);
    if (count == 0 || (count == 1 && plain))
        return NEW(Carrier, count ? CARRY_INT : CARRY_NOTHING, .variable = first);
    if (!plain && sometimes(loop, 50))
        return NEW(Carrier, CARRY_CLOSURE, .first = draw_carrier(loop, first, count, depth + 1));
    size_t left = plain ? count / 2 : choose(loop->choices, count + 1);
    const Carrier *one = draw_carrier(loop, first, left, depth + 1);
    const Carrier *other = draw_carrier(loop, first + left, count - left, depth + 1);
    return NEW(Carrier, CARRY_PAIR, .first = one, .second = other);
}

static const Term *pack(const Loop *loop, const Carrier *carrier, State state) {
    if (carrier->kind == CARRY_INT) return state.of[carrier->variable];
    if (carrier->kind == CARRY_NOTHING)
        return loop->dialect == DIALECT_LAZY && sometimes(loop, 50)
                   ? typed_divergent(DIALECT_LAZY, type_int)
                   : term_small(0);
    const Term *first = pack(loop, carrier->first, state);
    if (carrier->kind == CARRY_PAIR) return term_pair(first, pack(loop, carrier->second, state));
    if (sometimes(loop, 30)) return lambda('u', first);
    return term_app(lambda('v', lambda('u', var('v'))), first);
}

static void unpack(const Carrier *carrier, const Term *value, State *state) {
    if (carrier->kind == CARRY_INT) state->of[carrier->variable] = value;
    if (carrier->kind == CARRY_CLOSURE)
        unpack(carrier->first, term_app(value, term_small(0)), state);
    if (carrier->kind != CARRY_PAIR) return;
    unpack(carrier->first, term_fst(value), state);
    unpack(carrier->second, term_snd(value), state);
}

static const Term *pack_result(const Loop *loop, const Term *integer) {
    return pack(loop, loop->result, (State){{integer}});
}

static const Term *unpack_result(const Loop *loop, const Term *result) {
    State state = {0};
    unpack(loop->result, result, &state);
    return state.of[0];
}

/* The loop's text. */

/* Now and then, a longer way to the same value. */
static const Term *detour(const Loop *loop, const Term *term) {
    enum { FOR_BOTH_ORDERS = 9 };
    static const char *const ways[] = {
        "(rec g. \\m. if m then hole else g (m - 1)) 2",
        "(rec g. \\m. if m then hole else g (m + 1)) (-11)",
        "(rec g. \\m. if m then \\u. hole else let h = g (m - 1) in \\u. h u) 2 0",
        "(rec g. \\m. \\h. if m then h 0 else g (m - 1) (\\u. h u)) 2 (\\u. hole)",
        "let g = \\h. h 0 in g (\\u. g (\\u. hole))",
        "let g = \\m. \\u. if m then hole else (rec o. \\u. o u) 0 in fst (g 0, g 1) 0",
        "fst ((rec g. \\m. if m then (\\u. hole, 0) else g (m - 1)) 1) 0",
        "(rec g. \\h. \\m. if h 1 then hole else g m m) (\\m. m + 1) (\\m. m - 1)",
        ("let m = 0; m = m; m = m; m = m; m = m; m = m; m = m; m = m; m = m; m = m; m = m; m = m;"
         " m = m; m = m; m = m; m = m in hole"),
        "snd (rec g. (hole, fst g))",
        "(rec g. \\m. \\h. if m then hole else g (m - 1) (g m h)) 2 (rec o. o)",
    };
    if (!sometimes(loop, 12)) return term;
    size_t way =
        choose(loop->choices, loop->dialect == DIALECT_LAZY ? COUNT_OF(ways) : FOR_BOTH_ORDERS);
    return term_plug(term_constant(loop->dialect, ways[way]), term);
}

static const Term *call(const Loop *loop, const Term *callee, State state) {
    for (size_t i = 0; i < loop->arguments.count; i++)
        callee = term_app(callee, detour(loop, pack(loop, loop->arguments.items[i], state)));
    return callee;
}

/* The branches are two calls, or two values of each argument. */
static const Term *next_call(const Loop *loop, const Term *callee, Stage stage) {
    if (!stage.guard) return call(loop, callee, stage.then);
    if (sometimes(loop, 50)) {
        const Term *then = call(loop, callee, stage.then);
        return term_if(stage.guard, then, call(loop, callee, stage.otherwise));
    }
    for (size_t i = 0; i < loop->arguments.count; i++) {
        const Term *then = pack(loop, loop->arguments.items[i], stage.then);
        const Term *otherwise = pack(loop, loop->arguments.items[i], stage.otherwise);
        callee = term_app(callee, term_if(stage.guard, then, otherwise));
    }
    return callee;
}

/* Half of the rounds have work left when the next one returns. */
static const Term *round_of(const Loop *loop, const Term *callee, Stage stage) {
    const Term *next = detour(loop, next_call(loop, callee, stage));
    if (!sometimes(loop, 50)) return next;
    const Term *returned = unpack_result(loop, var('r'));
    const Term *result = draw_around(loop, returned, choose_between(loop->choices, 1, 2));
    if (sometimes(loop, 20))
        result = term_arith(OP_SUB, draw_literal(loop), term_arith(OP_ADD, returned, returned));
    return term_let(name_letter('r'), NULL, next, pack_result(loop, result));
}

/* A function of the arguments, in whose body the variables are what they carry. */
static const Term *function_of(const Loop *loop, const Term *body) {
    State carried = {0};
    for (size_t i = 0; i < loop->arguments.count; i++)
        unpack(loop->arguments.items[i], var((char)('x' + i)), &carried);
    bool named = sometimes(loop, 50);
    for (size_t i = 0; i < loop->variables; i++)
        body = named ? term_let(variable(i)->var, NULL, carried.of[i], body)
                     : term_subst(body, variable(i)->var, carried.of[i]);
    for (size_t i = loop->arguments.count; i-- > 0;) body = lambda((char)('x' + i), body);
    return body;
}

/* The stage that tests whether `end` has been reached. */
static const Term *testing(const Loop *loop, const Term *callee, Stage stage, State end) {
    const Term *measure = loop->measure ? loop->measure : draw_expression(loop);
    Int goal = value_at(measure, &end);
    const Term *test = int_is_zero(goal) ? measure : term_arith(OP_SUB, measure, term_num(goal));
    const Term *result = sometimes(loop, 50) ? draw_literal(loop) : draw_expression(loop);
    const Term *last = detour(loop, pack_result(loop, result));
    const Term *round = round_of(loop, callee, stage);
    if (!sometimes(loop, 25)) return function_of(loop, term_if(detour(loop, test), last, round));
    return function_of(loop, term_if(term_if(test, term_small(1), term_small(0)), round, last));
}

/* Two stages are a recursion within a recursion, or a pair of functions that call each other. */
static const Term *recursion(const Loop *loop, const Stage *stages, size_t count, State end) {
    Name f = name_letter('f');
    if (count == 1 || sometimes(loop, 50)) {
        const Term *back = var('f');
        if (count > 1)
            back = term_rec(name_letter('e'), NULL,
                            function_of(loop, round_of(loop, back, stages[1])));
        return term_rec(f, NULL, testing(loop, back, stages[0], end));
    }
    bool delayed = loop->dialect == DIALECT_EAGER || sometimes(loop, 30);
    const Term *self = delayed ? term_app(var('f'), term_small(0)) : var('f');
    const Term *first = testing(loop, term_snd(self), stages[0], end);
    const Term *both =
        term_pair(first, function_of(loop, round_of(loop, term_fst(self), stages[1])));
    return term_subst(term_fst(self), f, term_rec(f, NULL, delayed ? lambda('u', both) : both));
}

static Stage draw_stage(const Loop *loop) {
    Stage stage = {.then = draw_update(loop)};
    if (sometimes(loop, 25)) {
        stage.guard = draw_expression(loop);
        stage.otherwise = draw_update(loop);
    }
    return stage;
}

/* The variables move by one step until the last of the rounds, and the test relates two of them. */
static Stage draw_counters(Loop *loop, State start, size_t rounds) {
    static const char *const measures[] = {"a - b", "a - b", "a + a - b", "a + b", "a * b"};
    loop->measure =
        term_constant(loop->dialect, measures[choose(loop->choices, COUNT_OF(measures))]);
    const Term *step = draw_literal(loop);
    Stage stage = {0};
    for (size_t i = 0; i < loop->variables; i++)
        stage.then.of[i] = term_arith(OP_ADD, variable(i), step);
    State turn = run_rounds(loop, &stage, 1, start, rounds - 1);
    stage.guard = term_arith(OP_SUB, variable(0), turn.of[0]);
    stage.otherwise = stage.then;
    stage.then.of[1] = term_arith(OP_ADD, variable(1), draw_literal(loop));
    return stage;
}

Program typed_ending_loop(Choices *choices, Dialect dialect) {
    static const uint8_t lengths[] = {1, 1, 2, 2, 3, 3, 4, 5, 7, 11, 12, 20};
    Loop loop = {choices, dialect, .variables = 1 + choose(choices, 5) / 2};
    loop.scale = draw_scale(choices);
    for (size_t first = 0, count; first < loop.variables; first += count) {
        count = choose_between(choices, 1, loop.variables - first);
        VEC_PUSH(&loop.arguments, draw_carrier(&loop, first, count, 0));
    }
    loop.result = draw_carrier(&loop, 0, 1, 0);

    Stage stages[MOST_STAGES];
    size_t count = sometimes(&loop, 20) ? MOST_STAGES : 1;
    for (size_t i = 0; i < count; i++) stages[i] = draw_stage(&loop);
    State start = {0};
    for (size_t i = 0; i < loop.variables; i++) start.of[i] = draw_literal(&loop);
    size_t rounds = lengths[choose(choices, COUNT_OF(lengths))];
    if (loop.variables > 1 && count == 1 && rounds > 10 && sometimes(&loop, 30))
        stages[0] = draw_counters(&loop, start, rounds);
    State second = run_rounds(&loop, stages, count, start, 1);
    State end = run_rounds(&loop, stages, count, second, rounds - 1);

    const Term *function = recursion(&loop, stages, count, end);
    const Term *term = unpack_result(&loop, call(&loop, var('f'), start));
    if (!sometimes(&loop, 20))
        return (Program){dialect, term_subst(term, name_letter('f'), function), type_int};
    term = term_arith(OP_SUB, unpack_result(&loop, call(&loop, var('f'), second)), term);
    return (Program){dialect, term_let(name_letter('f'), NULL, function, term), type_int};
}

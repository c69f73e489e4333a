#include "generators/typed/enumerate.h"

#include "generators/typed/types.h"
#include "syntax/support/escape.h"
#include "syntax/support/map.h"
#include "syntax/support/memory.h"

enum { LITERALS = 2, SMALL_TYPES = STOCK_UNCURRIED + 1, MOST_COUNTS = 1 << 21 };

typedef struct {
    const Type *type;
    bool bindable; /* by `let` and `rec` */
} Sort;

typedef struct {
    const TermSpec *spec;
    VEC(Sort) sorts;
    uint64_t key; /* of all that a count depends on, besides its goal */
} Universe;

typedef struct Variable {
    const struct Variable *outer;
    const Type *type;
    Name name;
    size_t depth;
    uint64_t key; /* of the types in scope, whose order changes no count */
} Variable;

/* The terms of a type and a size, in a scope. */
typedef struct {
    const Variable *scope;
    const Type *type;
    size_t size;
    bool only_lambdas;
} Goal;

/* One way to meet a goal: a node, and the goals of its children. */
typedef struct {
    TermKind kind;
    int value;                /* a literal, a truth value or an Op */
    const Variable *variable; /* used or bound */
    size_t arity;
    Goal parts[TERM_MAX_CHILDREN];
} Shape;

/* A walk over the shapes of a goal, which adds up their terms until it has passed `wanted`. */
typedef struct {
    const Universe *universe;
    uint64_t wanted, passed;
    bool builds, done;
    const Term *term;
} Walk;

static void walk_shapes(Walk *walk, Goal goal);

static uint64_t count_terms(const Universe *universe, Goal goal) {
    static Map counts;
    uint64_t key = hash_combine(universe->key + (goal.scope ? goal.scope->key : 0),
                                goal.type->hash + hash_mix(2 * goal.size + goal.only_lambdas));
    const uint64_t *known = map_get(&counts, key);
    if (known) return *known;
    if (counts.count >= MOST_COUNTS) escape(ESCAPE_SIZE);

    Walk walk = {.universe = universe, .wanted = UINT64_MAX - 1};
    walk_shapes(&walk, goal);
    uint64_t count = walk.done ? UINT64_MAX : walk.passed;
    Region mark = region_suspend();
    map_put(&counts, key, NEW(uint64_t, count));
    region_close(mark);
    return count;
}

static const Term *nth_term(const Universe *universe, Goal goal, uint64_t index) {
    Walk walk = {.universe = universe, .wanted = index, .builds = true};
    walk_shapes(&walk, goal);
    return walk.term;
}

static const Term *build(const Universe *universe, const Shape *shape, uint64_t index) {
    const Term *part[TERM_MAX_CHILDREN] = {0};
    for (size_t i = shape->arity; i-- > 0;) {
        uint64_t count = count_terms(universe, shape->parts[i]);
        part[i] = nth_term(universe, shape->parts[i], index % count);
        index /= count;
    }
    const Variable *variable = shape->variable;
    switch (shape->kind) {
    case TERM_NUM: return term_small(shape->value);
    case TERM_BOOL: return term_bool(shape->value);
    case TERM_FIX: return term_fix(part[0]);
    case TERM_VAR: return term_var(variable->name);
    case TERM_ARITH: return term_arith((Op)shape->value, part[0], part[1]);
    case TERM_IF: return term_if(part[0], part[1], part[2]);
    case TERM_PAIR: return term_pair(part[0], part[1]);
    case TERM_FST: return term_fst(part[0]);
    case TERM_SND: return term_snd(part[0]);
    case TERM_APP: return term_app(part[0], part[1]);
    case TERM_LAM: return term_lam(variable->name, variable->type, part[0]);
    case TERM_REC: return term_rec(variable->name, variable->type, part[0]);
    default: return term_let(variable->name, NULL, part[0], part[1]);
    }
}

/* Visits the shape once for each way to divide `size` among its parts from `part` on. */
static void visit(Walk *walk, Shape *shape, size_t part, size_t size, uint64_t count) {
    if (walk->done || count == 0) return;
    if (part == shape->arity) {
        if (size > 0) return;
        uint64_t index = walk->wanted - walk->passed;
        walk->done = index < count;
        if (!walk->done) walk->passed += count;
        if (walk->done && walk->builds) walk->term = build(walk->universe, shape, index);
        return;
    }
    size_t later = shape->arity - part - 1;
    for (size_t own = later ? 1 : size; own > 0 && own + later <= size && !walk->done; own++) {
        shape->parts[part].size = own;
        uint64_t product;
        if (__builtin_mul_overflow(count, count_terms(walk->universe, shape->parts[part]),
                                   &product))
            product = UINT64_MAX;
        visit(walk, shape, part + 1, size - own, product);
    }
}

static void offer(Walk *walk, Goal goal, unsigned needs, Shape shape) {
    if (!(walk->universe->spec->without & needs)) visit(walk, &shape, 0, goal.size - 1, 1);
}

static Variable variable_in(const Variable *outer, const Type *type, Name name) {
    static const char letters[] = "xyzuvwfghklmnpqrst";
    size_t depth = outer ? outer->depth : 0;
    if (!name) {
        name = depth < sizeof letters - 1 ? name_letter(letters[depth])
                                          : name_of(text_format("x%zu", depth));
        depth++;
    }
    return (Variable){outer, type, name, depth, (outer ? outer->key : 0) + hash_mix(type->hash)};
}

static Goal goal_of(const Variable *scope, const Type *type) {
    return (Goal){.scope = scope, .type = type};
}

static bool is_pcf(const Walk *walk) { return walk->universe->spec->dialect == DIALECT_PCF; }

static void walk_introductions(Walk *walk, Goal goal) {
    static const unsigned op_needs[] = {WITHOUT_ADD, WITHOUT_SUB, WITHOUT_MUL, WITHOUT_DIV};
    const Type *type = goal.type;
    if (type->kind == TYPE_FUN) {
        Variable x = variable_in(goal.scope, type->fun.from, NULL);
        offer(walk, goal, 0, (Shape){TERM_LAM, 0, &x, 1, {goal_of(&x, type->fun.to)}});
    } else if (type->kind == TYPE_PAIR) {
        Goal first = goal_of(goal.scope, type->pair.first);
        Goal second = goal_of(goal.scope, type->pair.second);
        offer(walk, goal, 0, (Shape){TERM_PAIR, 0, NULL, 2, {first, second}});
    } else if (type->kind == TYPE_BOOL) {
        for (int truth = 0; truth < 2; truth++)
            offer(walk, goal, 0, (Shape){.kind = TERM_BOOL, .value = truth});
        Goal side = goal_of(goal.scope, type_int);
        offer(walk, goal, 0, (Shape){TERM_ARITH, OP_EQUAL, NULL, 2, {side, side}});
    } else {
        for (int n = 0; n < LITERALS; n++)
            offer(walk, goal, 0, (Shape){.kind = TERM_NUM, .value = n});
        for (int op = OP_ADD; op <= (is_pcf(walk) ? OP_DIV : OP_MUL); op++)
            offer(walk, goal, op_needs[op], (Shape){TERM_ARITH, op, NULL, 2, {goal, goal}});
    }
}

/* The shapes that have a part of the given sort, which their own type does not show. */
static void walk_through(Walk *walk, Goal goal, Sort sort) {
    const Type *type = sort.type;
    Goal part = goal_of(goal.scope, type);
    if (type->kind == TYPE_PAIR && type_equal(type->pair.first, goal.type))
        offer(walk, goal, WITHOUT_PAIRS, (Shape){TERM_FST, 0, NULL, 1, {part}});
    if (type->kind == TYPE_PAIR && type_equal(type->pair.second, goal.type))
        offer(walk, goal, WITHOUT_PAIRS, (Shape){TERM_SND, 0, NULL, 1, {part}});
    if (type->kind == TYPE_FUN && type_equal(type->fun.to, goal.type))
        offer(walk, goal, 0,
              (Shape){TERM_APP, 0, NULL, 2, {part, goal_of(goal.scope, type->fun.from)}});
    if (!sort.bindable) return;

    Variable x = variable_in(goal.scope, type, NULL);
    Goal body = goal_of(&x, goal.type);
    offer(walk, goal, WITHOUT_LET, (Shape){TERM_LET, 0, &x, 2, {part, body}});
    if (is_pcf(walk)) { /* no λ binds a `bool`, since that type cannot be written */
        if (!type_equal(type, goal.type) || type->kind == TYPE_BOOL) return;
        Goal functional = goal_of(goal.scope, type_fun(type, type));
        offer(walk, goal, WITHOUT_REC, (Shape){TERM_FIX, 0, NULL, 1, {functional}});
        return;
    }
    body.only_lambdas = walk->universe->spec->dialect == DIALECT_EAGER;
    if (type_equal(type, goal.type) && (!body.only_lambdas || type->kind == TYPE_FUN))
        offer(walk, goal, WITHOUT_REC, (Shape){TERM_REC, 0, &x, 1, {body}});
}

static void walk_shapes(Walk *walk, Goal goal) {
    stack_check();
    walk_introductions(walk, goal);
    if (goal.only_lambdas) return;
    for (const Variable *variable = goal.scope; variable && goal.size == 1;
         variable = variable->outer)
        if (type_equal(variable->type, goal.type))
            offer(walk, goal, 0, (Shape){.kind = TERM_VAR, .variable = variable});
    Goal test = goal_of(goal.scope, is_pcf(walk) ? type_bool : type_int);
    offer(walk, goal, WITHOUT_IF, (Shape){TERM_IF, 0, NULL, 3, {test, goal, goal}});
    for (size_t i = 0; i < walk->universe->sorts.count && !walk->done; i++)
        walk_through(walk, goal, walk->universe->sorts.items[i]);
}

static void add_parts(Universe *universe, const Type *type, bool bindable) {
    stack_check();
    for (size_t i = 0; i < universe->sorts.count; i++)
        if (type_equal(universe->sorts.items[i].type, type)) return;
    if (type->kind == TYPE_FUN || type->kind == TYPE_PAIR) {
        add_parts(universe, type->kind == TYPE_FUN ? type->fun.from : type->pair.first, bindable);
        add_parts(universe, type->kind == TYPE_FUN ? type->fun.to : type->pair.second, bindable);
    }
    VEC_PUSH(&universe->sorts, (Sort){type, bindable});
    universe->key = hash_combine(universe->key, type->hash + bindable);
}

static Universe universe_of(const TermSpec *spec) {
    Universe universe = {.spec = spec, .key = hash_combine(spec->dialect, spec->without)};
    if (spec->type) add_parts(&universe, spec->type, true);
    for (Stock which = 0; which < (Stock)SMALL_TYPES; which++)
        if (!(spec->without & WITHOUT_PAIRS && (which == STOCK_PAIR || which == STOCK_UNCURRIED)))
            add_parts(&universe, stock_type(which), which <= STOCK_PAIR);
    if (spec->dialect == DIALECT_PCF) add_parts(&universe, type_bool, true);
    return universe;
}

/* Counts the terms of each type that the spec allows, and stops to build number `index`. */
static uint64_t search(const TermSpec *spec, uint64_t index, Program *found) {
    Universe universe = universe_of(spec);
    Variable a = variable_in(NULL, type_int, name_letter('a'));
    Variable b = variable_in(&a, stock_type(STOCK_FUN), name_letter('b'));
    uint64_t passed = 0;
    for (size_t i = 0; i < universe.sorts.count && spec->size > 0; i++) {
        Goal goal = {spec->open ? &b : NULL, universe.sorts.items[i].type, spec->size, false};
        if (spec->type && !type_equal(spec->type, goal.type)) continue;
        uint64_t count = count_terms(&universe, goal);
        if (index - passed < count) {
            if (found)
                *found =
                    (Program){spec->dialect, nth_term(&universe, goal, index - passed), goal.type};
            return UINT64_MAX;
        }
        passed += count;
    }
    return passed;
}

uint64_t typed_count(const TermSpec *spec) { return search(spec, UINT64_MAX - 1, NULL); }

Program typed_nth(const TermSpec *spec, uint64_t index) {
    Program program = {0};
    search(spec, index, &program);
    return program;
}

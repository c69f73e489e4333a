/* All well-typed terms of System F of one size, in a fixed order.
 *
 * Literals and written types come from a small stock, Λs nest at most two deep, and no subterm has
 * a type larger than that of the Church numerals, or than the type that is asked for. Terms are
 * counted by scope, size and type, and the counts lead straight to the term with a given index. */
#include "generators/systemf/systemf.h"

#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

#include <stdlib.h>

enum { LITERALS = 2, LARGEST_TYPE = 8, MOST_STOCK = 6, MOST_BINDERS = 2, LARGEST_COUNTED = 11 };

typedef struct Variable {
    const Type *type;
    const struct Variable *outer;
} Variable;

typedef struct {
    const Variable *variables; /* with their types shifted to here */
    size_t count, type_binders;
    uint32_t largest_type;
} Scope;

/* One way to build terms of a type: a kind of node, and the types of its children. */
typedef struct {
    TermKind kind;
    const Type *written, *first, *second;
    size_t first_size;
    uint64_t count, second_count;
} Way;

typedef struct {
    const Type *type;
    uint64_t count;
    VEC(Way) ways;
} Kin;

/* The terms of one scope and size, sorted by the hashes of their types. */
typedef struct {
    VEC(Kin *) kins;
    Map by_type;
    uint32_t largest_type;
} Census;

static uint64_t plus(uint64_t a, uint64_t b) { return a + b < a ? UINT64_MAX : a + b; }

static uint64_t times(uint64_t a, uint64_t b) {
    uint64_t product;
    return __builtin_mul_overflow(a, b, &product) ? UINT64_MAX : product;
}

static Scope extend(Scope scope, const Type *type) {
    scope.variables = NEW(Variable, type, scope.variables);
    scope.count++;
    return scope;
}

static const Variable *shifted(const Variable *v) {
    return v ? NEW(Variable, type_shift(v->type, 1, 0), shifted(v->outer)) : NULL;
}

static Scope extend_types(Scope scope) {
    scope.variables = shifted(scope.variables);
    scope.type_binders++;
    return scope;
}

/* int, int → int, ∀a. a → a, and under a Λ its variable a, a → a, and the variable before. */
static size_t stock_of(Scope scope, const Type *stock[MOST_STOCK]) {
    const Type *endo = type_fun(type_var(0), type_var(0));
    const Type *const all[MOST_STOCK] = {type_int,
                                         type_fun(type_int, type_int),
                                         type_forall(name_letter('a'), endo),
                                         type_var(0),
                                         endo,
                                         type_var(1)};
    memcpy(stock, all, sizeof all);
    return scope.type_binders == 0 ? 3 : scope.type_binders == 1 ? 5 : 6;
}

static const Kin *kin_of(const Census *census, const Type *type) {
    return map_get(&census->by_type, type->hash);
}

static void add_way(Census *census, const Type *type, Way way) {
    if (type->size > census->largest_type) return;
    Kin *kin = map_get(&census->by_type, type->hash);
    if (!kin) {
        kin = NEW(Kin, .type = type);
        map_put(&census->by_type, type->hash, kin);
        VEC_PUSH(&census->kins, kin);
    }
    kin->count = plus(kin->count, way.count);
    bool another_variable = way.kind == TERM_VAR && kin->ways.count > 0 &&
                            kin->ways.items[kin->ways.count - 1].kind == TERM_VAR;
    if (another_variable)
        kin->ways.items[kin->ways.count - 1].count++;
    else
        VEC_PUSH(&kin->ways, way);
}

static const Census *census_of(Scope scope, size_t size);

static void add_with_written_type(Census *census, Scope scope, size_t size, const Type *written) {
    const Census *bodies = census_of(extend(scope, written), size - 1);
    const Census *funs = census_of(scope, size - 1);
    for (size_t i = 0; i < bodies->kins.count; i++) {
        const Kin *body = bodies->kins.items[i];
        Way way = {.kind = TERM_LAM, .written = written, .first = body->type, .count = body->count};
        if (written->size + body->type->size < census->largest_type)
            add_way(census, type_fun(written, body->type), way);
        way.kind = TERM_SYSF_FIX;
        if (written->kind == TYPE_FUN && type_equal(body->type, written))
            add_way(census, written, way);
    }
    for (size_t i = 0; i < funs->kins.count; i++) {
        const Kin *fun = funs->kins.items[i];
        Way way = {
            .kind = TERM_TYPE_APP, .written = written, .first = fun->type, .count = fun->count};
        if (fun->type->kind == TYPE_FORALL)
            add_way(census, type_subst(fun->type->forall.body, 0, written), way);
    }
}

static void add_binary(Census *census, Scope scope, size_t first_size, size_t second_size) {
    const Census *firsts = census_of(scope, first_size), *seconds = census_of(scope, second_size);
    for (size_t i = 0; i < firsts->kins.count; i++) {
        const Kin *first = firsts->kins.items[i];
        bool is_call = first->type->kind == TYPE_FUN;
        if (!is_call && first->type->kind != TYPE_INT) continue;
        const Kin *second = kin_of(seconds, is_call ? first->type->fun.from : type_int);
        if (!second) continue;
        uint64_t pairs = times(first->count, second->count);
        add_way(census, is_call ? first->type->fun.to : type_int,
                (Way){is_call ? TERM_APP : TERM_ARITH, NULL, first->type, second->type, first_size,
                      is_call ? pairs : times(pairs, OP_MUL + 1), second->count});
    }
}

static void add_type_abstractions(Census *census, Scope scope, size_t size) {
    const Census *bodies = census_of(extend_types(scope), size - 1);
    for (size_t i = 0; i < bodies->kins.count; i++) {
        const Kin *body = bodies->kins.items[i];
        add_way(census, type_forall(name_letter('a'), body->type),
                (Way){.kind = TERM_TYPE_LAM, .first = body->type, .count = body->count});
    }
}

static void add_compound(Census *census, Scope scope, size_t size) {
    const Type *stock[MOST_STOCK];
    for (size_t i = 0, count = stock_of(scope, stock); i < count; i++)
        add_with_written_type(census, scope, size, stock[i]);
    if (scope.type_binders < MOST_BINDERS) add_type_abstractions(census, scope, size);
    for (size_t first = 1; first + 1 < size; first++)
        add_binary(census, scope, first, size - 1 - first);
}

static int by_hash(const void *left, const void *right) {
    uint64_t a = (*(Kin *const *)left)->type->hash, b = (*(Kin *const *)right)->type->hash;
    return (a > b) - (a < b);
}

/* Scopes that differ only in the order of their variables share a census. */
static const Census *census_of(Scope scope, size_t size) {
    static Map known;
    uint64_t key = 0;
    for (const Variable *v = scope.variables; v; v = v->outer) key += hash_mix(v->type->hash);
    key = hash_combine(hash_combine(key, size), scope.largest_type);
    key = hash_combine(key, scope.type_binders);
    Census *census = map_get(&known, key);
    if (census) return census;

    census = NEW(Census, .largest_type = scope.largest_type);
    if (size > 1) {
        add_compound(census, scope, size);
    } else {
        add_way(census, type_int, (Way){.kind = TERM_NUM, .count = LITERALS});
        for (const Variable *v = scope.variables; v; v = v->outer)
            add_way(census, v->type, (Way){.kind = TERM_VAR, .count = 1});
    }
    if (census->kins.count) qsort(census->kins.items, census->kins.count, sizeof(Kin *), by_hash);
    map_put(&known, key, census);
    return census;
}

static Name name_at(size_t level) { return name_letter((char)('z' - (level + 2) % 20)); }

static const Term *nth_variable(Scope scope, const Type *type, uint64_t index) {
    size_t level = scope.count - 1;
    for (const Variable *v = scope.variables; v; v = v->outer, level--)
        if (type_equal(v->type, type) && index-- == 0) break;
    return term_var(name_at(level));
}

static const Term *nth(Scope scope, size_t size, const Type *type, uint64_t index) {
    const Way *way = kin_of(census_of(scope, size), type)->ways.items;
    for (; index >= way->count; way++) index -= way->count;
    switch (way->kind) {
    case TERM_NUM: return term_small((int64_t)index + 1);
    case TERM_VAR: return nth_variable(scope, type, index);
    case TERM_LAM:
    case TERM_SYSF_FIX: {
        const Term *body = nth(extend(scope, way->written), size - 1, way->first, index);
        return (way->kind == TERM_LAM ? term_lam : term_sysf_fix)(name_at(scope.count),
                                                                  way->written, body);
    }
    case TERM_TYPE_LAM:
        return term_type_lam(name_letter((char)('a' + scope.type_binders)),
                             nth(extend_types(scope), size - 1, way->first, index));
    case TERM_TYPE_APP: return term_type_app(nth(scope, size - 1, way->first, index), way->written);
    default: {
        uint64_t ops = way->kind == TERM_ARITH ? OP_MUL + 1 : 1, pair = index / ops;
        const Term *first = nth(scope, way->first_size, way->first, pair / way->second_count);
        const Term *second =
            nth(scope, size - 1 - way->first_size, way->second, pair % way->second_count);
        return way->kind == TERM_APP ? term_app(first, second)
                                     : term_arith((Op)(index % ops), first, second);
    }
    }
}

static Scope outermost(const TermSpec *spec) {
    bool larger = spec->type && spec->type->size > LARGEST_TYPE;
    return (Scope){.largest_type = larger ? spec->type->size : LARGEST_TYPE};
}

/* This takes every census that nth will ask for, and they outlive the caller's region. */
static const Census *whole_census(const TermSpec *spec) {
    if (spec->size > LARGEST_COUNTED) escape(ESCAPE_SIZE);
    Region mark = region_suspend();
    const Census *census = census_of(outermost(spec), spec->size);
    region_close(mark);
    return census;
}

static bool is_wanted(const TermSpec *spec, const Kin *kin) {
    return !spec->type || type_equal(spec->type, kin->type);
}

uint64_t systemf_count(const TermSpec *spec) {
    const Census *census = whole_census(spec);
    uint64_t count = 0;
    for (size_t i = 0; i < census->kins.count; i++)
        if (is_wanted(spec, census->kins.items[i]))
            count = plus(count, census->kins.items[i]->count);
    return count;
}

Program systemf_nth(const TermSpec *spec, uint64_t index) {
    Kin *const *kin = whole_census(spec)->kins.items;
    for (; !is_wanted(spec, *kin) || index >= (*kin)->count; kin++)
        if (is_wanted(spec, *kin)) index -= (*kin)->count;
    const Type *type = (*kin)->type;
    return (Program){DIALECT_SYSTEMF, nth(outermost(spec), spec->size, type, index), type};
}

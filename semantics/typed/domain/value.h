/* Elements of the chapter's domains (Table 2), and the metalanguage in which its equations are
 * written. Nothing here knows a term construct, and no operational semantics uses it.
 *
 * ⌊v⌋ is v itself, and ⊥ is a value like any other: it is returned, not thrown. An element that may
 * not be needed is delayed, so that `(1, ⊥)` can be built without first deciding that a part is ⊥.
 * Ranges, offsets and `any` are upper bounds, which arise only in a proof of ⊥ (see fixpoint.h). */
#pragma once

#include "semantics/run.h"
#include "syntax/support/memory.h"

typedef enum {
    VALUE_BOTTOM,
    VALUE_INT,
    VALUE_PAIR,
    VALUE_FUN,
    VALUE_DELAYED,
    VALUE_RANGE,
    VALUE_ANY,
    VALUE_OFFSET, /* s + num, where s is one integer that the proof does not know */
} ValueKind;

typedef struct {
    ValueKind kind;
    union {
        Int num;
        const struct Pair *pair;
        const struct Function *fun;
        struct Delayed *delayed;
        const struct Range *range;
    };
} Value;

/* One calculation in the metalanguage. */
typedef struct {
    Run *run;
    const struct Model *model;
    struct Proof *proof; /* the one in progress, or NULL */
    int64_t fuel_floor;  /* below this much fuel a proof stops looking, and takes `any` */

    /* A pending observation of a fixpoint that is known to be ⊥. What it still had to calculate
     * is cut short on the way back to it. */
    const struct Pending *proved_bottom;
} Meta;

typedef struct Env Env;

/* ⟦term⟧env. The result is not delayed. */
typedef Value Denote(Meta *meta, const Term *term, const Env *env);

typedef struct Pair {
    Value first, second;
} Pair;

/* A function that needs more than a term and an environment embeds this as its first member. */
typedef struct Function Function;
typedef Value Code(Meta *meta, const Function *self, Value argument);
struct Function {
    Code *code;
    const Term *term;
    const Env *env;
};

/* Embedded likewise. A zeroed one has not been computed. */
typedef struct Delayed {
    Value (*compute)(Meta *meta, const struct Delayed *self);
    bool computed;
    Value value;
} Delayed;

static const Value bottom = {.kind = VALUE_BOTTOM}, any = {.kind = VALUE_ANY};

static inline Value value_int(Int n) { return (Value){.kind = VALUE_INT, .num = n}; }
static inline Value value_fun(const Function *fun) { return (Value){VALUE_FUN, .fun = fun}; }

static inline Value value_delayed(Delayed *delayed) {
    return (Value){VALUE_DELAYED, .delayed = delayed};
}

static inline Value value_pair(Value first, Value second) {
    return (Value){VALUE_PAIR, .pair = NEW(Pair, first, second)};
}

static inline Value closure(Code *code, const Term *term, const Env *env) {
    return value_fun(NEW(Function, code, term, env));
}

/* ⟦term⟧env, for when it is needed. */
Value delay(Denote *denote, const Term *term, const Env *env);

Value force_delayed(Meta *meta, Delayed *delayed);

static inline Value force(Meta *meta, Value value) {
    if (value.kind != VALUE_DELAYED) return value;
    return value.delayed->computed ? value.delayed->value : force_delayed(meta, value.delayed);
}

/* Of a value that is not delayed, as are the operands of the next three. */
static inline bool is_defined(Value value) { return value.kind != VALUE_BOTTOM; }

/* φ(v), π1 and π2. Each takes ⊥ as the least element of its domain: λv.⊥, or (⊥, ⊥). */

static inline Value apply(Meta *meta, Value fun, Value argument) {
    if (fun.kind != VALUE_FUN) return fun;
    return meta->run->fuel < meta->fuel_floor ? any : fun.fun->code(meta, fun.fun, argument);
}

static inline Value first(Meta *meta, Value pair) {
    return pair.kind == VALUE_PAIR ? force(meta, pair.pair->first) : pair;
}

static inline Value second(Meta *meta, Value pair) {
    return pair.kind == VALUE_PAIR ? force(meta, pair.pair->second) : pair;
}

/* λv.⊥, the least element of a function space, which lifting sets apart from ⊥. */
Value nowhere_defined(void);

/* down(⌊φ⌋) = φ and down(⊥) = λv.⊥. It does not look at `lifted` until it is applied. */
Value down(Value lifted);

/* The value as far as it has been computed, for a trace. */
const char *value_show(Value value);

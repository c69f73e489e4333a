/* Kahn's relational semantics, ϱ ⊢ e ⇒ v, whose functions are closures. */
#pragma once

#include "semantics/cbv/sign.h"
#include "semantics/run.h"

typedef struct KahnEnv KahnEnv;

typedef struct {
    enum { KAHN_INT, KAHN_CLOSURE, KAHN_SOME_INT, KAHN_ANY } kind; /* the last two: the prover's */
    union {
        Int num;
        struct {
            const Term *lambda;
            const KahnEnv *env;
        };
        Range range;
    };
} Kahn;

struct KahnEnv {
    Name name;
    Kahn value;
    const KahnEnv *rest;
    const KahnEnv *shortcut; /* a distant binding that is in scope here, or NULL */
};

/* Escapes as stuck if the name is unbound. */
const Kahn *kahn_look_up(Run *run, const KahnEnv *env, Name name);

/* A function and its argument. */
typedef struct {
    Kahn fun, arg;
} KahnCall;

/* True only if the two calls have the same derivations. It gives up on large closures. */
bool kahn_same_call(const KahnCall *left, const KahnCall *right);

/* True only if the call neither returns nor sticks. It gives up after about `budget` steps. */
bool kahn_call_diverges(const KahnCall *call, int64_t budget);

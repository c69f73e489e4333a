/* The values and environments of Kahn's relational semantics. */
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

/* A term seen as a head and its arguments, h a1 … an, which is how head reduction works on it. */
#pragma once

#include "semantics/run.h"

typedef struct Operand {
    const Term *term;
    const struct Operand *next;
} Operand;

typedef struct {
    const Term *head;    /* a variable or a λ */
    const Operand *args; /* a1 first */
    size_t count;
} Spine;

Spine spine_of(Run *run, const Term *term);

static inline bool spine_is_redex(Spine spine) {
    return spine.head->kind == TERM_LAM && spine.args;
}

/* Contracts the head redex. */
Spine spine_step(Run *run, Spine spine);

/* h a1 … ak, for k = `count`. */
const Term *spine_prefix(Spine spine, size_t count);

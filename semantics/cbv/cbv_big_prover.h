/* Proofs that a call in Kahn's semantics diverges. */
#pragma once

#include "semantics/cbv/cbv_big_value.h"

/* A function and its argument. */
typedef struct {
    Kahn fun, arg;
} KahnCall;

/* True only if the two calls have the same derivations. It gives up on large closures. */
bool kahn_same_call(const KahnCall *left, const KahnCall *right);

/* True only if the call neither returns nor sticks. It gives up after about `budget` steps. */
bool kahn_call_diverges(const KahnCall *call, int64_t budget);

/* For claims whose cases spend no fuel and are far too small for any limit on size. To give up on
 * one is a fault, which would otherwise pass as an undecided case. */
#pragma once

#include "engine/trial.h"

typedef struct {
    CaseResult (*check)(Trial *trial);
} Check;

/* A `check` function: the Check that is the property's `data`, which fails if it reaches a limit.
 * Memory and stack are the machine's to give, so their lack still leaves the case undecided. */
CaseResult check_without_limits(Trial *trial);

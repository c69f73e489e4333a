/* Arithmetic on Church numerals, as a kind of property. */
#pragma once

#include "engine/trial.h"
#include "generators/lambda/combinators.h"

/* The property's `data`. */
typedef struct {
    CombinatorName operation; /* SUCC, ADD, MUL or EXP */
    size_t least_second;      /* the premise on the second operand */
    bool up_to_eta;
} ChurchLaw;

void church_draw_operands(Trial *trial);

/* Each semantics of the property must normalize the operation to the right numeral. */
CaseResult church_check_law(Trial *trial);

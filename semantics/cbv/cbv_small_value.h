/* The values of `cbv`: v ::= n | λx. e */
#pragma once

#include "syntax/term.h"

static inline bool cbv_is_value(const Term *term) {
    return term->kind == TERM_NUM || term->kind == TERM_LAM;
}

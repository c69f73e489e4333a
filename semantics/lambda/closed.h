/* Evaluation, unlike reduction, is of closed terms. */
#pragma once

#include "syntax/dialect.h"

/* For Semantics.refuses. */
static inline const char *lambda_refuses_open(Program program) {
    if (term_is_closed(program.term)) return NULL;
    return text_format("`%.60s` is free, and only a normalizer takes an open term",
                       term_free_names(program.term).items[0]->text);
}

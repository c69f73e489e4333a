/* The types at which nbe-typed works. */
#pragma once

#include "syntax/typing.h"

/* The simple type of λx1 … xn. term, where the xi, which go in *free, are the term's free
 * variables. What stays open is `int`. NULL if there is none; `error` may be NULL. */
const Type *nbe_typed_closure_type(const Term *term, Names *free, TypeError *error);

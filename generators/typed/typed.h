/* Well-typed terms of `eager` and `lazy`. Every λ and `rec` in them carries its type. */
#pragma once

#include "generators/generator.h"

extern const Generator typed_generator;

/* A type that has terms of `size` nodes, mostly a small one. It heeds WITHOUT_PAIRS. */
const Type *typed_random_type(Choices *choices, const TermSpec *spec, size_t size);

typedef struct {
    Name name;
    const Type *type;
} Assumption;

/* A term of spec->type (any, if that is NULL) that likes to use the variables of `scope`, and has
 * no others free. Of two assumptions about one name, the later holds. */
const Term *typed_random_term(Choices *choices, const TermSpec *spec, const Assumption *scope,
                              size_t count);

/* The smallest closed term of the type that has no canonical form. */
const Term *typed_divergent(Dialect dialect, const Type *type);

/* Random λ-terms of two special kinds. `lambda_generator` mixes these with the rest. */
#pragma once

#include "generators/generator.h"

/* A β-normal form. */
const Term *lambda_random_normal(Choices *choices, const TermSpec *spec);

/* A term that has a simple type, without its types. */
const Term *lambda_random_typed(Choices *choices, const TermSpec *spec);

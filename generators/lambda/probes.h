/* Probes for the slides' three models: a prime to look for below a denotation, and a finite
 * element for each free variable. */
#pragma once

#include "generators/choices.h"
#include "semantics/lambda/models/domain.h"

typedef struct {
    const Prime *prime;
    Names names;
    const Compact **values; /* one for each name */
} ModelProbe;

const Prime *model_probe_random_prime(Choices *choices, const LambdaModel *model);

/* The least element that can be an argument. */
const Compact *model_probe_least(const LambdaModel *model);

ModelProbe model_probe_random(Choices *choices, const LambdaModel *model, Names names);

/* A random prime is seldom below a term of any size. This one is the principal type of a part of
 * the term's Böhm tree, so it is likely to be below this term, and not below one that differs. */
ModelProbe model_probe_aimed(Choices *choices, const LambdaModel *model, Names names,
                             const Term *term);

/* Comparing denotations, type by type: integers directly, pairs part by part, and functions by
 * applying them to probes. A probe is a finite element, or the denotation of a small term.
 *
 * CASE_FAILS is therefore certain, and CASE_HOLDS says only that no probe told the two apart. */
#pragma once

#include "engine/trial.h"
#include "generators/typed/finite.h"

/* An element, with the calculation that it belongs to. */
typedef struct {
    Meta *meta;
    Value value;
} Denotation;

typedef struct {
    size_t probes;   /* for a function; 0 for a few */
    bool only_below; /* test left ⊑ right, not equality */
    Ints hints;      /* integers worth trying */
} Comparison;

/* ⟦term⟧ of a closed term, with the trial's fuel. */
Denotation denotation_of(const Trial *trial, const Semantics *semantics, const Term *term);

/* When explaining, a note says where the two differ. */
CaseResult denotations_agree(Trial *trial, Denotation left, Denotation right, const Type *type,
                             Comparison comparison);

/* Whether two closed terms of one type have the same denotation in the trial's first semantics,
 * on a few probes, or on very many that include the terms' own integers. */
CaseResult same_denotation(Trial *trial, const Term *left, const Term *right, const Type *type);
CaseResult same_denotation_thoroughly(Trial *trial, const Term *left, const Term *right,
                                      const Type *type);

enum { THOROUGH_PROBES = 100 };

/* The two sides of a law, which become the witness. They have the same denotation, or in an
 * operational semantics the same canonical form as written, or both have none. */
CaseResult sides_agree(Trial *trial, const Term *left, const Term *right, const Type *type);

typedef struct {
    const Finite *finite;
    const Term *term; /* if this is not NULL, the probe is its denotation */
} Probe;

Probe probe_random(Trial *trial, const Model *model, const Type *type, Ints hints);
Value probe_value(const Meta *meta, Probe probe);
const char *probe_show(Probe probe);

/* A hash of what a denotation gives on probes from the trial's choices. */
uint64_t denotation_graph(Trial *trial, Denotation denotation, const Type *type, size_t probes);

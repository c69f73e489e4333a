/* Siek's Figure 10, as a checker of evidence that d ∈ ℰ⟦e⟧ρ. It knows only finite elements.
 *
 * It departs from the printed figure where his Isabelle proofs do: iterate(0) is the empty table,
 * and `wrong` may stand inside an entry or a thunk. */
#pragma once

#include "semantics/element.h"
#include "semantics/run.h"

/* ρ, newest binding first. */
typedef struct FEnv {
    Name name;
    const Element *element;
    const struct FEnv *outer;
} FEnv;

typedef struct FProof FProof;

/* One entry of a λ's table: its input, and the proof for the body that gives its output. */
typedef struct {
    const Element *input;
    const FProof *body;
} FRow;

typedef VEC(FRow) FRows;

/* The choices that Figure 10 makes on its way to one element. */
struct FProof {
    const Element *element;
    /* For the subterms, unless `wrong` cuts them off. For `fix` they are the iterate before and
     * the body; iterate(0) and thunk(none) have neither. */
    const FProof *first, *second;
    Entry entry; /* that an application looks up */
    FRows rows;  /* of a λ */
};

typedef struct {
    Run *run;
    Store *store;
    bool may_prove_emptiness;

    /* Each claim of thunk(none) whose body was not proved to mean nothing. */
    VEC(const FProof *) doubts;
} FChecker;

/* If this is true and there are no doubts, then proof->element ∈ ℰ⟦term⟧env. */
bool f_check(FChecker *checker, const Term *term, const FEnv *env, const FProof *proof);

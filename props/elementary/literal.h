/* Siek's Figures 2, 3, 4 and 6, by trying every element of a small stock wherever a rule says "for
 * some". It shares nothing with the finder, on whose word alone a model says "no". */
#pragma once

#include "semantics/cbv/meet_typing.h"

/* Elements are in the figure's own form: sets of atoms (atoms.h) in Figures 2 and 3. */
typedef struct {
    CbvDomain domain;
    const TypeSystem *system; /* of Figures 3 and 6; otherwise NULL */
    MeetTypes types;          /* with the run and the store */
    Elements stock;
    Memo answers;
} Figure;

/* Adds the element and all its parts. */
void figure_add_to_stock(Figure *figure, const Element *element);

/* True only if d is in the meaning of the term, which has no `let`; and then true, if the inputs,
 * outputs and operands of some derivation are in stock. */
bool figure_derives(Figure *figure, const Term *term, const Rho *rho, const Element *d);

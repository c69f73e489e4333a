/* Finite sets of atoms, 𝒫f(𝔻P) and 𝒫f(𝔻E) of Siek's §2.1. An atom is n, or a pair (D, D') of sets.
 *
 * To be shared as tables are, a set is kept as a table: n is the entry n -> n, and (D, D') is the
 * entry D -> D'. So ⊑ is ⊆, and ⊔ is ∪. In the filter model, a set is the ∧ of its atoms; no type
 * is empty there, which leaves the atom (∅, ∅) free to stand for ⊤. */
#pragma once

#include "semantics/cbv/meaning.h"

typedef struct {
    CbvDomain domain;
    Run *run;
    Store *store;
    Map sets, spread;
} Embedding;

static inline bool atom_is_int(Entry atom) { return atom.in->kind == ELEMENT_INT; }
static inline bool atom_is_top(Entry atom) {
    return !atom_is_int(atom) && atom.in->count == 0 && atom.out->count == 0;
}

const Element *atoms_of_int(Store *store, Int num);

/* The set that an element stands for: {n} for n, and for a table, an atom for each entry. With
 * DOMAIN_TABLES it is the element itself. */
const Element *atoms_of(Embedding *embedding, const Element *element);

/* For DOMAIN_ENGELER, the table in which an entry d -> t is spread into an entry for each entry of
 * t, all the way down; otherwise the element itself. */
const Element *atoms_spread(Embedding *embedding, const Element *element);

/* The ElementNotation.atom of a set. */
const char *atom_show_int(Entry atom);

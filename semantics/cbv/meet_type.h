/* Intersection types, n | A → B | A ∧ B | ⊤, and how they correspond to elements (Siek's §4). */
#pragma once

#include "semantics/cbv/meaning.h"
#include "semantics/cbv/memo.h"

typedef struct MeetType {
    enum { MEET_INT, MEET_ARROW, MEET_BOTH, MEET_TOP } kind;
    uint32_t first, last; /* the least and greatest label among its conjuncts, to find one fast */
    Int num;
    const struct MeetType *left, *right; /* of → and ∧ */
} MeetType;

/* What is remembered while types are converted and compared. The rest starts zeroed. */
typedef struct {
    Run *run;
    Store *store;
    Memo memo;
} MeetTypes;

const MeetType *meet_int(Int num);
const MeetType *meet_arrow(const MeetType *from, const MeetType *to);
const MeetType *meet_both(const MeetType *left, const MeetType *right);
const MeetType *meet_top(void);

/* One object, or the same integer. */
bool meet_identical(const MeetType *left, const MeetType *right);

/* Whether `part` is the very object that `whole` is, or one side of a ∧ in it. */
bool meet_has_part(const MeetType *whole, const MeetType *part);

const MeetType *meet_typof(MeetTypes *types, const Element *element);

/* For the types of §4, in which ∧ joins only types of functions. */
const Element *meet_eltof(MeetTypes *types, const MeetType *type);

/* The ∧ of a set of atoms (atoms.h) that is not empty. */
const MeetType *meet_of_atoms(MeetTypes *types, const Element *atoms);

const char *meet_show(const MeetType *type);

typedef bool Subtype(MeetTypes *types, const MeetType *sub, const MeetType *super);

/* decide(sub, super), worked out once for each pair. */
bool meet_remembered(MeetTypes *types, Subtype *decide, const MeetType *sub, const MeetType *super);

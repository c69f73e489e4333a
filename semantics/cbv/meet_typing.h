/* Derivations of Γ ⊢ e : A. Siek's Figures 3 and 6 have the same rules but for ∧-introduction, and
 * each has its own subtyping. */
#pragma once

#include "semantics/cbv/meet_type.h"

typedef struct {
    Subtype *subtype;
    bool meets_only_lambdas; /* ∧-introduction applies to nothing else */
    const MeetType *(*type_of_result)(MeetTypes *types, const Element *result); /* in evidence */
} TypeSystem;

extern const TypeSystem intersection_system, filter_system;

/* Γ. NULL is the empty one. */
typedef struct Gamma {
    Name name;
    const MeetType *type;
    const struct Gamma *rest;
} Gamma;

typedef enum {
    TYPING_NUM,
    TYPING_ARITH,
    TYPING_VAR,
    TYPING_LAM,
    TYPING_TOP,
    TYPING_BOTH,
    TYPING_APP,
    TYPING_SUB,
    TYPING_IF,
} TypingRule;

typedef struct MeetTyping {
    TypingRule rule;
    const MeetType *type;
    const struct MeetTyping *first, *second; /* the premises that are typings */
} MeetTyping;

/* typof(ρ) */
const Gamma *gamma_of(MeetTypes *types, const Rho *rho);

/* NULL for an unbound name. */
const MeetType *gamma_at(MeetTypes *types, const Gamma *gamma, Name name);

/* Whether the derivation shows that Γ ⊢ term : typing->type. The term has no `let`. */
bool meet_typing_holds(const TypeSystem *system, MeetTypes *types, const MeetTyping *typing,
                       const Gamma *gamma, const Term *term);

/* Turns evidence into a derivation of typof(ρ) ⊢ e : typof(d), as the proof of Theorem 1 does, and
 * checks that. */
bool meet_typing_accepts(const TypeSystem *system, Run *run, Claim claim, const Evidence *evidence);

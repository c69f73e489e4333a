/* Membership, d ∈ E⟦e⟧ρ, in the five denotational semantics of `cbv`.
 *
 * A meaning is an infinite set, so it is asked about, not computed. A finder (finder/) looks for a
 * derivation made of concrete elements. It is not trusted: the answer is yes only when the
 * semantics' own checker, which follows its figure, accepts that derivation. */
#pragma once

#include "semantics/element.h"
#include "semantics/semantics.h"

/* ρ. NULL is the empty one. */
typedef struct Rho {
    Name name;
    const Element *element;
    const struct Rho *rest;
} Rho;

const Rho *rho_with(const Rho *rho, Name name, const Element *element);

/* NULL for an unbound name. */
const Element *rho_at(Run *run, const Rho *rho, Name name);

/* element ∈ E⟦term⟧rho */
typedef struct {
    Store *store;
    const Term *term;
    const Rho *rho;
    const Element *element;
} Claim;

/* A derivation. Its ρ is not written down: a checker works that out from the root.
 *
 * The premises are those of the term's rule: for `if`, the test and the branch taken, and for a λ,
 * one for each entry of the result, in order. Where results are sets of atoms (atoms.h), a union
 * has any number of premises, each about the same term. */
typedef struct Evidence {
    const Term *term;
    const Element *result;
    bool is_union;
    size_t count;
    const struct Evidence **premises;
} Evidence;

/* What a variable stands for, which is all that the finder needs to know of a model. */
typedef enum {
    DOMAIN_TABLES,  /* Figures 4 and 6: one element */
    DOMAIN_FILTERS, /* Figure 3: a set of atoms that is not empty, closed under subtyping */
    DOMAIN_PLOTKIN, /* Figure 2: any finite set of atoms */
    DOMAIN_ENGELER, /* the same, but each atom has one atom as its output */
} CbvDomain;

/* The Semantics.model of this dialect. */
typedef struct {
    CbvDomain domain;
    bool (*accepts)(Run *run, Claim claim, const Evidence *evidence); /* the term has no `let` */
    const char *relation;                                             /* for traces, as is: */
    const ElementNotation *notation;
} CbvModel;

extern const Semantics elementary_semantics, intersection_semantics, filter_semantics,
    plotkin_semantics, engeler_semantics;

typedef enum {
    MEMBER_YES,
    MEMBER_NO,       /* proved: the search came to an end, or one that allows more did */
    MEMBER_UNKNOWN,  /* a limit was reached */
    MEMBER_REJECTED, /* the checker refused the finder's derivation, so one of them has a bug */
} MemberKind;

typedef struct {
    MemberKind kind;
    Escape limit; /* when it is neither yes nor no */
    const Element *element;
    const Evidence *evidence;
} Membership;

/* Decides the claim; if its element is NULL, whether there is some element. It never escapes. */
Membership meaning_has(const CbvModel *model, Run *run, Claim claim);

/* "yes", "no" or "<unknown>". */
const char *membership_show(Membership membership);

/* What can be seen of a meaning, from some element of it: an integer, <fun>, or <diverges> for ∅.
 */
Outcome membership_outcome(Membership some);

/* The Semantics.eval of a model. */
Outcome meaning_eval(const Semantics *self, Run *run, Program program);

enum { MEANING_EVAL_FUEL = 10000000 }; /* a step keeps about a hundred bytes */

/* Each `let x = e1 in e2` as (λx. e2) e1, since the figures have no `let`. */
const Term *cbv_without_let(Run *run, const Term *term);

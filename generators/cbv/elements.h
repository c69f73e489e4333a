/* Elements of Siek's domain, and intersection types: at random, or from a term's meaning. */
#pragma once

#include "generators/choices.h"
#include "semantics/cbv/meet_typing.h"

/* Small integers, so that inputs and outputs often meet. Tables nest up to `depth`, and many are
 * relations. */
const Element *choose_element(Choices *choices, Store *store, unsigned depth);
const Element *choose_table(Choices *choices, Store *store, unsigned depth);

const Element *choose_element_below(Choices *choices, Store *store, const Element *element);
const Element *choose_element_above(Choices *choices, Store *store, const Element *element);

/* The element with one change, at any depth. */
const Element *choose_element_near(Choices *choices, Store *store, const Element *element);

/* An element for each free variable of the term. */
const Rho *choose_rho(Choices *choices, Store *store, const Term *term);

/* An element of the meaning of the claim's term; NULL if none was found. A table's entries come
 * from applying the term to elements and to λs. Each search gets `fuel`. */
const Element *choose_member(Choices *choices, const CbvModel *model, int64_t fuel, Claim claim);

/* A type of §4; or with `any_meet`, of Figure 3, where ∧ joins integers too. */
const MeetType *choose_meet_type(Choices *choices, unsigned depth, bool any_meet);

/* A supertype, by the rules of Figure 5; or with `deep`, by those of Figure 3. */
const MeetType *choose_supertype(Choices *choices, const MeetType *type, bool deep);

/* A derivation that gives the term, which has no `let`, some type; NULL if it went astray. It is
 * built from Figure 6 alone, without the finder. */
const MeetTyping *choose_typing(Choices *choices, MeetTypes *types, const Gamma *gamma,
                                const Term *term);

/* Substitution. */
#pragma once

#include "syntax/term.h"

/* term[replacement/name]. A binder is renamed only where it would capture, since Table 5
 * compares names. Subterms without the variable are shared, not copied. Types are left as they
 * are, so in System F the replacement must have no free type variable. */
const Term *term_subst(const Term *term, Name name, const Term *replacement);

/* How many more nodes substitution may copy before it escapes with ESCAPE_FUEL. */
extern int64_t subst_allowance;

/* The α-rule at this node: its variable is called `fresh`, which must not be free in its scope. */
const Term *term_rename_binder(const Term *term, Name fresh);

/* A context is a term in which this variable marks the hole. */
Name term_hole(void);

/* C[term]. Unlike substitution, it lets the context's binders capture. */
const Term *term_plug(const Term *context, const Term *term);

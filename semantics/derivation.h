/* The bookkeeping of a big-step derivation, so that a semantics can be its rules and nothing else.
 *
 * It pays for each goal, writes the trace, and proves divergence in two ways. Both rest on the
 * rules being deterministic: if one premise has no derivation, neither has the root.
 *   - A goal that recurs among its own premises has no finite derivation.
 *   - Now and then, the semantics' own prover is asked about the goals that are still open. */
#pragma once

#include "semantics/outcome.h"
#include "semantics/run.h"

/* The conclusion that is being derived. */
typedef struct {
    struct Derivation *derivation;
    size_t depth; /* 1, and one more for each last premise on the way from the root */
} Goal;

/* Derives `term → c` by the one rule that fits, and returns c. Escapes when stuck. */
typedef const Term *Rules(Goal goal, const Term *term);

/* True only if the closed term certainly diverges. */
typedef bool Prover(const Term *term);

/* `prover` may be NULL. */
Outcome derive(Run *run, const Term *term, Rules *rules, Prover *prover);

/* For a semantics with a cheap prover that settles most terms, and a costly one for the rest.
 * `hasty` is the cheap one, giving up early. */
typedef struct {
    Prover *hasty, *quick, *thorough;
} Provers;

Outcome derive_with(Run *run, const Term *term, Rules *rules, Provers provers);

/* Derives a premise about the goal's next subterm, counting from the left. */
const Term *premise(Goal goal, const Term *subterm);

/* Derives the premise whose result is the goal's result. */
const Term *last_premise(Goal goal, const Term *term);

/* term_subst, for a rule that makes the same substitution in each round of a loop. */
const Term *goal_subst(Goal goal, const Term *term, Name name, const Term *replacement);

/* The numeral for `left op right`. */
const Term *goal_arith(Goal goal, Op op, const Term *left, const Term *right);

/* For a rule whose work is not one step's worth, and which must pay for it. */
Run *goal_run(Goal goal);

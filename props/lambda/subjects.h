/* What the properties of the untyped calculus share. */
#pragma once

#include "engine/trial.h"

/* `draw` functions: one term that is open half of the time, and two closed ones. */
void draw_lambda_term(Trial *trial);
void draw_two_lambda_terms(Trial *trial);

/* Open half of the time. */
TermSpec lambda_spec(Trial *trial, size_t size);

/* trial_eval, with the property's semantics number `which`. */
Outcome lambda_eval(Trial *trial, size_t which, const Term *term);

/* The term's Böhm tree to that depth, by the same. */
Outcome lambda_bohm_tree(Trial *trial, size_t which, const Term *term, size_t depth);

/* outcomes_agree, but names count too. */
CaseResult outcomes_agree_as_written(Outcome left, Outcome right);

/* Undecided if either outcome is, and otherwise whether both are values or both diverge. */
CaseResult outcomes_agree_in_kind(Outcome left, Outcome right);

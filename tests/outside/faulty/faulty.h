/* Interpreters with switchable bugs, on which `lamfuzz test` is itself tested. bugs.tsv lists the
 * bugs. With none switched on, they are correct. */
#pragma once

#include "semantics/semantics.h"

/* Whether this is the bug that is switched on. */
bool bug(const char *name);

/* An evaluator with environments and closures, for every dialect that has integers. */
Outcome faulty_evaluate(Run *run, Program program, bool lazy);

/* Three ways to the normal form of a term of `lambda` that has no `let`. */
const Term *faulty_substitute(Run *run, const Term *term);
const Term *faulty_de_bruijn(Run *run, const Term *term);
const Term *faulty_nbe(Run *run, const Term *term);

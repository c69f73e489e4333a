/* The file that one counterexample is saved in.
 *
 * It is a file of terms with the extension of their dialect, so `eval` and `diff` read it too.
 * What else `replay` needs stands in comments above the terms:
 *
 *     -- lamfuzz counterexample
 *     -- format: 1
 *     -- property: typed/eta/lazy1-den
 *     …
 *     rec f:int->int. f
 *     -- end
 */
#pragma once

#include "engine/result.h"
#include "syntax/source.h"

/* Of one from a user's own language, whose lines of terms are such as `e = 1 + 2`. */
#define SAVED_CASE_EXTENSION ".case"

/* The same for the same property and terms, so that finding it again makes no second file. */
const char *saved_name(const Counterexample *counterexample);

/* How the names of one property's files begin. */
const char *saved_name_prefix(const char *property);

const char *saved_text(const Counterexample *counterexample);

/* Whether it begins as a saved counterexample, and not as a plain file of terms. */
bool saved_recognizes(const Source *source);

/* What replay needs. NULL, with a whole message in *error, for a newer or damaged file. */
Counterexample *saved_read(const Source *source, const char **error);

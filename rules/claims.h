/* A file's claims as properties, for the same engine that runs all others. */
#pragma once

#include "engine/runner.h"
#include "rules/language.h"

/* Not inside a region. */
Properties claims_as_properties(const UserLanguage *language);

/* For any counterexample of a user's language. */

/* Lines such as `e = 1 + 2`, from which the terms are read again. */
Strings case_write(const UserLanguage *language, Nodes metas, const Node *const *terms);

/* NULL, with a whole message in *error. */
const Node **case_read(const UserLanguage *language, Nodes metas, Strings lines,
                       const char **error);

/* Reading a term of a source in a notation, as the parser does in its grammars. */
#pragma once

#include "syntax/notation/notation.h"
#include "syntax/parser.h"
#include "syntax/support/map.h"

/* As parse_term. */
const Term *foreign_parse(const Notation *notation, Parse *parse);

/* The start of the next term, past blanks and comments. */
size_t foreign_skip(const Notation *notation, const Source *source, size_t offset);

/* Stand-ins for the names that lamfuzz could not read back, such as `church-two` or `2x`. Zeroed,
 * there are none. They outlive any region. */
typedef struct {
    Map stand_ins;
    NameSet taken;
} Renaming;

Name renaming_of(Renaming *renaming, Dialect dialect, Name name);

/* With `numbers`, free names that are numbers stay. */
const Term *renaming_apply(Renaming *renaming, Dialect dialect, const Term *term, bool numbers);

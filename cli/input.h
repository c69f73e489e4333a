/* The terms that a command is given: by -e, in files, or on standard input. */
#pragma once

#include "cli/command.h"
#include "syntax/reader.h"

extern const Flag term_flags[]; /* -e */

/* NULL, or why the command cannot take the term; that is reported at the term's position. */
typedef const char *EachTerm(Program program, const void *data);

/* Calls `each` on every term, in order, read as `reader` says (it needs no source). A bad term or
 * file is reported on standard error, and the rest still run; the result is then
 * STATUS_BAD_INPUT. With no -e and no operand it reads standard input, unless that is a terminal.
 */
Status for_each_term(const Arguments *arguments, Reader reader, EachTerm *each, const void *data);

/* Exactly one term, or the program fails. */
Program term_argument(const char *name, const char *text, Dialect dialect);

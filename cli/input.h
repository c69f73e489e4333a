/* The terms that a command is given: by -e, in files, or on standard input. */
#pragma once

#include "cli/command.h"
#include "syntax/reader.h"
#include "syntax/style.h"

extern const Flag term_flags[]; /* -e --read --church */

/* NULL, or why the command cannot take the term; that is reported at the term's position. */
typedef const char *EachTerm(Program program, const void *data);

/* Calls `each` on every term, in order, read as `reader` says (it needs no source). A bad term or
 * file is reported on standard error, and the rest still run; the result is then
 * STATUS_BAD_INPUT. With no -e and no operand it reads standard input, unless that is a terminal.
 * An argument whose flag has no dash is a term too, which errors call by that name. */
Status for_each_term(const Arguments *arguments, Reader reader, EachTerm *each, const void *data);

typedef VEC(Program) Programs;

/* The same, but it gives the terms, and fails after a bad one. */
Programs all_terms(const Arguments *arguments, Reader reader);

/* The style that the flag names, or that of the profile in a file; NULL if it is not given. */
const Style *flag_style(const Arguments *arguments, const char *flag);

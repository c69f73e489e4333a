/* What to tell someone whose term may be meant for another dialect or in another style. */
#pragma once

#include "syntax/attempt.h"

/* Lines that start with a line break, to follow the error; or "". */
const char *hints_for_error(Reader *reader, const Attempt *failed);

/* Adds to the warnings of the reader's conventions. */
void hints_warn(const Reader *reader, const Attempt *accepted);

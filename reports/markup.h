/* Writing XML and HTML so that text stays text. */
#pragma once

#include "syntax/support/text.h"

/* Adds the markup, with each `%s` in it replaced by a string that is escaped for an element's
 * content or a quoted attribute. There is no other conversion, and no way round the escaping. */
void markup(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);

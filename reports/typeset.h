/* A user's grammar, rules and claims, set in type from the same file that is run. */
#pragma once

#include "rules/language.h"

/* For \input. It needs no package, and defines \lamfuzzrule unless the document has. */
const char *typeset_latex(const UserLanguage *language);

/* A section of report.html. */
void typeset_html(Text *page, const UserLanguage *language);

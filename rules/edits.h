/* Small edits to a file of rules, each a fault that its claims may or may not notice. */
#pragma once

#include "rules/language.h"

typedef struct {
    const Rule *rule;
    size_t line;
    const char *what; /* such as "without the premise `n != 0`" */
    const char *text; /* the whole file, with its lines where they were */
} Edit;

/* Gets each premise dropped, each two metavariables of a line swapped, and each rule deleted, in
 * the order of the file. Many no longer read. False from `each` ends it. */
void edits_for_each(const UserLanguage *language, bool (*each)(const Edit *edit, void *data),
                    void *data);

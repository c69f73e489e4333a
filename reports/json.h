/* report.json, which holds all of a Report, so that `merge` can write every format from it. */
#pragma once

#include "engine/result.h"
#include "syntax/source.h"

#include <jansson.h>

const char *report_to_json(const Report *report);

/* Reads all but the cells, which tables_fill works out again. NULL, with a whole message in
 * *error, for a file that is damaged or of a newer format. */
Report *report_from_source(const Source *source, const char **error);

/* For other writers of JSON: a string with invalid UTF-8 spelled \xNN, and the text of a value,
 * which is released. */
json_t *report_json_string(const char *string);
const char *report_json_text(json_t *json, size_t flags);

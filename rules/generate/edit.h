/* Small random changes to a case. */
#pragma once

#include "rules/generate/draw.h"

/* Changes one place in `terms`: wraps it, unwraps it, names a part, or puts something else there,
 * perhaps a part of the same case or of `donor`. With `leave_open`, what is new is an unknown for
 * derive_case to fill in. The result may be of the wrong sort. */
void edit_case(Taste *taste, Nodes metas, const Node **terms, const Node *const *donor,
               bool leave_open);

/* Whether a place is, to terms of that sort, as that of a type is to a program. */
bool is_annotation(const Sort *place, const Sort *sort);

/* Makes an unknown of each such part. */
void forget_annotations(Nodes metas, const Node **terms, const Sort *sort);

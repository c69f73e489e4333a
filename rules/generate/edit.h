/* Small random changes to a case. */
#pragma once

#include "rules/generate/draw.h"

/* Changes one place in `terms`: wraps it, unwraps it, or puts something else there, perhaps a part
 * of the same case or of `donor`. With `leave_open`, what is new is an unknown for derive_case to
 * fill in. The result may be of the wrong sort. */
void edit_case(Taste *taste, Nodes metas, const Node **terms, const Node *const *donor,
               bool leave_open);

/* Makes an unknown of each part that is, to terms of that sort, as a type is to a program. */
void forget_annotations(Nodes metas, const Node **terms, const Sort *sort);

/* Elements of a reflexive domain as text, for a trace. */
#pragma once

#include "semantics/lambda/reflexive.h"

/* Such as `[[f x]]{f = g0, x = [[\y. y]]}`, with `...` for what lies deep. It does not count as
 * inspecting the element, so a trace changes no proof. */
const char *point_show(const Run *run, const Point *point);

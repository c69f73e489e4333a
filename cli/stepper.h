/* The terms that `reduce` and `graph` are given, each with the relation that reduces it. */
#pragma once

#include "cli/command.h"
#include "reports/graph.h"

extern const Flag stepper_flags[];

/* It may escape, which is reported as a limit that was reached. */
typedef Status EachStart(const Stepper *stepper, const void *start, const Arguments *arguments);

/* Terms of `lambda`, or with --rules programs of the user's language. The worst status counts. */
Status for_each_start(const Arguments *arguments, EachStart *each);

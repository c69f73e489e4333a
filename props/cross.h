/* Comparing two semantics through a translation. */
#pragma once

#include "engine/trial.h"

/* The case's term under the property's first semantics, against its translation under the second.
 * Property.data may point to an int: how many times the trial's fuel the translation gets. */
CaseResult check_same_by_route(Trial *trial);

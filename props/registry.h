/* Every property, in the order in which they are listed and run. */
#pragma once

#include "engine/property.h"

/* A file of properties exports one list, which ends with an entry that has no name. */

size_t property_count(void);
const Property *property_at(size_t index);

/* NULL for an unknown name. */
const Property *property_find(const char *name);

/* Adds a property, or puts it in the place of the one with its name. It must stay alive. */
void property_register(const Property *property);

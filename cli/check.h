/* Choosing properties by their names. */
#pragma once

#include "engine/runner.h"

/* Those that match one of the shell patterns, or all if there is none. The program fails on a
 * pattern that matches nothing. */
Properties properties_matching(Strings patterns);

/* The same among others than the registry's. */
Properties properties_among(Properties all, Strings patterns);

/* One line each, as `list` has them. */
void print_properties(Properties properties);

/* A pattern also stands for everything below it, so `typed` is `typed/…`. */
bool property_name_matches(const char *pattern, const char *name);

/* Choosing properties by their names. */
#pragma once

#include "props/runner.h"

/* Those that match one of the shell patterns, or all if there is none. The program fails on a
 * pattern that matches nothing. */
Properties properties_matching(Strings patterns);

/* Start-up: the collector, the memory limit, and a stack deep enough for real recursion. */
#pragma once

#include <stddef.h>

#define RUNTIME_DEFAULT_MEMORY ((size_t)4096 << 20)

/* Returns body(data), run on a stack of its own. Half of `memory` bytes go to that stack and
 * half to the heap; both shrink to fit the machine, its container and `ulimit -v`, and neither is
 * resident until it is used. */
int runtime_run(size_t memory, int (*body)(void *data), void *data);

/* For a host that keeps the stack, such as a fuzzing engine. Call it once, near main. Recursion
 * then reaches its limit at the depth that `ulimit -s` allows. */
void runtime_attach(size_t memory);

/* A process that kills the programs under test when lamfuzz ends, even by SIGKILL. They run in
 * process groups of their own, so no signal that ends lamfuzz reaches them. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

/* Starts the guard unless it runs. False, with errno set, if it cannot. */
bool guard_start(void);

/* Watches `group` in the place of `old`; either may be 0, for none. */
void guard_watch(pid_t old, pid_t group);

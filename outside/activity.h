/* What a program and its children are doing, as Linux's /proc shows it. A program with no prompt
 * has no other way to say that it has finished writing. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

typedef struct {
    size_t processes;
    bool busy; /* some thread runs, or waits for a processor or a disk */
} Activity;

/* Of a process group. */
Activity activity_of(pid_t group);

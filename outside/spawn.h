/* Starting a program in a process group of its own, on pipes or on a pseudo-terminal. */
#pragma once

#include "engine/result.h"

#include <sys/types.h>

enum { SPAWN_STREAMS = 3 };

typedef struct {
    Strings command;    /* looked up in PATH, with no shell */
    const char *folder; /* where it runs, or NULL */
    bool terminal;      /* for its input and output; its errors always go to a pipe */
} Launch;

/* Returns 0, or an errno. `ours` gets the other ends of its standard streams, which never block. */
int spawn(Launch launch, pid_t *pid, int ours[SPAWN_STREAMS]);

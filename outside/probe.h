/* Working out a program's profile by trying terms on it. */
#pragma once

#include "outside/profile.h"
#include "outside/subject.h"

typedef struct {
    const Profile *profile; /* NULL if the probe failed */
    const char *text;       /* of the profile, with a comment on each guess */
    const char *summary;    /* two or three lines */
    const char *failure;    /* what was sent, what came back, and which line to write by hand */
} Probed;

/* Of the subject, only the command, the time-out and the start-up time count. The `given` lines
 * are taken as they are. */
Probed probe(const Subject *subject, ProfileLines given);

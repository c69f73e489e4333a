/* What `test` shares with `probe`. */
#pragma once

#include "cli/command.h"
#include "outside/probe.h"

/* Probes the program after `--`, with the lines of the profile, which may be NULL, and those that
 * the flags stand for. If that fails, so does this. */
Probed probe_program(const Arguments *arguments, const Profile *given);

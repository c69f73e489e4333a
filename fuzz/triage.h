/* From what an engine left behind to the report of any other run: each input is tried again, and
 * becomes a shrunk counterexample, or a crash that keeps its input and its stack. */
#pragma once

#include "cli/command.h"

extern const Command triage_command;

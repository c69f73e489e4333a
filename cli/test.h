/* What `replay`, `shrink` and `probe` share with `test`. */
#pragma once

#include "cli/command.h"
#include "outside/profile.h"
#include "outside/subject.h"

/* How the program after `--` is run and spoken to. */
extern const Flag program_flags[];

/* The program as those flags and the profile, which may be NULL, give it; or fails. */
Subject *read_subject(const Arguments *arguments, const Profile *profile);

/* What `replay FILE` needs after it, to speak to the program in the same way. */
Strings test_replay_words(const Arguments *arguments);

/* Whether the command line says which program to run. */
bool names_a_program(const Arguments *arguments);

/* As counterexample_replay, for a finding of `test`. */
CaseResult test_replay(const Arguments *arguments, const Counterexample *saved,
                       Counterexample **found, const char **error);

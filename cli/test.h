/* What `replay` and `shrink` share with `test`. */
#pragma once

#include "cli/command.h"
#include "outside/subject.h"

/* How the program after `--` is run and spoken to. */
extern const Flag program_flags[];

/* The program as those flags give it, or fails. */
Subject read_subject(const Arguments *arguments, Dialect dialect);

/* What `replay FILE` needs after it, to speak to the program in the same way. */
Strings test_replay_words(const Arguments *arguments);

/* As counterexample_replay, for a finding of `test`. */
CaseResult test_replay(const Arguments *arguments, const Counterexample *saved,
                       Counterexample **found, const char **error);

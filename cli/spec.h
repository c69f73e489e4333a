/* The flags that keep generated terms to what a user's language has. */
#pragma once

#include "cli/command.h"
#include "outside/profile.h"
#include "outside/standard.h"

extern const Flag language_flags[];

/* By its name; lamfuzz's own if the flag is not given. */
const Notation *flag_notation(const Arguments *arguments, const char *flag);

/* --profile; NULL if it is not given. */
const Profile *read_profile(const Arguments *arguments);

/* --sem, or else the profile's; false if neither is given. The profile may be NULL. */
bool read_standard(const Arguments *arguments, const Profile *profile, Standard *standard);

/* What the profile, which may be NULL, says; and over that, language_flags, --syntax,
 * --answer-syntax and --untyped. */
Language read_language(const Arguments *arguments, const Profile *profile, Dialect dialect);

/* A profile: a text of `key = value` lines that says how to talk to one program. */
#pragma once

#include "outside/language.h"
#include "outside/manners.h"
#include "syntax/source.h"

typedef struct {
    const char *key, *value;
    const char *comment; /* for the line above it, or NULL */
} ProfileLine;

typedef VEC(ProfileLine) ProfileLines;

typedef struct {
    ProfileLines lines; /* as they were read */
    Manners manners;

    const char *sem; /* or NULL */
    const Notation *questions, *answers;
    const char *names; /* a pattern, or NULL */
    NameSet reserved;
    unsigned without;
    size_t int_bits, largest_answer;
    bool untyped, naturals, abbreviates;
    Strings command; /* only of a shipped one: no file may name a program to be run */
} Profile;

/* NULL, with a whole message in *error that has the line and the column. */
Profile *profile_read(Source *source, const char **error);

/* The text that reads as these lines. */
const char *profile_text(ProfileLines lines);

/* The shipped profile with that name, or else the file. */
Profile *profile_open(const char *name, const char **error);

Strings profile_shipped_names(void);

/* NULL if none has that name. */
const char *profile_shipped_text(const char *name);

Language profile_language(const Profile *profile, Dialect dialect);

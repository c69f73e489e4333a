/* A witness as a person would write it down: with names for the parts that it repeats. */
#pragma once

#include "engine/result.h"

typedef struct {
    Strings terms;       /* those of say_terms, with the names in place */
    Strings definitions; /* such as "Ω = rec x:int. x"; only a proved loop is called Ω */
} Listing;

/* Terms that are short enough to take in at a glance stay as they are. */
Listing listing_of(const Counterexample *counterexample);

/* One of the counterexample's texts as a term of its dialect; NULL if it is none, or is long. */
const Term *listing_read(const Counterexample *counterexample, const char *text);

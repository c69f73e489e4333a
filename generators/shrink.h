/* The shrinker, for terms of every dialect. */
#pragma once

#include "generators/choices.h"
#include "syntax/dialect.h"

enum { SAMPLE_MAX_TERMS = 4 };

/* The terms of one case. */
typedef struct {
    Program programs[SAMPLE_MAX_TERMS];
    size_t count;
} Sample;

size_t sample_size(const Sample *sample);

/* A copy that outlives any region. */
Sample sample_copy(const Sample *sample);

typedef struct {
    /* Asked only about terms that pass program_check. Their types may differ from the first
     * sample's. What it allocates is taken back when it returns, unless it suspends the region. */
    bool (*still_fails)(const Sample *sample, void *data);
    void *data;
    bool open;                 /* terms may have free variables */
    bool unchecked;            /* terms need only be closed, not well typed */
    bool thorough;             /* spend thousands of tries more, on getting past a local minimum */
    size_t max_tries;          /* calls of still_fails; 0 for a generous default */
    bool (*should_stop)(void); /* optional; the best so far is then returned */
    Name suspect;              /* optional; a name that the failure may need, and the terms lack */
    bool same_types;           /* terms of other simple types are not worth asking about */
} ShrinkSpec;

/* A sample that still fails and that no step of the shrinker makes simpler: first by size, then
 * by its types, its integers and its names. It never escapes, and it outlives any region. */
Sample shrink(Sample sample, const ShrinkSpec *spec);

/* The same for recorded choices: fewer bytes, then lower ones. */
Bytes shrink_bytes(Bytes bytes, bool (*still_fails)(Bytes bytes, void *data), void *data);

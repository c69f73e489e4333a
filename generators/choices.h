/* The one stream of choices that every generator reads, from a seed or from a fuzzer's bytes.
 *
 * By convention 0 is the simplest choice, and a generator must come to an end on all zeros, which
 * is what bytes give once they run out. C does not fix the order of a call's arguments, so make
 * at most one choice in each full expression: a seed must mean the same under every compiler. */
#pragma once

#include "syntax/integer.h"
#include "syntax/support/hash.h"
#include "syntax/support/vec.h"

typedef VEC(uint8_t) Bytes;

typedef struct {
    bool from_bytes;
    uint64_t state;
    const uint8_t *next, *end;
    Bytes *record;   /* if set, gets bytes that choices_from_bytes reads as the same choices */
    size_t position; /* how many bytes the choices so far stand for, if read or recorded */
} Choices;

Choices choices_from_seed(uint64_t seed);
Choices choices_from_bytes(const uint8_t *bytes, size_t count);

uint64_t choose_slowly(Choices *choices, uint64_t count);

/* Passes over bytes up to `position`. A generator that gives each part of its result a stretch of
 * bytes of its own keeps a change to one part from moving the choices of all the later ones. */
void choices_skip_to(Choices *choices, size_t position);

static inline uint64_t choices_random_below(Choices *choices, uint64_t count) {
    __extension__ typedef unsigned __int128 Wide;
    return (uint64_t)((Wide)hash_mix(choices->state += 0x9e3779b97f4a7c15U) * count >> 64);
}

/* One of 0 … count - 1, evenly. It takes one byte for a count up to 256. */
static inline uint64_t choose(Choices *choices, uint64_t count) {
    if (choices->from_bytes || choices->record) return choose_slowly(choices, count);
    return choices_random_below(choices, count);
}

/* One of low … high. */
static inline uint64_t choose_between(Choices *choices, uint64_t low, uint64_t high) {
    return low + choose(choices, high - low + 1);
}

/* True that many times in a hundred; the simplest choice is false. */
static inline bool choose_chance(Choices *choices, unsigned percent) {
    return choose(choices, 100) + percent >= 100;
}

/* An index, in proportion to its weight. Some weight must be above 0. */
size_t choose_weighted(Choices *choices, const unsigned *weights, size_t count);

/* Mostly small, some negative, and some next to ±2^31, 2^32, 2^53, 2^62, 2^63 and 2^64. */
Int choose_int(Choices *choices);

/* Hashing that is the same on every run and machine, so that seeds reproduce. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* The finalizer of SplitMix64 (Steele, Lea and Flood): a bijection that spreads every bit. */
static inline uint64_t hash_mix(uint64_t word) {
    word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9U;
    word = (word ^ (word >> 27)) * 0x94d049bb133111ebU;
    return word ^ (word >> 31);
}

static inline uint64_t hash_combine(uint64_t hash, uint64_t word) {
    return hash_mix(hash * 0x9e3779b97f4a7c15U + word + 1);
}

/* A cheaper hash_combine, for a long sequence whose hash is mixed once, at the end. */
static inline uint64_t hash_step(uint64_t hash, uint64_t word) {
    return ((hash << 29 | hash >> 35) + word + 1) * 0x9e3779b97f4a7c15U;
}

static inline uint64_t hash_bytes(const void *bytes, size_t count) {
    uint64_t hash = count;
    for (size_t i = 0; i < count; i++) hash = hash * 0x100000001b3U + ((const uint8_t *)bytes)[i];
    return hash_mix(hash);
}

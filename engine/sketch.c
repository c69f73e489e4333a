#include "engine/sketch.h"

#include "syntax/support/hash.h"
#include "syntax/support/memory.h"

#include <math.h>

/* One for each rank. */
static const char digits[] = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

static void raise_to(uint8_t *rank, uint8_t least) { *rank = *rank > least ? *rank : least; }

/* A bin keeps the longest run of leading zeros among its hashes, plus one. */
void sketch_add(Sketch *sketch, uint64_t hash) {
    hash = hash_mix(hash);
    raise_to(&sketch->ranks[hash % SKETCH_BINS],
             (uint8_t)(__builtin_clzll(hash | (SKETCH_BINS - 1)) + 1));
}

void sketch_join(Sketch *total, const Sketch *part) {
    for (size_t i = 0; i < SKETCH_BINS; i++) raise_to(&total->ranks[i], part->ranks[i]);
}

uint64_t sketch_count(const Sketch *sketch) {
    const double bins = SKETCH_BINS, bias = 0.7213 / (1 + 1.079 / bins);
    double sum = 0, empty = 0;
    for (size_t i = 0; i < SKETCH_BINS; i++) {
        sum += ldexp(1, -sketch->ranks[i]);
        empty += sketch->ranks[i] == 0;
    }
    double count = bias * bins * bins / sum;
    /* While few bins are taken, the share of empty ones says more. */
    if (count <= 2.5 * bins && empty > 0) count = bins * log(bins / empty);
    return (uint64_t)llround(fmin(count, 0x1p62));
}

const char *sketch_show(const Sketch *sketch) {
    char *text = NEW_ARRAY(char, SKETCH_BINS + 1);
    for (size_t i = 0; i < SKETCH_BINS; i++) text[i] = digits[sketch->ranks[i]];
    return text;
}

bool sketch_parse(Sketch *sketch, const char *text) {
    if (strlen(text) != SKETCH_BINS || strspn(text, digits) != SKETCH_BINS) return false;
    for (size_t i = 0; i < SKETCH_BINS; i++)
        sketch->ranks[i] = (uint8_t)(strchr(digits, text[i]) - digits);
    return true;
}

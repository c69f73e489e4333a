/* Shrinking recorded choices. Lower bytes are simpler choices, and missing ones read as zero. */
#include "generators/shrink.h"

#include "syntax/support/memory.h"

enum { MAX_TRIES = 20000 };

typedef struct {
    Bytes best, candidate;
    bool (*still_fails)(Bytes bytes, void *data);
    void *data;
    size_t tries;
} ByteShrinker;

/* Tries the best with `removed` bytes at `at` replaced by `added` copies of `byte`. */
static bool splice(ByteShrinker *shrinker, size_t at, size_t removed, size_t added, uint8_t byte) {
    if (shrinker->tries++ >= MAX_TRIES) return false;
    Bytes best = shrinker->best, candidate = shrinker->candidate;
    memcpy(candidate.items, best.items, at);
    memset(candidate.items + at, byte, added);
    memcpy(candidate.items + at + added, best.items + at + removed, best.count - at - removed);
    candidate.count = best.count - removed + added;
    Region mark = region_open();
    bool fails = shrinker->still_fails(candidate, shrinker->data);
    region_close(mark);
    if (!fails) return false;
    shrinker->best = candidate;
    shrinker->candidate = best;
    return true;
}

static bool delete_runs(ByteShrinker *shrinker) {
    bool progress = false;
    for (size_t length = shrinker->best.count; length > 0; length -= length > 4 ? length / 2 : 1) {
        for (size_t end = shrinker->best.count; end >= length; end -= length > 4 ? length : 1) {
            if (end > shrinker->best.count) continue;
            progress |= splice(shrinker, end - length, length, 0, 0);
        }
    }
    return progress;
}

static bool lower_each(ByteShrinker *shrinker) {
    bool progress = false;
    for (size_t at = 0; at < shrinker->best.count; at++) {
        for (uint8_t step = shrinker->best.items[at]; step > 0; step /= 2) {
            uint8_t byte = shrinker->best.items[at];
            if (step <= byte) progress |= splice(shrinker, at, 1, 1, (uint8_t)(byte - step));
        }
    }
    return progress;
}

static Bytes lasting_copy(Bytes bytes) {
    Region mark = region_suspend();
    Bytes copy = {memory_alloc_bytes(bytes.count + 1), bytes.count, bytes.count + 1};
    region_close(mark);
    if (bytes.count > 0) memcpy(copy.items, bytes.items, bytes.count);
    return copy;
}

Bytes shrink_bytes(Bytes bytes, bool (*still_fails)(Bytes bytes, void *data), void *data) {
    ByteShrinker shrinker = {lasting_copy(bytes), lasting_copy(bytes), still_fails, data, 0};
    for (bool progress = true; progress;) {
        progress = delete_runs(&shrinker);
        progress |= lower_each(&shrinker);
    }
    return shrinker.best;
}

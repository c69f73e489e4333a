/* The mutator as a library for afl-fuzz to load. It reads the same environment as the target. */
#include "fuzz/mutator.h"

#include "syntax/support/memory.h"

enum { LONGEST_INPUT = 4096, INPUTS_A_PARENT = 32 };

void *afl_custom_init(void *afl, unsigned seed);
unsigned afl_custom_fuzz_count(void *state, const uint8_t *parent, size_t count);
size_t afl_custom_fuzz(void *state, uint8_t *parent, size_t count, uint8_t **child, uint8_t *donor,
                       size_t donor_count, size_t room);
void afl_custom_deinit(void *state);

/* Here, since the collector does not look in afl-fuzz's own memory. */
static Mutator *mutator;

void *afl_custom_init(void *afl, unsigned seed) {
    (void)afl;
    mutator = mutator_new(fuzz_target_from_environment(), seed, false);
    return &mutator;
}

/* Its usual hundreds would leave most of a short run's queue untried. */
unsigned afl_custom_fuzz_count(void *state, const uint8_t *parent, size_t count) {
    (void)state, (void)parent, (void)count;
    return INPUTS_A_PARENT;
}

size_t afl_custom_fuzz(void *state, uint8_t *parent, size_t count, uint8_t **child, uint8_t *donor,
                       size_t donor_count, size_t room) {
    static uint8_t out[LONGEST_INPUT];
    *child = out;
    return mutator_next(*(Mutator **)state, (Bytes){parent, count, 0},
                        (Bytes){donor, donor_count, 0}, out, room < sizeof out ? room : sizeof out);
}

void afl_custom_deinit(void *state) { (void)state; }

/* The library is linked from the target's instrumented objects, to save compiling all twice. Their
 * guards stay at 0, so this one byte takes every count. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
uint8_t *__afl_area_ptr = (uint8_t[1]){0};
void __sanitizer_cov_trace_pc_guard_init(const uint32_t *first, const uint32_t *end);
void __sanitizer_cov_trace_pc_guard_init(const uint32_t *first, const uint32_t *end) {
    (void)first, (void)end;
}
/* NOLINTEND(bugprone-reserved-identifier) */

#include "fuzz/feedback.h"

#include "generators/choices.h"

#include <string.h>

/* libFuzzer's counters are a section, and AFL++'s a map. A build has one of the two. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
extern uint8_t __start___sancov_cntrs[] __attribute__((weak));
extern uint8_t __stop___sancov_cntrs[] __attribute__((weak));
extern uint8_t *__afl_area_ptr __attribute__((weak));
extern uint32_t __afl_map_size __attribute__((weak));
/* NOLINTEND(bugprone-reserved-identifier) */

static Bytes counters(void) {
    if (&__afl_area_ptr) return (Bytes){__afl_area_ptr, __afl_map_size, 0};
    size_t count = (uintptr_t)__stop___sancov_cntrs - (uintptr_t)__start___sancov_cntrs;
    return (Bytes){__start___sancov_cntrs, count, 0};
}

void feedback_forget(void) {
    Bytes all = counters();
    memset(all.items, 0, all.count);
    all.items[0] = 1; /* AFL++ stops at a seed that leaves no trace at all */
}

/* Unchecked by the sanitizers, under which this loop would take longer than most cases. */
__attribute__((no_sanitize("address", "undefined"))) void feedback_drop_counts(void) {
    Bytes all = counters();
    for (size_t i = 0; i < all.count; i++) all.items[i] = all.items[i] != 0;
}

/* lamfuzz-kill PROPERTY SEED...   prints, a seed a line: processor-seconds witness-size
 *
 * The search of `lamfuzz check`, as QuickCheck runs one: in this process, with no worker to start
 * and no report to write. */
#include "bench/timing.h"
#include "engine/counterexample.h"
#include "props/registry.h"
#include "syntax/support/memory.h"
#include "syntax/support/runtime.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_CASES = 10000000 };

/* A mutant may hand the rules an ill-typed term, on which the peer is stuck and ours crash. */
static void get_stuck(int signal_number) {
    (void)signal_number;
    escape(ESCAPE_STUCK);
}

static Counterexample *search(Trial trial, uint64_t seed) {
    Counterexample *found = NULL;
    for (trial.index = 0; trial.index < MOST_CASES && !found; trial.index++) {
        Region mark = region_open();
        Choices choices = choices_from_seed(hash_combine(seed, trial.index));
        if (trial_draw_in_run(&trial, &choices)) {
            Choices start = choices;
            if (trial_check(&trial, &choices) == CASE_FAILS)
                found = counterexample_shrink(&trial, start);
        }
        region_close(mark);
    }
    return found;
}

static int run(void *data) {
    char *const *words = data;
    const Property *property = *words ? property_find(*words) : NULL;
    const char *missing = NULL;
    Trial trial;
    if (!property || !trial_init(&trial, property, TRIAL_DEFAULT_FUEL, &missing)) {
        fputs("usage: lamfuzz-kill PROPERTY SEED...\n", stderr);
        return STATUS_BAD_INPUT;
    }
    sigaction(SIGSEGV, &(struct sigaction){.sa_handler = get_stuck, .sa_flags = SA_NODEFER}, NULL);
    while (*++words) {
        double began = processor_seconds();
        const Counterexample *found = search(trial, strtoull(*words, NULL, 10));
        if (!found) return STATUS_INCONCLUSIVE;
        printf("%.9f %zu\n", processor_seconds() - began, (size_t)found->size);
    }
    return 0;
}

int main(int argc, char **argv) {
    return runtime_run(RUNTIME_DEFAULT_MEMORY, run, argv + (argc > 0));
}

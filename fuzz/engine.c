/* The entry points that libFuzzer and AFL++ call. The engines own the command line, so the
 * settings come from the environment:
 *
 *     LAMFUZZ_TARGET      the target's name
 *     LAMFUZZ_PROPERTIES  optional: a glob that narrows a property target
 *     LAMFUZZ_TALLY       optional: a file that holds the Tally of the cases so far
 *     LAMFUZZ_WARM_UP     optional: run some cases first, each saved in this file while it runs
 *     LAMFUZZ_BLIND       optional: libFuzzer's inputs are random bytes, as a baseline */
#include "fuzz/mutator.h"

#include "cli/command.h"
#include "fuzz/feedback.h"
#include "fuzz/input.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);
size_t LLVMFuzzerMutate(uint8_t *bytes, size_t count, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t count, size_t room, unsigned seed);
size_t LLVMFuzzerCustomCrossOver(const uint8_t *parent, size_t count, const uint8_t *donor,
                                 size_t donor_count, uint8_t *out, size_t room, unsigned seed);

enum { WARM_UP_CASES = 1500, WARM_UP_TEXTS = 100 };

static FuzzTarget *target;
static Tally *tally;

/* Mapped, so that the counts outlive a crash and add up over the processes that AFL++ forks. */
static Tally *map_tally(const char *path) {
    int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0644);
    void *mapped = file < 0 || ftruncate(file, sizeof(Tally)) != 0
                       ? MAP_FAILED
                       : mmap(NULL, sizeof(Tally), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (mapped == MAP_FAILED) fail("cannot write %s: %s", path, strerror(errno));
    close(file);
    return mapped;
}

static const char *warm_up_input(size_t index) {
    if (target->parser) {
        Choices noise = choices_from_seed(index);
        TermSpec spec = {.dialect = target->dialect, .size = TRIAL_DEFAULT_SIZE};
        return term_show(generate(&noise, &spec).term);
    }
    const Property *property = target->properties.items[index % target->properties.count];
    Input input = input_of_seed(property, TRIAL_DEFAULT_SIZE, index);
    return input_show(&input);
}

/* Fills the caches that are built on first use. Otherwise an input would take one path when it is
 * the first of its process and another later, which AFL++ counts as instability. The engine is not
 * yet watching, so each input waits in the file `trace`, where a crash leaves it. */
static void warm_up(const char *trace) {
    int file = open(trace, O_WRONLY | O_CREAT | O_CLOEXEC, 0644);
    size_t cases = target->parser ? WARM_UP_TEXTS : WARM_UP_CASES;
    for (size_t index = 0; index < cases; index++) {
        Region mark = region_open();
        const char *input = warm_up_input(index);
        size_t count = strlen(input);
        if (pwrite(file, input, count, 0) < 0 || ftruncate(file, (off_t)count) < 0)
            fail("cannot write %s: %s", trace, strerror(errno));
        fuzz_target_try(target, (const uint8_t *)input, count, NULL);
        region_close(mark);
    }
    close(file);
    unlink(trace);
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc;
    (void)argv;
    target = fuzz_target_from_environment();
    target->when_drawn = feedback_forget;
    const char *tally_path = getenv("LAMFUZZ_TALLY");
    if (tally_path) tally = map_tally(tally_path);
    const char *trace = getenv("LAMFUZZ_WARM_UP");
    if (trace) warm_up(trace);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    Region mark = region_open();
    Attempt attempt = fuzz_target_try(target, bytes, count, tally);
    if (attempt.result == CASE_FAILS) {
        const Sample *sample = &attempt.trial.sample;
        fprintf(stderr, "%s fails\n", target->parser ? target->name : attempt.trial.property->name);
        if (attempt.complaint) fprintf(stderr, "  %s\n", attempt.complaint);
        for (size_t i = 0; i < sample->count; i++)
            fprintf(stderr, "  %s\n", term_show(sample->programs[i].term));
        abort();
    }
    /* A case that ran out of fuel is slow and no evidence, as most of its offspring would be. */
    if (attempt.result == CASE_UNDECIDED) feedback_forget();
    if (!target->parser) feedback_drop_counts();
    region_close(mark);
    return 0;
}

/* libFuzzer's hooks. AFL++ mutates in a process of its own, with afl_mutator.c. */

static size_t mutate(Bytes parent, Bytes donor, uint8_t *out, size_t room, unsigned seed) {
    static Mutator *mutator;
    if (!mutator) mutator = mutator_new(target, seed, getenv("LAMFUZZ_BLIND") != NULL);
    return mutator_next(mutator, parent, donor, out, room);
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t count, size_t room, unsigned seed) {
    if (target->parser) return LLVMFuzzerMutate(bytes, count, room);
    return mutate((Bytes){bytes, count, 0}, (Bytes){0}, bytes, room, seed);
}

/* On 0 libFuzzer turns to the hook above, and its own mutations include a crossover. */
size_t LLVMFuzzerCustomCrossOver(const uint8_t *parent, size_t count, const uint8_t *donor,
                                 size_t donor_count, uint8_t *out, size_t room, unsigned seed) {
    if (target->parser) return 0;
    return mutate((Bytes){(uint8_t *)parent, count, 0}, (Bytes){(uint8_t *)donor, donor_count, 0},
                  out, room, seed);
}

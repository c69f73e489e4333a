/* The entry points that libFuzzer and AFL++ call. The engines own the command line, so the
 * settings come from the environment:
 *
 *     LAMFUZZ_TARGET      the target's name
 *     LAMFUZZ_PROPERTIES  optional: a glob that narrows a property target
 *     LAMFUZZ_TALLY       optional: a file that holds the Tally of the cases so far
 *     LAMFUZZ_WARM_UP     optional: run some cases first, each saved in this file while it runs */
#include "fuzz/target.h"

#include "cli/command.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"
#include "syntax/support/runtime.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

enum { HEAP_BYTES = 1 << 30, WARM_UP_CASES = 1500, WARM_UP_TEXTS = 100, WARM_UP_BYTES = 400 };

static const FuzzTarget *target;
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

static Bytes warm_up_input(size_t index) {
    Choices noise = choices_from_seed(index);
    if (target->parser) {
        TermSpec spec = {.dialect = target->dialect, .size = TRIAL_DEFAULT_SIZE};
        const char *text = term_show(generate(&noise, &spec).term);
        return (Bytes){.items = (uint8_t *)text, .count = strlen(text)};
    }
    Bytes input = {0};
    VEC_PUSH(&input, (uint8_t)(index % target->properties.count));
    while (input.count < WARM_UP_BYTES) VEC_PUSH(&input, (uint8_t)choose(&noise, 256));
    return input;
}

/* Fills the caches that are built on first use. Otherwise an input would take one path when it is
 * the first of its process and another later, which AFL++ counts as instability. The engine is not
 * yet watching, so each input waits in the file `trace`, where a crash leaves it. */
static void warm_up(const char *trace) {
    int file = open(trace, O_WRONLY | O_CREAT | O_CLOEXEC, 0644);
    size_t cases = target->parser ? WARM_UP_TEXTS : WARM_UP_CASES;
    for (size_t index = 0; index < cases; index++) {
        Region mark = region_open();
        Bytes input = warm_up_input(index);
        if (pwrite(file, input.items, input.count, 0) < 0 ||
            ftruncate(file, (off_t)input.count) < 0)
            fail("cannot write %s: %s", trace, strerror(errno));
        fuzz_target_try(target, input.items, input.count, NULL);
        region_close(mark);
    }
    close(file);
    unlink(trace);
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc;
    (void)argv;
    runtime_attach(HEAP_BYTES);
    const char *name = getenv("LAMFUZZ_TARGET"), *tally_path = getenv("LAMFUZZ_TALLY");
    target = name ? fuzz_target_open(name, getenv("LAMFUZZ_PROPERTIES")) : NULL;
    if (!target) fail("LAMFUZZ_TARGET must name a target; see `scripts/fuzz --help`");
    if (!fuzz_target_has_work(target)) fail("no property of `%s` matches and should hold", name);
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
    region_close(mark);
    return 0;
}

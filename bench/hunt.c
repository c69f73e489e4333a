/* lamfuzz-hunt FILE CLAIM SECONDS SEED...
 * prints, a seed a line: seconds-to-the-failing-case seconds-to-the-shrunk-one cases witness-size
 *
 * The search of `lamfuzz check --rules`, with the same cases, timed as peers/redex.rkt times
 * Redex's: in processor seconds, all seeds in one process, once the model is loaded and has run a
 * little. A search that finds nothing in SECONDS has the witness size 0. */
#include "bench/timing.h"
#include "engine/counterexample.h"
#include "engine/foreign.h"
#include "rules/claims.h"
#include "syntax/support/runtime.h"

#include <stdio.h>
#include <stdlib.h>

enum { CASES_BETWEEN_LOOKS = 256 };

typedef struct {
    double searched, shrunk;
    size_t cases, size;
} Hunt;

static Hunt hunt(const Property *claim, uint64_t seed, double limit) {
    static Tally tally;
    Trial trial = {claim, .fuel = TRIAL_DEFAULT_FUEL, .size = TRIAL_DEFAULT_SIZE, .tally = &tally};
    uint64_t stream = hash_combine(seed, hash_bytes(claim->name, strlen(claim->name)));
    const Counterexample *found = NULL;
    double began = processor_seconds(), searched = 0;
    for (; !found && searched < limit; trial.index++) {
        Region mark = region_open();
        bool fails = claim->foreign->run(&trial, stream) == CASE_FAILS;
        if (fails || trial.index % CASES_BETWEEN_LOOKS == CASES_BETWEEN_LOOKS - 1)
            searched = processor_seconds() - began;
        if (fails) found = claim->foreign->shrink(&trial, NULL);
        region_close(mark);
    }
    return (Hunt){searched, processor_seconds() - began, trial.index, found ? found->size : 0};
}

/* Redex's generators have had at least as long in their heats. */
static void warm_up(const Property *claim) {
    static const double SECONDS = 0.25;
    double ends = processor_seconds() + SECONDS;
    for (uint64_t seed = UINT64_MAX; processor_seconds() < ends; seed--) hunt(claim, seed, SECONDS);
}

static const Property *claim_named(const UserLanguage *language, const char *name) {
    Properties claims = claims_as_properties(language);
    for (size_t i = 0; i < claims.count; i++)
        if (strcmp(language->claims.items[i]->name, name) == 0) return claims.items[i];
    return NULL;
}

static int run(void *data) {
    char *const *words = data;
    const char *error = "usage: lamfuzz-hunt FILE CLAIM SECONDS SEED...";
    Source *source = words[0] && words[1] && words[2] ? source_from_file(words[0], &error) : NULL;
    const UserLanguage *language = source ? language_read(source, &error) : NULL;
    const Property *claim = language ? claim_named(language, words[1]) : NULL;
    if (!claim) {
        fprintf(stderr, "%s\n", error);
        return STATUS_BAD_INPUT;
    }
    warm_up(claim);
    for (char *const *seed = words + 3; *seed; seed++) {
        Hunt done = hunt(claim, strtoull(*seed, NULL, 10), strtod(words[2], NULL));
        printf("%.9f %.9f %zu %zu\n", done.searched, done.shrunk, done.cases, done.size);
    }
    return 0;
}

int main(int argc, char **argv) {
    return runtime_run(RUNTIME_DEFAULT_MEMORY, run, argv + (argc > 0));
}

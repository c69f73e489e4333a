#include "engine/result.h"

#include "engine/foreign.h"
#include "engine/sketch.h"
#include "syntax/support/memory.h"
#include "syntax/support/text.h"

const char lamfuzz_version[] = LAMFUZZ_VERSION;

bool counterexample_needs_program(const Counterexample *counterexample) {
    const char *name = counterexample->property;
    if (strncmp(name, "test/", strlen("test/")) != 0) return false;
    /* A claim of a file that is called test.rules has only the one slash. */
    return !counterexample_needs_rules(counterexample) || strchr(name + strlen("test/"), '/');
}

bool counterexample_needs_rules(const Counterexample *counterexample) {
    return strcmp(counterexample->dialect, DIALECT_OF_RULES) == 0;
}

void tally_add(Tally *total, const Tally *part) {
    total->cases += part->cases;
    total->decided += part->decided;
    total->discarded += part->discarded;
    total->undecided += part->undecided;
    for (size_t i = 0; i < TALLY_SIZE_BUCKETS; i++) total->sizes[i] += part->sizes[i];
    for (size_t i = 0; i < OUTCOME_KIND_COUNT; i++) total->outcomes[i] += part->outcomes[i];
    for (size_t i = 0; i < TALLY_FEATURES; i++) total->features[i] += part->features[i];
    for (size_t i = 0; i < TALLY_RULES; i++) total->uses[i] += part->uses[i];
    for (size_t i = 0; i < TALLY_PREMISES; i++) total->blocked[i] += part->blocked[i];
    total->nodes += part->nodes;
    total->ticks += part->ticks;
    sketch_join(&total->distinct, &part->distinct);
}

void tally_terms(Tally *tally, size_t size, unsigned kinds) {
    if (size == 0) return;
    size_t bucket = 63 - (size_t)__builtin_clzll(size);
    tally->sizes[bucket < TALLY_SIZE_BUCKETS ? bucket : TALLY_SIZE_BUCKETS - 1]++;
    for (size_t i = 0; i < TALLY_FEATURES; i++) tally->features[i] += kinds >> i & 1;
}

const char *tally_feature_name(size_t feature) {
    static const char *const names[TALLY_FEATURES] = {
        [TERM_NUM] = "number",
        [TERM_VAR] = "variable",
        [TERM_ARITH] = "arithmetic",
        [TERM_IF] = "if",
        [TERM_PAIR] = "pair",
        [TERM_FST] = "fst",
        [TERM_SND] = "snd",
        [TERM_APP] = "application",
        [TERM_LAM] = "lambda",
        [TERM_REC] = "rec",
        [TERM_LET] = "let",
        [TERM_BOOL] = "boolean",
        [TERM_FIX] = "fix",
        [TERM_SYSF_FIX] = "fix binder",
        [TERM_TYPE_LAM] = "type abstraction",
        [TERM_TYPE_APP] = "type application",
    };
    return names[feature];
}

static const char *size_label(size_t bucket) {
    unsigned least = 1U << bucket;
    if (bucket == TALLY_SIZE_BUCKETS - 1) return text_format("%u+", least);
    return bucket == 0 ? "1" : text_format("%u-%u", least, 2 * least - 1);
}

static const char *outcome_label(size_t kind) { return outcome_kind_name((OutcomeKind)kind); }

Histogram tally_histogram(const Tally *tally, HistogramKind kind) {
    return (Histogram[]){
        [HISTOGRAM_SIZES] = {"sizes", tally->sizes, TALLY_SIZE_BUCKETS, size_label},
        [HISTOGRAM_OUTCOMES] = {"outcomes", tally->outcomes, OUTCOME_KIND_COUNT, outcome_label},
        [HISTOGRAM_FEATURES] = {"features", tally->features, TALLY_FEATURES, tally_feature_name},
    }[kind];
}

PropertyResult *result_new(const Property *property) {
    Foreign own = property->foreign ? *property->foreign : (Foreign){0};
    return NEW(PropertyResult, .name = property->name, .statement = property->statement,
               .source = property->source, .expected = property->expected,
               .verdict = VERDICT_INCONCLUSIVE, .space = property->space, .rules = own.rules,
               .premises = own.premises);
}

void result_add(PropertyResult *total, const PropertyResult *part) {
    tally_add(&total->tally, &part->tally);
    total->seconds += part->seconds;
    if (total->rules.count == 0) total->rules = part->rules;
    if (total->premises.count == 0) total->premises = part->premises;
    total->distinct_as_read += part->distinct_as_read;
    for (size_t i = 0; i < part->crashes.count; i++)
        VEC_PUSH(&total->crashes, part->crashes.items[i]);
}

uint64_t result_distinct(const PropertyResult *result) {
    uint64_t count = result->distinct_as_read + sketch_count(&result->tally.distinct);
    return count > result->tally.decided || (count && result->space) ? result->tally.decided
                                                                     : count;
}

bool result_is_complete(const PropertyResult *result) {
    const Tally *tally = &result->tally;
    return result->space && result_distinct(result) &&
           tally->decided + tally->discarded == result->space;
}

Verdict verdict_of(const PropertyResult *result) {
    enum { FEWEST_DECIDED = 30, ONE_IN = 20 };
    const Tally *tally = &result->tally;
    if (result->counterexamples.count > 0) return VERDICT_REFUTED;
    bool enough = tally->decided >= FEWEST_DECIDED && tally->decided >= tally->cases / ONE_IN &&
                  tally->decided > tally->undecided;
    return enough || result_is_complete(result) ? VERDICT_HELD : VERDICT_INCONCLUSIVE;
}

const char *verdict_name(Verdict verdict) {
    static const char *const names[] = {"held", "refuted", "inconclusive"};
    return names[verdict];
}

const char *cell_verdict_name(Verdict verdict) {
    static const char *const names[] = {"yes", "no", "inconclusive"};
    return names[verdict];
}

PropertyResult *report_find(const Report *report, const char *property) {
    for (size_t i = 0; i < report->properties.count; i++)
        if (strcmp(report->properties.items[i]->name, property) == 0)
            return report->properties.items[i];
    return NULL;
}

bool report_is_whole(const Report *report) { return report->shards <= 1 && !report->interrupted; }

bool report_is_replay(const Report *report) { return strcmp(report->command, "replay") == 0; }

bool report_stops_when_refuted(const Report *report) {
    return strcmp(report->command, "test") != 0;
}

Status result_status(const PropertyResult *result, bool whole_run) {
    if (result->crashes.count > 0) return STATUS_UNEXPECTED;
    if (result->verdict == VERDICT_REFUTED)
        return result->expected == EXPECT_FAILS ? STATUS_AS_EXPECTED : STATUS_UNEXPECTED;
    if (!whole_run) return STATUS_AS_EXPECTED;
    if (result->verdict == VERDICT_INCONCLUSIVE) return STATUS_INCONCLUSIVE;
    return result->expected == EXPECT_HOLDS ? STATUS_AS_EXPECTED : STATUS_UNEXPECTED;
}

Status report_status(const Report *report) {
    Status status = report->interrupted ? STATUS_INCONCLUSIVE : STATUS_AS_EXPECTED;
    for (size_t i = 0; i < report->properties.count; i++) {
        Status one = result_status(report->properties.items[i], report_is_whole(report));
        if (one == STATUS_UNEXPECTED) return one;
        if (one == STATUS_INCONCLUSIVE) status = one;
    }
    return status;
}

const char *expectation_name(Expectation expected) {
    return expected == EXPECT_HOLDS ? "holds" : "fails";
}

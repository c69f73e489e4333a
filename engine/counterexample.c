#include "engine/counterexample.h"

#include "engine/foreign.h"
#include "syntax/print.h"
#include "syntax/reader.h"
#include "syntax/support/memory.h"

enum {
    RECHECK_FUEL_FACTOR = 10,
    /* The choices that exposed one term may miss a simpler one, so a few others are tried,
     * the simplest first. */
    CHOICES_WHILE_SHRINKING = 3,
    CHOICES_AT_REPLAY = 200,
};

/* A case that is being tried again and again. */
typedef struct {
    Trial trial;
    Choices first_choices;
    unsigned other_choices;
    bool (*should_stop)(void);
} Retrial;

static CaseResult check_with(const Trial *trial, Choices *choices) {
    Trial copy = *trial;
    Region mark = region_open();
    CaseResult result = trial_check(&copy, choices);
    region_close(mark);
    return result;
}

/* On CASE_FAILS, *failing gets the choices with which the check began. */
static CaseResult seek_failure(const Retrial *retrial, Choices *failing) {
    Choices choices = *failing = retrial->first_choices;
    CaseResult first = check_with(&retrial->trial, &choices);
    bool chose = choices.from_bytes || choices.state != failing->state;
    for (unsigned i = 0; first != CASE_FAILS && chose && i < retrial->other_choices; i++) {
        choices = *failing = i == 0 ? choices_from_bytes(NULL, 0) : choices_from_seed(i);
        if (check_with(&retrial->trial, &choices) == CASE_FAILS) return CASE_FAILS;
        chose = choices.from_bytes || choices.state != failing->state;
    }
    return first;
}

static bool sample_fails(const Sample *sample, void *data) {
    Retrial retrial = *(const Retrial *)data;
    Choices failing;
    retrial.trial.sample = *sample;
    return seek_failure(&retrial, &failing) == CASE_FAILS;
}

static bool bytes_fail(Bytes bytes, void *data) {
    const Retrial *retrial = data;
    if (retrial->should_stop && retrial->should_stop()) return false;
    Choices choices = choices_from_bytes(bytes.items, bytes.count);
    return check_with(&retrial->trial, &choices) == CASE_FAILS;
}

/* Not in a region, which would take the record back. */
static Bytes record_choices(Trial trial, Choices choices) {
    Bytes bytes = {0};
    choices.record = &bytes;
    trial_check(&trial, &choices);
    while (bytes.count > 0 && bytes.items[bytes.count - 1] == 0) bytes.count--;
    return bytes;
}

static Strings show_sample(const Sample *sample) {
    Strings terms = {0};
    for (size_t i = 0; i < sample->count; i++)
        VEC_PUSH(&terms, term_show(sample->programs[i].term));
    return terms;
}

static int64_t recheck_fuel(int64_t fuel) {
    return fuel > INT64_MAX / RECHECK_FUEL_FACTOR ? INT64_MAX : fuel * RECHECK_FUEL_FACTOR;
}

/* The last run, with more fuel, in which the check says why it fails. NULL if it does not. */
static Counterexample *explain(Trial trial, Bytes bytes) {
    const Sample *sample = &trial.sample;
    Counterexample *found = NEW(Counterexample, .property = trial.property->name,
                                .dialect = dialect_name(trial.property->dialect), .kind = "wrong",
                                .terms = show_sample(sample), .inputs = show_sample(sample),
                                .choices = bytes, .fuel = trial.fuel, .index = trial.index);
    for (size_t i = 0; i < sample->count; i++)
        if (sample->programs[i].term->size > found->size)
            found->size = sample->programs[i].term->size;
    if (sample->count > 0 && sample->programs[0].type)
        found->type = type_show(sample->programs[0].type);
    trial.evidence = found;
    trial.fuel = recheck_fuel(trial.fuel);
    Choices choices = choices_from_bytes(bytes.items, bytes.count);
    return trial_check(&trial, &choices) == CASE_FAILS ? found : NULL;
}

static Counterexample *shrink_and_explain(Retrial *retrial) {
    Trial *trial = &retrial->trial;
    ShrinkSpec spec = {.still_fails = sample_fails,
                       .data = retrial,
                       .open = trial->property->open,
                       .unchecked = trial->property->unchecked,
                       .same_types = trial->property->same_types,
                       .should_stop = retrial->should_stop};
    if (trial->sample.count > 0) trial->sample = shrink(trial->sample, &spec);
    Choices failing;
    if (seek_failure(retrial, &failing) != CASE_FAILS) return NULL;
    Bytes bytes = record_choices(*trial, failing);
    return explain(*trial, bytes.count > 0 ? shrink_bytes(bytes, bytes_fail, retrial) : bytes);
}

Counterexample *counterexample_shrink_until(const Trial *trial, Choices start,
                                            bool (*should_stop)(void)) {
    Region mark = region_suspend();
    Trial whole = *trial;
    whole.tally = NULL;
    start.record = NULL;
    Retrial retrial = {whole, start, CHOICES_WHILE_SHRINKING, should_stop};
    Counterexample *found = shrink_and_explain(&retrial);
    if (!found) found = explain(whole, record_choices(whole, start));
    if (found) found->original = show_sample(&trial->sample);
    region_close(mark);
    return found;
}

Counterexample *counterexample_shrink(const Trial *trial, Choices start) {
    return counterexample_shrink_until(trial, start, NULL);
}

static bool read_inputs(Trial *trial, Strings inputs, const char **error) {
    const Property *property = trial->property;
    /* A check takes for granted as many terms as its property draws. */
    Choices simplest = choices_from_bytes(NULL, 0);
    trial_draw(trial, &simplest);
    if (inputs.count < trial->sample.count || inputs.count > SAMPLE_MAX_TERMS) {
        *error = text_format("%s takes %zu terms, not %zu", property->name, trial->sample.count,
                             inputs.count);
        return false;
    }
    trial->sample.count = inputs.count;
    for (size_t i = 0; i < inputs.count; i++) {
        const char *text = inputs.items[i];
        Reader reader = {.source = source_from_bytes("the saved term", text, strlen(text), error),
                         .dialect = property->dialect,
                         .open = property->open,
                         .unchecked = property->unchecked};
        if (!reader.source || !reader_next(&reader, &trial->sample.programs[i], error))
            return false;
    }
    return true;
}

static CaseResult replay_terms(const Property *property, const Counterexample *saved,
                               Counterexample **found, const char **error) {
    Retrial retrial = {.first_choices =
                           choices_from_bytes(saved->choices.items, saved->choices.count),
                       .other_choices = CHOICES_AT_REPLAY};
    Trial *trial = &retrial.trial;
    const char *missing = NULL;
    if (!trial_init(trial, property, saved->fuel > 0 ? saved->fuel : TRIAL_DEFAULT_FUEL, &missing))
        *error = text_format("%s needs the semantics `%s`", property->name, missing);
    if (missing || !read_inputs(trial, saved->inputs, error)) return CASE_DISCARDED;

    Choices failing;
    CaseResult result = seek_failure(&retrial, &failing);
    if (result == CASE_UNDECIDED) {
        trial->fuel = recheck_fuel(trial->fuel);
        result = seek_failure(&retrial, &failing);
    }
    if (result != CASE_FAILS) return result;
    Region mark = region_suspend();
    *found = explain(*trial, record_choices(*trial, failing));
    region_close(mark);
    return *found ? CASE_FAILS : CASE_UNDECIDED;
}

CaseResult counterexample_replay(const Property *property, const Counterexample *saved,
                                 Counterexample **found, const char **error) {
    *found = NULL;
    CaseResult result = (property->foreign ? property->foreign->replay
                                           : replay_terms)(property, saved, found, error);
    if (!*found) return result;
    (*found)->original = saved->original;
    (*found)->seed = saved->seed;
    (*found)->index = saved->index;
    (*found)->file = saved->file;
    return CASE_FAILS;
}

#include "reports/json.h"

#include "engine/counterexample.h"
#include "engine/sketch.h"
#include "reports/wording.h"
#include "syntax/source.h"
#include "syntax/support/memory.h"

/* An object being read. A value of the wrong shape reads as zero, and its key is noted. */
typedef struct {
    const json_t *json;
    const char **bad_key;
} Fields;

static void require(Fields fields, const char *key, bool good) {
    if (!good && !*fields.bad_key) *fields.bad_key = key;
}

static Fields inside(Fields fields, const json_t *json) { return (Fields){json, fields.bad_key}; }

static const json_t *get(Fields fields, const char *key, json_type type) {
    const json_t *value = json_object_get(fields.json, key);
    require(fields, key, value && json_typeof(value) == type);
    return value;
}

static bool has(Fields fields, const char *key) {
    const json_t *value = json_object_get(fields.json, key);
    return value && !json_is_null(value);
}

static const char *copy_string(const json_t *json) {
    return json_is_string(json) ? text_format("%s", json_string_value(json)) : "";
}

static const char *get_string(Fields fields, const char *key) {
    return copy_string(get(fields, key, JSON_STRING));
}

static uint64_t get_count(Fields fields, const char *key) {
    json_int_t count = json_integer_value(get(fields, key, JSON_INTEGER));
    require(fields, key, count >= 0);
    return count >= 0 ? (uint64_t)count : 0;
}

static bool get_flag(Fields fields, const char *key) {
    require(fields, key, json_is_boolean(json_object_get(fields.json, key)));
    return json_is_true(json_object_get(fields.json, key));
}

static void read_histogram(Fields fields, Histogram histogram, uint64_t *counts) {
    Fields bins = inside(fields, get(fields, histogram.name, JSON_OBJECT));
    for (size_t bin = 0; bin < histogram.bins; bin++)
        if (has(bins, histogram.label(bin))) counts[bin] = get_count(bins, histogram.label(bin));
}

static Tally read_tally(Fields fields) {
    Tally tally = {0};
    tally.cases = get_count(fields, "cases");
    tally.decided = get_count(fields, "decided");
    tally.discarded = get_count(fields, "discarded");
    tally.undecided = get_count(fields, "undecided");
    require(fields, "cases",
            tally.decided + tally.discarded <= tally.cases &&
                tally.undecided <= tally.cases - tally.decided - tally.discarded);
    read_histogram(fields, tally_histogram(&tally, HISTOGRAM_SIZES), tally.sizes);
    read_histogram(fields, tally_histogram(&tally, HISTOGRAM_OUTCOMES), tally.outcomes);
    read_histogram(fields, tally_histogram(&tally, HISTOGRAM_FEATURES), tally.features);
    return tally;
}

/* A term of `inputs` becomes a line of a saved file, so it must stay one. */
static bool can_be_saved(const Counterexample *counterexample) {
    Dialect dialect;
    for (size_t i = 0; i < counterexample->inputs.count; i++)
        if (strpbrk(counterexample->inputs.items[i], "\r\n")) return false;
    return counterexample_needs_rules(counterexample) ||
           dialect_named(counterexample->dialect, &dialect);
}

static void read_findings(Fields fields, PropertyResult *result) {
    const json_t *counterexamples = get(fields, "counterexamples", JSON_ARRAY);
    for (size_t i = 0; i < json_array_size(counterexamples); i++) {
        const json_t *json = json_array_get(counterexamples, i);
        Counterexample *counterexample = counterexample_from_json(json);
        require(fields, "counterexamples", counterexample && can_be_saved(counterexample));
        if (!counterexample) continue;
        counterexample->replayed = json_is_true(json_object_get(json, "replayed"));
        VEC_PUSH(&result->counterexamples, counterexample);
    }
    const json_t *crashes = get(fields, "crashes", JSON_ARRAY);
    for (size_t i = 0; i < json_array_size(crashes); i++) {
        Fields crash = inside(fields, json_array_get(crashes, i));
        uint64_t index = get_count(crash, "index");
        const char *file = has(crash, "file") ? get_string(crash, "file") : NULL;
        VEC_PUSH(&result->crashes, (Crash){index, get_string(crash, "cause"), file});
    }
}

static Strings read_named_counts(Fields fields, const char *key, const char *counted,
                                 uint64_t *counts, size_t most) {
    const json_t *array = has(fields, key) ? get(fields, key, JSON_ARRAY) : NULL;
    Strings names = {0};
    require(fields, key, json_array_size(array) <= most);
    for (size_t i = 0; i < json_array_size(array) && i < most; i++) {
        Fields one = inside(fields, json_array_get(array, i));
        counts[i] = get_count(one, counted);
        VEC_PUSH(&names, get_string(one, "name"));
    }
    return names;
}

static PropertyResult *read_property(Fields fields, const json_t *times) {
    PropertyResult *result = NEW(PropertyResult, .name = get_string(fields, "name"));
    result->statement = get_string(fields, "statement");
    result->source = has(fields, "source") ? get_string(fields, "source") : NULL;
    const char *expected = get_string(fields, "expected"), *verdict = get_string(fields, "verdict");
    result->expected = strcmp(expected, "holds") == 0 ? EXPECT_HOLDS : EXPECT_FAILS;
    require(fields, "expected", strcmp(expected, expectation_name(result->expected)) == 0);
    result->tally = read_tally(fields);
    result->tally.nodes = has(fields, "nodes") ? get_count(fields, "nodes") : 0;
    result->tally.ticks = has(fields, "ticks") ? get_count(fields, "ticks") : 0;
    result->rules = read_named_counts(fields, "rules", "used", result->tally.uses, TALLY_RULES);
    result->premises =
        read_named_counts(fields, "premises", "blocked", result->tally.blocked, TALLY_PREMISES);
    result->space = has(fields, "space") ? get_count(fields, "space") : 0;
    if (has(fields, "sketch"))
        require(fields, "sketch",
                sketch_parse(&result->tally.distinct, get_string(fields, "sketch")));
    else if (has(fields, "distinct"))
        result->distinct_as_read = get_count(fields, "distinct");
    read_findings(fields, result);
    result->verdict = result->counterexamples.count > 0 ? VERDICT_REFUTED
                      : strcmp(verdict, "held") == 0    ? VERDICT_HELD
                                                        : VERDICT_INCONCLUSIVE;
    require(fields, "verdict", strcmp(verdict, verdict_name(result->verdict)) == 0);
    result->seconds = json_number_value(json_object_get(times, result->name));
    return result;
}

static void read_settings(Fields fields, Report *report) {
    report->version = get_string(fields, "version");
    report->command = get_string(fields, "command");
    require(fields, "seed", seed_from_json(json_object_get(fields.json, "seed"), &report->seed));
    report->cases = has(fields, "cases") ? get_count(fields, "cases") : 0;
    report->fuel = (int64_t)get_count(fields, "fuel");
    report->size = get_count(fields, "size");
    report->exhaustive = get_flag(fields, "exhaustive");
    uint64_t shard = get_count(fields, "shard"), shards = get_count(fields, "shards");
    require(fields, "shard", shard >= 1 && shard <= shards && shards <= REPORT_MOST_SHARDS);
    report->shard = (unsigned)shard;
    report->shards = (unsigned)shards;
    report->interrupted = get_flag(fields, "interrupted");
    if (has(fields, "rules_file")) report->rules_file = get_string(fields, "rules_file");
    const json_t *program = json_object_get(fields.json, "program");
    for (size_t i = 0; i < json_array_size(program); i++)
        VEC_PUSH(&report->program, copy_string(json_array_get(program, i)));
}

static Report *read_report(const json_t *json, const char *path, const char **error) {
    const char *bad_key = NULL;
    Fields fields = {json, &bad_key};
    uint64_t format = get_count(fields, "format");
    if (format > REPORT_FORMAT) {
        *error = say_newer_format(path, format);
        return NULL;
    }
    require(fields, "format", format > 0);
    const json_t *seconds = json_object_get(json, "seconds");
    Report *report = NEW(Report, .seconds = json_number_value(json_object_get(seconds, "run")));
    read_settings(fields, report);
    const json_t *properties = get(fields, "properties", JSON_ARRAY);
    for (size_t i = 0; i < json_array_size(properties); i++)
        VEC_PUSH(&report->properties, read_property(inside(fields, json_array_get(properties, i)),
                                                    json_object_get(seconds, "properties")));
    if (!bad_key) return report;
    *error = text_format("%s is a damaged report: `%s` is missing or wrong", path, bad_key);
    return NULL;
}

Report *report_from_source(const Source *source, const char **error) {
    json_error_t syntax;
    json_t *json = json_loadb(source->text, source->length, 0, &syntax);
    if (!json) {
        *error = text_format("%s is a damaged report: line %d: %s", source->name, syntax.line,
                             syntax.text);
        return NULL;
    }
    Report *report = read_report(json, source->name, error);
    json_decref(json);
    return report;
}

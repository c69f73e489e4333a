#include "reports/json.h"

#include "engine/counterexample.h"
#include "engine/sketch.h"

#include <stdlib.h>
#include <string.h>

json_t *report_json_string(const char *string) {
    if (!string) return json_null();
    json_t *json = json_string(string);
    return json ? json : json_string(text_printable(string, strlen(string)));
}

const char *report_json_text(json_t *json, size_t flags) {
    char *dumped = json_dumps(json, flags | JSON_REAL_PRECISION(6));
    json_decref(json);
    if (!dumped) escape(ESCAPE_MEMORY);
    const char *text = text_format("%s\n", dumped);
    free(dumped);
    return text;
}

static void set(json_t *object, const char *key, json_t *value) {
    if (json_object_set_new(object, key, value) != 0) escape(ESCAPE_MEMORY);
}

static void set_string(json_t *object, const char *key, const char *string) {
    set(object, key, report_json_string(string));
}

static void set_count(json_t *object, const char *key, uint64_t count) {
    set(object, key, json_integer((json_int_t)count));
}

static json_t *strings_to_json(Strings strings) {
    json_t *array = json_array();
    for (size_t i = 0; i < strings.count; i++)
        json_array_append_new(array, report_json_string(strings.items[i]));
    return array;
}

static void set_tally(json_t *json, const Tally *tally) {
    set_count(json, "cases", tally->cases);
    set_count(json, "decided", tally->decided);
    set_count(json, "discarded", tally->discarded);
    set_count(json, "undecided", tally->undecided);
    for (int i = 0; i < HISTOGRAM_COUNT; i++) {
        Histogram histogram = tally_histogram(tally, i);
        json_t *counts = json_object();
        for (size_t bin = 0; bin < histogram.bins; bin++)
            if (histogram.counts[bin])
                set_count(counts, histogram.label(bin), histogram.counts[bin]);
        set(json, histogram.name, counts);
    }
}

/* Only for a user's own language. */
static void set_named_counts(json_t *json, const char *key, const char *counted, Strings names,
                             const uint64_t *counts) {
    if (names.count == 0) return;
    json_t *array = json_array();
    for (size_t i = 0; i < names.count; i++) {
        json_t *one = json_object();
        set_string(one, "name", names.items[i]);
        set_count(one, counted, counts[i]);
        json_array_append_new(array, one);
    }
    set(json, key, array);
}

static json_t *property_to_json(const Report *report, const PropertyResult *result) {
    json_t *json = json_object(), *counterexamples = json_array(), *crashes = json_array();
    set_string(json, "name", result->name);
    set_string(json, "statement", result->statement);
    set_string(json, "source", result->source);
    set_string(json, "expected", expectation_name(result->expected));
    set_string(json, "verdict", verdict_name(result->verdict));
    set_tally(json, &result->tally);
    if (result->rules.count > 0) {
        set_count(json, "nodes", result->tally.nodes);
        set_count(json, "ticks", result->tally.ticks);
    }
    set_named_counts(json, "rules", "used", result->rules, result->tally.uses);
    set_named_counts(json, "premises", "blocked", result->premises, result->tally.blocked);
    if (result->space) set_count(json, "space", result->space);
    if (result_distinct(result)) set_count(json, "distinct", result_distinct(result));
    if (report->shards > 1) set_string(json, "sketch", sketch_show(&result->tally.distinct));
    for (size_t i = 0; i < result->counterexamples.count; i++) {
        json_t *one = counterexample_to_json(result->counterexamples.items[i]);
        if (result->counterexamples.items[i]->replayed) set(one, "replayed", json_true());
        json_array_append_new(counterexamples, one);
    }
    for (size_t i = 0; i < result->crashes.count; i++) {
        json_t *one = json_object();
        set_count(one, "index", result->crashes.items[i].index);
        set_string(one, "cause", result->crashes.items[i].cause);
        if (result->crashes.items[i].file) set_string(one, "file", result->crashes.items[i].file);
        json_array_append_new(crashes, one);
    }
    set(json, "counterexamples", counterexamples);
    set(json, "crashes", crashes);
    return json;
}

static json_t *cell_to_json(const Cell *cell) {
    json_t *json = json_object();
    set_string(json, "table", cell->table);
    set_string(json, "row", cell->row);
    set_string(json, "column", cell->column);
    set_string(json, "expected", cell->expected == EXPECT_HOLDS ? "yes" : "no");
    set_string(json, "verdict", cell_verdict_name(cell->verdict));
    set_count(json, "decided", cell->decided);
    set(json, "witness", strings_to_json(cell->witness ? cell->witness->terms : (Strings){0}));
    set(json, "properties", strings_to_json(cell->properties));
    return json;
}

const char *report_to_json(const Report *report) {
    json_t *json = json_object(), *properties = json_array(), *cells = json_array();
    /* Times are kept apart, since they alone differ between two runs of one seed. */
    json_t *times = json_object();
    set_count(json, "format", REPORT_FORMAT);
    set_string(json, "version", report->version);
    set_string(json, "command", report->command);
    set(json, "seed", seed_to_json(report->seed));
    set(json, "seed_text", seed_to_json_text(report->seed));
    set(json, "cases", report->cases ? json_integer((json_int_t)report->cases) : json_null());
    set_count(json, "fuel", (uint64_t)report->fuel);
    set_count(json, "size", report->size);
    set(json, "exhaustive", json_boolean(report->exhaustive));
    set_count(json, "shard", report->shard);
    set_count(json, "shards", report->shards);
    set(json, "interrupted", json_boolean(report->interrupted));
    set_count(json, "status", report_status(report));
    if (report->rules_file) set_string(json, "rules_file", report->rules_file);
    if (report->program.count > 0) set(json, "program", strings_to_json(report->program));
    for (size_t i = 0; i < report->properties.count; i++) {
        const PropertyResult *result = report->properties.items[i];
        json_array_append_new(properties, property_to_json(report, result));
        json_object_set_new(times, result->name, json_real(result->seconds));
    }
    for (size_t i = 0; i < report->cells.count; i++)
        json_array_append_new(cells, cell_to_json(&report->cells.items[i]));
    set(json, "properties", properties);
    set(json, "cells", cells);
    set(json, "seconds", json_pack("{sf so}", "run", report->seconds, "properties", times));
    return report_json_text(json, JSON_INDENT(1));
}

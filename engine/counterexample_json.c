/* A counterexample as JSON, for reports and for the way from a worker to the runner. */
#include "engine/counterexample.h"

#include "syntax/support/memory.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

/* JSON has no way to hold invalid UTF-8, so that is spelled out. */
static json_t *string_to_json(const char *string) {
    if (!string) return json_null();
    json_t *json = json_string(string);
    return json ? json : json_string(text_printable(string, strlen(string)));
}

static json_t *strings_to_json(Strings strings) {
    json_t *array = json_array();
    for (size_t i = 0; i < strings.count; i++)
        json_array_append_new(array, string_to_json(strings.items[i]));
    return array;
}

static json_t *observations_to_json(const Counterexample *counterexample) {
    json_t *array = json_array();
    for (size_t i = 0; i < counterexample->observations.count; i++) {
        Observation seen = counterexample->observations.items[i];
        json_array_append_new(array, json_pack("{so so so so}", "label", string_to_json(seen.label),
                                               "term", string_to_json(seen.term), "outcome",
                                               string_to_json(seen.outcome), "trace",
                                               string_to_json(seen.trace)));
    }
    return array;
}

static json_t *values_to_json(const Counterexample *counterexample) {
    json_t *object = json_object();
    for (size_t i = 0; i < counterexample->values.count; i++) {
        NamedValue value = counterexample->values.items[i];
        json_object_set_new(object, value.name, string_to_json(value.term));
    }
    return object;
}

static json_t *bytes_to_json(Bytes bytes) {
    Text hex = {0};
    for (size_t i = 0; i < bytes.count; i++) text_printf(&hex, "%02x", bytes.items[i]);
    return json_string(text_string(&hex));
}

json_t *seed_to_json_text(uint64_t seed) { return json_string(text_format("%" PRIu64, seed)); }

json_t *seed_to_json(uint64_t seed) {
    return seed <= INT64_MAX ? json_integer((json_int_t)seed) : seed_to_json_text(seed);
}

bool seed_from_json(const json_t *json, uint64_t *seed) {
    *seed = json_is_string(json) ? strtoull(json_string_value(json), NULL, 10)
                                 : (uint64_t)json_integer_value(json);
    json_t *written = seed_to_json(*seed);
    bool same = json_equal(written, json);
    json_decref(written);
    return same;
}

json_t *counterexample_to_json(const Counterexample *counterexample) {
    const struct {
        const char *key;
        json_t *value;
    } fields[] = {
        {"property", string_to_json(counterexample->property)},
        {"dialect", string_to_json(counterexample->dialect)},
        {"kind", string_to_json(counterexample->kind)},
        {"terms", strings_to_json(counterexample->terms)},
        {"size", json_integer((json_int_t)counterexample->size)},
        {"type", string_to_json(counterexample->type)},
        {"file", string_to_json(counterexample->file)},
        {"observations", observations_to_json(counterexample)},
        {"notes", strings_to_json(counterexample->notes)},
        {"inputs", strings_to_json(counterexample->inputs)},
        {"choices", bytes_to_json(counterexample->choices)},
        {"fuel", json_integer(counterexample->fuel)},
        {"original", strings_to_json(counterexample->original)},
        {"seed", seed_to_json(counterexample->seed)},
        {"seed_text", seed_to_json_text(counterexample->seed)},
        {"index", json_integer((json_int_t)counterexample->index)},
    };
    json_t *json = json_object();
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        json_object_set_new(json, fields[i].key, fields[i].value);
    if (counterexample_needs_rules(counterexample))
        json_object_set_new(json, "values", values_to_json(counterexample));
    if (counterexample->sent) {
        json_object_set_new(json, "sent", string_to_json(counterexample->sent));
        json_object_set_new(json, "received", string_to_json(counterexample->received));
    }
    return json;
}

/* Each reader clears *ok if the value has another shape. */

static const char *read_string(const json_t *json, bool *ok) {
    *ok &= json_is_string(json);
    return json_is_string(json) ? text_format("%s", json_string_value(json)) : "";
}

static const char *read_optional(const json_t *json, bool *ok) {
    return !json || json_is_null(json) ? NULL : read_string(json, ok);
}

static int64_t read_count(const json_t *json, bool *ok) {
    *ok &= json_is_integer(json) && json_integer_value(json) >= 0;
    return json_integer_value(json);
}

static Strings read_strings(const json_t *json, bool *ok) {
    Strings strings = {0};
    *ok &= json_is_array(json);
    for (size_t i = 0; i < json_array_size(json); i++)
        VEC_PUSH(&strings, read_string(json_array_get(json, i), ok));
    return strings;
}

static Bytes read_bytes(const json_t *json, bool *ok) {
    Bytes bytes = {0};
    for (const char *hex = read_string(json, ok); *hex && *ok; hex += 2) {
        *ok = isxdigit((unsigned char)hex[0]) && isxdigit((unsigned char)hex[1]);
        if (!*ok) break;
        VEC_PUSH(&bytes, (uint8_t)strtoul((char[]){hex[0], hex[1], '\0'}, NULL, 16));
    }
    return bytes;
}

static Observation read_observation(const json_t *json, bool *ok) {
    return (Observation){read_string(json_object_get(json, "label"), ok),
                         read_optional(json_object_get(json, "term"), ok),
                         read_string(json_object_get(json, "outcome"), ok),
                         read_optional(json_object_get(json, "trace"), ok)};
}

Counterexample *counterexample_from_json(const json_t *json) {
    const json_t *observations = json_object_get(json, "observations");
    bool ok = json_is_array(observations);
    Counterexample *read =
        NEW(Counterexample, .property = read_string(json_object_get(json, "property"), &ok),
            .dialect = read_string(json_object_get(json, "dialect"), &ok),
            .kind = read_string(json_object_get(json, "kind"), &ok),
            .terms = read_strings(json_object_get(json, "terms"), &ok),
            .size = (size_t)read_count(json_object_get(json, "size"), &ok),
            .type = read_optional(json_object_get(json, "type"), &ok),
            .file = read_optional(json_object_get(json, "file"), &ok),
            .sent = read_optional(json_object_get(json, "sent"), &ok),
            .received = read_optional(json_object_get(json, "received"), &ok),
            .notes = read_strings(json_object_get(json, "notes"), &ok),
            .inputs = read_strings(json_object_get(json, "inputs"), &ok),
            .choices = read_bytes(json_object_get(json, "choices"), &ok),
            .fuel = read_count(json_object_get(json, "fuel"), &ok),
            .original = read_strings(json_object_get(json, "original"), &ok),
            .index = (uint64_t)read_count(json_object_get(json, "index"), &ok));
    ok &= seed_from_json(json_object_get(json, "seed"), &read->seed);
    for (size_t i = 0; i < json_array_size(observations); i++)
        VEC_PUSH(&read->observations, read_observation(json_array_get(observations, i), &ok));
    const char *name;
    json_t *term;
    json_object_foreach(json_object_get(json, "values"), name, term)
        VEC_PUSH(&read->values, (NamedValue){text_format("%s", name), read_string(term, &ok)});
    return ok ? read : NULL;
}

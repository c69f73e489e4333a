#include "reports/saved.h"

#include "generators/shrink.h"
#include "reports/wording.h"
#include "syntax/support/memory.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

static const char first_line[] = "-- lamfuzz counterexample", last_line[] = "-- end";

const char *saved_name_prefix(const char *property) {
    enum { LONGEST = 200 };
    Text name = {0};
    for (const char *at = property; *at && name.length < LONGEST; at++)
        text_add_bytes(&name, isalnum((uint8_t)*at) ? at : "-", 1);
    return text_format("%s.", text_string(&name));
}

const char *saved_name(const Counterexample *counterexample) {
    uint64_t hash = hash_bytes(counterexample->property, strlen(counterexample->property));
    for (size_t i = 0; i < counterexample->inputs.count; i++) {
        const char *input = counterexample->inputs.items[i];
        hash = hash_combine(hash, hash_bytes(input, strlen(input)));
    }
    Bytes choices = counterexample->choices;
    hash = hash_combine(hash, hash_bytes(choices.items, choices.count));
    Dialect dialect;
    bool known = dialect_named(counterexample->dialect, &dialect);
    return text_format("%s%08" PRIx32 "%s", saved_name_prefix(counterexample->property),
                       (uint32_t)hash, known ? dialect_extension(dialect) : SAVED_CASE_EXTENSION);
}

static void add_explanation(Text *text, const Counterexample *counterexample) {
    for (size_t i = 0; i < counterexample->observations.count; i++) {
        Observation seen = counterexample->observations.items[i];
        const char *line = text_format("%s gave %s", seen.label, say_briefly(seen.outcome));
        if (seen.term) line = text_format("%s for %s", line, say_briefly(seen.term));
        text_printf(text, "--   %s\n", say_safely(line));
    }
    for (size_t i = 0; i < counterexample->notes.count; i++)
        text_printf(text, "--   %s\n", say_safely(counterexample->notes.items[i]));
}

const char *saved_text(const Counterexample *counterexample) {
    Text text = {0};
    text_printf(&text, "%s\n-- format: %d\n", first_line, REPORT_FORMAT);
    text_printf(&text, "-- property: %s\n", say_safely(counterexample->property));
    text_printf(&text, "-- dialect: %s\n", counterexample->dialect);
    text_printf(&text, "-- kind: %s\n", say_safely(counterexample->kind));
    text_printf(&text, "-- seed: %" PRIu64 "\n", counterexample->seed);
    text_printf(&text, "-- index: %" PRIu64 "\n", counterexample->index);
    text_printf(&text, "-- fuel: %" PRId64 "\n", counterexample->fuel);
    text_add(&text, counterexample->choices.count ? "-- choices: " : "-- choices:");
    for (size_t i = 0; i < counterexample->choices.count; i++)
        text_printf(&text, "%02x", counterexample->choices.items[i]);
    text_printf(&text, "\n-- terms: %zu\n", counterexample->inputs.count);
    add_explanation(&text, counterexample);
    for (size_t i = 0; i < counterexample->inputs.count; i++)
        text_printf(&text, "%s\n", counterexample->inputs.items[i]);
    text_printf(&text, "%s\n", last_line);
    return text_string(&text);
}

/* A file that has lost its first line must still not pass for a plain file of terms. */
bool saved_recognizes(const Source *source) {
    const char *text = source->text;
    return strncmp(text, first_line, strlen(first_line)) == 0 ||
           (strstr(text, "\n-- property: ") && strstr(text, "\n-- choices:"));
}

typedef struct {
    Strings comments, terms;
    bool ended;
    const char *damage; /* the first that was found */
} Reading;

static void note_damage(Reading *reading, const char *damage) {
    if (!reading->damage) reading->damage = damage;
}

static Reading split_lines(const Source *source) {
    Reading reading = {0};
    if (strlen(source->text) != source->length) note_damage(&reading, "it holds a zero byte");
    for (const char *at = source->text; *at; at += strspn(at, "\n")) {
        size_t length = strcspn(at, "\n"), kept = length;
        while (kept > 0 && isblank((uint8_t)at[kept - 1])) kept--;
        const char *line = text_format("%.*s", (int)kept, at);
        at += length;
        if (kept == 0) continue;
        reading.ended = strcmp(line, last_line) == 0;
        Strings *kind = strncmp(line, "--", 2) == 0 ? &reading.comments : &reading.terms;
        VEC_PUSH(kind, line);
    }
    return reading;
}

static const char *field(Reading *reading, const char *key) {
    const char *start = text_format("-- %s:", key);
    for (size_t i = 0; i < reading->comments.count; i++) {
        if (strncmp(reading->comments.items[i], start, strlen(start)) != 0) continue;
        const char *value = reading->comments.items[i] + strlen(start);
        return value + strspn(value, " \t");
    }
    note_damage(reading, text_format("it has no line `%s`", start));
    return "";
}

static uint64_t number_field(Reading *reading, const char *key, uint64_t least, uint64_t most) {
    const char *value = field(reading, key);
    char *end;
    errno = 0;
    uint64_t number = strtoull(value, &end, 10);
    if (isdigit((uint8_t)value[0]) && !*end && !errno && number >= least && number <= most)
        return number;
    note_damage(reading, text_format("its `%s` is not a number in range", key));
    return least;
}

static Bytes hex_field(Reading *reading, const char *key) {
    Bytes bytes = {0};
    const char *at = field(reading, key);
    for (; isxdigit((uint8_t)at[0]) && isxdigit((uint8_t)at[1]); at += 2)
        VEC_PUSH(&bytes, (uint8_t)strtoul((char[]){at[0], at[1], '\0'}, NULL, 16));
    if (*at) note_damage(reading, text_format("its `%s` are not hexadecimal bytes", key));
    return bytes;
}

Counterexample *saved_read(const Source *source, const char **error) {
    Reading reading = split_lines(source);
    uint64_t format = number_field(&reading, "format", 1, UINT64_MAX);
    if (format > REPORT_FORMAT) {
        *error = say_newer_format(source->name, format);
        return NULL;
    }
    if (!reading.ended) note_damage(&reading, text_format("its last line is not `%s`", last_line));

    Counterexample *saved = NEW(Counterexample, .inputs = reading.terms, .file = source->name);
    saved->property = field(&reading, "property");
    saved->dialect = field(&reading, "dialect");
    saved->kind = field(&reading, "kind");
    saved->seed = number_field(&reading, "seed", 0, UINT64_MAX);
    saved->index = number_field(&reading, "index", 0, UINT64_MAX);
    saved->fuel = (int64_t)number_field(&reading, "fuel", 0, INT64_MAX);
    saved->choices = hex_field(&reading, "choices");
    bool of_rules = counterexample_needs_rules(saved);
    if (number_field(&reading, "terms", 0, of_rules ? SIZE_MAX : SAMPLE_MAX_TERMS) !=
        reading.terms.count)
        note_damage(&reading, "its `terms` is not the number of its lines of terms");
    Dialect dialect;
    if (!of_rules && !dialect_named(saved->dialect, &dialect))
        note_damage(&reading, "its dialect is unknown");

    if (!reading.damage) return saved;
    *error = text_format("%s is a damaged counterexample: %s", source->name, reading.damage);
    return NULL;
}

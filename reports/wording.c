#include "reports/wording.h"

#include "engine/trial.h"
#include "reports/usage.h"
#include "syntax/support/memory.h"

#include <inttypes.h>
#include <string.h>

const char *say_safely(const char *text) {
    Text line = {0};
    for (const char *at = text_printable(text, strlen(text)); *at; at++) {
        if (*at == '\n' || *at == '\t')
            text_printf(&line, "\\x%02x", *at);
        else
            text_add_char(&line, *at);
    }
    return text_string(&line);
}

/* The length of its longest start that has at most so many bytes and splits no character. */
static int whole_characters(const char *text, int most) {
    int kept = (int)strnlen(text, (size_t)most);
    while (kept > 0 && (text[kept] & 0xc0) == 0x80) kept--;
    return kept;
}

const char *say_briefly(const char *text) {
    enum { MOST_BYTES = 600 };
    if (strlen(text) <= MOST_BYTES) return text;
    return text_format("%.*s… (%s bytes in all)", whole_characters(text, MOST_BYTES), text,
                       say_number(strlen(text)));
}

const char *say_number(uint64_t number) {
    if (number < 1000) return text_format("%" PRIu64, number);
    return text_format("%s,%03" PRIu64, say_number(number / 1000), number % 1000);
}

const char *say_count(uint64_t number, const char *one, const char *many) {
    return text_format("%s %s", say_number(number), number == 1 ? one : many);
}

const char *say_for_shell(const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@%";
    if (word[0] && !word[strspn(word, plain)]) return word;
    /* A report shows no control character as it is, so printf has to make those. */
    bool has_controls = false;
    for (const char *at = word; *at; at++) has_controls |= (uint8_t)*at < ' ';
    Text quoted = {0};
    for (const char *at = word; *at; at++) {
        if (has_controls && ((uint8_t)*at < ' ' || strchr("\\%'-", *at)))
            text_printf(&quoted, "\\%03o", (uint8_t)*at);
        else
            text_add(&quoted, *at == '\'' ? "'\\''" : (char[]){*at, '\0'});
    }
    return text_format(has_controls ? "\"$(printf '%s')\"" : "'%s'", text_string(&quoted));
}

const char *say_family(const PropertyResult *result) {
    return text_format("%.*s", (int)strcspn(result->name, "/"), result->name);
}

const char *say_claim(const PropertyResult *result) {
    if (!result->source || !*result->source) return result->statement;
    return text_format("%s [%s]", result->statement, result->source);
}

static const char *refutation(const Report *report, const PropertyResult *result) {
    const Counterexample *first = result->counterexamples.items[0];
    if (report_is_replay(report))
        return text_format("by %s", say_count(result->counterexamples.count, "case", "cases"));
    if (first->replayed) return "by a saved counterexample";
    return text_format("within %s", say_count(result->tally.cases, "case", "cases"));
}

static const char *cases_held(const PropertyResult *result) {
    const Tally *tally = &result->tally;
    const char *decided = say_count(tally->decided, "case", "cases");
    if (tally->decided == tally->cases) return decided;
    return text_format("%s of %s", decided, say_number(tally->cases));
}

/* Repeats are mentioned once there are more than an error of the estimate could explain. */
static const char *variety(const PropertyResult *result) {
    uint64_t distinct = result_distinct(result);
    if (result_is_complete(result)) return " (all that there are)";
    if (distinct == 0 || distinct * 5 >= result->tally.decided * 4) return "";
    return text_format(" (about %s distinct)", say_number(distinct));
}

const char *say_evidence(const Report *report, const PropertyResult *result) {
    const Tally *tally = &result->tally;
    bool should_hold = result->expected == EXPECT_HOLDS;
    Text text = {0};
    if (result->verdict == VERDICT_REFUTED) {
        text_printf(&text, "%s, %s", refutation(report, result),
                    should_hold ? "but it should hold" : "as expected");
    } else if (result->verdict == VERDICT_HELD) {
        text_printf(&text, "on %s%s", cases_held(result), variety(result));
        if (!should_hold && report_is_whole(report)) text_add(&text, ", but it should fail");
    } else {
        text_printf(&text, "after %s: %s decided, %s undecided, %s discarded",
                    say_count(tally->cases, "case", "cases"), say_number(tally->decided),
                    say_number(tally->undecided), say_number(tally->discarded));
        if (usage_say_obstacle(result)) text_printf(&text, "; %s", usage_say_obstacle(result));
    }
    if (result->crashes.count > 0)
        text_printf(&text, "; %s crashed", say_count(result->crashes.count, "case", "cases"));
    return text_string(&text);
}

const char *say_crash(const Report *report, Crash crash) {
    if (crash.file) return text_format("a worker died (%s) replaying %s", crash.cause, crash.file);
    /* A fuzzer's case has no index. The cause names the file that holds its input. */
    if (strcmp(report->command, "fuzz") == 0) return crash.cause;
    return text_format("a worker died (%s) on seed %" PRIu64 ", index %" PRIu64, crash.cause,
                       report->seed, crash.index);
}

const char *say_settings(const Report *report) {
    Text text = {0};
    text_printf(&text, "seed %" PRIu64, report->seed);
    if (report->shards > 1) text_printf(&text, ", shard %u/%u", report->shard, report->shards);
    if (report->fuel && report->fuel != TRIAL_DEFAULT_FUEL)
        text_printf(&text, ", fuel %s", say_number((uint64_t)report->fuel));
    if (report->size && report->size != TRIAL_DEFAULT_SIZE)
        text_printf(&text, ", size %zu", report->size);
    if (report->exhaustive) text_add(&text, ", exhaustive");
    return text_string(&text);
}

const char *say_totals(const Report *report) {
    size_t counts[VERDICT_COUNT] = {0};
    uint64_t cases = 0;
    for (size_t i = 0; i < report->properties.count; i++) {
        counts[report->properties.items[i]->verdict]++;
        cases += report->properties.items[i]->tally.cases;
    }
    Text text = {0};
    text_printf(&text, "%s, %s", say_count(report->properties.count, "property", "properties"),
                say_count(cases, "case", "cases"));
    if (!report_is_replay(report)) text_printf(&text, ", %s", say_settings(report));
    const char *separator = ": ";
    for (int verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        if (counts[verdict] == 0) continue;
        text_printf(&text, "%s%zu %s", separator, counts[verdict], verdict_name(verdict));
        separator = ", ";
    }
    return text_format("%s.", text_string(&text));
}

static const char *properties_that_are(const Report *report, Status status, const char *what) {
    size_t count = 0;
    for (size_t i = 0; i < report->properties.count; i++)
        count += result_status(report->properties.items[i], report_is_whole(report)) == status;
    return text_format("%s %s.", say_count(count, "property is", "properties are"), what);
}

const char *say_conclusion(const Report *report) {
    const char *partial =
        report->interrupted ? "The run was interrupted, so this report is partial." : NULL;
    Status status = report_status(report);
    if (status == STATUS_UNEXPECTED) {
        const char *sentence = properties_that_are(report, status, "not as expected");
        return partial ? text_format("%s %s", sentence, partial) : sentence;
    }
    if (partial) return partial;
    if (status == STATUS_INCONCLUSIVE) return properties_that_are(report, status, "inconclusive");
    if (report->shards > 1) return "Nothing unexpected in this shard; `merge` judges the whole.";
    if (report->properties.count == 0) return "There was nothing to run.";
    if (report->cells.count == 0) return "All as expected.";
    return text_format("All %zu cells agree with the chapter.", report->cells.count);
}

static const char *quoted_briefly(const char *text) {
    enum { MOST_BYTES = 48 };
    return text_format("`%.*s%s`", whole_characters(text, MOST_BYTES), text,
                       strlen(text) > MOST_BYTES ? "…" : "");
}

const char *say_fault(const Counterexample *counterexample) {
    static const char *const deeds[][2] = {{"crash", "crashes on"},
                                           {"hang", "does not answer"},
                                           {"unreadable", "gives an unreadable answer to"},
                                           {"gave-up", "gives up on"}};
    const Observation *seen = counterexample->observations.items;
    if (!counterexample_needs_program(counterexample) || counterexample->observations.count < 2 ||
        !seen[0].term)
        return NULL;
    const char *deed = text_format("gives %s for", quoted_briefly(seen[1].outcome));
    for (size_t i = 0; i < COUNT_OF(deeds); i++)
        if (strcmp(counterexample->kind, deeds[i][0]) == 0) deed = deeds[i][1];
    /* A looser comparison adds words after the term. */
    const char *loose = strstr(seen[0].outcome, ", or ");
    const char *expected =
        text_format("%.*s", loose ? (int)(loose - seen[0].outcome) : (int)strlen(seen[0].outcome),
                    seen[0].outcome);
    return text_format("The program %s %s%s, where %s gives %s.", deed,
                       quoted_briefly(seen[0].term),
                       counterexample->terms.count > 1 ? " after other terms" : "", seen[0].label,
                       quoted_briefly(expected));
}

const char *say_headline(const Report *report) {
    for (size_t i = 0; i < report->properties.count && !report->interrupted; i++) {
        Counterexamples found = report->properties.items[i]->counterexamples;
        const char *fault = found.count > 0 ? say_fault(found.items[0]) : NULL;
        if (fault) return fault;
    }
    return say_conclusion(report);
}

const char *say_replay(const Report *report, const Counterexample *counterexample) {
    if (!counterexample->file) return NULL;
    Text command = {0};
    text_printf(&command, "lamfuzz replay %s", say_for_shell(counterexample->file));
    if (counterexample_needs_rules(counterexample) && report->rules_file)
        text_printf(&command, " --rules %s", say_for_shell(report->rules_file));
    if (counterexample_needs_program(counterexample))
        for (size_t i = 0; i < report->program.count; i++)
            text_printf(&command, " %s", say_for_shell(report->program.items[i]));
    return text_string(&command);
}

const char *say_witness(const Counterexample *counterexample) {
    Text text = {0};
    text_add(&text, "witness");
    if (counterexample->type) text_printf(&text, " of type %s", counterexample->type);
    if (counterexample->size) text_printf(&text, ", size %zu", counterexample->size);
    if (strcmp(counterexample->kind, "wrong") != 0)
        text_printf(&text, " (%s)", counterexample->kind);
    return text_string(&text);
}

Strings say_terms(const Counterexample *counterexample) {
    Strings lines = {0};
    for (size_t i = 0; i < counterexample->values.count; i++) {
        NamedValue value = counterexample->values.items[i];
        VEC_PUSH(&lines, text_format("%s = %s", value.name, value.term));
    }
    return lines.count > 0 ? lines : counterexample->terms;
}

const char *say_subject(const Counterexample *counterexample, Observation seen) {
    static const char *const places[] = {"the first", "the second", "the third", "the fourth"};
    Strings terms = counterexample->terms;
    for (size_t i = 0; seen.term && i < terms.count && i < COUNT_OF(places); i++)
        if (strcmp(terms.items[i], seen.term) == 0) return terms.count == 1 ? NULL : places[i];
    return seen.term && *seen.term ? seen.term : NULL;
}

const char *say_newer_format(const char *path, uint64_t format) {
    return text_format("%s has format %" PRIu64 ", and lamfuzz %s reads only format %d; "
                       "it needs a newer lamfuzz",
                       path, format, lamfuzz_version, REPORT_FORMAT);
}

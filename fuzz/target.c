#include "fuzz/target.h"

#include "cli/check.h"
#include "cli/command.h"
#include "fuzz/input.h"
#include "props/registry.h"
#include "syntax/support/memory.h"
#include "syntax/support/runtime.h"

#include <stdlib.h>

enum { RECHECK_FUEL_FACTOR = 10, HEAP_BYTES = 1 << 30 };

static const FuzzTarget targets[] = {
#define FAMILY(family) {.name = (family)},
#define TERMS(title, of) {.name = (title), .parser = check_term_parser, .dialect = (of)},
#define PARSER(title, check) {.name = (title), .parser = (check)},
#include "fuzz/targets.def"
};

const FuzzTarget *fuzz_target_at(size_t index) {
    return index < COUNT_OF(targets) ? &targets[index] : NULL;
}

FuzzTarget *fuzz_target_open(const char *name, const char *glob) {
    const FuzzTarget *known = targets;
    while (known < targets + COUNT_OF(targets) && strcmp(known->name, name) != 0) known++;
    if (known == targets + COUNT_OF(targets)) return NULL;

    FuzzTarget *target =
        NEW(FuzzTarget, .name = known->name, .parser = known->parser, .dialect = known->dialect);
    for (size_t i = 0; i < property_count() && !target->parser; i++) {
        const Property *property = property_at(i);
        /* To refute a claim that is expected to fail is no finding. */
        if (property->expected == EXPECT_HOLDS && property_name_matches(name, property->name) &&
            (!glob || property_name_matches(glob, property->name)))
            VEC_PUSH(&target->properties, property);
    }
    target->released = input_released(target->properties);
    return target;
}

FuzzTarget *fuzz_target_from_environment(void) {
    runtime_attach(HEAP_BYTES);
    const char *name = getenv("LAMFUZZ_TARGET");
    FuzzTarget *target = name ? fuzz_target_open(name, getenv("LAMFUZZ_PROPERTIES")) : NULL;
    if (!target) fail("LAMFUZZ_TARGET must name a target; see `scripts/fuzz --help`");
    if (!fuzz_target_has_work(target)) fail("no property of `%s` matches and should hold", name);
    return target;
}

static bool checks(const FuzzTarget *target, const Property *property) {
    for (size_t i = 0; i < target->properties.count; i++)
        if (target->properties.items[i] == property) return true;
    return false;
}

static Attempt try_property(const FuzzTarget *target, Input input, Tally *tally) {
    Attempt attempt = {.result = CASE_DISCARDED};
    Trial *trial = &attempt.trial;
    if (!checks(target, input.property) || !input_draw(&input, trial)) return attempt;
    if (target->when_drawn) target->when_drawn();

    Choices choices = attempt.start = input.choices;
    trial->tally = tally;
    attempt.result = trial_check(trial, &choices);
    if (attempt.result != CASE_FAILS) return attempt;
    /* The engine stops at a failure, so it must be one that the report will uphold. */
    Trial again = *trial;
    again.fuel *= RECHECK_FUEL_FACTOR;
    again.tally = NULL;
    choices = attempt.start;
    if (trial_check(&again, &choices) != CASE_FAILS) attempt.result = CASE_UNDECIDED;
    return attempt;
}

typedef struct {
    const FuzzTarget *target;
    const char *text;
    size_t length;
    Attempt attempt;
} Parsing;

static void call_parser(void *data) {
    Parsing *parsing = data;
    const FuzzTarget *target = parsing->target;
    parsing->attempt.complaint = target->parser(target, parsing->text, parsing->length);
    parsing->attempt.result = holds_if(!parsing->attempt.complaint);
}

Attempt fuzz_target_try(const FuzzTarget *target, const uint8_t *bytes, size_t count,
                        Tally *tally) {
    Parsing parsing = {target, (const char *)bytes, count, {.result = CASE_UNDECIDED}};
    if (target->parser) escape_catch(call_parser, &parsing);
    Attempt attempt = target->parser
                          ? parsing.attempt
                          : try_property(target, input_read(target->released, bytes, count), tally);
    if (tally) tally_case(tally, &attempt.trial.sample, attempt.result);
    return attempt;
}

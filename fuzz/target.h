/* The fuzz targets, which know nothing of the engine that drives them.
 *
 * A property target reads its input as a case of one of its family's properties (input.h), and a
 * parser target reads it as text. */
#pragma once

#include "engine/runner.h"

typedef struct FuzzTarget FuzzTarget;

/* How one input went. */
typedef struct {
    CaseResult result;
    const char *complaint; /* of a parser target that fails */
    Trial trial;           /* of a property target */
    Choices start;         /* as they stood when the trial's check began */
} Attempt;

/* NULL if the parser behaves, and otherwise what is wrong. */
typedef const char *ParserCheck(const FuzzTarget *target, const char *text, size_t length);

struct FuzzTarget {
    const char *name; /* a family of properties, or parse-… */
    ParserCheck *parser;
    Dialect dialect;                 /* of a parser of terms */
    Properties properties, released; /* filled in by fuzz_target_open; see input_released */
    void (*when_drawn)(void);        /* optional: called between a case's draw and its check */
};

/* In order, and then NULL. */
const FuzzTarget *fuzz_target_at(size_t index);

/* The named target, with those of its properties that should hold and that match `glob` (as for
 * `lamfuzz check`; NULL for all). NULL for an unknown name. */
FuzzTarget *fuzz_target_open(const char *name, const char *glob);

/* For code that an engine hosts: starts the runtime, and opens the target that LAMFUZZ_TARGET
 * names, with LAMFUZZ_PROPERTIES as the glob. Exits if it has no work. */
FuzzTarget *fuzz_target_from_environment(void);

/* Whether it has anything to check. */
static inline bool fuzz_target_has_work(const FuzzTarget *target) {
    return target->parser || target->properties.count > 0;
}

/* Runs one input, and counts it in the tally unless that is NULL. */
Attempt fuzz_target_try(const FuzzTarget *target, const uint8_t *bytes, size_t count, Tally *tally);

/* These are defined in fuzz/parsers/. */
ParserCheck check_term_parser;
#define FAMILY(family)
#define TERMS(title, of)
#define PARSER(title, check) ParserCheck check;
#include "fuzz/targets.def"
#undef FAMILY
#undef TERMS
#undef PARSER

/* For a parser that has refused its text. */
static inline const char *check_refusal(const char *error) {
    return error && *error ? NULL : "the text is refused with no message";
}

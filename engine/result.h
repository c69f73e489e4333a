/* The record of a run, from which every report is written. It holds plain text and numbers. */
#pragma once

#include "engine/property.h"
#include "generators/choices.h"
#include "semantics/outcome.h"

typedef VEC(const char *) Strings;

/* What one semantics, or one outside program, gave. */
typedef struct {
    const char *label;
    const char *term; /* or NULL */
    const char *outcome;
    const char *trace; /* or NULL */
} Observation;

typedef struct {
    const char *name, *term;
} NamedValue;

/* What stands for the dialect in a counterexample of a user's own language. */
#define DIALECT_OF_RULES "rules"

typedef struct {
    const char *property, *dialect;
    const char *kind; /* "wrong"; for an outside program also "crash", "hang" and the like */
    Strings terms;    /* the shrunk witness: the case's terms, or the two sides of its rule */
    size_t size;      /* of the largest of them */
    const char *type; /* of the first of them, or NULL */
    VEC(Observation) observations;
    Strings notes;
    VEC(NamedValue) values; /* of a claim's metavariables */

    /* What replay needs. */
    Strings inputs; /* the case's shrunk terms */
    Bytes choices;  /* those that its check made */
    int64_t fuel;

    /* Where it came from. */
    Strings original; /* the case's terms before shrinking */
    uint64_t seed, index;
    const char *file; /* where it is saved, or NULL */
    bool replayed;    /* an earlier run found it, so it is none of this run's cases */

    /* Of an outside program, the exact texts of its last exchange; otherwise NULL. */
    const char *sent, *received;
} Counterexample;

typedef VEC(Counterexample *) Counterexamples;

/* Whether it is one of `test`, whose property is named test/SEMANTICS. */
bool counterexample_needs_program(const Counterexample *counterexample);

bool counterexample_needs_rules(const Counterexample *counterexample);

enum { TALLY_RULES = 960, TALLY_PREMISES = 64 };

/* Bucket k counts the cases of 2^k to 2^(k+1) - 1 nodes, and the last one all larger ones. */
enum { TALLY_SIZE_BUCKETS = 10, TALLY_FEATURES = TERM_TYPE_APP + 1 };

/* Enough about a set of hashes to estimate its size. A zeroed one is empty. */
enum { SKETCH_BINS = 1024 };

typedef struct {
    uint8_t ranks[SKETCH_BINS];
} Sketch;

/* Counts that add up over chunks, jobs and shards. */
typedef struct {
    uint64_t cases;     /* = decided + discarded + undecided + those that crashed */
    uint64_t decided;   /* met the premise, and held or failed */
    uint64_t discarded; /* did not meet the premise */
    uint64_t undecided;
    uint64_t sizes[TALLY_SIZE_BUCKETS];
    uint64_t outcomes[OUTCOME_KIND_COUNT]; /* of every evaluation */
    uint64_t features[TALLY_FEATURES];     /* the cases with a node of each TermKind */
    Sketch distinct;                       /* of the decided cases */
    uint64_t uses[TALLY_RULES];            /* the decided cases that used each of a user's rules */
    uint64_t blocked[TALLY_PREMISES];      /* the discarded ones, by the premise that failed */
    uint64_t nodes, ticks; /* of such cases in all, and the rules that were tried on them */
} Tally;

void tally_add(Tally *total, const Tally *part);

/* Counts the size and the constructs of one case. */
void tally_terms(Tally *tally, size_t size, unsigned kinds);

/* Such as "pair" or "rec". */
const char *tally_feature_name(size_t feature);

/* One of a tally's arrays, with the names that reports give it and its bins. */
typedef enum { HISTOGRAM_SIZES, HISTOGRAM_OUTCOMES, HISTOGRAM_FEATURES } HistogramKind;

enum { HISTOGRAM_COUNT = HISTOGRAM_FEATURES + 1 };

typedef struct {
    const char *name;
    const uint64_t *counts;
    size_t bins;
    const char *(*label)(size_t bin);
} Histogram;

Histogram tally_histogram(const Tally *tally, HistogramKind kind);

/* A case that took its worker down. */
typedef struct {
    uint64_t index;
    const char *cause; /* such as "Segmentation fault" */
    const char *file;  /* of a case that was replayed, and so has no index; otherwise NULL */
} Crash;

typedef enum { VERDICT_HELD, VERDICT_REFUTED, VERDICT_INCONCLUSIVE } Verdict;

enum { VERDICT_COUNT = VERDICT_INCONCLUSIVE + 1 };

typedef struct {
    const char *name, *statement, *source;
    Expectation expected;
    Verdict verdict;
    Tally tally;
    Counterexamples counterexamples;
    VEC(Crash) crashes;
    double seconds; /* of work; the only figure that differs between two runs of one seed */
    uint64_t space; /* as in Property */
    uint64_t distinct_as_read; /* from a report that kept the count, and not its sketch */
    Strings rules, premises;   /* what tally.uses and tally.blocked count */
} PropertyResult;

/* With no cases yet. */
PropertyResult *result_new(const Property *property);

/* Adds the counts, the crashes and the time, but not the counterexamples. */
void result_add(PropertyResult *total, const PropertyResult *part);

/* About how many of the decided cases differ in their terms, or without terms in their choices.
 * 0 if they were not counted. */
uint64_t result_distinct(const PropertyResult *result);

/* Whether every case of a finite space was decided or discarded. */
bool result_is_complete(const PropertyResult *result);

/* From the evidence alone. `held` needs 30 decided cases, which must be at least one in twenty
 * of all cases and outnumber the undecided ones; or one, if the result is complete. */
Verdict verdict_of(const PropertyResult *result);

const char *verdict_name(Verdict verdict);

/* A cell of Table 4, 5 or 6, or of Corollary 8.9. Held is "yes", and refuted is "no". */
typedef struct {
    const char *table, *row, *column;
    Expectation expected;
    Verdict verdict;
    uint64_t decided;              /* the least among its properties */
    Strings properties;            /* whose conjunction it is */
    const Counterexample *witness; /* of a "no" */
} Cell;

/* "yes", "no" or "inconclusive". */
const char *cell_verdict_name(Verdict verdict);

typedef struct {
    const char *command; /* "tables", "check", "test" or "replay" */
    const char *version;
    uint64_t seed;
    uint64_t cases; /* as given, or 0 for each property's default */
    int64_t fuel;
    size_t size;
    bool exhaustive;
    unsigned shard, shards; /* K of N; 1 of 1 for a whole run */
    bool interrupted;       /* so the counts are partial */
    double seconds;
    VEC(PropertyResult *) properties;
    VEC(Cell) cells;

    /* Of `test`: what `replay` must be given after a file, down to `--` and the command. It is
     * only ever shown. */
    Strings program;

    /* With --rules: the file, and what it holds, if it is at hand. */
    const char *rules_file;
    const struct UserLanguage *language;
} Report;

/* NULL if the report has no such property. */
PropertyResult *report_find(const Report *report, const char *property);

/* Neither a shard nor interrupted. */
bool report_is_whole(const Report *report);

bool report_is_replay(const Report *report);

/* Whether a property's cases end with its first counterexample. `test` goes on for others. */
bool report_stops_when_refuted(const Report *report);

typedef enum {
    STATUS_AS_EXPECTED = 0,
    STATUS_UNEXPECTED = 1,
    STATUS_BAD_INPUT = 2, /* also bad usage, or a failed write */
    STATUS_INCONCLUSIVE = 3,
} Status;

/* A crash is unexpected. A shard sees only part of the evidence, so there only a counterexample
 * to a claim that should hold is unexpected, and nothing is inconclusive: `merge` judges that. */
Status result_status(const PropertyResult *result, bool whole_run);

/* Unexpected if any property is; otherwise inconclusive if any is, or the run was interrupted. */
Status report_status(const Report *report);

extern const char lamfuzz_version[];

/* Of report.json and of saved counterexamples. */
enum { REPORT_FORMAT = 1 };

enum { REPORT_MOST_SHARDS = 1000000 };

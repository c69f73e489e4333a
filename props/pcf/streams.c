/* The PCF notes' streams, in PCF: a stream is a pair of its head and a thunk for its tail. */
#include "engine/trial.h"
#include "syntax/reader.h"
#include "syntax/subst.h"

enum { POSITIONS = 6, MORE_FUEL = 100 };

static CaseResult facts_are_factorials(Trial *trial) {
    const Term *head_of = term_constant(
        DIALECT_PCF,
        "let tail = \\s. snd s 0;"
        "    nats = fix (\\nats. \\n. (n, \\u. nats (n + 1)));"
        "    times = fix (\\times. \\r. \\s. (fst r * fst s, \\u. times (tail r) (tail s)));"
        "    facts = fix (\\facts. \\u. (1, \\u. times (facts 0) (nats 2)))"
        " in fst hole");
    const Term *stream = term_constant(DIALECT_PCF, "facts 0");
    int64_t factorial = 1;
    for (int64_t n = 1 + (int64_t)choose(trial->choices, POSITIONS); n > 1; n--) {
        stream = term_app(term_var(name_of("tail")), stream);
        factorial *= n;
    }
    Program program = {DIALECT_PCF, term_plug(head_of, stream), NULL};
    Run run = {.fuel = trial_fuel_times(trial, MORE_FUEL)};
    Outcome outcome = semantics_eval(trial->semantics[0], &run, program);
    trial_witness(trial, program.term, NULL);
    TRIAL_NOTE(trial, "it gives %s, and not %s", outcome_show(outcome),
               int_show(int_of(factorial)));
    return outcomes_agree(outcome, outcome_value(term_small(factorial)));
}

#define STREAMS(order)                                                                             \
    {                                                                                              \
        "pcf/streams/" order, "the stream `facts`, made of `times` and `nats`, is 1, 2, 6, 24, …", \
            "the PCF notes, streams", EXPECT_HOLDS, DIALECT_PCF, {"pcf-" order},                   \
            .check = facts_are_factorials, .space = POSITIONS                                      \
    }

const Property pcf_stream_properties[] = {STREAMS("eager"), STREAMS("lazy"), {0}};

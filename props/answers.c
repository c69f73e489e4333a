/* The lines that `eval` and `member` print say what was found. */
#include "props/any_semantics.h"
#include "props/elementary/claims.h"
#include "syntax/equal.h"
#include "syntax/reader.h"

#include <string.h>

static bool says(const char *line, const char *wanted) { return strcmp(line, wanted) == 0; }

/* A term of PCF may have any kind of outcome. */
static CaseResult line_tells_the_outcome(Trial *trial) {
    enum { LARGEST_READ = 1000 };
    Outcome outcome = trial_eval(trial, trial->semantics[0], trial_program(trial, 0));
    if (outcome.kind == OUTCOME_VALUE && outcome.term->size > LARGEST_READ) return CASE_UNDECIDED;
    const char *line = outcome_show(outcome), *error = NULL;
    Program read;
    switch (outcome.kind) {
    case OUTCOME_DIVERGES: return holds_if(says(line, "<diverges>"));
    case OUTCOME_STUCK: return holds_if(says(line, "<stuck>"));
    case OUTCOME_UNKNOWN: return holds_if(says(line, "<unknown>"));
    default:
        return holds_if(reader_one("the line", line, DIALECT_PCF, &read, &error) &&
                        term_equal(read.term, outcome.term));
    }
}

static CaseResult member_tells_the_result(Trial *trial) {
    Outcome result = trial_eval(trial, trial->semantics[1], trial_program(trial, 0));
    if (!gives_integer(result)) return CASE_DISCARDED;
    bool is_other = choose_chance(trial->choices, 50);
    Claim claim = {.store = &(Store){0}, .term = trial_term(trial, 0)};
    claim.element = element_int(claim.store, int_apply(OP_ADD, result.term->num, int_of(is_other)));
    Membership answer = claim_decide(trial, trial->semantics[0], claim);
    if (answer.kind == MEMBER_UNKNOWN) return CASE_UNDECIDED;
    return holds_if(says(membership_show(answer), is_other ? "no" : "yes"));
}

const Property answer_properties[] = {
    {.name = "cross/shared/outcome-line",
     .statement = "the line of an outcome reads back as its value, or names its kind",
     .source = "the definition of an outcome",
     .dialect = DIALECT_PCF,
     .semantics = {"pcf-eager"},
     .draw = draw_smaller_term,
     .check = line_tells_the_outcome,
     .cases = 1000},
    {.name = "elementary/member-line",
     .statement = "if e gives n, `member` says yes to n and no to n + 1",
     .source = "Siek, §5",
     .dialect = DIALECT_CBV,
     .semantics = {"elementary", "cbv-big"},
     .draw = draw_smaller_term,
     .check = member_tells_the_result,
     .cases = 1000},
    {0},
};

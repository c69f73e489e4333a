#include "props/unlimited.h"

typedef struct {
    Trial *trial;
    CaseResult result;
} Attempt;

static void attempt(void *data) {
    Attempt *made = data;
    const Check *own = made->trial->property->data;
    made->result = own->check(made->trial);
}

CaseResult check_without_limits(Trial *trial) {
    Attempt made = {trial, CASE_UNDECIDED};
    Escape reason = escape_catch(attempt, &made);
    if (reason != ESCAPE_SIZE && reason != ESCAPE_INTEGER) return made.result;
    TRIAL_NOTE(trial, "it is given up: %s", escape_describe(reason));
    return CASE_FAILS;
}

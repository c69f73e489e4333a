#include "semantics/outcome.h"

#include "syntax/equal.h"
#include "syntax/print.h"

Outcome outcome_of_escape(Escape reason) {
    if (reason == ESCAPE_DIVERGES) return (Outcome){.kind = OUTCOME_DIVERGES};
    if (reason == ESCAPE_STUCK) return (Outcome){.kind = OUTCOME_STUCK};
    return (Outcome){.kind = OUTCOME_UNKNOWN, .limit = reason};
}

bool outcome_equal(Outcome left, Outcome right) {
    return left.kind == right.kind &&
           (left.kind != OUTCOME_VALUE || term_alpha_equal(left.term, right.term));
}

const Term *outcome_fun_mark(void) { return term_var(name_of("<fun>")); }
const Term *outcome_diverges_mark(void) { return term_var(name_of("<diverges>")); }
const Term *outcome_unknown_mark(void) { return term_var(name_of("<unknown>")); }

const char *outcome_kind_name(OutcomeKind kind) {
    static const char *const names[] = {"value", "diverges", "stuck", "unknown"};
    return names[kind];
}

const char *outcome_show(Outcome outcome) {
    if (outcome.kind == OUTCOME_VALUE) return term_show(outcome.term);
    return text_format("<%s>", outcome_kind_name(outcome.kind));
}

/* The two claims of the PCF notes that are false as printed. */
#include "props/pcf/completeness.h"
#include "semantics/pcf/lazy.h"

static CaseResult complete_with_strict_let(Trial *trial) {
    return reducible_terms_evaluate(trial, &pcf_lazy_as_printed, true);
}

static CaseResult complete_for_any_reduct(Trial *trial) {
    return reducible_terms_evaluate(trial, trial->semantics[0], false);
}

#define ERRATUM(name, statement, source, expected, check)                                          \
    {                                                                                              \
        "errata/" name, statement, "the PCF notes, " source, expected, DIALECT_PCF, {"pcf-lazy"},  \
            draw_any_term, check, .cases = 4000                                                    \
    }

const Property errata_pcf_properties[] = {
    ERRATUM("pcf-lazy-let/printed",
            "with a `let` that evaluates its bound term, lazy evaluation is weakly complete",
            "lazy semantics", EXPECT_FAILS, complete_with_strict_let),
    ERRATUM("pcf-lazy-let/corrected",
            "with a `let` that substitutes its bound term, lazy evaluation is weakly complete",
            "lazy semantics", EXPECT_HOLDS, check_weak_completeness),
    ERRATUM("pcf-completeness/printed", "if M ->> N for any N, then M evaluates lazily",
            "weak completeness", EXPECT_FAILS, complete_for_any_reduct),
    ERRATUM("pcf-completeness/corrected", "if M ->> N for a canonical N, then M evaluates lazily",
            "weak completeness", EXPECT_HOLDS, check_weak_completeness),
    {0},
};

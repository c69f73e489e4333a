#include "engine/replay.h"

/* Each case here matters, so one that is undecided leaves the verdict open. */
static void add_result(Report *report, PropertyResult *part) {
    PropertyResult *total = report_find(report, part->name);
    if (total) {
        result_add(total, part);
        for (size_t i = 0; i < part->counterexamples.count; i++)
            VEC_PUSH(&total->counterexamples, part->counterexamples.items[i]);
    } else {
        VEC_PUSH(&report->properties, total = part);
    }
    bool open = total->tally.undecided > 0 || total->crashes.count > 0;
    total->verdict = total->counterexamples.count > 0 ? VERDICT_REFUTED
                     : open                           ? VERDICT_INCONCLUSIVE
                                                      : VERDICT_HELD;
}

void replay_add(Report *report, const Report *part) {
    for (size_t i = 0; i < part->properties.count; i++)
        add_result(report, part->properties.items[i]);
}

void replay_record(Report *report, const Property *property, CaseResult result,
                   Counterexample *found) {
    PropertyResult *one = result_new(property);
    tally_case(&one->tally, &(Sample){0}, result);
    if (result == CASE_FAILS) VEC_PUSH(&one->counterexamples, found);
    add_result(report, one);
}

void replay_record_crash(Report *report, const Property *property, const char *cause,
                         const char *file) {
    static const Property no_crash = {.name = "replay/terms",
                                      .statement = "no term crashes a semantics or a property"};
    PropertyResult *one = result_new(property ? property : &no_crash);
    one->tally.cases = 1;
    VEC_PUSH(&one->crashes, (Crash){.cause = cause, .file = file});
    add_result(report, one);
}

#include "reports/usage.h"

#include "reports/wording.h"
#include "syntax/support/text.h"

#include <string.h>

static void add_use(RuleUses *uses, size_t likely, RuleUse use) {
    if (likely < uses->count && strcmp(uses->items[likely].rule, use.rule) == 0)
        uses->items[likely].cases += use.cases;
    else
        VEC_PUSH(uses, use);
}

RuleUses usage_of_rules(const Report *report) {
    RuleUses uses = {0};
    bool any_held = false;
    for (size_t i = 0; i < report->properties.count; i++) {
        const PropertyResult *result = report->properties.items[i];
        if (result->verdict == VERDICT_REFUTED) return (RuleUses){0};
        any_held |= result->verdict == VERDICT_HELD;
        for (size_t j = 0; j < result->rules.count; j++)
            add_use(&uses, j, (RuleUse){result->rules.items[j], result->tally.uses[j]});
    }
    return any_held && !report_is_replay(report) ? uses : (RuleUses){0};
}

const char *usage_say_unused(RuleUses uses) {
    Text names = {0};
    for (size_t i = 0; i < uses.count; i++)
        if (uses.items[i].cases == 0)
            text_printf(&names, "%s%s", names.length ? ", " : "", uses.items[i].rule);
    if (uses.count == 0) return NULL;
    return names.length ? text_format("Never used: %s.", text_string(&names))
                        : "Every rule was used.";
}

const char *usage_say_obstacle(const PropertyResult *result) {
    const Tally *tally = &result->tally;
    size_t worst = 0;
    for (size_t i = 0; i < result->premises.count; i++)
        if (tally->blocked[i] > tally->blocked[worst]) worst = i;
    if (result->premises.count == 0 || tally->undecided + tally->blocked[worst] == 0) return NULL;
    if (tally->undecided > tally->discarded) return "most cases reached a limit (see --fuel)";
    return text_format("the premise `%s` blocked %s", result->premises.items[worst],
                       say_count(tally->blocked[worst], "case", "cases"));
}

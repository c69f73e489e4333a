#include "reports/merge.h"

#include "reports/saved.h"
#include "reports/wording.h"
#include "syntax/support/memory.h"
#include "syntax/support/text.h"

#include <inttypes.h>

/* All that two shards of one run have in common, in the words of a message. */
static Strings settings_of(const Report *report) {
    const char *settings[] = {
        text_format("version %s", report->version),
        text_format("the command `%s`", report->command),
        text_format("seed %" PRIu64, report->seed),
        say_count(report->shards, "shard", "shards"),
        report->cases ? text_format("--cases %" PRIu64, report->cases) : "no --cases",
        text_format("--fuel %" PRId64, report->fuel),
        text_format("--size %zu", report->size),
        report->exhaustive ? "--exhaustive" : "no --exhaustive",
        say_count(report->properties.count, "property", "properties"),
    };
    Strings all = {0};
    for (size_t i = 0; i < COUNT_OF(settings); i++) VEC_PUSH(&all, settings[i]);
    for (size_t i = 0; i < report->properties.count; i++)
        VEC_PUSH(&all, text_format("the property %s", report->properties.items[i]->name));
    return all;
}

static const char *find_mixture(const Shard *shards, size_t count) {
    Strings first = settings_of(shards[0].report);
    for (size_t i = 1; i < count; i++) {
        Strings other = settings_of(shards[i].report);
        for (size_t j = 0; j < first.count; j++)
            if (strcmp(first.items[j], other.items[j]) != 0)
                return text_format("these are not shards of one run: %s has %s, but %s has %s",
                                   shards[0].path, first.items[j], shards[i].path, other.items[j]);
    }
    return NULL;
}

static const char *find_gaps(const Shard *const *in_order, unsigned total) {
    enum { MOST_NAMED = 20 };
    Text names = {0};
    unsigned missing = 0;
    for (unsigned k = 1; k <= total; k++)
        if (!in_order[k - 1] && missing++ < MOST_NAMED)
            text_printf(&names, "%s%u/%u", missing > 1 ? ", " : "", k, total);
    if (missing > MOST_NAMED) text_printf(&names, " and %u more", missing - MOST_NAMED);
    if (missing == 0) return NULL;
    return text_format(missing == 1 ? "shard %s is missing" : "shards %s are missing",
                       text_string(&names));
}

static const char *put_in_order(const Shard *shards, size_t count, const Shard **in_order) {
    for (size_t i = 0; i < count; i++) {
        const Report *report = shards[i].report;
        const Shard **place = &in_order[report->shard - 1];
        if (*place)
            return text_format("shard %u/%u is repeated: it is in %s and in %s", report->shard,
                               report->shards, (*place)->path, shards[i].path);
        *place = &shards[i];
    }
    return find_gaps(in_order, shards[0].report->shards);
}

static bool was_refuted_by_search(const PropertyResult *result) {
    return result->counterexamples.count > 0 && !result->counterexamples.items[0]->replayed;
}

static void add_if_new(Counterexamples *all, Counterexample *one) {
    for (size_t i = 0; i < all->count; i++)
        if (strcmp(saved_name(all->items[i]), saved_name(one)) == 0) return;
    VEC_PUSH(all, one);
}

static PropertyResult *merge_property(const Shard *const *in_order, size_t count, size_t index) {
    const PropertyResult *first = in_order[0]->report->properties.items[index];
    PropertyResult *whole =
        NEW(PropertyResult, .name = first->name, .statement = first->statement,
            .source = first->source, .expected = first->expected, .space = first->space);
    for (size_t k = 0; k < count; k++) {
        const PropertyResult *part = in_order[k]->report->properties.items[index];
        result_add(whole, part);
        for (size_t i = 0; i < part->counterexamples.count; i++)
            add_if_new(&whole->counterexamples, part->counterexamples.items[i]);
        if (report_stops_when_refuted(in_order[k]->report) && was_refuted_by_search(part)) {
            whole->counterexamples = part->counterexamples;
            break; /* as a single run would have */
        }
    }
    whole->verdict = verdict_of(whole);
    return whole;
}

bool merge_shards(const Shard *shards, size_t count, Report *whole, const char **error) {
    const Report *first = shards[0].report;
    const Shard **in_order = NEW_ARRAY(const Shard *, first->shards);
    *error = find_mixture(shards, count);
    if (!*error) *error = put_in_order(shards, count, in_order);
    if (*error) return false;

    *whole = (Report){.command = first->command,
                      .version = first->version,
                      .seed = first->seed,
                      .cases = first->cases,
                      .fuel = first->fuel,
                      .size = first->size,
                      .exhaustive = first->exhaustive,
                      .shard = 1,
                      .shards = 1,
                      .program = first->program,
                      .rules_file = first->rules_file};
    for (size_t i = 0; i < count; i++) {
        whole->interrupted |= shards[i].report->interrupted;
        whole->seconds += shards[i].report->seconds;
    }
    for (size_t i = 0; i < first->properties.count; i++)
        VEC_PUSH(&whole->properties, merge_property(in_order, count, i));
    return true;
}

/* lamfuzz check: the properties that match, or all. */
#include "cli/check.h"

#include "cli/rules/commands.h"
#include "cli/session.h"
#include "props/registry.h"

#include <fnmatch.h>
#include <string.h>

bool property_name_matches(const char *pattern, const char *name) {
    const char *slash = pattern[0] && pattern[strlen(pattern) - 1] == '/' ? "" : "/";
    return fnmatch(pattern, name, 0) == 0 ||
           fnmatch(text_format("%s%s*", pattern, slash), name, 0) == 0;
}

static void require_match(Properties all, const char *pattern) {
    Strings known = {0};
    for (size_t i = 0; i < all.count; i++) {
        const char *name = all.items[i]->name;
        if (property_name_matches(pattern, name)) return;
        VEC_PUSH(&known, name);
        for (const char *slash = strchr(name, '/'); slash; slash = strchr(slash + 1, '/'))
            VEC_PUSH(&known, text_format("%.*s%s", (int)(slash - name), name,
                                         strchr(pattern, '*') ? "/*" : ""));
    }
    const char *nearest = text_nearest(pattern, known.items, known.count);
    if (nearest) fail("no property matches `%s`; did you mean `%s`?", pattern, nearest);
    fail("no property matches `%s`; see `lamfuzz list properties`", pattern);
}

Properties properties_among(Properties all, Strings patterns) {
    for (size_t i = 0; i < patterns.count; i++) require_match(all, patterns.items[i]);
    Properties properties = {0};
    for (size_t i = 0; i < all.count; i++) {
        bool wanted = patterns.count == 0;
        for (size_t j = 0; j < patterns.count && !wanted; j++)
            wanted = property_name_matches(patterns.items[j], all.items[i]->name);
        if (wanted) VEC_PUSH(&properties, all.items[i]);
    }
    return properties;
}

Properties properties_matching(Strings patterns) {
    Properties all = {0};
    for (size_t i = 0; i < property_count(); i++) VEC_PUSH(&all, property_at(i));
    return properties_among(all, patterns);
}

/* A larger term has more loops and nests them deeper, so its steps outgrow its size. */
static int64_t fuel_for_size(size_t size) {
    enum { MOST_FUEL = 1000000 };
    if (size <= TRIAL_DEFAULT_SIZE) return TRIAL_DEFAULT_FUEL;
    double scale = (double)size / TRIAL_DEFAULT_SIZE, fuel = TRIAL_DEFAULT_FUEL * scale * scale;
    return fuel < MOST_FUEL ? (int64_t)fuel : MOST_FUEL;
}

static Status run_check(const Arguments *arguments) {
    Properties properties = properties_matching(operands(arguments));
    Session *session = session_open(arguments);
    if (!session->options.fuel) session->options.fuel = fuel_for_size(session->options.size);
    session_run(session, properties);
    return session_close(session);
}

const Command check_command = {
    .name = "check",
    .usage = "[FLAGS] [GLOB]...",
    .summary = "run the matching properties; all by default",
    .details = "In a GLOB, * also matches a slash, and a name stands for everything below it.\n"
               "Each property is held, refuted or inconclusive. It is as expected if it held\n"
               "and its source says that it holds, or was refuted and its source says that it\n"
               "fails. Counterexamples that were saved in the --out folder are replayed first.\n",
    .example = "lamfuzz check 'typed/beta/*' --cases 1000 --seed 7",
    .flags = {run_flags, report_flags, observation_flags, rules_flags},
    .takes_operands = true,
    .run = run_check,
};

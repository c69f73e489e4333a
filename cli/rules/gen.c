/* lamfuzz gen --rules: one program a line. */
#include "cli/rules/commands.h"
#include "engine/trial.h"
#include "rules/generate/draw.h"
#include "rules/generate/search.h"
#include "rules/generate/spots.h"
#include "rules/print.h"

enum { DEFAULT_COUNT = 10, LARGEST_SIZE = 100000, MOST_MISSES = 2000 };

static void print_program(const UserLanguage *language, Judged judged) {
    const Node *result = language->programs->result;
    print_line(node_write(language, meta_sort(result), judged.slots[result->slot]));
}

static void print_random(const UserLanguage *language, SearchSettings settings, uint64_t count) {
    Search *search = search_new(recipes_new(language), language->programs, settings);
    for (uint64_t index = 0, misses = 0; count > 0; index++) {
        Region mark = region_open();
        Drawn drawn = search_case(search, index);
        misses = drawn.result == CASE_HOLDS ? 0 : misses + 1;
        if (misses == MOST_MISSES) fail("no term was found that meets the premises of `programs`");
        if (misses == 0) print_program(language, drawn.judged);
        count -= misses == 0;
        region_close(mark);
    }
}

static void print_all(const UserLanguage *language, SearchSettings settings, uint64_t most) {
    const Recipes *recipes = recipes_new(language);
    Nodes metas = language->programs->given;
    if (settings.size > ENUMERATE_LARGEST)
        fail("--exhaustive takes a --size up to %d", ENUMERATE_LARGEST);
    uint64_t count = enumerate_count(recipes, metas, settings.size);
    for (uint64_t index = 0; index < count && most > 0; index++) {
        Region mark = region_open();
        const Node **given = NEW_ARRAY(const Node *, metas.count + 1);
        enumerate_nth(recipes, metas, settings.size, index, given);
        Machine machine = machine_new(language, settings.fuel);
        Judged judged = query_judge(&machine, language->programs, given);
        bool is_program = judged.result == CASE_HOLDS && terms_are_sorted(metas, given);
        if (is_program) print_program(language, judged);
        most -= is_program;
        region_close(mark);
    }
}

static Status run_gen(const Arguments *arguments) {
    const UserLanguage *language = flag_language(arguments);
    bool exhaustive = flag_given(arguments, "--exhaustive");
    require_programs(language);
    if (exhaustive && !flag_given(arguments, "--size")) fail("--exhaustive needs --size");
    SearchSettings settings = {
        .stream = flag_number(arguments, "--seed", 0, UINT64_MAX, 1),
        .size = flag_number(arguments, "--size", 1, LARGEST_SIZE, TRIAL_DEFAULT_SIZE),
        .from_the_start = true};
    settings.fuel = (int64_t)flag_number(arguments, "--fuel", 1, INT64_MAX,
                                         TRIAL_DEFAULT_FUEL + 10 * settings.size);
    uint64_t count =
        flag_number(arguments, "--count", 0, UINT64_MAX, exhaustive ? UINT64_MAX : DEFAULT_COUNT);
    (exhaustive ? print_all : print_random)(language, settings, count);
    return STATUS_AS_EXPECTED;
}

static const Flag gen_flags[] = {
    {"--size", "N", "the mean number of nodes, or the exact one with --exhaustive (default 30)"},
    {"--count", "N", "how many programs (default 10, or all with --exhaustive)"},
    {"--seed", "N", "the seed (default 1)"},
    {"--exhaustive", NULL, "every program of that size, with two names and the integers 0 to 2"},
    {"--fuel", "N", "tens of rules tried on the premises of one program"},
    {0},
};

const Command rules_gen_command = {
    .name = "gen",
    .usage = "--rules FILE [FLAGS]",
    .summary = "print programs of your own language",
    .details = "They meet the premises of the file's `programs` declaration.\n",
    .example = "lamfuzz gen --rules stlc.rules --size 20 --count 5",
    .flags = {rules_flags, gen_flags},
    .run = run_gen,
};

/* The parser target for files of rules. What reads is also run, so that the reader's checks are
 * tested for what they promise the machine and the generator. */
#include "fuzz/target.h"

#include "reports/typeset.h"
#include "rules/generate/search.h"
#include "rules/print.h"

enum { CASES = 8, FUEL = 50, SIZE = 8 };

typedef struct {
    const UserLanguage *language;
    const char *complaint;
} Exercise;

static void exercise_query(Exercise *exercise, const Recipes *recipes, const Query *query) {
    Search *search = search_new(recipes, query, (SearchSettings){.size = SIZE, .fuel = FUEL});
    for (uint64_t index = 0; index < CASES; index++) {
        Drawn drawn = search_case(search, index);
        for (size_t i = 0; drawn.given && i < query->given.count; i++) {
            const Sort *sort = meta_sort(query->given.items[i]);
            const char *text = node_write(exercise->language, sort, drawn.given[i]), *error = NULL;
            if (!language_parse_text(exercise->language, sort, "", text, &error) &&
                !exercise->complaint)
                exercise->complaint = check_refusal(error);
        }
    }
}

static void exercise_language(void *data) {
    Exercise *exercise = data;
    const UserLanguage *language = exercise->language;
    const Recipes *recipes = recipes_new(language);
    typeset_latex(language);
    for (size_t i = 0; i < language->claims.count; i++)
        exercise_query(exercise, recipes, language->claims.items[i]);
    if (language->programs) exercise_query(exercise, recipes, language->programs);
}

const char *check_rules_parser(const FuzzTarget *target, const char *text, size_t length) {
    (void)target;
    const char *error = NULL;
    Source *source = source_from_bytes("the input", text, length, &error);
    Exercise exercise = {source ? language_read(source, &error) : NULL, NULL};
    if (!exercise.language) return check_refusal(error);
    escape_catch(exercise_language, &exercise);
    return exercise.complaint;
}

/* Reading a file of rules, pass by pass, and reading a program of its language. */
#include "rules/read/reading.h"
#include "rules/run/plan.h"

enum { MOST_BYTES = 1 << 20 };

static const char sorts[] = " names integers naturals syntax context ";
static const char relations[] = " function judgment ";
static const char with_rules[] = " function judgment claim programs semantics ";

static void find_bases(Reading *reading, void *unused) {
    (void)unused;
    for (size_t i = 0; i < reading->language->sorts.count; i++) {
        Sort *sort = reading->language->sorts.items[i];
        while (sort->base->within) sort->base = sort->base->within;
    }
}

static void begin(Reading *reading, void *declarations) {
    UserLanguage *language = reading->language;
    if (reading->source->length > MOST_BYTES)
        reject(reading, 0, "a file of rules has at most 1 MiB");
    sort_new(reading, SORT_INTEGERS, NULL, 0);
    sort_new(reading, SORT_NOTATION, "a term", 0);
    sort_new(reading, SORT_NOTATION, "an integer", 0);
    sort_new(reading, SORT_NOTATION, "a premise", 0);
    sort_new(reading, SORT_NOTATION, "a clause", 0);
    VEC_PUSH(&language->forms, NULL);
    VEC_PUSH(&language->forms, &form_integer);
    VEC_PUSH(&language->forms, &form_hole);
    *(Declarations *)declarations = read_declarations(reading);
    if (((Declarations *)declarations)->count == 0)
        reject(reading, 0, "this file declares nothing; docs/rules.md shows how to begin");
}

static const char *stem_of(const char *path) {
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *dot = strrchr(name, '.');
    return text_printable(name, dot && dot > name ? (size_t)(dot - name) : strlen(name));
}

/* Declarations come in any order, so each pass goes over them all. */
UserLanguage *language_read(Source *source, const char **error) {
    static const struct {
        void (*read)(Reading *, void *);
        const char *keywords; /* NULL for a pass over the whole */
    } passes[] = {
        {begin, NULL},
        {read_sort_name, sorts},
        {read_sort_within, sorts},
        {find_bases, NULL},
        {read_sort_forms, sorts},
        {sorts_find_homes, NULL},
        {read_heading, relations},
        {notation_add, NULL},
        {read_sort_patterns, sorts},
        {sorts_finish, NULL},
        {read_body, with_rules},
    };
    UserLanguage *language =
        NEW(UserLanguage, source->name, stem_of(source->name), .source = source);
    Reading reading = {.language = language, .source = source};
    Declarations all = {0};
    for (size_t pass = 0; pass < COUNT_OF(passes) && reading.error_count == 0; pass++) {
        if (!passes[pass].keywords) reading_attempt(&reading, 0, passes[pass].read, &all);
        for (size_t i = 0; i < all.count && passes[pass].keywords; i++)
            if (strstr(passes[pass].keywords, all.items[i].keyword))
                reading_attempt(&reading, all.items[i].offset, passes[pass].read, &all.items[i]);
    }
    if (reading.error_count > 0) {
        *error = text_string(&reading.errors);
        return NULL;
    }
    plan_index(language);
    return language;
}

typedef struct {
    const Sort *sort;
    Span span;
    const Node *term;
} Parse;

static void parse_program(Reading *reading, void *data) {
    Parse *parse = data;
    const Node *term =
        read_phrase(reading, parse->span, (Wanted){.setting = IN_PROGRAM, .sort = parse->sort});
    if (!sort_has_wholly(parse->sort, term))
        reject(
            reading, parse->span.start,
            "wrong sort: this is no term of sort `%s`, or a part is not of the sort of its place",
            sort_name(parse->sort));
    parse->term = term;
}

const Node *language_parse(const UserLanguage *language, const Sort *sort, Source *source,
                           size_t start, size_t end, const char **error, bool *cut_short) {
    Reading reading = {.language = (UserLanguage *)language, .source = source};
    Parse parse = {sort, span_trimmed(&reading, start, end), NULL};
    reading_attempt(&reading, start, parse_program, &parse);
    if (!parse.term) *error = text_string(&reading.errors);
    if (cut_short) *cut_short = reading.cut_short;
    return parse.term;
}

const Node *language_parse_text(const UserLanguage *language, const Sort *sort, const char *name,
                                const char *text, const char **error) {
    Source source = {.name = name, .text = text, .length = strlen(text)};
    return language_parse(language, sort, &source, 0, source.length, error, NULL);
}

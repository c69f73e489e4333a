/* lamfuzz convert: terms from one way of writing them to another. */
#include "cli/input.h"

#include "outside/name_class.h"
#include "syntax/support/memory.h"

typedef struct {
    const Style *style;
    NameClass *names[DIALECT_COUNT];
} Conversion;

/* With the words of JavaScript that people like for names. */
static NameClass *names_of(const Style *style, Dialect dialect) {
    static const char *const reserved[] = {"if",   "in",   "do",    "for",  "new", "this",
                                           "null", "true", "false", "case", "else"};
    const Spelling *spelling = style_notation(style, dialect)->spelling;
    NameSet keywords = spelling ? spelling_keywords(spelling, dialect) : (NameSet){0};
    for (size_t i = 0; i < COUNT_OF(reserved) && style == style_named("js"); i++)
        keywords = names_add(keywords, name_of(reserved[i]));
    return name_class_new(style->names, keywords);
}

static const char *convert_one(Program program, const void *data) {
    const Conversion *conversion = data;
    const Notation *notation = style_notation(conversion->style, program.dialect);
    NameClass *names = conversion->names[program.dialect];
    Names free = term_free_names(program.term);
    for (size_t i = 0; i < free.count; i++)
        if (!name_class_has(names, free.items[i]))
            return text_format("%s cannot write the free name `%.60s`", conversion->style->name,
                               free.items[i]->text);
    const Term *term = name_class_fit(names, program.term);
    const char *refusal = term ? notation_refusal(notation, term) : "it has too few names";
    if (refusal)
        return text_format("%s cannot write this term: %s", conversion->style->name, refusal);
    print_line(notation_show(notation, term));
    return NULL;
}

static Status run_convert(const Arguments *arguments) {
    const Style *style = flag_style(arguments, "--to");
    Conversion conversion = {style ? style : style_at(0), {0}};
    for (int dialect = 0; dialect < DIALECT_COUNT; dialect++)
        conversion.names[dialect] = names_of(conversion.style, dialect);
    Reader reader = {0};
    reader.guess_dialect = !flag_dialect(arguments, &reader.dialect);
    return for_each_term(arguments, reader, convert_one, &conversion);
}

static const Flag convert_flags[] = {
    {"--to", "NAME", "text (default), latex, or any that --read takes"},
    {"--lang", "L", "the dialect (default: by the file's extension, or the first that fits)"},
    {0},
};

const Command convert_command = {
    .name = "convert",
    .usage = "[--read NAME] [--to NAME] [FLAGS] [-e TERM | FILE | -]...",
    .summary = "write terms in another notation",
    .details = "Prints one line a term, with its definitions written out. A bound name that the\n"
               "notation cannot have is renamed.\n",
    .example = "lamfuzz convert --read textbook --to scheme -e '(λxy.xy)z'",
    .flags = {convert_flags, term_flags},
    .takes_operands = true,
    .run = run_convert,
};

#include "syntax/foreign.h"

#include "syntax/church.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

#include <ctype.h>

size_t foreign_skip(const Notation *notation, const Source *source, size_t offset) {
    if (notation->spelling) return spelling_skip(notation->spelling, source->text, offset);
    return lexer_next(source, offset).start;
}

static size_t next_line_in_column_one(const Source *source, size_t offset) {
    do {
        const char *end = memchr(source->text + offset, '\n', source->length - offset);
        offset = end ? (size_t)(end + 1 - source->text) : source->length;
    } while (offset < source->length && isspace((uint8_t)source->text[offset]));
    return offset;
}

static const Term *reject(Parse *parse, const char *error, size_t offset) {
    parse->error = error;
    parse->error_offset = parse->read_to = offset;
    parse->resume_at = next_line_in_column_one(parse->source, offset);
    return NULL;
}

typedef struct {
    const Spelling *spelling;
    SpellingInput input;
    const Term *term;
} Spelled;

static void read_spelled(void *data) {
    Spelled *spelled = data;
    spelled->term = spelling_read(spelled->spelling, &spelled->input);
}

static const Term *parse_spelled(const Spelling *spelling, Parse *parse) {
    const char *text = parse->source->text, *ending = spelling->ending;
    Spelled spelled = {spelling,
                       {.text = text,
                        .dialect = parse->dialect,
                        .offset = parse->offset,
                        .by_lines = true,
                        .numbers_are_names = parse->numbers_are_names},
                       NULL};
    const SpellingInput *input = &spelled.input;
    Escape reason = escape_catch(read_spelled, &spelled);
    parse->defines = input->defines;
    if (reason && reason != ESCAPE_REJECTED)
        return reject(parse, escape_describe(reason), parse->offset);
    size_t end = input->offset;
    bool is_ended = ending && strncmp(text + end, ending, strlen(ending)) == 0;
    if (!spelled.term || !(is_ended || end == parse->source->length || text[end - 1] == '\n'))
        return reject(parse, input->error, input->error_offset);
    parse->offset = parse->read_to =
        is_ended ? spelling_skip(spelling, text, end + strlen(ending)) : end;
    return spelled.term;
}

/* To the end of the first line that closes all brackets and has no indented line after it. The
 * result has no line breaks. */
static const char *take_lines(Parse *parse, long *open) {
    const Source *source = parse->source;
    Text text = {0};
    size_t at = parse->offset;
    for (char quote = 0; at < source->length; at++) {
        char byte = source->text[at];
        if (byte == '\n' && *open <= 0 && !isblank((uint8_t)source->text[at + 1])) break;
        if (byte == '\n' || byte == quote)
            quote = 0;
        else if (!quote && (byte == '"' || byte == '|'))
            quote = byte;
        else if (!quote && byte)
            *open += (strchr("([{", byte) != NULL) - (strchr(")]}", byte) != NULL);
        text_add_char(&text, (char)(byte == '\n' ? ' ' : byte ? byte : '\x7f'));
    }
    parse->read_to = parse->resume_at = at;
    return text_string(&text);
}

const Term *foreign_parse(const Notation *notation, Parse *parse) {
    if (notation->spelling) return parse_spelled(notation->spelling, parse);
    long open = 0;
    NotationInput input = {
        .text = take_lines(parse, &open), .dialect = parse->dialect, .with_types = true};
    const Term *term = notation_read(notation, &input);
    parse->error = input.error;
    parse->error_offset = parse->offset;
    if (!term && open <= 0) parse->read_to = parse->offset;
    if (term) parse->offset = parse->resume_at;
    return term;
}

static bool reads_back(Dialect dialect, const char *text) {
    Source source = {.text = text, .length = strlen(text)};
    Token token = lexer_next(&source, 0);
    size_t length = 0;
    if (token.kind == TOKEN_NAME && token.start == 0 && token.end == source.length)
        lexer_name(&source, token, &length);
    return length > 0 && length == source.length && !keyword_of(dialect, text, length);
}

Name renaming_of(Renaming *renaming, Dialect dialect, Name name) {
    Name stand_in = map_get(&renaming->stand_ins, name->id);
    if (stand_in) return stand_in;
    Region mark = region_suspend();
    Text plain = {0};
    for (const char *at = name->text; *at; at++)
        if ((*at & 0xc0) != 0x80) text_add_char(&plain, (char)(isalnum((uint8_t)*at) ? *at : '_'));
    const char *text = reads_back(dialect, name->text) ? name->text : text_string(&plain);
    stand_in = name_fresh(name_of(reads_back(dialect, text) ? text : text_format("_%s", text)),
                          renaming->taken);
    renaming->taken = names_add(renaming->taken, stand_in);
    map_put(&renaming->stand_ins, name->id, stand_in);
    region_close(mark);
    return stand_in;
}

static const Term *renamed(Renaming *renaming, Dialect dialect, const Term *term, NameSet kept) {
    stack_check();
    if (term->kind == TERM_VAR)
        return names_have(kept, term->var) ? term
                                           : term_var(renaming_of(renaming, dialect, term->var));
    if (term_arity(term) == 0) return term;
    Name binds = term_binds(term);
    const Term *children[TERM_MAX_CHILDREN] = {0};
    for (size_t i = 0; i < term_arity(term); i++)
        children[i] = renamed(renaming, dialect, term->child[i],
                              term_binds_in(term, i) ? names_remove(kept, binds) : kept);
    return term_rebuild(term, binds ? renaming_of(renaming, dialect, binds) : NULL,
                        term_annotation(term), children);
}

const Term *renaming_apply(Renaming *renaming, Dialect dialect, const Term *term, bool numbers) {
    Names free = numbers ? term_free_names(term) : (Names){0};
    NameSet kept = {0};
    for (size_t i = 0; i < free.count; i++)
        if (name_is_number(free.items[i])) kept = names_add(kept, free.items[i]);
    return renamed(renaming, dialect, term, kept);
}

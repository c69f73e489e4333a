#include "syntax/notation/notation.h"

#include "syntax/parser.h"
#include "syntax/print.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

/* A program may make up any name, such as `in`, so keywords are a second thought. */
static const Term *read_spelled(const Spelling *spelling, NotationInput *input) {
    for (int any_names = 0; any_names < 2; any_names++) {
        SpellingInput spelled = {.text = input->text,
                                 .dialect = input->dialect,
                                 .any_names = any_names,
                                 .free = input->free};
        const Term *term = spelling_read(spelling, &spelled);
        if (term && !input->text[spelled.offset]) return input->error = NULL, term;
        if (!input->error) input->error = spelled.error;
    }
    escape(ESCAPE_REJECTED);
}

static const Spelling *pure_spelling(void) {
    static Spelling pure;
    if (spelling_has(&pure, SPELL_GROUP)) return &pure;
    Region mark = region_suspend();
    spelling_add(&pure, SPELL_LAMBDA, "\\{x}.{body}", &(size_t){0});
    spelling_add(&pure, SPELL_LAMBDA, "λ{x}.{body}", &(size_t){0});
    spelling_add(&pure, SPELL_APPLY, "{fun} {arg}", &(size_t){0});
    spelling_add(&pure, SPELL_VARIABLE, "{x}", &(size_t){0});
    spelling_add(&pure, SPELL_GROUP, "({term})", &(size_t){0});
    region_close(mark);
    return &pure;
}

static const Term *read_text(NotationInput *input) {
    const Source *source =
        source_from_bytes("the answer", input->text, strlen(input->text), &input->error);
    if (!source) escape(ESCAPE_REJECTED);
    Parse parse = {.source = source, .dialect = input->dialect};
    const Term *term = parse_term(&parse);
    if (term && lexer_next(source, parse.offset).kind == TOKEN_END) return term;
    input->error = term ? "expected one term" : parse.error;
    bool has_binder = strchr(input->text, '\\') || strstr(input->text, "λ");
    if (input->dialect != DIALECT_LAMBDA || !has_binder) escape(ESCAPE_REJECTED);
    return read_spelled(pure_spelling(), input);
}

const Notation text_notation = {.name = "text", .print = term_print, .read = read_text};

const Notation *notation_at(size_t index) {
    static const Notation *const notations[] = {&text_notation, &sexp_notation, &json_notation,
                                                &de_bruijn_notation, &binary_notation};
    return index < COUNT_OF(notations) ? notations[index] : NULL;
}

const Notation *notation_of_spelling(const char *name, const Spelling *spelling) {
    return NEW(Notation, .name = name, .nameless = spelling_mentions(spelling, PIECE_INDEX),
               .spelling = spelling);
}

const char *notation_refusal(const Notation *notation, const Term *term) {
    unsigned pure = 1 << TERM_VAR | 1 << TERM_LAM | 1 << TERM_APP | 1 << TERM_LET;
    if (notation->nameless && term->kinds & ~pure) return "it writes only terms of `lambda`";
    return notation->spelling ? spelling_refusal(notation->spelling, term) : NULL;
}

const char *notation_show(const Notation *notation, const Term *term) {
    Text text = {0};
    if (notation->spelling)
        spelling_print(notation->spelling, &text, term);
    else
        notation->print(&text, term);
    return text_string(&text);
}

typedef struct {
    const Notation *notation;
    NotationInput *input;
    const Term *term;
} Reading;

static void read_whole(void *data) {
    Reading *reading = data;
    const Notation *notation = reading->notation;
    reading->term = notation->spelling ? read_spelled(notation->spelling, reading->input)
                                       : notation->read(reading->input);
}

const Term *notation_read(const Notation *notation, NotationInput *input) {
    Reading reading = {notation, input, NULL};
    Escape reason = escape_catch(read_whole, &reading);
    if (reason && reason != ESCAPE_REJECTED) input->error = escape_describe(reason);
    return reading.term;
}

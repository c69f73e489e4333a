/* Elements as text: the printer and the parser. */
#include "semantics/element.h"

#include "syntax/lexer.h"
#include "syntax/name.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

#include <stdlib.h>

enum { LARGEST_UNNAMED = 12, LARGEST_WRITTEN_OUT = 200 }; /* nodes */

static const Entry *sorted(Legend *legend, const Element *table);

static int compare(Legend *legend, const Element *left, const Element *right);

static int compare_entries(const void *left, const void *right, void *legend) {
    const Entry *a = left, *b = right;
    return a->in != b->in ? compare(legend, a->in, b->in) : compare(legend, a->out, b->out);
}

static int compare(Legend *legend, const Element *left, const Element *right) {
    stack_check();
    if (left == right) return 0;
    if (left->kind != right->kind) return left->kind < right->kind ? -1 : 1;
    if (left->kind == ELEMENT_INT) return int_compare(left->num, right->num);
    if (left->kind == ELEMENT_THUNK)
        return !left->some ? -1 : !right->some ? 1 : compare(legend, left->some, right->some);
    if (left->count != right->count) return left->count < right->count ? -1 : 1;
    const Entry *a = sorted(legend, left), *b = sorted(legend, right);
    while (a->in == b->in && a->out == b->out) a++, b++;
    return compare_entries(a, b, legend);
}

static const Entry *sorted(Legend *legend, const Element *table) {
    Entry *known = map_get(&legend->sorted, table->id);
    if (known || table->count == 0) return known;
    Entries entries = element_entries(table);
    qsort_r(entries.items, entries.count, sizeof(Entry), compare_entries, legend);
    map_put(&legend->sorted, table->id, entries.items);
    return entries.items;
}

typedef struct {
    Legend *legend;
    uint32_t largest_unnamed;
} Printer;

static void print(Printer printer, Text *text, const Element *element);

static void print_entry(Printer printer, const ElementNotation *notation, Text *text, Entry entry) {
    const char *atom = notation->atom ? notation->atom(entry) : NULL;
    text_add(text, atom ? atom : notation->entry_open);
    if (atom) return;
    print(printer, text, entry.in);
    text_add(text, notation->arrow);
    print(printer, text, entry.out);
    text_add(text, notation->entry_close);
}

static void print_table(Printer printer, Text *text, const Element *table) {
    static const ElementNotation usual = {"{}", "{", ", ", "}", "", " -> ", "", NULL};
    const ElementNotation *notation = printer.legend->notation ? printer.legend->notation : &usual;
    const Entry *entries = sorted(printer.legend, table);
    for (size_t i = 0; i < table->count; i++) {
        text_add(text, i ? notation->between : notation->open);
        print_entry(printer, notation, text, entries[i]);
    }
    text_add(text, table->count ? notation->close : notation->empty);
}

static const char *name_for(Printer printer, const Element *table) {
    Legend *legend = printer.legend;
    const char *name = map_get(&legend->names, table->id);
    if (name) return name;
    Text written = {0};
    print_table(printer, &written, table);
    name = text_format("t%zu", legend->definitions.count + 1);
    VEC_PUSH(&legend->definitions, text_format("%s = %s", name, text_string(&written)));
    map_put(&legend->names, table->id, name);
    return name;
}

static void print(Printer printer, Text *text, const Element *element) {
    stack_check();
    switch (element->kind) {
    case ELEMENT_INT: int_print(text, element->num); break;
    case ELEMENT_TABLE:
        if (element->size > printer.largest_unnamed)
            text_add(text, name_for(printer, element));
        else
            print_table(printer, text, element);
        break;
    case ELEMENT_THUNK:
        text_add(text, element->some ? "thunk(" : "thunk(none");
        if (element->some) print(printer, text, element->some);
        text_add_char(text, ')');
        break;
    case ELEMENT_WRONG: text_add(text, "wrong"); break;
    }
}

const char *element_show_in(Legend *legend, const Element *element) {
    Text text = {0};
    print((Printer){legend, LARGEST_UNNAMED}, &text, element);
    return text_string(&text);
}

const char *element_show(const Element *element) {
    Legend legend = {0};
    Printer printer = {&legend, element->size > LARGEST_WRITTEN_OUT ? LARGEST_UNNAMED : UINT32_MAX};
    Text body = {0}, text = {0};
    (element->kind == ELEMENT_TABLE ? print_table : print)(printer, &body, element);
    for (size_t i = 0; i < legend.definitions.count; i++)
        text_printf(&text, "%s%s", i ? "; " : "let ", legend.definitions.items[i]);
    return text_format("%s%s%s", text_string(&text), text.length ? " in " : "", text_string(&body));
}

typedef struct {
    Store *store;
    Source *source;
    bool with_thunks;
    Token token;
    Map named;
    const Element *result;
    const char *error;
} Parser;

static Token advance(Parser *parser) {
    Token token = parser->token;
    parser->token = lexer_next(parser->source, token.end);
    return token;
}

static _Noreturn void expected(Parser *parser, const char *what) {
    const char *found = lexer_describe(parser->source, parser->token);
    parser->error = text_format("expected %s, but found %s", what, found);
    escape(ESCAPE_REJECTED);
}

static bool take(Parser *parser, TokenKind kind) {
    if (parser->token.kind != kind) return false;
    advance(parser);
    return true;
}

static void expect(Parser *parser, TokenKind kind, const char *what) {
    if (!take(parser, kind)) expected(parser, what);
}

static Name next_name(const Parser *parser) {
    if (parser->token.kind != TOKEN_NAME) return NULL;
    size_t length;
    const char *text = lexer_name(parser->source, parser->token, &length);
    return name_of_bytes(text, length);
}

static bool take_word(Parser *parser, const char *word) {
    return next_name(parser) == name_of(word) && take(parser, TOKEN_NAME);
}

static const Element *parse_element(Parser *parser);

static const Element *parse_integer(Parser *parser) {
    bool negative = take(parser, TOKEN_MINUS);
    Token digits = parser->token;
    expect(parser, TOKEN_NUMBER, "a number");
    Int n = int_parse(parser->source->text + digits.start, digits.end - digits.start);
    return element_int(parser->store, negative ? int_negate(n) : n);
}

static const Element *parse_table(Parser *parser) {
    Entries entries = {0};
    while (!take(parser, TOKEN_CLOSE_BRACE)) {
        if (entries.count) expect(parser, TOKEN_COMMA, "`,` or `}`");
        const Element *in = parse_element(parser);
        expect(parser, TOKEN_ARROW, "`->`");
        const Element *out = parse_element(parser);
        VEC_PUSH(&entries, (Entry){in, out});
    }
    return element_table(parser->store, entries.items, entries.count);
}

static const Element *parse_closed_by_parenthesis(Parser *parser, bool may_be_none) {
    const Element *inner = may_be_none && take_word(parser, "none") ? NULL : parse_element(parser);
    expect(parser, TOKEN_CLOSE, "`)`");
    return inner;
}

static const Element *parse_element(Parser *parser) {
    stack_check();
    if (parser->token.kind == TOKEN_NUMBER || parser->token.kind == TOKEN_MINUS)
        return parse_integer(parser);
    if (take(parser, TOKEN_OPEN_BRACE)) return parse_table(parser);
    if (take(parser, TOKEN_OPEN)) return parse_closed_by_parenthesis(parser, false);
    if (parser->with_thunks && take_word(parser, "wrong")) return element_wrong(parser->store);
    if (parser->with_thunks && take_word(parser, "thunk")) {
        expect(parser, TOKEN_OPEN, "`(`");
        return element_thunk(parser->store, parse_closed_by_parenthesis(parser, true));
    }
    Name name = next_name(parser);
    const Element *named = name ? map_get(&parser->named, name->id) : NULL;
    if (!named) expected(parser, "an integer, or a table such as {1 -> 2}");
    advance(parser);
    return named;
}

static void parse_whole(void *data) {
    Parser *parser = data;
    if (take_word(parser, "let")) {
        do {
            Name name = next_name(parser);
            expect(parser, TOKEN_NAME, "a name");
            expect(parser, TOKEN_EQUALS, "`=`");
            map_put(&parser->named, name->id, parse_element(parser));
        } while (take(parser, TOKEN_SEMICOLON));
        if (!take_word(parser, "in")) expected(parser, "`;` or `in`");
    }
    parser->result = parse_element(parser);
    expect(parser, TOKEN_END, "the end of the element");
}

const Element *element_parse(Store *store, Source *source, bool with_thunks, const char **error) {
    Parser parser = {.store = store,
                     .source = source,
                     .with_thunks = with_thunks,
                     .token = lexer_next(source, 0)};
    Escape reason = escape_catch(parse_whole, &parser);
    if (!reason) return parser.result;
    *error = source_error(source, parser.token.start,
                          reason == ESCAPE_REJECTED ? parser.error : escape_describe(reason));
    return NULL;
}

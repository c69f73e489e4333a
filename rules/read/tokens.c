/* From text to tokens. */
#include "rules/read/reading.h"

#include <ctype.h>

enum { PRIME = 0x2032, SUBSCRIPT_0 = 0x2080, SUBSCRIPT_9 = 0x2089, NO_BREAK_SPACE = 0xa0 };

/* Latin, Greek, Cyrillic and their neighbours, letter-like symbols, CJK and mathematical ones. */
static bool is_letter(int32_t c) {
    if (c < 0x80) return c >= 0 && (isalpha(c) || c == '_');
    return (c >= 0xc0 && c < 0x2000 && c != 0xd7 && c != 0xf7) || (c >= 0x2100 && c < 0x2150) ||
           (c >= 0x3040 && c < 0xd800) || (c >= 0x1d400 && c < 0x1d800);
}

static bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }
static bool is_index(int32_t c) { return is_digit(c) || (c >= SUBSCRIPT_0 && c <= SUBSCRIPT_9); }
static bool is_prime(int32_t c) { return c == '\'' || c == PRIME; }
static bool is_in_word(int32_t c) { return is_letter(c) || is_index(c) || is_prime(c); }
static bool is_space(int32_t c) { return c == NO_BREAK_SPACE || (c > 0 && c < 0x80 && isspace(c)); }

static bool stands_alone(int32_t c) {
    return (c > 0 && c < 0x80 && strchr("()[]{},", c)) || (c >= 0x27e6 && c <= 0x27ef) ||
           (c >= 0x2308 && c <= 0x230b) || c == 0x2329 || c == 0x232a || c == 0x3008 || c == 0x3009;
}

static bool is_symbol(int32_t c) {
    return c > ' ' && c != 0x7f && !is_letter(c) && !is_digit(c) && !is_space(c) &&
           !stands_alone(c);
}

/* Where the run of such characters from `at` ends. */
static size_t skip(const char *text, size_t at, size_t end, bool (*wanted)(int32_t)) {
    for (size_t width; at < end && wanted(text_decode(text + at, end - at, &width));) at += width;
    return at;
}

const Sort *sort_spelled(const UserLanguage *language, const char *word) {
    const Sort *best = NULL;
    size_t longest = 0, end = strlen(word);
    for (size_t i = 0; i < language->sorts.count; i++) {
        const Sort *sort = language->sorts.items[i];
        for (size_t j = 0; j < sort->spellings.count && sort->kind != SORT_NOTATION; j++) {
            size_t length = strlen(sort->spellings.items[j]);
            if (length <= longest || strncmp(word, sort->spellings.items[j], length) != 0) continue;
            if (skip(word, skip(word, length, end, is_index), end, is_prime) < end) continue;
            best = sort;
            longest = length;
        }
    }
    return best;
}

void add_token(UserLanguage *language, Name token, bool in_programs) {
    bool in_rules = false;
    for (size_t i = 0; i < language->rule_tokens.count; i++)
        in_rules |= language->rule_tokens.items[i] == token;
    if (!in_rules) VEC_PUSH(&language->rule_tokens, token);
    for (size_t i = 0; i < language->tokens.count; i++)
        in_programs &= language->tokens.items[i] != token;
    if (in_programs) VEC_PUSH(&language->tokens, token);
}

typedef struct {
    Reading *reading;
    const char *text;
    size_t at, end;
    int32_t first; /* the character at `at` */
    size_t width;
    Lexemes lexemes;
} Lexer;

static bool next_start(Lexer *lexer) {
    lexer->at = skip(lexer->text, lexer->at, lexer->end, is_space);
    if (lexer->at == lexer->end) return false;
    lexer->first = text_decode(lexer->text + lexer->at, lexer->end - lexer->at, &lexer->width);
    if (lexer->first == TEXT_NOT_UTF8) reject(lexer->reading, lexer->at, "this is not UTF-8");
    if (lexer->first < ' ' || lexer->first == 0x7f)
        reject(lexer->reading, lexer->at, "unexpected control character");
    return true;
}

static Lexeme *emit(Lexer *lexer, size_t end) {
    Lexemes *all = &lexer->lexemes;
    Lexeme lexeme = {.text = name_of_bytes(lexer->text + lexer->at, end - lexer->at),
                     .span = {lexer->at, end},
                     .glued = all->count > 0 && all->items[all->count - 1].span.end == lexer->at,
                     .is_word = is_letter(lexer->first),
                     .is_number = is_digit(lexer->first)};
    VEC_PUSH(all, lexeme);
    lexer->at = end;
    return &all->items[all->count - 1];
}

static const Sort *meta_between(const Lexer *lexer, size_t start, size_t end) {
    return sort_spelled(lexer->reading->language, span_text(lexer->reading, (Span){start, end}));
}

Lexemes lex_declaration(Reading *reading, Span span) {
    Lexer lexer = {reading, reading->source->text, span.start, span.end, 0, 0, {0}};
    while (next_start(&lexer)) {
        size_t at = lexer.at, second = at + lexer.width;
        if (is_letter(lexer.first)) {
            size_t end = skip(lexer.text, at, lexer.end, is_in_word);
            const Sort *meta = meta_between(&lexer, at, end);
            bool is_binder = lexer.width > 1 && !meta && meta_between(&lexer, second, end); /* λx */
            emit(&lexer, is_binder ? second : end)->meta = meta;
        } else if (stands_alone(lexer.first)) {
            emit(&lexer, second);
        } else {
            emit(&lexer,
                 skip(lexer.text, at, lexer.end, is_digit(lexer.first) ? is_digit : is_symbol));
        }
    }
    return lexer.lexemes;
}

/* The end of the longest token here, or `at`. A word must end where the token does, but for a
 * single letter such as λ. */
static size_t longest_token(const Lexer *lexer, bool in_rule, size_t word_end) {
    const UserLanguage *language = lexer->reading->language;
    const Name *tokens = in_rule ? language->rule_tokens.items : language->tokens.items;
    size_t count = in_rule ? language->rule_tokens.count : language->tokens.count, best = lexer->at;
    for (size_t i = 0; i < count; i++) {
        if (tokens[i]->text[0] != lexer->text[lexer->at]) continue;
        size_t length = strlen(tokens[i]->text), end = lexer->at + length;
        if (end <= best || end > lexer->end) continue;
        if (memcmp(tokens[i]->text, lexer->text + lexer->at, length) != 0) continue;
        bool cuts_word = end > word_end ? word_end > lexer->at && end < lexer->end &&
                                              isalnum((uint8_t)lexer->text[end - 1]) &&
                                              isalnum((uint8_t)lexer->text[end])
                                        : end < word_end;
        if (!cuts_word || (length == lexer->width && length > 1)) best = end;
    }
    return best;
}

/* The end of a negative literal here, or `at`. It stands alone, or in parentheses that group as any
 * others do. */
static size_t negative_literal(const Lexer *lexer) {
    const Lexemes *all = &lexer->lexemes;
    if (lexer->first != '-') return lexer->at;
    size_t end = skip(lexer->text, lexer->at + 1, lexer->end, is_digit);
    size_t next = skip(lexer->text, end, lexer->end, is_space);
    bool is_set_off = all->count == 0 ? next == lexer->end
                                      : all->items[all->count - 1].text->text[0] == '(' &&
                                            next < lexer->end && lexer->text[next] == ')';
    return end > lexer->at + 1 && is_set_off ? end : lexer->at;
}

static _Noreturn void reject_unknown(const Lexer *lexer, size_t end) {
    const UserLanguage *language = lexer->reading->language;
    const char *word = span_text(lexer->reading, (Span){lexer->at, end});
    VEC(const char *) known = {0};
    for (size_t i = 0; i < language->rule_tokens.count; i++)
        if (strlen(language->rule_tokens.items[i]->text) > 1)
            VEC_PUSH(&known, language->rule_tokens.items[i]->text);
    const char *nearest = strlen(word) > 2 ? text_nearest(word, known.items, known.count) : NULL;
    if (nearest && strcmp(nearest, word) != 0)
        reject(lexer->reading, lexer->at, "unknown token `%s`; did you mean `%s`?", word, nearest);
    reject(lexer->reading, lexer->at, "unknown token `%s`: no declaration has it%s", word,
           is_letter(lexer->first) ? ", and it is no metavariable" : "");
}

static bool lex_quoted_name(Lexer *lexer) {
    size_t start = lexer->at + 1, end = skip(lexer->text, start, lexer->end, is_in_word);
    if (lexer->first != '"' || end == start || end == lexer->end || lexer->text[end] != '"')
        return false;
    Lexeme *name = emit(lexer, end + 1);
    name->text = name_of_bytes(lexer->text + start, end - start);
    return name->is_name = true;
}

Lexemes lex_phrase(Reading *reading, Span span, bool in_rule) {
    Lexer lexer = {reading, reading->source->text, span.start, span.end, 0, 0, {0}};
    while (next_start(&lexer)) {
        size_t at = lexer.at;
        size_t word = is_letter(lexer.first) ? skip(lexer.text, at, lexer.end, is_in_word) : at;
        size_t token = longest_token(&lexer, in_rule, word);
        const Sort *meta = in_rule && word > token ? meta_between(&lexer, at, word) : NULL;
        if (is_digit(lexer.first))
            emit(&lexer, skip(lexer.text, at, lexer.end, is_digit));
        else if (negative_literal(&lexer) > at)
            emit(&lexer, negative_literal(&lexer))->is_number = true;
        else if (meta)
            emit(&lexer, word)->meta = meta;
        else if (token > at)
            emit(&lexer, token)->meta =
                in_rule && token == word ? meta_between(&lexer, at, word) : NULL;
        else if (word > at && !in_rule)
            emit(&lexer, word)->is_name = true;
        else if (!in_rule || !lex_quoted_name(&lexer))
            reject_unknown(&lexer, word > at ? word
                                   : stands_alone(lexer.first)
                                       ? at + lexer.width
                                       : skip(lexer.text, at, lexer.end, is_symbol));
    }
    return lexer.lexemes;
}

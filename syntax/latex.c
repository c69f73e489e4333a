#include "syntax/latex.h"

#include "syntax/support/memory.h"

#include <ctype.h>

/* TOKEN_END stands for a blank. */
static const struct {
    const char *names;
    TokenKind kind;
} commands[] = {
    {" lambda uplambda ", TOKEN_LAMBDA},
    {" Lambda ", TOKEN_BIG_LAMBDA},
    {" forall ", TOKEN_FORALL},
    {" to rightarrow mapsto longrightarrow ", TOKEN_ARROW},
    {" Rightarrow ", TOKEN_DOUBLE_ARROW},
    {" Leftarrow leftarrow ", TOKEN_BIND},
    {" times cdot ast ", TOKEN_STAR},
    {" ldotp centerdot ", TOKEN_DOT},
    {" colon ", TOKEN_COLON},
    {" equiv triangleq coloneqq ", TOKEN_DEFINE},
    {" ( ) [ ] ", TOKEN_DOLLAR},
    {" , ; : ! > \\ quad qquad enspace thinspace space left right big Big bigg Bigg bigl bigr Bigl "
     "Bigr biggl biggr mathit mathrm mathsf mathtt mathbf text textit textrm textsf texttt textbf "
     "operatorname displaystyle ",
     TOKEN_END},
};

/* A word, or else one character. */
static size_t command_length(const char *text) {
    size_t length = 0;
    while (isalpha((uint8_t)text[length])) length++;
    return length ? length : *text > 0;
}

bool latex_is_lambda(const Source *source, Token token) {
    const char *text = source->text + token.start;
    if (token.kind != TOKEN_LAMBDA || strncmp(text, "\\lambda", strlen("\\lambda")) != 0)
        return false;
    Token word = lexer_next(source, token.end);
    TokenKind next = lexer_next(source, word.end).kind;
    return word.end - word.start == strlen("lambda") && next != TOKEN_DOT && next != TOKEN_COLON &&
           next != TOKEN_ARROW;
}

bool latex_starts_at(const Source *source, Token token) {
    const char *line = source->text + token.start;
    size_t end = token.start + strcspn(line, "\n");
    if (token.kind == TOKEN_DOLLAR) return true;
    if (!memmem(line, end - token.start, "\\lambda", strlen("\\lambda"))) return false;
    for (; token.start < end; token = lexer_next(source, token.end))
        if (latex_is_lambda(source, token)) return true;
    return false;
}

static Token command_at(const Source *source, Token token) {
    enum { LONGEST = 20 };
    const char *word = source->text + token.end;
    size_t length = command_length(word);
    token.end += length;
    token.kind = isalpha((uint8_t)*word)   ? TOKEN_NAME
                 : isspace((uint8_t)*word) ? TOKEN_END
                                           : TOKEN_BAD;
    if (*word == '\n') token.end--;
    const char *spaced =
        length > 0 && length < LONGEST ? text_format(" %.*s ", (int)length, word) : NULL;
    for (size_t i = 0; i < COUNT_OF(commands) && spaced; i++)
        if (strstr(commands[i].names, spaced)) token.kind = commands[i].kind;
    return token;
}

static Token with_subscript(const Source *source, Token name) {
    const char *after = source->text + name.end;
    if (after[-1] != '_' || *after != '{') return name;
    size_t length = 1;
    while (isalnum((uint8_t)after[length])) length++;
    if (after[length] == '}') name.end += length + 1 + strspn(after + length + 1, "'");
    return name;
}

Token latex_next(const Source *source, size_t offset) {
    for (bool in_column_one = false;;) {
        Token token = lexer_next(source, offset);
        char first = source->text[token.start];
        in_column_one = token.in_column_one |= in_column_one;
        if (token.kind == TOKEN_END) return token;
        if (first == '^') token.kind = TOKEN_BAD;
        if (first == '\\') token = command_at(source, token);
        if (token.kind != TOKEN_END && !(first && strchr("{}~&", first)))
            return token.kind == TOKEN_NAME ? with_subscript(source, token) : token;
        offset = token.end;
    }
}

const char *latex_name(const Source *source, Token token, size_t *length) {
    const char *text = lexer_name(source, token, length);
    Text name = {0};
    for (size_t i = 0; i < *length; i++)
        if (!strchr("\\{}", text[i])) text_add_char(&name, text[i]);
    *length = name.length;
    return text_string(&name);
}

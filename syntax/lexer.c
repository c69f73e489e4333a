#include "syntax/lexer.h"

#include "syntax/support/memory.h"
#include "syntax/support/text.h"

#include <locale.h>
#include <wctype.h>

static TokenKind symbol_kind(int32_t code) {
    switch (code) {
    case '\\':
    case '^':
    case U'λ':
    case U'𝜆':
    case U'𝛌': return TOKEN_LAMBDA;
    case U'Λ': return TOKEN_BIG_LAMBDA;
    case U'∀': return TOKEN_FORALL;
    case U'→':
    case U'↦': return TOKEN_ARROW;
    case U'⇐':
    case U'←': return TOKEN_BIND;
    case U'⇒': return TOKEN_DOUBLE_ARROW;
    case U'≔':
    case U'≡':
    case U'≝':
    case U'≜': return TOKEN_DEFINE;
    case '$': return TOKEN_DOLLAR;
    case '=': return TOKEN_EQUALS;
    case '+': return TOKEN_PLUS;
    case '-':
    case U'−':
    case U'–':
    case U'‐':
    case U'‑': return TOKEN_MINUS;
    case '*':
    case U'×':
    case U'∗': return TOKEN_STAR;
    case '/': return TOKEN_SLASH;
    case '.': return TOKEN_DOT;
    case ',': return TOKEN_COMMA;
    case ':': return TOKEN_COLON;
    case ';': return TOKEN_SEMICOLON;
    case '(': return TOKEN_OPEN;
    case ')': return TOKEN_CLOSE;
    case '[': return TOKEN_OPEN_BRACKET;
    case ']': return TOKEN_CLOSE_BRACKET;
    case '{': return TOKEN_OPEN_BRACE;
    case '}': return TOKEN_CLOSE_BRACE;
    default: return TOKEN_BAD;
    }
}

/* Beyond ASCII: the no-break, typographic and zero-width spaces of pasted text. */
bool lexer_is_blank(int32_t code) {
    if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
    return code == 0xa0 || (code >= 0x2000 && code <= 0x200b) || code == 0x202f || code == 0x205f ||
           code == 0x2060 || code == 0x3000 || code == 0xfeff;
}

static bool is_digit(int32_t code) { return code >= '0' && code <= '9'; }

/* The user's locale must not decide what a name is. */
bool lexer_is_letter(int32_t code) {
    static locale_t unicode;
    if (code < 0x80) return code == '_' || ((code | 0x20) >= 'a' && (code | 0x20) <= 'z');
    if (!unicode) unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    return unicode && symbol_kind(code) == TOKEN_BAD && iswalpha_l((wint_t)code, unicode);
}

/* What typesetting makes of a prime or of two letters, as it was typed. */
static const char *as_typed(int32_t code) {
    switch (code) {
    case U'′':
    case U'’':
    case U'ʹ':
    case U'ʼ': return "'";
    case U'″': return "''";
    case U'‴': return "'''";
    case U'ﬀ': return "ff";
    case U'ﬁ': return "fi";
    case U'ﬂ': return "fl";
    default: return NULL;
    }
}

static bool starts_name(int32_t code) {
    return lexer_is_letter(code) && !(as_typed(code) && *as_typed(code) == '\'');
}

static bool continues_name(int32_t code) {
    bool accent = code >= 0x300 && code < 0x370, subscript = code >= 0x2080 && code <= 0x2089;
    return lexer_is_letter(code) || is_digit(code) || code == '\'' || accent || subscript ||
           as_typed(code);
}

static int32_t code_at(const Source *source, size_t offset, size_t *width) {
    *width = 1;
    if (!(source->text[offset] & 0x80)) return source->text[offset];
    return text_decode(source->text + offset, source->length - offset, width);
}

static inline size_t skip_while(const Source *source, size_t offset, bool (*matches)(int32_t)) {
    size_t width;
    while (offset < source->length && matches(code_at(source, offset, &width))) offset += width;
    return offset;
}

static bool is_not_newline(int32_t code) { return code != '\n'; }

/* Not as in `x#1`, Standard ML's `#1 p` or Scheme's `#t`, whose rest would be lost unseen. */
static bool is_comment_hash(const char *text, size_t offset) {
    const char *after = text + offset + 1;
    bool is_boolean = (*after == 't' || *after == 'f') && !continues_name(after[1]);
    return !is_boolean && !is_digit(*after) && !(offset > 0 && continues_name(text[offset - 1]));
}

/* `#`, `//`, or two minus signs, typeset or not. */
static bool starts_comment(const Source *source, size_t offset) {
    size_t width;
    int32_t code = code_at(source, offset, &width);
    if (code == '#') return is_comment_hash(source->text, offset);
    if (code == '/') return source->text[offset + 1] == '/';
    return symbol_kind(code) == TOKEN_MINUS &&
           symbol_kind(code_at(source, offset + width, &width)) == TOKEN_MINUS;
}

static TokenKind digraph_kind(int32_t first, char second) {
    if (second == '>' && symbol_kind(first) == TOKEN_MINUS) return TOKEN_ARROW;
    if (first == '=' && second == '>') return TOKEN_DOUBLE_ARROW;
    if (first == ':' && second == '=') return TOKEN_DEFINE;
    if (first == '<' && second == '=') return TOKEN_BIND;
    return first == '/' && second == '\\' ? TOKEN_BIG_LAMBDA : TOKEN_BAD;
}

Token lexer_next(const Source *source, size_t offset) {
    const char *text = source->text;
    offset = skip_while(source, offset, lexer_is_blank);
    while (starts_comment(source, offset))
        offset = skip_while(source, skip_while(source, offset, is_not_newline), lexer_is_blank);

    Token token = {TOKEN_END, offset == 0 || text[offset - 1] == '\n', offset, offset};
    if (offset == source->length) return token;
    size_t width;
    int32_t code = code_at(source, offset, &width);
    token.kind = digraph_kind(code, text[offset + width]);
    if (token.kind != TOKEN_BAD) {
        token.end += width + 1;
    } else if (is_digit(code)) {
        token.kind = TOKEN_NUMBER;
        token.end = skip_while(source, offset, is_digit);
    } else if (starts_name(code)) {
        token.kind = TOKEN_NAME;
        token.end = skip_while(source, offset, continues_name);
    } else {
        token.kind = symbol_kind(code);
        token.end += width;
    }
    return token;
}

const char *lexer_name(const Source *source, Token token, size_t *length) {
    size_t plain = token.start;
    while (plain < token.end && !(source->text[plain] & 0x80)) plain++;
    *length = token.end - token.start;
    if (plain == token.end) return source->text + token.start;

    Text name = {0};
    for (size_t at = token.start, width; at < token.end; at += width) {
        const char *typed = as_typed(code_at(source, at, &width));
        text_add_bytes(&name, typed ? typed : source->text + at, typed ? strlen(typed) : width);
    }
    *length = name.length;
    return text_string(&name);
}

size_t lexer_name_end(const Source *source, size_t offset) {
    return skip_while(source, offset, continues_name);
}

size_t lexer_letter_length(const char *name, size_t available) {
    size_t length, width;
    text_decode(name, available, &length);
    for (bool is_subscript = false; length < available; length += width) {
        int32_t code = text_decode(name + length, available - length, &width);
        if (starts_name(code) && code != '_' && !is_subscript) break;
        is_subscript = code == '_' || code == '{' || (is_subscript && name[length - 1] == '{');
    }
    return length;
}

const char *lexer_describe(const Source *source, Token token) {
    enum { LONGEST_SHOWN = 40 };
    if (token.kind == TOKEN_END) return "the end of the input";
    size_t width, length = token.end - token.start;
    int32_t code = code_at(source, token.start, &width);
    const char *shown =
        text_printable(source->text + token.start, length < LONGEST_SHOWN ? length : LONGEST_SHOWN);
    if (code == TEXT_NOT_UTF8)
        return text_format("the byte %s, which is not UTF-8: the file may be in a legacy code "
                           "page, so save it as UTF-8",
                           shown);
    if (code == 0) return "a zero byte: this may be a binary file";
    if (code == U'—') return "an em dash, which may have been `--` or `-`: type the one you mean";
    if (token.kind == TOKEN_BAD && code >= 0x80)
        return text_format("`%s` (U+%04X)", shown, (unsigned)code);
    return text_format("`%s%s`", shown, length > LONGEST_SHOWN ? "..." : "");
}

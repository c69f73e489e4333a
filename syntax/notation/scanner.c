#include "syntax/notation/scanner.h"

#include "syntax/lexer.h"
#include "syntax/parser.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

#include <ctype.h>

static int32_t code_at(const char *at, size_t *width) {
    *width = 1;
    return *at & 0x80 ? text_decode(at, strnlen(at, 4), width) : *at;
}

static bool starts_with(const char *text, const char *start) {
    return start && *text == *start && strncmp(text, start, strlen(start)) == 0;
}

size_t spelling_skip(const Spelling *spelling, const char *text, size_t offset) {
    for (size_t width;; offset += width) {
        if (starts_with(text + offset, spelling->comments[0]) ||
            starts_with(text + offset, spelling->comments[1]))
            width = strcspn(text + offset, "\n");
        else if (!lexer_is_blank(code_at(text + offset, &width)))
            return offset;
    }
}

Scanner scanner_of(const Spelling *spelling, SpellingInput *input) {
    Scanner scanner = {.spelling = spelling, .input = input, .furthest = input->offset};
    if (!input->any_names) scanner.keywords = spelling_keywords(spelling, input->dialect);
    Text symbols = {0};
    text_add(&symbols, "()[]{},;");
    for (int construct = 0; construct < SPELL_COUNT; construct++) {
        for (size_t i = 0; i < spelling->templates[construct].count; i++) {
            const Template *template = &spelling->templates[construct].items[i];
            scanner.together |= strstr(template->text, "{fun}{arg}") != NULL;
            for (size_t j = 0; j < template->pieces.count && !spelling->name_symbols; j++)
                if (template->pieces.items[j].kind == PIECE_TEXT)
                    text_add(&symbols, template->pieces.items[j].text);
        }
    }
    scanner.symbols = text_string(&symbols);
    return scanner;
}

/* The width of the character if a name can hold it, and otherwise 0. */
static size_t name_character(const Scanner *scanner, const char *at) {
    size_t width;
    int32_t code = code_at(at, &width);
    const char *allowed = scanner->spelling->name_symbols;
    if (code <= ' ' || lexer_is_blank(code)) return 0;
    if (code < 0x80 && isalnum(code)) return 1;
    if (allowed) return (code < 0x80 ? !!strchr(allowed, code) : lexer_is_letter(code)) ? width : 0;
    return memmem(scanner->symbols, strlen(scanner->symbols), at, width) ? 0 : width;
}

void scanner_miss(Scanner *scanner, size_t at, const char *what) {
    if (at < scanner->furthest) return;
    if (at > scanner->furthest) scanner->expected.count = 0;
    scanner->furthest = at;
    VEC_PUSH(&scanner->expected, what);
}

static bool is_wordy(const Scanner *scanner, char byte) {
    const char *allowed = scanner->spelling->name_symbols;
    return isalnum((uint8_t)byte) || byte == '_' || (allowed && byte && strchr(allowed, byte));
}

bool scan_text(Scanner *scanner, size_t *at, const char *text, bool glued) {
    const char *input = scanner->input->text;
    size_t offset = *at;
    while (*(text += strspn(text, " "))) {
        bool is_word = is_wordy(scanner, *text);
        size_t length = 1;
        while (is_word ? is_wordy(scanner, text[length]) : (text[length] & 0xc0) == 0x80) length++;
        offset = scanner_skip(scanner, offset);
        if (strncmp(input + offset, text, length) != 0 ||
            (is_word && (text[length] || !glued) && is_wordy(scanner, input[offset + length]))) {
            scanner_miss(scanner, offset, text);
            return false;
        }
        offset += length;
        text += length;
    }
    *at = offset;
    return true;
}

/* Of a name among others that are written together: x, x1, x', ε₁, 12, or TRUE. */
static size_t short_name_length(const Scanner *scanner, const char *at) {
    size_t length = name_character(scanner, at), width;
    if (length == 0) return 0;
    while (isupper((uint8_t)at[0]) && isupper((uint8_t)at[length])) length++;
    for (; name_character(scanner, at + length); length += width) {
        int32_t code = code_at(at + length, &width);
        bool is_mark =
            code == '_' || code == 0x2032 || (code >= 0x2080 && code <= 0x2089); /* ′ ₀…₉ */
        if (!is_mark && (code >= 0x80 || isalpha(code))) break;
    }
    return length;
}

Name scan_name(Scanner *scanner, size_t *at) {
    size_t start = scanner_skip(scanner, *at), length = 0;
    const char *text = scanner->input->text + start;
    if (scanner->together)
        length = short_name_length(scanner, text);
    else
        for (size_t width; (width = name_character(scanner, text + length));) length += width;
    bool is_number = strspn(text, "0123456789") >= length;
    bool fits = length > 0 &&
                (scanner->input->any_names || scanner->input->numbers_are_names || !is_number);
    Name name = fits ? name_of_bytes(text, length) : NULL;
    if (!name || names_have(scanner->keywords, name)) {
        scanner_miss(scanner, start, "{a name");
        return NULL;
    }
    *at = start + length;
    return name;
}

bool scanner_is_in_word(const Scanner *scanner, size_t at) {
    return scanner->spelling->name_symbols && name_character(scanner, scanner->input->text + at);
}

size_t scan_digits(Scanner *scanner, size_t *at, bool only_one) {
    size_t start = scanner_skip(scanner, *at);
    const char *text = scanner->input->text + start;
    size_t count = strspn(text, "0123456789");
    if (count > PARSER_MAX_DIGITS) escape(ESCAPE_INTEGER);
    if (only_one && count > 1) count = 1;
    if (count == 0) scanner_miss(scanner, start, "{a number");
    if (count > 0) *at = start + count;
    return count;
}

/* A description starts with a brace, and anything else is the rest of a template's text. */
static const char *describe(const char *what) {
    if (what[0] == '{' && what[1] == 'a' && what[2] == ' ') return what + 1;
    return text_format("`%.*s`", (int)strcspn(what, " "), what);
}

void scanner_complain(const Scanner *scanner) {
    enum { MOST_LISTED = 4, LONGEST_SHOWN = 20 };
    VEC(const char *) listed = {0};
    Text list = {0};
    for (size_t i = scanner->expected.count; i-- > 0 && listed.count < MOST_LISTED;) {
        const char *what = describe(scanner->expected.items[i]);
        bool is_new = true;
        for (size_t j = 0; j < listed.count; j++) is_new &= strcmp(listed.items[j], what) != 0;
        if (is_new) text_printf(&list, "%s%s", listed.count ? " or " : "", what);
        if (is_new) VEC_PUSH(&listed, what);
    }
    const char *found = scanner->input->text + scanner->furthest;
    size_t length = 0;
    while (length < LONGEST_SHOWN && found[length] && !isspace((uint8_t)found[length])) length++;
    scanner->input->error_offset = scanner->furthest;
    scanner->input->error = text_format(
        "expected %s, but found %s", listed.count ? text_string(&list) : "the end of the term",
        length ? text_format("`%s`", text_printable(found, length)) : "the end of the input");
}

/* The words of a text in some spelling. What a word is depends on the templates, so there is no
 * lexer: the reader asks for what it expects. Each function passes the blanks before the word, and
 * moves *at only if the word is there. */
#pragma once

#include "syntax/notation/spelling.h"

typedef struct {
    const Spelling *spelling;
    SpellingInput *input;
    NameSet keywords;
    const char *symbols; /* the text of the templates, whose symbols end a name */
    bool together;       /* application is `fa`, so a name has one letter */

    /* The furthest point at which something was missed. */
    size_t furthest;
    VEC(const char *) expected;
} Scanner;

Scanner scanner_of(const Spelling *spelling, SpellingInput *input);

static inline size_t scanner_skip(const Scanner *scanner, size_t at) {
    return spelling_skip(scanner->spelling, scanner->input->text, at);
}

/* The text of a template. Unless a hole is `glued` to it, a word at its end must end there. */
bool scan_text(Scanner *scanner, size_t *at, const char *text, bool glued);

Name scan_name(Scanner *scanner, size_t *at);

/* Whether a name goes on here, in a spelling that says what names hold. */
bool scanner_is_in_word(const Scanner *scanner, size_t at);

/* The number of digits, which end at *at. */
size_t scan_digits(Scanner *scanner, size_t *at, bool only_one);

void scanner_miss(Scanner *scanner, size_t at, const char *what);

/* Sets the input's error to what was expected at the furthest point. */
void scanner_complain(const Scanner *scanner);

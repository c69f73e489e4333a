#include "syntax/words.h"

#include "syntax/latex.h"

#include <ctype.h>
#include <string.h>

static const struct {
    const char *text;
    TermKind construct;
} keywords[WORD_COUNT] = {
    [WORD_LET] = {"let", TERM_LET},           [WORD_IF] = {"if", TERM_IF},
    [WORD_FST] = {"fst", TERM_FST},           [WORD_SND] = {"snd", TERM_SND},
    [WORD_REC] = {"rec", TERM_REC},           [WORD_FIX] = {"fix", TERM_FIX},
    [WORD_SYSF_FIX] = {"fix", TERM_SYSF_FIX}, [WORD_TRUE] = {"true", TERM_BOOL},
    [WORD_FALSE] = {"false", TERM_BOOL},      [WORD_IN] = {"in", TERM_LET},
    [WORD_THEN] = {"then", TERM_IF},          [WORD_ELSE] = {"else", TERM_IF},
};

const char *keyword_text(Keyword keyword) { return keywords[keyword].text; }

Keyword keyword_of(Dialect dialect, const char *text, size_t length) {
    for (int word = WORD_LET; length <= 5 && word < WORD_COUNT; word++)
        if (strlen(keywords[word].text) == length && !memcmp(text, keywords[word].text, length) &&
            dialect_has(dialect, keywords[word].construct))
            return word;
    return WORD_NONE;
}

bool word_is(Word word, const char *name) {
    return word_is_name(word) && strcmp(word.name->text, name) == 0;
}

static Word word_of(const Words *words, Token token) {
    Word word = {token, WORD_NONE, NULL};
    if (token.kind != TOKEN_NAME) return word;
    size_t length;
    const char *text = (words->latex ? latex_name : lexer_name)(words->source, token, &length);
    word.keyword = keyword_of(words->dialect, text, length);
    if (!word.keyword) word.name = name_of_bytes(text, length);
    return word;
}

/* There a name may also start with a digit or a prime. */
static Token as_in_ait(const Source *source, Token token) {
    if (token.kind != TOKEN_NUMBER && source->text[token.start] != '\'') return token;
    token.kind = TOKEN_NAME;
    token.end = lexer_name_end(source, token.start);
    return token;
}

Word words_next_whole(Words *words, size_t offset) {
    const Source *source = words->source;
    Token token = (words->latex ? latex_next : lexer_next)(source, offset);
    if (words->grammar == GRAMMAR_AIT) {
        token = as_in_ait(source, token);
    } else if (token.kind == TOKEN_LAMBDA && !words->latex && latex_is_lambda(source, token)) {
        words->latex = true;
        token = latex_next(source, offset);
    }
    return word_of(words, token);
}

static bool stays_whole(const Words *words, Word word) {
    static const char *const always[] = {"int", "bool", "forall", "lambda", "fun"};
    bool whole = word.keyword || names_have(words->defined, word.name) ||
                 words->source->text[word.token.start] == '\\';
    for (size_t i = 0; i < sizeof always / sizeof *always; i++) whole |= word_is(word, always[i]);
    return whole;
}

Word words_next(Words *words, size_t offset) {
    if (words->grammar != GRAMMAR_TEXTBOOK) return words_next_whole(words, offset);
    Token token = {TOKEN_NAME, false, offset, offset};
    if (offset >= words->run_end) {
        Word word = words_next_whole(words, offset);
        if (word.token.kind != TOKEN_NAME || stays_whole(words, word)) return word;
        token = word.token;
        words->run_end = token.end;
    }
    const char *text = words->source->text + token.start;
    token.end = token.start + lexer_letter_length(text, words->run_end - token.start);
    return word_of(words, token);
}

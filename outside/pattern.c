#include "outside/pattern.h"

#include "syntax/support/escape.h"
#include "syntax/support/text.h"

#include <ctype.h>
#include <string.h>

static bool accept(const char **pattern, const char *hole) {
    if (**pattern != '{' || strncmp(*pattern, hole, strlen(hole)) != 0) return false;
    *pattern += strlen(hole);
    return true;
}

typedef struct {
    bool whole;
    Span *answer;
    size_t tries; /* several holes on a long line could otherwise take for ever */
} Matching;

static const char *match(Matching *matching, const char *pattern, const char *text);

/* A hole takes all that it can, so that what marks an answer is its last occurrence. */
static const char *match_hole(Matching *matching, const char *rest, const char *text, Span *span) {
    for (size_t length = strlen(text) + 1; length-- > (span != NULL) && matching->tries > 0;) {
        matching->tries--;
        const char *end = match(matching, rest, text + length);
        if (!end) continue;
        while (length > 0 && isspace((uint8_t)text[length - 1])) length--;
        if (span) *span = (Span){text, length};
        return end;
    }
    return NULL;
}

static const char *match(Matching *matching, const char *pattern, const char *text) {
    stack_check();
    while (*pattern) {
        if (accept(&pattern, "{_}")) return match_hole(matching, pattern, text, NULL);
        if (accept(&pattern, "{answer}"))
            return match_hole(matching, pattern, text + strspn(text, " \t"), matching->answer);
        if (accept(&pattern, "{n}")) {
            if (!isdigit((uint8_t)*text)) return NULL;
            text += strspn(text, "0123456789");
        } else if (*pattern == ' ') {
            text += strspn(text, " \t");
            pattern++;
        } else if (*pattern++ != *text++) {
            return NULL;
        }
    }
    return matching->whole && text[strspn(text, " \t")] ? NULL : text;
}

enum { MOST_TRIES = 10000000 };

bool pattern_matches(const char *pattern, const char *text, Span *answer) {
    return match(&(Matching){true, answer ? answer : &(Span){0}, MOST_TRIES}, pattern, text);
}

const char *pattern_skip(const char *pattern, const char *text) {
    return match(&(Matching){false, &(Span){0}, MOST_TRIES}, pattern, text);
}

bool pattern_occurs(const char *pattern, const char *text) {
    return pattern_skip(text_format("{_}%s", pattern), text);
}

const char *pattern_like(const char *text, size_t length) {
    Text pattern = {0};
    for (size_t i = 0; i < length; i++) {
        bool digit = isdigit((uint8_t)text[i]), blank = isspace((uint8_t)text[i]);
        bool repeats = i > 0 && (digit ? isdigit((uint8_t)text[i - 1])
                                       : blank && isspace((uint8_t)text[i - 1]));
        if (!repeats) text_add(&pattern, digit ? "{n}" : blank ? " " : (char[]){text[i], '\0'});
    }
    return text_string(&pattern);
}

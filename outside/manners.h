/* How a program takes a text and gives its answer, whatever the language; and how to find that
 * answer among all else that it prints. The patterns are those of pattern.h. */
#pragma once

#include "engine/result.h"

typedef enum {
    TAKES_LINES, /* one process reads term after term; in the other ways each has its own */
    TAKES_INPUT,
    TAKES_ARGUMENT,
    TAKES_FILE,
} Takes;

typedef enum { WRAPS_NOWHERE, WRAPS_AT_BLANKS, WRAPS_ANYWHERE } Wraps;

typedef struct {
    Takes takes;
    bool terminal;
    Strings setup;
    Strings send; /* lines, in which {term} stands for the term */
    const char *extension;
    size_t longest_line; /* in bytes, or 0 */

    const char *prompt; /* or NULL */
    bool one_line;      /* with no prompt, the first line that holds an answer is the last */
    Wraps wraps;
    Strings answers, ignored, gives_up, stuck;
} Manners;

/* The term in its wrapper, with no last line break. */
const char *manners_wrap(const Manners *manners, const char *term);

/* Each occurrence of `hole` gives way to `filling`. */
const char *with_hole_filled(const char *text, const char *hole, const char *filling);

/* Without colours, cursor movements and carriage returns. */
const char *output_plain(const char *bytes, size_t count);

/* Whether the last line of the plain output is the prompt. */
bool output_ends_in_prompt(const Manners *manners, const char *output);

/* The lines that may hold an answer: trimmed, and neither blank, prompts, ignored nor an echo. */
Strings output_lines(const Manners *manners, const char *output, const char *sent);

/* What the last lines that fit a pattern for answers hold, the very last first. */
Strings output_answers(const Manners *manners, const char *output, const char *sent, size_t most);

/* The answer, "<unknown>" if the program gave up, "<stuck>", or NULL if there is none. */
const char *output_answer(const Manners *manners, const char *output, const char *errors,
                          const char *sent);

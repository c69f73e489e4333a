#include "outside/manners.h"

#include "outside/pattern.h"
#include "syntax/support/memory.h"

#include <ctype.h>

const char *with_hole_filled(const char *text, const char *hole, const char *filling) {
    Text filled = {0};
    for (const char *at; (at = strstr(text, hole)); text = at + strlen(hole))
        text_printf(&filled, "%.*s%s", (int)(at - text), text, filling);
    text_add(&filled, text);
    return text_string(&filled);
}

const char *manners_wrap(const Manners *manners, const char *term) {
    Text text = {0};
    for (size_t i = 0; i < manners->send.count; i++)
        text_printf(&text, "%s%s", i ? "\n" : "",
                    with_hole_filled(manners->send.items[i], "{term}", term));
    return manners->send.count ? text_string(&text) : term;
}

/* Of an escape sequence of ECMA-48: a control sequence, a command that ends in BEL, or two bytes.
 */
static size_t escape_length(const char *bytes, size_t count) {
    size_t length = 2;
    if (count > 1 && bytes[1] == '[')
        while (length < count && bytes[length++] < '@') continue;
    if (count > 1 && bytes[1] == ']')
        while (length < count && bytes[length++] != '\a') continue;
    return length;
}

const char *output_plain(const char *bytes, size_t count) {
    char *plain = memory_alloc_bytes(count + 1), *end = plain;
    for (size_t i = 0; i < count;) {
        if (bytes[i] == '\033')
            i += escape_length(bytes + i, count - i);
        else if ((uint8_t)bytes[i] >= ' ' || bytes[i] == '\n' || bytes[i] == '\t')
            *end++ = bytes[i++];
        else
            i++;
    }
    *end = '\0';
    return plain;
}

static const char *past_prompts(const Manners *manners, const char *line) {
    for (const char *rest; manners->prompt && (rest = pattern_skip(manners->prompt, line));) {
        if (rest == line) break;
        line = rest;
    }
    return line + strspn(line, " \t");
}

bool output_ends_in_prompt(const Manners *manners, const char *output) {
    const char *last = strrchr(output, '\n');
    last = last ? last + 1 : output;
    return manners->prompt && pattern_skip(manners->prompt, last) && !*past_prompts(manners, last);
}

static bool fits_any(Strings patterns, const char *line) {
    for (size_t i = 0; i < patterns.count; i++)
        if (pattern_matches(patterns.items[i], line, NULL)) return true;
    return false;
}

Strings output_lines(const Manners *manners, const char *output, const char *sent) {
    Strings lines = {0};
    for (size_t length; *output; output += length + (output[length] != '\0')) {
        length = strcspn(output, "\n");
        size_t kept = length;
        /* A line that was broken anywhere may have been broken at a blank. */
        bool trims = manners->wraps != WRAPS_ANYWHERE;
        while (trims && kept > 0 && isspace((uint8_t)output[kept - 1])) kept--;
        const char *line = text_format("%.*s", (int)kept, output);
        const char *past = past_prompts(manners, line);
        if (*past && !fits_any(manners->ignored, past))
            VEC_PUSH(&lines, trims || lines.count == 0 ? past : line);
    }
    if (lines.count > 1 && strcmp(lines.items[0], sent) == 0)
        return (Strings){lines.items + 1, lines.count - 1, lines.count - 1};
    return lines;
}

static bool says_any(Strings patterns, const char *output, const char *errors) {
    for (size_t i = 0; i < patterns.count; i++)
        if (pattern_occurs(patterns.items[i], output) || pattern_occurs(patterns.items[i], errors))
            return true;
    return false;
}

/* By the pattern that leaves the least. With no marker, a wrapped answer starts at the first line.
 */
static const char *answer_in(const Manners *manners, const char *text, bool is_first) {
    static const char *bare = "{answer}";
    Strings patterns = manners->answers.count ? manners->answers : (Strings){&bare, 1, 1};
    Span least = {0}, span;
    for (size_t i = 0; i < patterns.count; i++) {
        bool unmarked = strncmp(patterns.items[i], bare, strlen(bare)) == 0;
        if (unmarked && manners->wraps && !is_first) continue;
        if (pattern_matches(patterns.items[i], text, &span) &&
            (!least.start || span.length < least.length))
            least = span;
    }
    return least.start ? text_format("%.*s", (int)least.length, least.start) : NULL;
}

Strings output_answers(const Manners *manners, const char *output, const char *sent, size_t most) {
    Strings lines = output_lines(manners, output, sent), answers = {0};
    Text joined = {0};
    size_t *starts = NEW_ARRAY(size_t, lines.count);
    for (size_t i = 0; i < lines.count && manners->wraps; i++) {
        starts[i] = joined.length;
        text_printf(&joined, "%s%s", lines.items[i], manners->wraps == WRAPS_AT_BLANKS ? " " : "");
    }
    for (size_t i = lines.count; i-- > 0 && answers.count < most;) {
        const char *text = manners->wraps ? text_string(&joined) + starts[i] : lines.items[i];
        const char *answer = answer_in(manners, text, i == 0);
        if (answer) VEC_PUSH(&answers, answer);
    }
    return answers;
}

const char *output_answer(const Manners *manners, const char *output, const char *errors,
                          const char *sent) {
    if (says_any(manners->gives_up, output, errors)) return "<unknown>";
    if (says_any(manners->stuck, output, errors)) return "<stuck>";
    Strings answers = output_answers(manners, output, sent, 1);
    return answers.count ? answers.items[0] : NULL;
}

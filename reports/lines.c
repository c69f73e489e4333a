#include "reports/lines.h"

#include "syntax/support/text.h"

#include <string.h>

size_t lines_columns(const char *text) {
    size_t count = 0;
    for (; *text; text++) count += (*text & 0xc0) != 0x80;
    return count;
}

size_t lines_wider(size_t width, const char *text) {
    return lines_columns(text) > width ? lines_columns(text) : width;
}

static Strings split_at(const char *text, const char *separator) {
    Strings parts = {0};
    while (*text) {
        size_t length = strcspn(text, separator);
        Text part = {0};
        text_add_bytes(&part, text, length);
        VEC_PUSH(&parts, text_string(&part));
        text += length + (text[length] != '\0');
    }
    return parts;
}

Strings lines_split(const char *text) { return split_at(text, "\n"); }

static const char *joined(const char *const *parts, size_t count, const char *separator) {
    Text text = {0};
    for (size_t i = 0; i < count; i++) text_printf(&text, "%s%s", i ? separator : "", parts[i]);
    return text_string(&text);
}

const char *lines_join(Strings lines) { return joined(lines.items, lines.count, "\n"); }

/* The end of the words from `first` on that fit, which are at least one. */
static size_t end_of_fitting(Strings words, size_t first, size_t width) {
    size_t end = first + 1, used = lines_columns(words.items[first]);
    while (end < words.count && (used += 1 + lines_columns(words.items[end])) <= width) end++;
    return end;
}

static size_t backticks_in(const char *text) {
    size_t count = 0;
    for (; *text; text++) count += *text == '`';
    return count;
}

/* A term between backticks counts as one word, as far as it fits in a line. */
static Strings words_of_prose(const char *text, size_t width) {
    Strings parts = split_at(text, " "), words = {0};
    for (size_t first = 0, end, backticks = 0; first < parts.count; first = end) {
        size_t most = end_of_fitting(parts, first, width);
        end = first;
        do backticks += backticks_in(parts.items[end++]);
        while (backticks % 2 == 1 && end < most);
        VEC_PUSH(&words, joined(parts.items + first, end - first, " "));
    }
    return words;
}

Strings lines_of_prose(const char *text, size_t width) {
    Strings words = words_of_prose(text, width), lines = {0};
    for (size_t first = 0, end; first < words.count; first = end) {
        end = end_of_fitting(words, first, width);
        VEC_PUSH(&lines, joined(words.items + first, end - first, " "));
    }
    return lines;
}

/* The place before a word. Brackets, a binder's body and a `then` branch each nest one level. */
typedef struct {
    size_t level;
    enum { BEFORE_PART, BEFORE_ELSE, INSIDE_PART = 4 } place; /* which is the cost of a break */
} Gap;

typedef VEC(Gap) Gaps;

static Gaps gaps_of(Strings words) {
    Gaps gaps = {0};
    VEC(size_t) outer = {0}; /* the level outside each open bracket and branch */
    Gap gap = {0};
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        if (!strcmp(word, "else") && outer.count > 0)
            gap = (Gap){outer.items[--outer.count], BEFORE_ELSE};
        VEC_PUSH(&gaps, gap);
        char last = '\0';
        for (const char *at = word; *at; last = *at++) {
            if (strchr("([{", *at)) VEC_PUSH(&outer, gap.level++);
            if (strchr(")]}", *at) && outer.count > 0) gap.level = outer.items[--outer.count];
        }
        bool opens_branch = !strcmp(word, "then");
        if (opens_branch) VEC_PUSH(&outer, gap.level);
        gap.level += opens_branch || last == '.';
        bool ends_head = opens_branch || last == '.' || last == ',' || !strcmp(word, "in");
        gap.place = ends_head ? BEFORE_PART : INSIDE_PART;
    }
    return gaps;
}

static size_t cost_of(Gap gap) { return 3 * gap.level + gap.place; }

/* A line ends with the part that it began in, or else at the cheapest gap. A quarter of it is
 * filled first, or a Church numeral would get a line for each application. */
static size_t end_of_line(Strings words, Gaps gaps, size_t first, size_t width) {
    size_t end = end_of_fitting(words, first, width), best = end;
    for (size_t i = first + 1; i < end; i++)
        if (gaps.items[i].level < gaps.items[first].level) return i;
    if (end == words.count) return end;
    for (size_t i = end, least = end_of_fitting(words, first, width / 4); i >= least; i--)
        if (cost_of(gaps.items[i]) < cost_of(gaps.items[best])) best = i;
    return best;
}

Strings lines_of_term(const char *text, size_t width) {
    Strings words = split_at(text, " "), lines = {0};
    Gaps gaps = gaps_of(words);
    for (size_t first = 0, end; first < words.count; first = end) {
        size_t indent = 2 * gaps.items[first].level;
        if (first > 0 && indent == 0) indent = 2;
        if (indent > width / 3) indent = width / 3;
        end = end_of_line(words, gaps, first, width - indent);
        VEC_PUSH(&lines, text_format("%*s%s", (int)indent, "",
                                     joined(words.items + first, end - first, " ")));
    }
    return lines;
}

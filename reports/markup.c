#include "reports/markup.h"

#include <stdbool.h>
#include <string.h>

static bool is_plain_ascii(const char *string) {
    while (*string >= ' ' && *string <= '~') string++;
    return !*string;
}

static void add_escaped(Text *text, const char *string) {
    if (!is_plain_ascii(string)) string = text_printable(string, strlen(string));
    for (const char *at = string; *at; at++) {
        switch (*at) {
        case '<': text_add(text, "&lt;"); break;
        case '>': text_add(text, "&gt;"); break;
        case '&': text_add(text, "&amp;"); break;
        case '"': text_add(text, "&quot;"); break;
        default: text_add_char(text, *at);
        }
    }
}

void markup(Text *text, const char *format, ...) {
    va_list strings;
    va_start(strings, format);
    for (const char *hole; (hole = strstr(format, "%s")); format = hole + 2) {
        text_add_bytes(text, format, (size_t)(hole - format));
        add_escaped(text, va_arg(strings, const char *));
    }
    va_end(strings);
    text_add(text, format);
}

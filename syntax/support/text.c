#include "syntax/support/text.h"

#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <strings.h>

void text_reserve(Text *text, size_t count) {
    size_t needed = text->length + count + 1;
    if (text->chars && needed <= text->capacity) return;
    if (needed > TEXT_MAX_BYTES) escape(ESCAPE_SIZE);
    size_t capacity = text->capacity < 32 ? 64 : 2 * text->capacity;
    if (capacity < needed) capacity = needed;
    if (capacity > TEXT_MAX_BYTES) capacity = TEXT_MAX_BYTES;
    char *chars = memory_alloc_bytes(capacity);
    if (text->chars) memcpy(chars, text->chars, text->length);
    *text = (Text){chars, text->length, capacity};
}

/* Where `count` more bytes and a terminator go. */
static char *room_for(Text *text, size_t count) {
    text_reserve(text, count);
    return text->chars + text->length;
}

void text_add_bytes(Text *text, const char *bytes, size_t count) {
    char *end = room_for(text, count);
    if (count) memcpy(end, bytes, count);
    text->length += count;
}

void text_add(Text *text, const char *string) { text_add_bytes(text, string, strlen(string)); }

void text_add_char(Text *text, char byte) {
    *room_for(text, 1) = byte;
    text->length++;
}

void text_vprintf(Text *text, const char *format, va_list arguments) {
    char usual[256];
    va_list again;
    va_copy(again, arguments);
    int count = vsnprintf(usual, sizeof usual, format, again);
    va_end(again);
    if (count < 0) escape(ESCAPE_SIZE);
    char *end = room_for(text, (size_t)count);
    if ((size_t)count < sizeof usual)
        memcpy(end, usual, (size_t)count + 1);
    else
        vsnprintf(end, (size_t)count + 1, format, arguments);
    text->length += (size_t)count;
}

void text_printf(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

const char *text_string(const Text *text) {
    if (!text->chars) return "";
    text->chars[text->length] = '\0';
    return text->chars;
}

const char *text_format(const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    return text_string(&text);
}

int32_t text_decode(const char *bytes, size_t available, size_t *width) {
    static const int32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    uint8_t lead = (uint8_t)bytes[0];
    *width = 1;
    if (lead < 0x80) return lead;
    size_t count = lead >= 0xf8 ? 0 : lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 0;
    if (count == 0 || count > available) return TEXT_NOT_UTF8;
    int32_t code = lead & (0x7f >> count);
    for (size_t i = 1; i < count; i++) {
        if ((bytes[i] & 0xc0) != 0x80) return TEXT_NOT_UTF8;
        code = code << 6 | (bytes[i] & 0x3f);
    }
    bool surrogate = code >= 0xd800 && code < 0xe000;
    if (code < least[count] || code > 0x10ffff || surrogate) return TEXT_NOT_UTF8;
    *width = count;
    return code;
}

static bool is_printable(int32_t code) {
    if (code == '\n' || code == '\t') return true;
    return code >= ' ' && (code < 0x7f || code >= 0xa0) && code != 0xfffe && code != 0xffff;
}

const char *text_printable(const char *bytes, size_t count) {
    Text text = {0};
    for (size_t at = 0, width; at < count; at += width) {
        if (is_printable(text_decode(bytes + at, count - at, &width)))
            text_add_bytes(&text, bytes + at, width);
        else
            for (size_t i = 0; i < width; i++) text_printf(&text, "\\x%02x", bytes[at + i] & 0xff);
    }
    return text_string(&text);
}

static size_t edit_distance(const char *from, const char *to) {
    size_t length = strlen(to);
    size_t *row = NEW_ARRAY(size_t, length + 1);
    for (size_t j = 0; j <= length; j++) row[j] = j;
    for (; *from; from++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            size_t best = diagonal + (tolower((uint8_t)*from) != tolower((uint8_t)to[j - 1]));
            diagonal = row[j];
            if (row[j] + 1 < best) best = row[j] + 1;
            if (row[j - 1] + 1 < best) best = row[j - 1] + 1;
            row[j] = best;
        }
    }
    return row[length];
}

const char *text_nearest(const char *word, const char *const *candidates, size_t count) {
    const char *nearest = NULL;
    size_t to_beat = 3 + strlen(word) / 4;
    for (size_t i = 0; i < count; i++) {
        size_t distance = edit_distance(word, candidates[i]);
        bool abbreviates = strlen(word) > 2 && !strncasecmp(word, candidates[i], strlen(word));
        if (abbreviates && distance > 2) distance = 2;
        if (distance >= to_beat) continue;
        nearest = candidates[i];
        to_beat = distance;
    }
    return nearest;
}

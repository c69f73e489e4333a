#include "syntax/source.h"

#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

static bool starts_with(const char *bytes, size_t count, const char *mark, size_t mark_count) {
    return count >= mark_count && memcmp(bytes, mark, mark_count) == 0;
}

/* Without a mark, a wide encoding shows by the zero bytes in each ASCII character. */
static const char *wide_encoding(const char *bytes, size_t count) {
    if (starts_with(bytes, count, "\xff\xfe\0\0", 4)) return "UTF-32LE";
    if (starts_with(bytes, count, "\0\0\xfe\xff", 4)) return "UTF-32BE";
    if (starts_with(bytes, count, "\xff\xfe", 2)) return "UTF-16LE";
    if (starts_with(bytes, count, "\xfe\xff", 2)) return "UTF-16BE";
    size_t sample = count < 1024 ? count : 1024, zeros[4] = {0};
    for (size_t i = 0; i < sample; i++) zeros[i % 4] += bytes[i] == 0;
    if (count % 4 == 0 && 4 * zeros[3] == sample && 8 * zeros[2] > sample && 8 * zeros[0] < sample)
        return "UTF-32LE";
    if (count % 4 == 0 && 4 * zeros[0] == sample && 8 * zeros[1] > sample && 8 * zeros[3] < sample)
        return "UTF-32BE";
    size_t even = zeros[0] + zeros[2], odd = zeros[1] + zeros[3];
    if (count % 2 != 0 || 8 * (even + odd) <= sample) return NULL;
    return odd > 4 * even ? "UTF-16LE" : even > 4 * odd ? "UTF-16BE" : NULL;
}

static const char *to_utf8(const char *encoding, const char *bytes, size_t *count) {
    size_t capacity = 2 * *count, room = capacity, left = *count;
    char *utf8 = memory_alloc_bytes(capacity), *out = utf8, *in = (char *)bytes;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (converter == (iconv_t)-1) return NULL;
    size_t converted = iconv(converter, &in, &left, &out, &room);
    iconv_close(converter);
    *count = capacity - room;
    return converted == (size_t)-1 ? NULL : utf8;
}

static const char *too_large(const char *name) {
    return text_format("%s: larger than the limit of %zu MiB", name, SOURCE_MAX_BYTES >> 20);
}

/* At the start of a line these would pass for indentation, and so join two terms: the byte-order
 * mark of a joined file, a PDF's page break, and spaces without width. */
static bool is_invisible(int32_t code) {
    return code == 0xfeff || code == '\f' || code == 0x200b || code == 0x2060;
}

/* Copies UTF-8 with every kind of line break as \n, and returns the length of the copy. */
static size_t copy_lines(char *text, const char *bytes, size_t count) {
    enum { DOS_END_OF_FILE = 0x1a };
    size_t length = 0;
    if (count > 0 && bytes[count - 1] == DOS_END_OF_FILE) count--;
    for (size_t at = 0, width = 1; at < count; at += width, width = 1) {
        int32_t code = bytes[at] & 0x80 ? text_decode(bytes + at, count - at, &width) : bytes[at];
        if (code == '\r' && at + 1 < count && bytes[at + 1] == '\n') continue;
        if (code == '\r' || code == 0x2028 || code == 0x2029)
            text[length++] = '\n';
        else if (!is_invisible(code) || (length > 0 && text[length - 1] != '\n'))
            for (size_t i = 0; i < width; i++) text[length++] = bytes[at + i];
    }
    text[length] = '\0';
    return length;
}

Source *source_from_bytes(const char *name, const char *bytes, size_t count, const char **error) {
    name = text_printable(name, strlen(name));
    if (count > SOURCE_MAX_BYTES) {
        *error = too_large(name);
        return NULL;
    }
    const char *encoding = wide_encoding(bytes, count);
    if (encoding) bytes = to_utf8(encoding, bytes, &count);
    if (!bytes) {
        *error = text_format("%s: looks like %s, but is not valid as that", name, encoding);
        return NULL;
    }
    char *text = memory_alloc_bytes(count + 1);
    size_t length = copy_lines(text, bytes, count);
    return NEW(Source, .name = name, .text = text, .length = length);
}

/* A writer that waits for an answer looks like a slow one, so the first pause must be long. Once
 * it has shown itself, a few whole lines are taken at once; a full buffer is not a question. */
static bool pauses(const Stream *stream) {
    enum { FIRST_PAUSE_MS = 200, BUFFER_BYTES = 4096 };
    const Text *pending = &stream->pending;
    if (pending->length == 0 || pending->chars[pending->length - 1] != '\n') return false;
    bool conversing = stream->lines_taken > 0 && pending->length < BUFFER_BYTES;
    struct pollfd input = {.fd = stream->file, .events = POLLIN};
    return poll(&input, 1, conversing ? 0 : FIRST_PAUSE_MS) == 0 &&
           !memchr(pending->chars, 0, pending->length); /* in UTF-16 that was no line break */
}

/* Returns 0, or an errno. */
static int read_more(Stream *stream) {
    struct stat status;
    if (fstat(stream->file, &status) != 0) return errno;
    if ((size_t)status.st_size > SOURCE_MAX_BYTES) return EFBIG;
    text_reserve(&stream->pending, (size_t)status.st_size);
    char block[1 << 16];
    while (stream->pending.length <= SOURCE_MAX_BYTES) {
        ssize_t count = read(stream->file, block, sizeof block);
        if (count < 0 && errno == EAGAIN)
            poll(&(struct pollfd){.fd = stream->file, .events = POLLIN}, 1, -1);
        else if (count < 0 && errno != EINTR)
            return errno;
        if (count < 0) continue;
        text_add_bytes(&stream->pending, block, (size_t)count);
        stream->at_end = count == 0;
        if (stream->at_end || (stream->stops_at_pauses && pauses(stream))) return 0;
    }
    return EFBIG;
}

static Source *unreadable(const char *name, int failure, const char **error) {
    name = text_printable(name, strlen(name));
    const char *cause = failure == ENOMEM ? escape_describe(ESCAPE_MEMORY) : strerror(failure);
    *error = failure == EFBIG ? too_large(name) : text_format("%s: %s", name, cause);
    return NULL;
}

typedef struct {
    Stream *stream;
    const char **error;
    Source *source;
} Reading;

static void read_and_decode(void *data) {
    Reading *reading = data;
    Stream *stream = reading->stream;
    int failure = read_more(stream);
    reading->source = failure ? unreadable(stream->name, failure, reading->error)
                              : source_from_bytes(stream->name, text_string(&stream->pending),
                                                  stream->pending.length, reading->error);
}

Source *stream_read(Stream *stream, const char **error) {
    Reading reading = {stream, error, NULL};
    if (escape_catch(read_and_decode, &reading)) {
        stream->pending = (Text){0};
        return unreadable(stream->name, ENOMEM, error);
    }
    if (reading.source) reading.source->lines_before = stream->lines_taken;
    return reading.source;
}

void stream_take(Stream *stream, Source *source) {
    if (!stream->at_end) stream->lines_taken = source_line(source, source->length) - 1;
    stream->pending = (Text){0};
}

Stream stream_of_standard_input(void) { return (Stream){.name = "<stdin>", .file = STDIN_FILENO}; }

Source *source_from_file(const char *path, const char **error) {
    Stream stream = stream_of_standard_input();
    if (strcmp(path, "-") == 0) return stream_read(&stream, error);
    stream = (Stream){.name = path, .file = open(path, O_RDONLY | O_CLOEXEC)};
    if (stream.file < 0) return unreadable(path, errno, error);
    Source *source = stream_read(&stream, error);
    close(stream.file);
    return source;
}

size_t source_line(Source *source, size_t offset) {
    for (; source->counted_to < offset; source->counted_to++)
        source->lines_before += source->text[source->counted_to] == '\n';
    while (source->counted_to > offset)
        source->lines_before -= source->text[--source->counted_to] == '\n';
    return source->lines_before + 1;
}

static bool continues_character(char byte) { return (byte & 0xc0) == 0x80; }

static const char *point_at(Source *source, size_t offset, const char *kind, const char *message) {
    enum { CONTEXT_BYTES = 72 };
    const char *text = source->text;
    size_t start = offset, column = 1;
    for (; start > 0 && text[start - 1] != '\n'; start--)
        column += !continues_character(text[start - 1]);

    size_t from = offset - start > CONTEXT_BYTES ? offset - CONTEXT_BYTES : start, to = offset;
    while (from > start && from < offset && continues_character(text[from])) from++;
    while (to < source->length && text[to] != '\n' && to - offset < CONTEXT_BYTES) to++;
    for (int i = 0; i < 3 && continues_character(text[to]); i++) to++;
    bool cut_short = to < source->length && text[to] != '\n';

    const char *before =
        text_format("%s%s", from > start ? "..." : "", text_printable(text + from, offset - from));
    Text out = {0};
    text_printf(&out, "%s:%zu:%zu: %s: %s\n  %s%s%s\n  ", source->name, source_line(source, offset),
                column, kind, message, before, text_printable(text + offset, to - offset),
                cut_short ? "..." : "");
    for (; *before; before++)
        if (!continues_character(*before)) text_add_char(&out, *before == '\t' ? '\t' : ' ');
    text_add_char(&out, '^');
    return text_string(&out);
}

const char *source_error(Source *source, size_t offset, const char *message) {
    return point_at(source, offset, "error", message);
}

const char *source_warning(Source *source, size_t offset, const char *message) {
    return point_at(source, offset, "warning", message);
}

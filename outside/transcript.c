#include "outside/transcript.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_SHOWN = 20000, LAST_LINES = 6 };

const char *transcript_outcome(Reply reply) {
    if (reply.kind == REPLY_CRASH) return text_format("no answer: it ended with %s", reply.text);
    if (strlen(reply.text) > LONGEST_SHOWN) return text_format("%.*s…", LONGEST_SHOWN, reply.text);
    return *reply.text ? text_format("%s", reply.text) : "an empty line";
}

/* `  at f (main.js:1:1)`, or Rust's `  12: f`. */
static bool is_stack_frame(const char *line) {
    size_t indent = strspn(line, " \t"), digits = strspn(line + indent, "0123456789");
    return indent > 0 &&
           (strncmp(line + indent, "at ", 3) == 0 || (digits > 0 && line[indent + digits] == ':'));
}

/* Many languages write the message above the stack, so only its top frame is kept. What follows a
 * frame up to the next is a frame too, since the middle of a long stack is cut out. */
static Strings telling_lines(const char *text) {
    Strings lines = {0};
    const char *last_frame = NULL;
    for (const char *at = text; *(at += strspn(at, "\n")); at += strcspn(at, "\n"))
        if (is_stack_frame(at)) last_frame = at;
    bool in_stack = false;
    for (const char *at = text; *(at += strspn(at, "\n")); at += strcspn(at, "\n")) {
        size_t length = strcspn(at, "\n");
        if (!in_stack || at > last_frame)
            VEC_PUSH(
                &lines,
                text_format("%.*s", (int)(length < LONGEST_SHOWN ? length : LONGEST_SHOWN), at));
        in_stack |= is_stack_frame(at);
    }
    size_t passed = lines.count > LAST_LINES ? lines.count - LAST_LINES : 0;
    return passed ? (Strings){lines.items + passed, LAST_LINES, LAST_LINES} : lines;
}

static void note_lines(Counterexample *found, const char *label, const char *text) {
    Strings lines = telling_lines(text);
    for (size_t i = 0; i < lines.count; i++)
        VEC_PUSH(&found->notes, text_format("%s: %s", label, lines.items[i]));
}

static const char *without_last_prompt(const Manners *manners, const char *output) {
    const char *last = strrchr(output, '\n');
    if (!output_ends_in_prompt(manners, output)) return output;
    return text_format("%.*s", last ? (int)(last - output) : 0, output);
}

void transcript_add(Counterexample *found, const Subject *subject, const char *term,
                    const char *text, Reply reply) {
    found->sent = text_format("%s", subject_wrapped(subject, text));
    if (strcmp(found->sent, term) != 0 || subject->manners)
        note_lines(found, "sent as", found->sent);
    const char *received = reply.output ? reply.output : reply.kind == REPLY_LINE ? reply.text : "";
    size_t length = strlen(received);
    found->received =
        text_format("%s", received + (length > LONGEST_SHOWN ? length - LONGEST_SHOWN : 0));
    if (reply.output)
        note_lines(found, "received", without_last_prompt(subject->manners, found->received));
    note_lines(found, "stderr", reply.errors);
}

const char *transcript_complaint(Reply reply) {
    Strings lines = telling_lines(*reply.errors ? reply.errors : reply.text);
    Text letters = {0};
    for (size_t i = lines.count; i-- > 0 && letters.length == 0;) {
        if (is_stack_frame(lines.items[i])) continue;
        /* Words of one or two letters are likely the term's own names. */
        for (const char *at = lines.items[i]; *at;) {
            size_t length = 0;
            while (isalpha((uint8_t)at[length])) length++;
            if (length > 2) text_add_bytes(&letters, at, length);
            at += length ? length : 1;
        }
    }
    return letters.length ? text_string(&letters) : NULL;
}

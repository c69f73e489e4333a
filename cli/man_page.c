#include "cli/man_page.h"

#include <stdio.h>
#include <string.h>

/* Text in which nothing is a request or an escape, and all is ASCII. */
static const char *roff(const char *string) {
    Text text = {0};
    size_t length = strlen(string);
    for (size_t at = 0, width; at < length; at += width) {
        int32_t code = text_decode(string + at, length - at, &width);
        switch (code) {
        case '\\': text_add(&text, "\\e"); break;
        case '-': text_add(&text, "\\-"); break;
        case '\'': text_add(&text, "\\(aq"); break;
        case '`': text_add(&text, "\\(ga"); break;
        case '.': text_add(&text, at == 0 || string[at - 1] == '\n' ? "\\&." : "."); break;
        default: text_printf(&text, code < 0x80 ? "%c" : "\\[u%04X]", code);
        }
    }
    return text_string(&text);
}

static void print_item(const char *name, const char *value, const char *meaning) {
    printf(".TP\n\\fB%s\\fR", roff(name));
    if (value) printf(" \\fI%s\\fR", roff(value));
    printf("\n%s\n", roff(meaning));
}

static void print_flags(const Flag *flag) {
    for (; flag && flag->name; flag++) print_item(flag->name, flag->value, flag->help);
}

static void print_command(const Command *command) {
    printf(".SS lamfuzz %s %s\n%s\n", command->name, roff(command->usage), roff(command->summary));
    if (command->details) printf(".PP\n.nf\n%s.fi\n", roff(command->details));
    for (size_t i = 0; i < COMMAND_MAX_FLAG_LISTS; i++) print_flags(command->flags[i]);
    printf(".PP\nExample:\n.PP\n.EX\n  %s\n.EE\n", roff(command->example));
}

void man_page_print(const Command *const *commands) {
    printf(".TH LAMFUZZ 1 %s \"lamfuzz %s\" \"User Commands\"\n.nh\n.ad l\n", LAMFUZZ_DATE,
           lamfuzz_version);
    puts(".SH NAME\nlamfuzz \\- differential testing and property fuzzing for the lambda calculus");
    puts(".SH SYNOPSIS\n\\fBlamfuzz\\fR \\fICOMMAND\\fR [\\fIARGUMENTS\\fR]");
    puts(".SH DESCRIPTION\nlamfuzz generates terms, runs each under independent semantics or\n"
         "through your own interpreter, checks the theorems that relate them, and shrinks\n"
         "whatever breaks one to a term that a person can read. Every command takes:");
    print_flags(common_flags);

    puts(".SH COMMANDS");
    for (size_t i = 0; commands[i]; i++) print_command(commands[i]);

    puts(".SH SEMANTICS");
    for (size_t i = 0; i < semantics_count(); i++) {
        const Semantics *semantics = semantics_at(i);
        print_item(semantics->name, dialect_name(semantics->dialect), semantics->summary);
    }

    puts(".SH EXIT STATUS");
    print_item("0", NULL, "all is as expected");
    print_item("1", NULL, "something is not");
    print_item("2", NULL, "bad usage, bad input or a failed write");
    print_item("3", NULL, "inconclusive, or interrupted");

    puts(".SH ENVIRONMENT");
    print_item("NO_COLOR", NULL, "if it is set and not empty, a terminal gets no colour");

    puts(".SH FILES");
    print_item("lamfuzz-out/", NULL, "report.json, report.html, junit.xml and summary.md");
    print_item("lamfuzz-out/counterexamples/", NULL, "one file each, for replay");
    print_item("share/doc/lamfuzz/", NULL, "the full manual and the examples, under the prefix");
}

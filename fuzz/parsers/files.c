/* The parser targets: text is refused with a message, or it reads, and prints as text that reads
 * back the same. */
#include "fuzz/target.h"

#include "reports/formats.h"
#include "reports/json.h"
#include "reports/saved.h"
#include "reports/terminal.h"
#include "semantics/element.h"
#include "syntax/equal.h"
#include "syntax/print.h"
#include "syntax/reader.h"

#include <string.h>

enum { PARSED_TERM_FUEL = 300 };

static Source *source_of(const char *text, const char **error) {
    return source_from_bytes("printed", text, strlen(text), error);
}

static const char *check_round_trip(Dialect dialect, const Term *term) {
    const char *printed = term_show(term), *error = NULL;
    Reader reader = {.source = source_of(printed, &error), .dialect = dialect, .unchecked = true};
    Program again;
    if (!reader.source || !reader_next(&reader, &again, &error))
        return text_format("`%s` is printed, but does not read: %s", printed, error);
    /* term_equal passes over the types of binders, which the text shows. */
    if (!term_equal(term, again.term) || strcmp(printed, term_show(again.term)) != 0)
        return text_format("`%s` reads back as `%s`", printed, term_show(again.term));
    return NULL;
}

/* Text gives shapes that no generator makes, so they are run too, if only to see none crash. */
static void run_everywhere(Program program) {
    for (size_t i = 0; i < semantics_count(); i++) {
        const Semantics *semantics = semantics_at(i);
        if (semantics->dialect == program.dialect && !semantics_refusal(semantics, program))
            semantics_eval(semantics, &(Run){.fuel = PARSED_TERM_FUEL}, program);
    }
}

/* Once by the grammar alone, and once with the checks of scope and type. */
static const char *check_terms(Reader reader) {
    const char *complaint = NULL;
    while (!complaint && !reader_at_end(&reader)) {
        Program program;
        const char *error = NULL;
        size_t offset = reader.offset;
        if (!reader_next(&reader, &program, &error))
            complaint = check_refusal(error);
        else if (reader.unchecked)
            complaint = check_round_trip(reader.dialect, program.term);
        else
            run_everywhere(program);
        if (reader.offset <= offset) complaint = "the reader does not move on";
    }
    return complaint;
}

const char *check_term_parser(const FuzzTarget *target, const char *text, size_t length) {
    const char *error = NULL;
    Reader reader = {.source = source_from_bytes("input", text, length, &error),
                     .dialect = target->dialect};
    if (!reader.source) return check_refusal(error);
    const char *complaint = check_terms(reader);
    reader.unchecked = true;
    return complaint ? complaint : check_terms(reader);
}

const char *check_element_parser(const FuzzTarget *target, const char *text, size_t length) {
    (void)target;
    Store store = {0};
    const char *error = NULL;
    Source *source = source_from_bytes("input", text, length, &error);
    const Element *element = source ? element_parse(&store, source, true, &error) : NULL;
    if (!element) return check_refusal(error);
    const char *printed = element_show(element);
    if (element_parse(&store, source_of(printed, &error), true, &error) == element) return NULL;
    return text_format("`%s` does not read back as the element that was printed", printed);
}

/* `merge` writes every format from a report that it has read, so those writers run here too. */
const char *check_report_parser(const FuzzTarget *target, const char *text, size_t length) {
    (void)target;
    const char *error = NULL;
    Source *source = source_from_bytes("input", text, length, &error);
    const Report *report = source ? report_from_source(source, &error) : NULL;
    if (!report) return check_refusal(error);
    terminal_report(report, false);
    junit_report(report);
    markdown_report(report);
    html_report(report);

    const char *printed = report_to_json(report);
    const Report *again = report_from_source(source_of(printed, &error), &error);
    if (!again) return text_format("a report is written, but does not read: %s", error);
    return strcmp(printed, report_to_json(again)) == 0 ? NULL : "a report reads back changed";
}

const char *check_saved_parser(const FuzzTarget *target, const char *text, size_t length) {
    (void)target;
    const char *error = NULL;
    Source *source = source_from_bytes("input", text, length, &error);
    if (source && !saved_recognizes(source)) return NULL;
    const Counterexample *saved = source ? saved_read(source, &error) : NULL;
    if (!saved) return check_refusal(error);

    const char *printed = saved_text(saved);
    const Counterexample *again = saved_read(source_of(printed, &error), &error);
    if (!again) return text_format("a counterexample is saved, but does not read: %s", error);
    return strcmp(printed, saved_text(again)) == 0 ? NULL : "a counterexample reads back changed";
}

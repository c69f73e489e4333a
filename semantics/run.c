#include "semantics/run.h"

#include "syntax/print.h"

void run_trace(Run *run, const char *format, ...) {
    if (!run_is_tracing(run)) return;
    Trace *trace = run->trace;
    if (trace->text.length >= trace->max_bytes) {
        trace->full = true;
        text_add(&trace->text, "... (the trace is cut off here)\n");
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&trace->text, format, arguments);
    va_end(arguments);
    text_add_char(&trace->text, '\n');
}

const char *run_show(const Run *run, const Term *term) {
    if (run->trace && term->size <= run->trace->max_bytes) return term_show(term);
    return text_format("<a term of %s%u nodes>", term->size == TERM_HUGE ? "over " : "",
                       term->size);
}

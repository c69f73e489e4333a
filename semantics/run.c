#include "semantics/run.h"

#include "syntax/equal.h"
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

bool trace_has_shown(Trace *trace, const Term *term) {
    if (term->size > trace->max_bytes) return false;
    uint64_t hash = term_hash(term);
    const Term *earlier = map_get(&trace->shown, hash);
    map_put(&trace->shown, hash, term);
    return earlier && term_equal(earlier, term);
}

void run_trace_start(Run *run, const Term *term) {
    if (!run_is_tracing(run)) return;
    run->trace->shown = (Map){0};
    trace_has_shown(run->trace, term);
    run_trace(run, "   %s", run_show(run, term));
}

void run_trace_step(Run *run, const Term *term) {
    if (!run_is_tracing(run)) return;
    run_trace(run, "-> %s", run_show(run, term));
    if (!trace_has_shown(run->trace, term)) return;
    run_trace(run, "... (this term has come back, so the trace stops)");
    run->trace->full = true;
}

const char *run_show(const Run *run, const Term *term) {
    if (run->trace && term->size <= run->trace->max_bytes) return term_show(term);
    return text_format("<a term of %s%u nodes>", term->size == TERM_HUGE ? "over " : "",
                       term->size);
}

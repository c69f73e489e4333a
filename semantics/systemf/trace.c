#include "semantics/systemf/trace.h"

typedef struct {
    Run *run;
    Legend legend;
    size_t defined; /* how many of the legend's names have been written */
} Tracer;

static const char *show(Tracer *tracer, const Element *element) {
    const char *shown = element_show_in(&tracer->legend, element);
    while (tracer->defined < tracer->legend.definitions.count)
        run_trace(tracer->run, "let %s", tracer->legend.definitions.items[tracer->defined++]);
    return shown;
}

static void trace_proof(Tracer *tracer, const Term *term, const FProof *proof, int indent);

static void trace_body(Tracer *tracer, const Binder *binder, FRow row, int indent) {
    if (!run_is_tracing(tracer->run)) return;
    run_trace(tracer->run, "%*swith %s := %s", indent, "", binder->name->text,
              show(tracer, row.input));
    trace_proof(tracer, binder->body, row.body, indent + 2);
}

static void trace_proof(Tracer *tracer, const Term *term, const FProof *proof, int indent) {
    stack_check();
    if (!proof || !run_is_tracing(tracer->run)) return;
    run_trace(tracer->run, "%*s%s  in  E[%s]", indent, "", show(tracer, proof->element),
              run_show(tracer->run, term));
    if (term->kind == TERM_LAM) {
        for (size_t i = proof->rows.count; i-- > 0;)
            trace_body(tracer, &term->lam, proof->rows.items[i], indent + 2);
    } else if (term->kind == TERM_SYSF_FIX && proof->first) {
        trace_proof(tracer, term, proof->first, indent + 2);
        trace_body(tracer, &term->rec, (FRow){proof->first->element, proof->second}, indent + 2);
    } else if (proof->first) {
        trace_proof(tracer, term->child[0], proof->first, indent + 2);
        if (proof->second) trace_proof(tracer, term->child[1], proof->second, indent + 2);
    }
}

void f_trace(Run *run, const Term *term, const FProof *proof) {
    trace_proof(&(Tracer){.run = run}, term, proof, 0);
}

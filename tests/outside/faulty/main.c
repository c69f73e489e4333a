/* faulty ENGINE [BUG]: answers each term on standard input. */
#include "tests/outside/faulty/faulty.h"

#include "syntax/reader.h"
#include "syntax/support/memory.h"
#include "syntax/support/runtime.h"

#include <stdio.h>
#include <stdlib.h>

/* Far more than a term that lamfuzz decides can need, so running out is taken for divergence. */
enum { FUEL = 60000 };

typedef struct {
    const char *name;
    Dialect dialect;
    bool lazy;
    const Term *(*normalize)(Run *run, const Term *term);
} Engine;

static const Engine engines[] = {
    {"eager", DIALECT_EAGER, false, NULL},
    {"lazy", DIALECT_LAZY, true, NULL},
    {"pcf-eager", DIALECT_PCF, false, NULL},
    {"pcf-lazy", DIALECT_PCF, true, NULL},
    {"cbv", DIALECT_CBV, false, NULL},
    {"systemf", DIALECT_SYSTEMF, false, NULL},
    {"substitute", DIALECT_LAMBDA, true, faulty_substitute},
    {"de-bruijn", DIALECT_LAMBDA, true, faulty_de_bruijn},
    {"nbe", DIALECT_LAMBDA, true, faulty_nbe},
};

static const char *switched_on = "";

bool bug(const char *name) { return name[0] == switched_on[0] && strcmp(name, switched_on) == 0; }

static Outcome run_engine(const Semantics *self, Run *run, Program program) {
    const Engine *engine = self->model;
    if (!engine->normalize) return faulty_evaluate(run, program, engine->lazy);
    return outcome_value(engine->normalize(run, term_without_lets(program.term)));
}

static int serve(void *engine) {
    Semantics semantics = {.eval = run_engine, .model = engine};
    char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, stdin) > 0; fflush(stdout)) {
        Region mark = region_open();
        Program program;
        const char *error = NULL;
        if (reader_one("input", line, ((const Engine *)engine)->dialect, &program, &error)) {
            Outcome outcome = semantics_eval(&semantics, &(Run){.fuel = FUEL}, program);
            puts(outcome_is_decided(outcome) ? outcome_show(outcome) : "<diverges>");
        } else {
            puts("syntax error!");
        }
        region_close(mark);
    }
    free(line);
    return 0;
}

int main(int argc, char **argv) {
    if (argc > 2) switched_on = argv[2];
    for (size_t i = 0; argc > 1 && i < COUNT_OF(engines); i++)
        if (strcmp(argv[1], engines[i].name) == 0)
            return runtime_run(RUNTIME_DEFAULT_MEMORY, serve, (void *)&engines[i]);
    fputs("usage: faulty ENGINE [BUG]\n", stderr);
    return 2;
}

/* lamfuzz derive: a derivation, drawn as an inference tree. */
#include "cli/input.h"
#include "cli/rules/commands.h"
#include "reports/formats.h"
#include "reports/inference.h"
#include "rules/run/query.h"

#include <stdio.h>

enum { FUEL = 1000000, MOST_LINES = 400, MOST_BYTES = 1 << 15 };

typedef struct {
    const Semantics *semantics;
    const UserLanguage *language;
    const Query *query;
    int64_t fuel;
    Text *page; /* with --html */
    Status *status;
} Drawing;

static void draw(const Drawing *drawing, Inferences trees) {
    for (size_t i = 0; i < trees.count; i++) {
        if (drawing->page) {
            inference_html(drawing->page, trees.items[i]);
            continue;
        }
        Strings lines = inference_draw(trees.items[i]);
        for (size_t j = 0; j < lines.count; j++) print_line(lines.items[j]);
        print_line("");
    }
}

static const char *derive_term(Program program, const void *data) {
    const Drawing *drawing = data;
    const char *name = drawing->semantics->name;
    const char *refusal = semantics_refusal(drawing->semantics, program);
    if (refusal) return text_format("%s cannot take this term: %s", name, refusal);
    Inferences trees = inferences_derive(drawing->semantics, program, drawing->fuel, MOST_BYTES);
    if (trees.count == 0)
        fail("%s draws no derivations; a big-step semantics does, such as by-name or eager-op",
             name);
    draw(drawing, trees);
    return NULL;
}

typedef struct {
    const Drawing *drawing;
    const Node *program;
    Account account;
    CaseResult result;
} Proving;

static void prove(void *data) {
    Proving *proving = data;
    const Drawing *drawing = proving->drawing;
    const Query *query = drawing->query;
    Machine machine = machine_new(drawing->language, drawing->fuel);
    machine.proving = true;
    Judged judged = query_judge(&machine, query, &proving->program);
    proving->result = judged.result;
    machine = machine_new(drawing->language, drawing->fuel);
    if (judged.result == CASE_HOLDS)
        account_of_proofs(&proving->account, 0, query->premises, judged.slots, judged.proofs);
    else if (judged.result == CASE_DISCARDED)
        account_of_failure(&proving->account, 1, &machine, query->steps,
                           query_slots(query, &proving->program), query->slots);
}

static void derive_program(const Node *program, void *data) {
    const Drawing *drawing = data;
    Proving proving = {drawing, program, {.most = MOST_LINES, .whole_steps = true}, CASE_UNDECIDED};
    escape_catch(prove, &proving);
    Strings lines = {.items = proving.account.lines.items, .count = proving.account.lines.count};
    if (proving.result == CASE_HOLDS) {
        draw(drawing, inferences_read(lines));
        return;
    }
    bool is_undecided = proving.result == CASE_UNDECIDED;
    *drawing->status = is_undecided ? STATUS_INCONCLUSIVE : STATUS_UNEXPECTED;
    flush_output();
    fprintf(stderr, "lamfuzz: %s\n",
            is_undecided ? "no derivation was found within the limits; --fuel allows more steps"
                         : "there is no derivation, because this does not hold:");
    for (size_t i = 0; i < lines.count; i++) fprintf(stderr, "%s\n", lines.items[i]);
}

static Status derive_by_rules(const Arguments *arguments, Drawing drawing) {
    drawing.language = flag_language(arguments);
    drawing.query = flag_given(arguments, "--programs")
                        ? require_programs(drawing.language)
                        : flag_rules_semantics(arguments, drawing.language);
    return for_each_program(arguments, drawing.language, meta_sort(drawing.query->given.items[0]),
                            derive_program, &drawing);
}

static Status derive_by_semantics(const Arguments *arguments, Drawing drawing) {
    if (flag_given(arguments, "--programs")) fail("--programs needs --rules FILE");
    drawing.semantics = flag_semantics(arguments);
    return for_each_term(arguments, (Reader){.dialect = drawing.semantics->dialect}, derive_term,
                         &drawing);
}

static Status run_derive(const Arguments *arguments) {
    Text page = {0};
    Status status = STATUS_AS_EXPECTED;
    Drawing drawing = {.fuel = (int64_t)flag_number(arguments, "--fuel", 1, INT64_MAX, FUEL),
                       .page = flag_given(arguments, "--html") ? &page : NULL,
                       .status = &status};
    Status reading = flag_given(arguments, "--rules") ? derive_by_rules(arguments, drawing)
                                                      : derive_by_semantics(arguments, drawing);
    if (page.length > 0) fputs(html_page("lamfuzz derive", text_string(&page)), stdout);
    return reading ? reading : status;
}

static const Flag derive_flags[] = {
    {"--sem", "S", "a big-step semantics; with --rules, one of the file's"},
    {"--rules", "FILE", "derive by your own language's rules"},
    {"--programs", NULL, "with --rules: derive the `programs` premises, such as a typing"},
    {"--html", NULL, "print a web page, and not text"},
    {"--fuel", "N", "steps before giving up (default 1000000)"},
    {0},
};

const Command derive_command = {
    .name = "derive",
    .usage = "(--sem S | --rules FILE) [FLAGS] [-e TERM | FILE | -]...",
    .summary = "draw a term's derivation as an inference tree",
    .details = "Premises stand side by side over their conclusion. A result that was never\n"
               "reached is shown as `?`. If your rules derive nothing, it says why and exits 1.\n",
    .example = "lamfuzz derive --sem eager-op -e '(\\x. x * x) (1 + 2)'",
    .flags = {derive_flags, term_flags},
    .takes_operands = true,
    .run = run_derive,
};

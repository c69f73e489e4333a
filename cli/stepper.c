#include "cli/stepper.h"

#include "cli/input.h"
#include "cli/rules/commands.h"
#include "cli/rules/stepper.h"
#include "semantics/lambda/reduction.h"
#include "syntax/equal.h"
#include "syntax/print.h"

#include <stdio.h>

enum { FUEL = 1000000, LARGEST_TERM = 100000 };

const Flag stepper_flags[] = {
    {"--eta", NULL, "contract η-redexes too"},
    {"--rules", "FILE", "step by your own language's rules, and not in the λ-calculus"},
    {"--sem", "NAME", "with --rules: one of the file's semantics, if it has several"},
    {0},
};

/* In the order in which reduce_at numbers them. */
static void add_redexes(Terms *redexes, const Term *term, RedexKinds kinds) {
    stack_check();
    if (redex_is(term, kinds)) VEC_PUSH(redexes, term);
    for (size_t i = 0; i < term_arity(term); i++) add_redexes(redexes, term->child[i], kinds);
}

static Moves lambda_moves(const Stepper *self, const void *state) {
    RedexKinds kinds = *(const RedexKinds *)self->data;
    Terms redexes = {0};
    add_redexes(&redexes, state, kinds);
    Run run = {.fuel = FUEL};
    Moves moves = {0};
    for (size_t i = 0; i < redexes.count; i++) {
        const Term *redex = redexes.items[i], *reduct = reduce_at(&run, state, kinds, i);
        if (reduct->size > LARGEST_TERM) escape(ESCAPE_SIZE);
        VEC_PUSH(&moves, (Move){redex_is(redex, REDEX_BETA) ? "β" : "η", reduct, term_show(redex)});
    }
    return moves;
}

static const char *lambda_show(const Stepper *self, const void *state) {
    (void)self;
    return term_show(state);
}

static bool lambda_same(const Stepper *self, const void *left, const void *right) {
    (void)self;
    return term_alpha_equal(left, right);
}

typedef struct {
    const Arguments *arguments;
    EachStart *each;
    Stepper stepper;
    const void *term; /* the one at hand */
    Status *worst;
} Visit;

static void visit_term(void *data) {
    const Visit *visit = data;
    const void *start = flag_given(visit->arguments, "--rules")
                            ? rules_stepper_start(&visit->stepper, visit->term)
                            : visit->term;
    if (!start) fail("the premises before the semantics' run do not hold of this program");
    Status status = visit->each(&visit->stepper, start, visit->arguments);
    if (status) *visit->worst = status;
}

static void visit_within_limits(Visit visit, const void *term) {
    visit.term = term;
    Escape limit = escape_catch(visit_term, &visit);
    if (!limit) return;
    flush_output();
    fprintf(stderr, "lamfuzz: %s\n", escape_describe(limit));
    if (!*visit.worst) *visit.worst = STATUS_INCONCLUSIVE;
}

static const char *visit_lambda(Program program, const void *data) {
    visit_within_limits(*(const Visit *)data, program.term);
    return NULL;
}

static void visit_program(const Node *program, void *data) {
    visit_within_limits(*(const Visit *)data, program);
}

Status for_each_start(const Arguments *arguments, EachStart *each) {
    RedexKinds kinds = flag_given(arguments, "--eta") ? REDEX_BETA_ETA : REDEX_BETA;
    Status worst = STATUS_AS_EXPECTED, reading;
    Visit visit = {arguments, each, {lambda_moves, lambda_show, lambda_same, &kinds}, NULL, &worst};
    if (flag_given(arguments, "--rules")) {
        if (kinds != REDEX_BETA) fail("--eta does not apply with --rules");
        const UserLanguage *language = flag_language(arguments);
        const Query *semantics = flag_rules_semantics(arguments, language);
        visit.stepper = rules_stepper(language, semantics);
        reading = for_each_program(arguments, language, meta_sort(semantics->given.items[0]),
                                   visit_program, &visit);
    } else {
        if (flag_given(arguments, "--sem"))
            fail("--sem needs --rules; without them, every redex of a `lambda` term is a step");
        reading = for_each_term(arguments, (Reader){.dialect = DIALECT_LAMBDA, .open = true},
                                visit_lambda, &visit);
    }
    return reading ? reading : worst;
}

/* Types and text: the chapter's §1.3 and Table 1, and the parser against the printer. */
#include "syntax/typing.h"
#include "props/typed/subjects.h"
#include "syntax/equal.h"
#include "syntax/print.h"
#include "syntax/reader.h"

#include <string.h>

/* Table 1. */
static bool is_canonical(Dialect dialect, const Term *term, const Type *type) {
    stack_check();
    if (type->kind == TYPE_INT) return term->kind == TERM_NUM;
    if (type->kind == TYPE_FUN) return term->kind == TERM_LAM;
    return term->kind == TERM_PAIR &&
           (dialect == DIALECT_LAZY ||
            (is_canonical(dialect, term->pair.first, type->pair.first) &&
             is_canonical(dialect, term->pair.second, type->pair.second)));
}

static CaseResult check_preservation(Trial *trial) {
    enum { LARGEST_CHECKED = 100000 };
    Program program = trial_program(trial, 0);
    Outcome outcome = trial_eval(trial, trial->semantics[0], program);
    if (outcome.kind == OUTCOME_STUCK) return CASE_FAILS;
    if (outcome.kind == OUTCOME_DIVERGES) return CASE_DISCARDED;
    if (!outcome_is_decided(outcome) || outcome.term->size > LARGEST_CHECKED) return CASE_UNDECIDED;
    return holds_if(term_is_closed(outcome.term) &&
                    is_canonical(program.dialect, outcome.term, program.type) &&
                    type_infer(program.dialect, outcome.term, program.type, NULL, NULL));
}

/* The typing rules of §1.3 to the letter, for a term with a type on every binder. NULL if it has
 * no type. It shares nothing with inference, whose results it checks. */

typedef struct Typing {
    Name name;
    const Type *type;
    const struct Typing *outer;
} Typing;

static const Type *type_by_rules(const Term *term, const Typing *scope) {
    stack_check();
    const Type *part[TERM_MAX_CHILDREN] = {type_int, type_int, type_int};
    for (size_t i = 0; i < term_arity(term); i++) {
        Typing inner = {term_binds_in(term, i),
                        term->kind == TERM_LET ? part[0] : term_annotation(term), scope};
        if (!(part[i] = type_by_rules(term->child[i], inner.name ? &inner : scope))) return NULL;
    }
    switch (term->kind) {
    case TERM_NUM: return type_int;
    case TERM_VAR:
        while (scope && scope->name != term->var) scope = scope->outer;
        return scope ? scope->type : NULL;
    case TERM_ARITH:
        return part[0]->kind == TYPE_INT && part[1]->kind == TYPE_INT ? type_int : NULL;
    case TERM_IF: return part[0]->kind == TYPE_INT && type_equal(part[1], part[2]) ? part[1] : NULL;
    case TERM_PAIR: return type_pair(part[0], part[1]);
    case TERM_FST: return part[0]->kind == TYPE_PAIR ? part[0]->pair.first : NULL;
    case TERM_SND: return part[0]->kind == TYPE_PAIR ? part[0]->pair.second : NULL;
    case TERM_APP:
        if (part[0]->kind != TYPE_FUN || !type_equal(part[0]->fun.from, part[1])) return NULL;
        return part[0]->fun.to;
    case TERM_LAM: return type_fun(term->lam.type, part[0]);
    case TERM_REC: return type_equal(term->rec.type, part[0]) ? part[0] : NULL;
    case TERM_LET: return !term->let.type || type_equal(term->let.type, part[0]) ? part[1] : NULL;
    default: return NULL;
    }
}

static const Term *subterm_at(const Term *term, size_t index) {
    while (index-- > 0) {
        size_t i = 0;
        for (; index >= term->child[i]->size; i++) index -= term->child[i]->size;
        term = term->child[i];
    }
    return term;
}

static const Term *graft(const Term *term, size_t index, const Term *scion) {
    stack_check();
    if (index-- == 0) return scion;
    size_t i = 0;
    for (; index >= term->child[i]->size; i++) index -= term->child[i]->size;
    return term_with_child(term, i, graft(term->child[i], index, scion));
}

/* A well-typed term, often with one subterm copied over another, which may break it. */
static void draw_grafted(Trial *trial) {
    const Term *term = draw_closed(trial, NULL, trial->size);
    if (choose_chance(trial->choices, 70)) {
        const Term *scion = subterm_at(term, choose(trial->choices, term->size));
        const Term *grafted = graft(term, choose(trial->choices, term->size), scion);
        if (term_is_closed(grafted)) term = grafted;
    }
    trial_add(trial, term);
}

static const char *type_or_none(const Type *type) { return type ? type_show(type) : "no type"; }

static bool same_typing(const Type *a, const Type *b) { return a && b ? type_equal(a, b) : a == b; }

static CaseResult check_inference(Trial *trial) {
    const Term *term = trial_term(trial, 0), *rebuilt = NULL;
    const Type *by_rules = is_annotated(term) ? type_by_rules(term, NULL) : NULL;
    if (is_annotated(term)) {
        const Type *inferred = type_infer(DIALECT_LAZY, term, NULL, NULL, NULL);
        TRIAL_NOTE(trial, "the rules give %s, and inference %s", type_or_none(by_rules),
                   type_or_none(inferred));
        if (!same_typing(by_rules, inferred)) return CASE_FAILS;
    }
    TypeError error = {0};
    const Type *found = type_infer(DIALECT_LAZY, term_erase(term), by_rules, &rebuilt, &error);
    TRIAL_NOTE(trial, "with its types erased, inference gives %s", type_or_none(found));
    if (!same_typing(found, type_infer(DIALECT_LAZY, term_erase(term), by_rules, NULL, NULL))) {
        TRIAL_NOTE(trial, "but not so when it need not write the types in");
        return CASE_FAILS;
    }
    if (!found) return holds_if(!by_rules && error.message);
    return holds_if(is_annotated(rebuilt) && same_typing(found, type_by_rules(rebuilt, NULL)) &&
                    (!by_rules || type_equal(found, by_rules)));
}

static CaseResult check_inference_anew(Trial *trial) {
    const Term *term = trial_term(trial, 0), *anew = NULL, *from_erased = NULL;
    const Type *found = type_infer_anew(DIALECT_LAZY, term, NULL, &anew);
    const Type *wanted = type_infer(DIALECT_LAZY, term_erase(term), NULL, &from_erased, NULL);
    TRIAL_NOTE(trial, "anew it has %s, and erased %s", type_or_none(found), type_or_none(wanted));
    return holds_if(same_typing(found, wanted) &&
                    (!found || strcmp(term_show(anew), term_show(from_erased)) == 0));
}

static bool recs_are_of_lambdas(const Term *term) {
    stack_check();
    for (size_t i = 0; i < term_arity(term); i++)
        if (!recs_are_of_lambdas(term->child[i])) return false;
    return term->kind != TERM_REC || term->rec.body->kind == TERM_LAM;
}

/* A subterm of the case's term is offered, since it may be open. */
static CaseResult check_acceptance(Trial *trial) {
    const Term *term = trial_term(trial, 0);
    if (choose_chance(trial->choices, 30))
        term = subterm_at(term, choose(trial->choices, term->size));
    if (!is_annotated(term)) return CASE_DISCARDED;
    Program program;
    TypeError error = {0};
    bool accepted = program_check(DIALECT_EAGER, term, false, &program, &error);
    trial_witness(trial, term, NULL);
    TRIAL_NOTE(trial, "it is %s", accepted ? "accepted" : "rejected");
    return holds_if(accepted == (type_by_rules(term, NULL) && recs_are_of_lambdas(term)) &&
                    accepted == program_check(DIALECT_EAGER, term, false, &program, NULL) &&
                    (accepted || (error.at && error.message)));
}

static CaseResult check_round_trip(Trial *trial) {
    Program program = trial_program(trial, 0), read;
    const char *text = term_show(program.term), *error = NULL;
    if (!reader_one("the printed term", text, program.dialect, &read, &error)) {
        TRIAL_NOTE(trial, "%s", error);
        return CASE_FAILS;
    }
    TRIAL_NOTE(trial, "it is read as %s : %s", term_show(read.term), type_show(read.type));
    return holds_if(term_equal(read.term, program.term) && type_equal(read.type, program.type));
}

/* clang-format off */
#define PRESERVATION .statement = "the canonical form of a term is one of its type", \
    .source = "the chapter, §2 and Table 1", \
    .draw = draw_any_term, .check = check_preservation, .cases = LAW_CASES
#define ROUND_TRIP(language) .statement = "a printed term reads back as itself", \
    .source = "the chapter, §1", .dialect = (language), \
    .draw = draw_any_term, .check = check_round_trip, .cases = LAW_CASES / 2

const Property typed_syntax_properties[] = {
    {"typed/preservation/eager-op", PRESERVATION, EAGER_OP, HOLDS},
    {"typed/preservation/lazy-op",  PRESERVATION, LAZY_OP,  HOLDS},
    {"typed/inference", "inference finds a type iff the typing rules give one",
     "the chapter, §1.3", HOLDS, DIALECT_LAZY,
     .draw = draw_grafted, .check = check_inference, .cases = LAW_CASES, .unchecked = true},
    {"typed/inference-anew", "to infer a term's types anew is to erase them and infer them",
     "the chapter, §1.3", HOLDS, DIALECT_LAZY,
     .draw = draw_grafted, .check = check_inference_anew, .cases = 3000, .unchecked = true},
    {"typed/eager-programs", "a term is a program of `eager` iff it is closed and typed, with each rec of a λ",
     "the chapter, §1", HOLDS, DIALECT_LAZY,
     .draw = draw_grafted, .check = check_acceptance, .cases = LAW_CASES, .unchecked = true},
    {"typed/round-trip/eager", ROUND_TRIP(DIALECT_EAGER), HOLDS},
    {"typed/round-trip/lazy",  ROUND_TRIP(DIALECT_LAZY),  HOLDS},
    {0},
};
/* clang-format on */

/* `member` in System F, against what f-op shows of a term: both its "yes" and its "no". */
#include "engine/trial.h"
#include "semantics/systemf/membership.h"

/* One path through a term's behaviour, as an element, and another that ends wrongly. */
typedef struct {
    const Element *right, *wrong; /* `right` is NULL if the term diverges */
} Seen;

static Seen observe(Trial *trial, Store *store, const Term *term, const Type *type) {
    stack_check();
    Outcome outcome =
        trial_eval(trial, trial->semantics[0], (Program){DIALECT_SYSTEMF, term, type});
    const Element *empty = element_empty(store), *none = element_thunk(store, NULL);
    Int n = int_of((int64_t)choose(trial->choices, 4));
    if (outcome.kind == OUTCOME_DIVERGES)
        return (Seen){NULL, type->kind == TYPE_INT   ? element_int(store, n)
                            : type->kind == TYPE_FUN ? empty
                                                     : none};
    if (outcome.kind != OUTCOME_VALUE) escape(ESCAPE_FUEL);
    if (type->kind == TYPE_INT)
        return (Seen){element_int(store, outcome.term->num),
                      element_int(store, int_apply(OP_ADD, outcome.term->num, int_of(1)))};
    if (type->kind == TYPE_FORALL) {
        Seen inside = observe(trial, store, term_type_app(term, type_int),
                              type_subst(type->forall.body, 0, type_int));
        /* Any other Λ may have a variable bound to a table so small that its body means nothing. */
        bool denies =
            term->kind == TERM_TYPE_LAM && inside.right && choose_chance(trial->choices, 30);
        return (Seen){element_thunk(store, inside.right),
                      denies ? none : element_thunk(store, inside.wrong)};
    }
    if (type->fun.from->kind != TYPE_INT)
        return (Seen){empty, choose_chance(trial->choices, 50) ? none : element_wrong(store)};
    Seen result = observe(trial, store, term_app(term, term_num(n)), type->fun.to);
    const Element *input = element_int(store, n);
    const Element *table = result.right ? element_entry(store, input, result.right) : empty;
    return (Seen){table, element_join(store, table, element_entry(store, input, result.wrong))};
}

static CaseResult members_are_as_observed(Trial *trial) {
    Program program = trial_program(trial, 0);
    if (!f_has_only_fixes_of_lambdas(program.term)) return CASE_DISCARDED;
    Store store = {0};
    Seen seen = observe(trial, &store, program.term, program.type);
    bool is_member = seen.right && choose_chance(trial->choices, 50);
    const Element *element = is_member ? seen.right : seen.wrong;
    Run run = trial_run(trial);
    FMembership answer = f_member(&run, &store, program, element);
    TRIAL_NOTE(trial, "so %s is %sin its meaning", element_show(element), is_member ? "" : "not ");
    if (answer.limit == ESCAPE_REJECTED) return CASE_FAILS;
    return answer.proof || answer.refuted ? holds_if(answer.refuted != is_member) : CASE_UNDECIDED;
}

const Property systemf_observed_properties[] = {
    {.name = "systemf/membership/observed",
     .statement = "a meaning has what f-op shows on integers and instances, and nothing against it",
     .source = "Siek, Figure 10",
     .dialect = DIALECT_SYSTEMF,
     .semantics = {"f-op"},
     .draw = draw_any_term,
     .check = members_are_as_observed,
     .cases = 10000},
    {0},
};

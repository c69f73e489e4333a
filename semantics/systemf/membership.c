/* The finder is run along every sequence of guesses in turn. Each run has a budget, which grows
 * from round to round, so that a guess that loops hides no other. */
#include "semantics/systemf/membership.h"

#include "semantics/systemf/emptiness.h"
#include "semantics/systemf/finder.h"
#include "semantics/systemf/trace.h"

enum { FIRST_BUDGET = 2048, BUDGET_GROWTH = 8 };

typedef struct {
    Run *run, attempt;
    Store *store;
    Program program;
    const Element *element;
    FGuesses guesses;
    FMembership answer;
} Question;

bool f_has_only_fixes_of_lambdas(const Term *term) {
    stack_check();
    if (!term_contains(term, TERM_SYSF_FIX)) return true;
    if (term->kind == TERM_SYSF_FIX && term->rec.body->kind != TERM_LAM) return false;
    for (size_t i = 0; i < term_arity(term); i++)
        if (!f_has_only_fixes_of_lambdas(term->child[i])) return false;
    return true;
}

/* Whether the element is built as its type is, so that it gives the term only well-typed inputs.
 * A thunk that is such an input might not be parametric. */
static bool is_shaped(Run *run, const Element *element, const Type *type, bool is_input) {
    run_step(run);
    if (type->kind == TYPE_VAR) return element->kind != ELEMENT_WRONG;
    if (type->kind == TYPE_INT) return element->kind == ELEMENT_INT;
    if (type->kind == TYPE_FORALL)
        return element->kind == ELEMENT_THUNK &&
               (!element->some ||
                (!is_input && is_shaped(run, element->some, type->forall.body, is_input)));
    if (element->kind != ELEMENT_TABLE) return false;
    Entries entries = element_entries(element);
    for (size_t i = 0; i < entries.count; i++)
        if (!is_shaped(run, entries.items[i].in, type->fun.from, !is_input) ||
            !is_shaped(run, entries.items[i].out, type->fun.to, is_input))
            return false;
    return true;
}

/* The finder takes each `fix` for a table, which one of no λ need not be on an ill-typed input. */
static bool finder_is_complete(const Question *question) {
    return !question->guesses.incomplete &&
           (f_has_only_fixes_of_lambdas(question->program.term) ||
            is_shaped(question->run, question->element, question->program.type, false));
}

/* If {d -> d'} ∈ ℰ⟦e⟧ρ then d' ∈ ℰ⟦e x⟧ρ(x:=d), and so for thunks: neither meaning may be empty. */
static bool promises_too_much(Run *run, const Term *use, const FEnv *env, const Element *element) {
    run_step(run);
    if (element->kind == ELEMENT_WRONG) return false; /* it may come before the loop */
    if (element->kind == ELEMENT_THUNK && element->some)
        return promises_too_much(run, term_type_app(use, type_int), env, element->some);
    if (element->count == 0) return f_body_means_nothing(run, use, env);
    Name x = name_fresh(name_letter('x'), use->free);
    Entries entries = element_entries(element);
    for (size_t i = 0; i < entries.count; i++) {
        Entry entry = entries.items[i];
        if (promises_too_much(run, term_app(use, term_var(x)), &(FEnv){x, entry.in, env},
                              entry.out))
            return true;
    }
    return false;
}

/* Changes the last guess that has an alternative. False when all have been tried. */
static bool guess_again(FGuesses *guesses) {
    guesses->next = 0;
    for (; guesses->made.count > 0; guesses->made.count--) {
        FGuess *last = &guesses->made.items[guesses->made.count - 1];
        if (++last->taken < last->among) return true;
    }
    return false;
}

static void attempt(void *data) {
    Question *question = data;
    question->answer.proof = f_find_element(&question->attempt, question->store, question->program,
                                            question->element, &question->guesses);
    if (!question->answer.proof) escape(ESCAPE_REJECTED);
}

/* Whether the budget sufficed: for a proof, or for every attempt to come to a dead end. */
static bool try_all_guesses(Question *question, int64_t budget) {
    Run *run = question->run;
    bool sufficed = true;
    question->guesses = (FGuesses){0};
    do {
        int64_t fuel = budget < run->fuel ? budget : run->fuel;
        question->attempt = (Run){.fuel = fuel, .without_provers = run->without_provers};
        Escape reason = escape_catch(attempt, question);
        run_spend(run, fuel - question->attempt.fuel);
        if (!reason) return true;
        if (reason == ESCAPE_FUEL)
            sufficed = false;
        else if (reason != ESCAPE_DIVERGES && reason != ESCAPE_STUCK)
            escape(reason);
    } while (guess_again(&question->guesses));
    return sufficed;
}

static void decide(void *data) {
    Question *question = data;
    Run *run = question->run;
    FMembership *answer = &question->answer;
    for (int64_t budget = FIRST_BUDGET; !try_all_guesses(question, budget);
         budget *= BUDGET_GROWTH) {
        answer->refuted = budget == FIRST_BUDGET && !run->without_provers &&
                          promises_too_much(run, question->program.term, NULL, question->element);
        if (answer->refuted) return;
    }
    answer->refuted = !answer->proof && finder_is_complete(question);
    f_trace(run, question->program.term, answer->proof);
}

FMembership f_member(Run *run, Store *store, Program program, const Element *element) {
    Question question = {.run = run, .store = store, .program = program, .element = element};
    Escape reason = escape_catch(decide, &question);
    return reason ? (FMembership){.limit = reason} : question.answer;
}

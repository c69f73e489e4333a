#include "semantics/cbv/meaning.h"

#include "semantics/cbv/finder/finder.h"
#include "syntax/support/memory.h"

const Rho *rho_with(const Rho *rho, Name name, const Element *element) {
    return NEW(Rho, name, element, rho);
}

const Element *rho_at(Run *run, const Rho *rho, Name name) {
    int64_t passed = 0;
    for (; rho && rho->name != name; rho = rho->rest) passed++;
    run_spend(run, passed / 32);
    return rho ? rho->element : NULL;
}

const Term *cbv_without_let(Run *run, const Term *term) {
    if (!term_contains(term, TERM_LET)) return term;
    run_step(run);
    const Term *children[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++)
        children[i] = cbv_without_let(run, term->child[i]);
    if (term->kind != TERM_LET) return term_with_children(term, children);
    return term_app(term_lam(term->let.name, NULL, children[1]), children[0]);
}

typedef struct {
    const CbvModel *model;
    Run *run;
    Claim claim;
    Legend legend;
    Membership answer;
} Question;

/* Shows the element, after the definition of each name that it is the first to use. */
static const char *introduce(Question *question, const Element *element) {
    size_t known = question->legend.definitions.count;
    const char *shown = element_show_in(&question->legend, element);
    for (; known < question->legend.definitions.count; known++)
        run_trace(question->run, "let %s", question->legend.definitions.items[known]);
    return shown;
}

static void trace(Question *question, const Evidence *evidence, const char *binding, int depth) {
    enum { DEEPEST_INDENT = 60 };
    Run *run = question->run;
    stack_check();
    if (!evidence || !run_is_tracing(run)) return;
    const char *result = introduce(question, evidence->result);
    run_trace(run, "%*s%s%s  %s  %s", 2 * (depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT), "",
              binding, run_show(run, evidence->term), question->model->relation, result);
    bool binds = !evidence->is_union && evidence->term->kind == TERM_LAM;
    Entries entries = binds ? element_entries(evidence->result) : (Entries){0};
    for (size_t i = 0; i < evidence->count; i++) {
        const char *inner = !binds ? ""
                                   : text_format("[%s := %s]  ", evidence->term->lam.name->text,
                                                 introduce(question, entries.items[i].in));
        trace(question, evidence->premises[i], inner, depth + 1);
    }
}

static void decide(void *data) {
    Question *question = data;
    Claim claim = question->claim;
    claim.term = cbv_without_let(question->run, claim.term);
    const Evidence *evidence = finder_derive(question->model->domain, question->run, &claim);
    if (!evidence) {
        question->answer.kind = MEMBER_NO;
        return;
    }
    trace(question, evidence, "", 0);
    bool accepted = question->model->accepts(question->run, claim, evidence);
    question->answer =
        (Membership){accepted ? MEMBER_YES : MEMBER_REJECTED,
                     accepted ? ESCAPE_NONE : ESCAPE_REJECTED, claim.element, evidence};
}

Membership meaning_has(const CbvModel *model, Run *run, Claim claim) {
    Question question = {model, run, claim, .legend = {.notation = model->notation}};
    Escape reason = escape_catch(decide, &question);
    return reason ? (Membership){.kind = MEMBER_UNKNOWN, .limit = reason} : question.answer;
}

const char *membership_show(Membership membership) {
    if (membership.kind == MEMBER_YES) return "yes";
    return membership.kind == MEMBER_NO ? "no" : "<unknown>";
}

Outcome membership_outcome(Membership some) {
    if (some.kind != MEMBER_YES)
        return outcome_of_escape(some.kind == MEMBER_NO ? ESCAPE_DIVERGES : some.limit);
    return outcome_value(some.element->kind == ELEMENT_INT ? term_num(some.element->num)
                                                           : outcome_fun_mark());
}

Outcome meaning_eval(const Semantics *self, Run *run, Program program) {
    Store store = {0};
    Claim some = {.store = &store, .term = program.term};
    Outcome outcome = membership_outcome(meaning_has(self->model, run, some));
    bool forbidden = outcome.kind == OUTCOME_DIVERGES && run->without_provers;
    return forbidden ? outcome_of_escape(ESCAPE_FUEL) : outcome;
}

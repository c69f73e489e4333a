/* A "yes" of a table model has passed its checker. These are the checks of its "no". */
#include "props/elementary/claims.h"

#include "generators/cbv/cbv.h"
#include "generators/cbv/elements.h"
#include "props/elementary/literal.h"
#include "semantics/cbv/atoms.h"
#include "syntax/support/memory.h"

static void draw_small_term(Trial *trial) {
    TermSpec spec = trial_spec(trial, NULL);
    spec.size = choose_between(trial->choices, 3, spec.size / 3 + 3);
    spec.open = choose_chance(trial->choices, 75);
    spec.int_bits = 2;
    trial_add_program(trial, trial_generate(trial, spec));
}

static const Element *in_own_form(Embedding *embedding, const Element *element) {
    return atoms_of(embedding, atoms_spread(embedding, element));
}

static const Rho *rho_in_stock(Figure *figure, Embedding *embedding, const Rho *rho) {
    if (!rho) return NULL;
    const Element *element = in_own_form(embedding, rho->element);
    figure_add_to_stock(figure, element);
    return rho_with(rho_in_stock(figure, embedding, rho->rest), rho->name, element);
}

/* Small integers and tables. A set of atoms may also hold several integers at once. */
static Elements lay_in_stock(Trial *trial, Figure *figure, Embedding *embedding) {
    enum { LEAST = -2, MOST = 3, TABLES = 3 };
    Store *store = embedding->store;
    Elements small = {0};
    VEC_PUSH(&small, element_empty(store));
    for (int n = LEAST; n <= MOST; n++) VEC_PUSH(&small, element_int(store, int_of(n)));
    for (size_t i = 0; i < TABLES; i++) {
        const Element *in = choose_element(trial->choices, store, i / 2);
        VEC_PUSH(&small, element_entry(store, in, choose_element(trial->choices, store, i % 2)));
    }
    for (size_t i = 0; i < small.count; i++)
        figure_add_to_stock(figure, in_own_form(embedding, small.items[i]));
    for (int n = 0; n < MOST && figure->domain != DOMAIN_TABLES; n++)
        for (int m = n + 1; m <= MOST; m++)
            figure_add_to_stock(figure, element_join(store, atoms_of_int(store, int_of(n)),
                                                     atoms_of_int(store, int_of(m))));
    return small;
}

static CaseResult check_literal(Trial *trial) {
    enum { MORE_FUEL = 5 };
    const Semantics *semantics = trial->semantics[0];
    const CbvModel *model = semantics->model;
    Run run = {.fuel = trial_fuel_times(trial, MORE_FUEL)};
    Claim claim = claim_about(trial, &(Store){0});
    Embedding embedding = {.domain = model->domain, .run = &run, .store = claim.store};
    Figure figure = {model->domain, trial->property->data,
                     .types = {.run = &run, .store = claim.store}};
    Elements candidates = lay_in_stock(trial, &figure, &embedding);
    const Rho *rho = rho_in_stock(&figure, &embedding, claim.rho);
    const Term *term = cbv_without_let(&run, claim.term);
    VEC_PUSH(&candidates, claim_candidate(trial, semantics, claim));

    Trial quiet = *trial;
    quiet.evidence = NULL;
    CaseResult result = CASE_DISCARDED;
    for (size_t i = 0; i < candidates.count; i++) {
        claim.element = candidates.items[i];
        if (claim_decide(&quiet, semantics, claim).kind != MEMBER_NO) continue;
        result = CASE_HOLDS;
        if (!figure_derives(&figure, term, rho, in_own_form(&embedding, claim.element))) continue;
        TRIAL_NOTE(trial, "the figure derives the next claim");
        return membership_is(claim_decide(trial, semantics, claim), MEMBER_YES);
    }
    return result;
}

/* In Engeler's model a λ may mean nothing. For a closed e, λx. e means something just if e does;
 * and with x in the place of one of e's closed subterms, it does if e does. */
static CaseResult check_engeler_lambda(Trial *trial) {
    const Term *term = trial_term(trial, 0);
    Name x = name_fresh(name_letter('x'), term_all_names(term));
    uint32_t index = (uint32_t)choose(trial->choices, term->size);
    Outcome outcome = trial_eval(trial, trial->semantics[0], cbv_program(term));
    if (!outcome_is_decided(outcome)) return CASE_UNDECIDED;
    if (outcome.kind == OUTCOME_VALUE && term_is_closed(cbv_subterm(term, index)))
        term = cbv_with_subterm(term, index, term_var(x));
    Outcome of_lambda =
        trial_eval(trial, trial->semantics[0], cbv_program(term_lam(x, NULL, term)));
    return outcome_is_decided(of_lambda) ? holds_if(of_lambda.kind == outcome.kind)
                                         : CASE_UNDECIDED;
}

#define LITERAL(model, figure, system)                                                             \
    {                                                                                              \
        "elementary/literal/" model,                                                               \
            "the figure, tried on small elements, derives nothing that gets a no",                 \
            "Siek, " figure, EXPECT_HOLDS, DIALECT_CBV, {model}, draw_small_term, check_literal,   \
            .cases = 3000, .open = true, .data = (system)                                          \
    }

const Property elementary_refusal_properties[] = {
    LITERAL("elementary", "Figure 4", NULL),
    LITERAL("intersection", "Figure 6", &intersection_system),
    LITERAL("filter", "Figure 3", &filter_system),
    LITERAL("plotkin", "Figure 2", NULL),
    LITERAL("engeler", "Figure 2", NULL),
    {"elementary/empty-lambda/engeler",
     "λx. e means something just if e does for some x",
     "Siek, Figure 2",
     EXPECT_HOLDS,
     DIALECT_CBV,
     {"engeler"},
     draw_cbv_closed,
     check_engeler_lambda,
     .cases = 2000},
    {0},
};

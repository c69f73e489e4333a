#include "rules/claims.h"

#include "engine/foreign.h"
#include "engine/sketch.h"
#include "rules/generate/search.h"
#include "rules/generate/spots.h"
#include "rules/print.h"
#include "rules/shrink/shrink.h"

enum {
    RECHECK_FUEL_FACTOR = 10,
    LEAST_FUEL = 50,
    PATIENCE = 20,
    LEAST_EFFORT = 30,
    MOST_EFFORT = 24 * SHRINKING_USUAL_EFFORT,
    SEARCH_PER_EFFORT = 32,
    NEAR_THE_GOAL = 3, /* nodes */
    RESTARTS = 4,
    RIVAL_WORK = 500, /* ticks, times the square of the nodes in excess, */
    MOST_EXCESS = 12, /* of which so many count */
    MOST_LINES = 60,
    EXPLAINING_FUEL = 1000000
};

_Static_assert((int)RULES_MOST_RULES <= TALLY_RULES && (int)RULES_MOST_PREMISES <= TALLY_PREMISES,
               "a tally counts every rule and premise");

typedef struct {
    const Recipes *recipes;
    const Query *query;
    Search *search; /* each worker makes its own */

    const Node *const *latest; /* the case that was run last, */
    uint64_t latest_ticks;     /* and what it took */
} Claim;

static Claim *claim_of(const Property *property) { return (Claim *)property->data; }

static const char *value_line(const Node *meta, const char *value) {
    return text_format("%s = %s", node_leaf(meta)->mention->text, value);
}

Strings case_write(const UserLanguage *language, Nodes metas, const Node *const *terms) {
    Strings lines = {0};
    for (size_t i = 0; i < metas.count; i++)
        VEC_PUSH(&lines, value_line(metas.items[i],
                                    node_write(language, meta_sort(metas.items[i]), terms[i])));
    return lines;
}

const Node **case_read(const UserLanguage *language, Nodes metas, Strings lines,
                       const char **error) {
    const Node **terms = NEW_ARRAY(const Node *, metas.count + 1);
    for (size_t i = 0; i < metas.count; i++) {
        const char *start = value_line(metas.items[i], "");
        size_t at = 0;
        while (at < lines.count && strncmp(lines.items[at], start, strlen(start)) != 0) at++;
        if (at == lines.count)
            *error =
                text_format("it has no value for `%s`", node_leaf(metas.items[i])->mention->text);
        else
            terms[i] = language_parse_text(language, meta_sort(metas.items[i]), "the saved term",
                                           lines.items[at] + strlen(start), error);
        if (!terms[i]) return NULL;
    }
    return terms;
}

typedef struct {
    const Claim *claim;
    const Node *const *given;
    int64_t fuel;
    size_t premise;
    Judged judged;
    Counterexample *found;
} Inquest;

static Machine machine_for(const Inquest *inquest) {
    return machine_new(inquest->claim->recipes->language, inquest->fuel);
}

static void find_blocker(void *data) {
    Inquest *inquest = data;
    const Query *query = inquest->claim->query;
    Machine machine = machine_for(inquest);
    inquest->premise = premise_that_blocks(&machine, query, query_slots(query, inquest->given));
}

static void count_case(const Trial *trial, Drawn drawn) {
    const Claim *claim = claim_of(trial->property);
    Tally *tally = trial->tally;
    size_t count = claim->query->given.count;
    size_t size = drawn.given ? terms_size(drawn.given, count) : 0;
    tally_terms(tally, size, 0);
    tally->nodes += size;
    tally->ticks += drawn.ticks;
    if (drawn.result == CASE_DISCARDED) {
        Inquest inquest = {claim, drawn.given, trial->fuel, .premise = 0};
        if (drawn.given) escape_catch(find_blocker, &inquest);
        tally->blocked[inquest.premise]++;
    } else if (drawn.result != CASE_UNDECIDED) {
        sketch_add(&tally->distinct, terms_hash(drawn.given, count));
        for (size_t i = 0; i < drawn.usage->rule_count; i++) tally->uses[drawn.usage->rules[i]]++;
    }
}

static CaseResult run_claim(const Trial *trial, uint64_t stream) {
    Claim *claim = claim_of(trial->property);
    claim->search = search_for_trial(claim->search, claim->recipes, claim->query, trial, stream);
    Drawn drawn = search_case(claim->search, trial->index);
    claim->latest = drawn.given;
    claim->latest_ticks = drawn.ticks;
    count_case(trial, drawn);
    return drawn.result;
}

static const char *show_case(const Trial *trial) {
    const Claim *claim = claim_of(trial->property);
    Text text = {0};
    for (size_t i = 0; claim->latest && i < claim->query->given.count; i++)
        text_printf(&text, "%s%s", i ? "\n" : "",
                    value_line(claim->query->given.items[i], node_show(claim->latest[i])));
    return text_string(&text);
}

/* They outlive the region in which they were worked out. */
static void add_notes(Counterexample *found, const char *heading, Account account) {
    Region mark = region_suspend();
    if (account.lines.count > 0) VEC_PUSH(&found->notes, heading);
    for (size_t i = 0; i < account.lines.count; i++)
        VEC_PUSH(&found->notes, text_format("%s", account.lines.items[i]));
    region_close(mark);
}

static void add_reasons(void *data) {
    Inquest *inquest = data;
    const Query *query = inquest->claim->query;
    Account premises = {.most = MOST_LINES};
    Machine prover = machine_new(inquest->claim->recipes->language, EXPLAINING_FUEL);
    prover.proving = true;
    Judged proved = query_judge(&prover, query, inquest->given);
    if (proved.result == CASE_FAILS)
        account_of_proofs(&premises, 1, query->premises, proved.slots, proved.proofs);
    add_notes(inquest->found, "the premises hold:", premises);
    for (size_t i = 0; i < query->ways.count; i++) {
        Account failure = {.most = MOST_LINES};
        Machine machine = machine_new(prover.language, EXPLAINING_FUEL);
        account_of_failure(&failure, 1, &machine, query->ways.items[i], inquest->judged.slots,
                           query->slots);
        add_notes(inquest->found, i == 0 ? "but this does not:" : "nor does this:", failure);
    }
}

static const char *value_written(const Inquest *inquest, const Node *meta) {
    Nodes given = inquest->claim->query->given;
    for (size_t i = 0; i < given.count; i++)
        if (given.items[i]->slot == meta->slot)
            return inquest->found->inputs.items[i] + strlen(value_line(meta, ""));
    return node_write(inquest->claim->recipes->language, meta_sort(meta),
                      inquest->judged.slots[meta->slot]);
}

static void add_values(const Inquest *inquest) {
    const Query *query = inquest->claim->query;
    Counterexample *found = inquest->found;
    for (size_t i = 0; i < query->known.count; i++) {
        const Node *meta = query->known.items[i];
        if (meta_sort(meta)->kind == SORT_CONTEXT) continue;
        VEC_PUSH(&found->values,
                 (NamedValue){node_leaf(meta)->mention->text, value_written(inquest, meta)});
    }
    for (size_t i = 0; i < query->given.count; i++) {
        VEC_PUSH(&found->terms, value_written(inquest, query->given.items[i]));
        if (inquest->given[i]->size > found->size) found->size = inquest->given[i]->size;
    }
}

/* The last run, with more fuel, which says why the claim fails. *found is NULL if it does not. */
static CaseResult explain(const Property *property, const Node *const *given, int64_t fuel,
                          Counterexample **found) {
    const Claim *claim = claim_of(property);
    int64_t more = fuel > INT64_MAX / RECHECK_FUEL_FACTOR ? INT64_MAX : fuel * RECHECK_FUEL_FACTOR;
    Inquest inquest = {claim, given, more, .premise = 0};
    Machine machine = machine_for(&inquest);
    inquest.judged = query_judge(&machine, claim->query, given);
    *found = NULL;
    if (inquest.judged.result != CASE_FAILS) return inquest.judged.result;
    *found = inquest.found = NEW(
        Counterexample, .property = property->name, .dialect = DIALECT_OF_RULES, .kind = "wrong",
        .inputs = case_write(machine.language, claim->query->given, given), .fuel = fuel);
    add_values(&inquest);
    Region mark = region_open();
    escape_catch(add_reasons, &inquest);
    region_close(mark);
    return CASE_FAILS;
}

static bool still_fails(const Node *const *given, void *data, uint64_t *ticks) {
    const Inquest *inquest = data;
    Machine machine = machine_for(inquest);
    int64_t before = machine.ticks;
    bool fails = query_judge(&machine, inquest->claim->query, given).result == CASE_FAILS;
    *ticks += (uint64_t)(before - machine.ticks);
    return fails;
}

/* Most rivals end no smaller than the witness, so only one that does gets the random tries. */
static const Node *const *smaller_rival(const Node *const *given, size_t size,
                                        Shrinking shrinking) {
    size_t patience = shrinking.patience / RESTARTS;
    shrinking.patience = 0;
    given = rules_shrink(given, &shrinking);
    shrinking.patience = patience;
    return terms_size(given, shrinking.query->given.count) < size ? rules_shrink(given, &shrinking)
                                                                  : NULL;
}

/* Where shrinking ends depends on where it starts. So a witness that is still large gets rivals
 * from a short search of its own. */
static const Node *const *smallest_of_several(const Node *const *best, Shrinking shrinking) {
    size_t count = shrinking.query->given.count, size = terms_size(best, count);
    size_t enough = shrinking_goal(&shrinking) + NEAR_THE_GOAL;
    if (size <= enough) return best;
    Search *search = search_new(
        shrinking.recipes, shrinking.query,
        (SearchSettings){terms_hash(best, count), size, shrinking.fuel, .from_the_start = true});
    uint64_t excess = size - enough < MOST_EXCESS ? size - enough : MOST_EXCESS;
    uint64_t most_work =
        shrinking.effort * (excess < RESTARTS ? excess : RESTARTS) + RIVAL_WORK * excess * excess;
    for (uint64_t index = 0, rivals = 0;
         rivals < RESTARTS && search_work(search) < most_work && size > enough; index++) {
        if (shrinking.should_stop && shrinking.should_stop()) break;
        Region mark = region_open();
        Drawn drawn = search_case(search, index);
        const Node *const *rival =
            drawn.result == CASE_FAILS ? smaller_rival(drawn.given, size, shrinking) : NULL;
        region_close(mark);
        rivals += drawn.result == CASE_FAILS;
        if (rival) size = terms_size(best = rival, count);
    }
    return best;
}

static Counterexample *shrink_claim(const Trial *trial, bool (*should_stop)(void)) {
    const Claim *claim = claim_of(trial->property);
    Inquest inquest = {.claim = claim, .fuel = trial->fuel};
    /* A smaller term that takes far longer than this one is likely not to end at all. */
    int64_t ample = LEAST_FUEL + 4 * (int64_t)(claim->latest_ticks / TICKS_PER_FUEL + 1);
    if (trial->fuel < INT32_MAX && ample < trial->fuel) inquest.fuel = ample;

    /* A fault that shows at once has small witnesses all about, so it needs little effort. One that
     * took long to find is worth more than the usual. */
    uint64_t effort = LEAST_EFFORT + search_work(claim->search) / SEARCH_PER_EFFORT;
    if (effort > MOST_EFFORT) effort = MOST_EFFORT;
    Shrinking shrinking = {claim->recipes,
                           claim->query,
                           inquest.fuel,
                           still_fails,
                           &inquest,
                           .patience = PATIENCE * (1 + effort / SHRINKING_USUAL_EFFORT),
                           .should_stop = should_stop,
                           .effort = effort,
                           .smallest = search_smallest(claim->search)};
    Region mark = region_suspend();
    const Node *const *smallest =
        smallest_of_several(rules_shrink(claim->latest, &shrinking), shrinking);
    Counterexample *found;
    explain(trial->property, smallest, trial->fuel, &found);
    for (size_t i = 0; found && i < claim->query->given.count; i++)
        VEC_PUSH(&found->original, node_show(claim->latest[i]));
    if (found) found->index = trial->index;
    region_close(mark);
    return found;
}

static CaseResult replay_claim(const Property *property, const Counterexample *saved,
                               Counterexample **found, const char **error) {
    const Claim *claim = claim_of(property);
    const Node **given =
        case_read(claim->recipes->language, claim->query->given, saved->inputs, error);
    if (!given) return CASE_DISCARDED;
    return explain(property, given, saved->fuel > 0 ? saved->fuel : TRIAL_DEFAULT_FUEL, found);
}

static const char *joined(Premises premises, bool is_conclusion) {
    Text text = {0};
    for (size_t i = 0; i < premises.count; i++) {
        const char *word = is_conclusion && premises.items[i].begins_way ? ", or " : " and ";
        text_printf(&text, "%s%s", i ? word : "", node_show(premises.items[i].node));
    }
    return text_string(&text);
}

static const Property *property_of(const Recipes *recipes, const Query *query) {
    const UserLanguage *language = recipes->language;
    Foreign *foreign = NEW(Foreign, run_claim, shrink_claim, replay_claim, show_case,
                           .stretch_end = search_stretch_end);
    for (size_t i = 0; i < language->rules.count; i++)
        VEC_PUSH(&foreign->rules, language->rules.items[i]->label);
    for (size_t i = 0; i < query->premises.count; i++)
        VEC_PUSH(&foreign->premises, node_show(query->premises.items[i].node));
    const char *conclusion = joined(query->conclusion, true);
    return NEW(Property, .name = text_format("%s/%s", language->stem, query->name),
               .statement =
                   query->premises.count == 0
                       ? conclusion
                       : text_format("if %s, then %s", joined(query->premises, false), conclusion),
               .source = text_format("%s:%zu", language->path,
                                     source_line(language->source, query->offset)),
               .data = NEW(Claim, .recipes = recipes, .query = query),
               .space = query->given.count == 0, .foreign = foreign);
}

Properties claims_as_properties(const UserLanguage *language) {
    const Recipes *recipes = recipes_new(language);
    Properties properties = {0};
    for (size_t i = 0; i < language->claims.count; i++) {
        const Property *property = property_of(recipes, language->claims.items[i]);
        VEC_PUSH(&properties, property);
    }
    return properties;
}

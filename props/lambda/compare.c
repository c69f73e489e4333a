#include "props/lambda/compare.h"

#include "props/lambda/simpler.h"
#include "props/separate.h"
#include "syntax/print.h"

enum { PROBES = 4 };

typedef struct {
    const LambdaModel *model;
    Run run;
    ModelProbe probe;
    Meaning meaning;
    bool is_below;
} Question;

static void ask(void *data) {
    Question *question = data;
    Run *run = &question->run;
    ModelProbe probe = question->probe;
    Meaning meaning = question->meaning;
    const Valuation *env = NULL;
    for (size_t i = 0; i < probe.names.count; i++)
        env = valuation_with(env, probe.names.items[i], domain_finite(run, probe.values[i]));
    if (meaning.name) {
        Point *bound = point_suspend(run, meaning.bound, env);
        if (question->model->is_strict) bound = domain_value(run, question->model, bound);
        if (!bound) escape(ESCAPE_REJECTED);
        env = valuation_with(env, meaning.name, bound);
    }
    Point *d = point_suspend(run, meaning.term, env);
    question->is_below = domain_has(run, question->model, probe.prime, d);
}

static const char *show_meaning(Meaning meaning) {
    if (!meaning.name) return term_show(meaning.term);
    return text_format("%s, with %s for %s", term_show(meaning.term), term_show(meaning.bound),
                       meaning.name->text);
}

static void explain(Trial *trial, ModelProbe probe, Meaning above, Meaning not_above) {
    TRIAL_NOTE(trial, "the finite element %s", prime_show(probe.prime));
    TRIAL_NOTE(trial, "is below the meaning of %s", show_meaning(above));
    TRIAL_NOTE(trial, "but not below that of %s", show_meaning(not_above));
    for (size_t i = 0; i < probe.names.count; i++)
        TRIAL_NOTE(trial, "where %s is %s", probe.names.items[i]->text,
                   compact_show(probe.values[i]));
}

/* On CASE_FAILS, *left_is_above tells which of the two has the probe's prime below it. */
static CaseResult agree_at(Trial *trial, const LambdaModel *model, ModelProbe probe, Meaning left,
                           Meaning right, bool *left_is_above) {
    Question first = {model, trial_run(trial), probe, left, false};
    Question second = {model, trial_run(trial), probe, right, false};
    Escape reason = escape_catch(ask, &first);
    if (!reason) reason = escape_catch(ask, &second);
    if (reason) return reason == ESCAPE_REJECTED ? CASE_DISCARDED : CASE_UNDECIDED;
    if (first.is_below == second.is_below) return CASE_HOLDS;
    *left_is_above = first.is_below;
    return CASE_FAILS;
}

/* A probe is cut down for as long as it still tells the two apart. */
static void explain_simply(Trial *trial, const LambdaModel *model, ModelProbe probe, Meaning left,
                           Meaning right, bool left_is_above) {
    enum { MOST_CUTS_TRIED = 2000 };
    for (size_t tried = 0, index = 0; tried < MOST_CUTS_TRIED; tried++) {
        ModelProbe smaller = probe;
        if (!model_probe_cut(model, &smaller, index++)) break;
        if (agree_at(trial, model, smaller, left, right, &left_is_above) != CASE_FAILS) continue;
        probe = smaller;
        index = 0;
    }
    explain(trial, probe, left_is_above ? left : right, left_is_above ? right : left);
}

/* A term with the same free variables and Böhm tree. */
static const Term *as_term(Meaning meaning) {
    return meaning.name ? term_let(meaning.name, NULL, meaning.bound, meaning.term) : meaning.term;
}

CaseResult meanings_agree(Trial *trial, const Semantics *semantics, Meaning left, Meaning right) {
    const LambdaModel *model = semantics->model;
    const Term *sides[] = {as_term(left), as_term(right)};
    Names free = term_free_names(term_app(sides[0], sides[1]));
    CaseResult result = CASE_DISCARDED;
    for (size_t i = 0; i < PROBES; i++) {
        ModelProbe probe = i < COUNT_OF(sides)
                               ? model_probe_aimed(trial->choices, model, free, sides[i])
                               : model_probe_random(trial->choices, model, free);
        bool left_is_above = false;
        CaseResult here = agree_at(trial, model, probe, left, right, &left_is_above);
        if (here == CASE_FAILS && trial_is_explaining(trial))
            explain_simply(trial, model, probe, left, right, left_is_above);
        if (here == CASE_FAILS) return here;
        if (here == CASE_HOLDS || result == CASE_DISCARDED) result = here;
    }
    return result;
}

CaseResult lambda_separate(Trial *trial, const Semantics *semantics, Program left, Program right) {
    return meanings_agree(trial, semantics, (Meaning){.term = left.term},
                          (Meaning){.term = right.term});
}

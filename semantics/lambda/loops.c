#include "semantics/lambda/loops.h"

#include "semantics/lambda/reduction.h"
#include "syntax/equal.h"
#include "syntax/support/memory.h"

enum {
    STATES_TRIED = 6,   /* a loop that grows repeats itself only at some points of its round */
    LONGEST_CALLEE = 3, /* arguments kept in M, unless all are */
};

typedef struct {
    Run run;
    Aim aim;
    int64_t budget;
    const Term *term;
    const Term *callee;      /* M */
    size_t kept, args_given; /* the arguments inside M, and those with the opaque ones */
} Proof;

/* Runs an attempt on a budget of its own. An attempt that succeeds escapes. */
static void attempt(void (*rule)(void *proof), Proof proof) {
    proof.run.fuel = proof.budget;
    if (escape_catch(rule, &proof) == ESCAPE_DIVERGES) escape(ESCAPE_DIVERGES);
}

/* Self-application. `known` holds the variables that stand for self-appliers. */

static bool self_applies(Proof *proof, const Term *term, NameSet known);

static bool is_self_applier(Proof *proof, const Term *term, NameSet known) {
    if (term->kind == TERM_VAR) return names_have(known, term->var);
    return term->kind == TERM_LAM &&
           self_applies(proof, term->lam.body, names_add(known, term->lam.name));
}

static bool self_applies(Proof *proof, const Term *term, NameSet known) {
    run_step(&proof->run);
    term = let_as_redex(term);
    if (term->kind == TERM_VAR) return false;
    if (term->kind == TERM_LAM)
        return (proof->aim == AIM_HEAD_NORMAL_FORM || proof->aim == AIM_NORMAL_FORM) &&
               self_applies(proof, term->lam.body, names_remove(known, term->lam.name));
    const Term *fun = term->app.fun, *arg = term->app.arg;
    if (self_applies(proof, fun, known)) return true;
    if (proof->aim == AIM_VALUE && self_applies(proof, arg, known)) return true;
    return is_self_applier(proof, fun, known) &&
           (is_self_applier(proof, arg, known) || self_applies(proof, arg, known));
}

static void by_self_application(void *data) {
    Proof *proof = data;
    if (self_applies(proof, proof->term, (NameSet){0})) escape(ESCAPE_DIVERGES);
}

/* A call that needs itself. */

static Name opaque(void) { return name_of("<opaque>"); }

static bool is_callee(Proof *proof, const Term *term) {
    if (term->size != proof->callee->size) return false;
    run_spend(&proof->run, term->size / 32);
    return term_alpha_equal(term, proof->callee);
}

/* Extra arguments cannot give a term a head normal form, but they can give it a normal form, by
 * throwing a part of it away. A canonical form is out of reach while arguments do not run out. */
static bool calls_again(Proof *proof, Spine spine, bool in_argument) {
    if (spine.count < proof->kept || (in_argument && spine.count != proof->args_given))
        return false;
    if (proof->aim == AIM_CANONICAL_FORM && spine.count < proof->args_given) return false;
    run_spend(&proof->run, (int64_t)proof->kept / 8);
    return is_callee(proof, spine_prefix(spine, proof->kept));
}

static void follow_by_name(Proof *proof, Spine spine, bool in_argument) {
    run_step(&proof->run);
    while (spine.head->kind == TERM_LAM) {
        if (calls_again(proof, spine, in_argument)) escape(ESCAPE_DIVERGES);
        if (!spine.args && proof->aim == AIM_CANONICAL_FORM) return;
        spine = spine.args ? spine_step(&proof->run, spine)
                           : spine_of(&proof->run, spine.head->lam.body);
        run_step(&proof->run);
    }
    if (proof->aim != AIM_NORMAL_FORM || spine.head->var == opaque()) return;
    for (const Operand *arg = spine.args; arg; arg = arg->next)
        follow_by_name(proof, spine_of(&proof->run, arg->term), true);
}

static void call_by_name(void *data) {
    Proof *proof = data;
    const Term *call = proof->callee, *arg = term_var(opaque());
    run_spend(&proof->run, (int64_t)proof->args_given / 8);
    for (size_t i = proof->kept; i < proof->args_given; i++) call = term_app(call, arg);
    follow_by_name(proof, spine_step(&proof->run, spine_of(&proof->run, call)), false);
}

static void try_callee(Proof proof, Spine spine, size_t kept) {
    proof.callee = spine_prefix(spine, kept);
    proof.kept = kept;
    proof.args_given = spine.count;
    attempt(call_by_name, proof);
}

static void by_recurrence_by_name(void *data) {
    Proof *proof = data;
    Spine spine = spine_of(&proof->run, proof->term);
    for (size_t tried = 0; tried < STATES_TRIED && spine.head->kind == TERM_LAM; tried++) {
        while (spine.head->kind == TERM_LAM && !spine.args && proof->aim != AIM_CANONICAL_FORM) {
            run_step(&proof->run);
            spine = spine_of(&proof->run, spine.head->lam.body);
        }
        if (!spine_is_redex(spine)) return;
        for (size_t kept = 1; kept < spine.count && kept <= LONGEST_CALLEE; kept++)
            try_callee(*proof, spine, kept);
        try_callee(*proof, spine, spine.count);
        spine = spine_step(&proof->run, spine);
    }
}

static void call_by_value(void *data);

/* Without a callee, this tries the first few functions that it calls. An opaque value can be passed
 * on, but not called. */
static const Term *follow_by_value(Proof *proof, const Term *term) {
    run_step(&proof->run);
    term = let_as_redex(term);
    if (term->kind != TERM_APP) return term;
    const Term *fun = follow_by_value(proof, term->app.fun);
    const Term *arg = follow_by_value(proof, term->app.arg);
    if (fun->kind != TERM_LAM) escape(ESCAPE_STUCK);
    if (proof->callee && is_callee(proof, fun)) escape(ESCAPE_DIVERGES);
    if (!proof->callee && proof->kept++ < STATES_TRIED)
        attempt(call_by_value, (Proof){.aim = AIM_VALUE, .budget = proof->budget, .callee = fun});
    return follow_by_value(proof, redex_substitute(&proof->run, fun->lam.body, fun->lam.name, arg));
}

static void call_by_value(void *data) {
    Proof *proof = data;
    follow_by_value(proof,
                    redex_contract(&proof->run, term_app(proof->callee, term_var(opaque()))));
}

static void by_recurrence_by_value(void *data) {
    Proof *proof = data;
    follow_by_value(proof, proof->term);
}

static void prove(void *data) {
    const Proof *proof = data;
    attempt(by_self_application, *proof);
    attempt(proof->aim == AIM_VALUE ? by_recurrence_by_value : by_recurrence_by_name, *proof);
}

bool loops_for_ever(const Term *term, Aim aim, int64_t budget) {
    Proof proof = {.aim = aim, .budget = budget, .term = term};
    return escape_catch(prove, &proof) == ESCAPE_DIVERGES;
}

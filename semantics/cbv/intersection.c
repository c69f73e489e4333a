/* The elementary semantics as a type system: Siek's Figures 5 and 6. */
#include "semantics/cbv/meet_typing.h"

static bool subtype(MeetTypes *types, const MeetType *sub, const MeetType *super);

static bool equivalent(MeetTypes *types, const MeetType *left, const MeetType *right) {
    return subtype(types, left, right) && subtype(types, right, left);
}

/* Figure 5, without reflexivity and transitivity, which these cases make admissible. */
static bool by_rule(MeetTypes *types, const MeetType *sub, const MeetType *super) {
    if (sub->kind == MEET_INT || super->kind == MEET_INT) return false;
    if (super->kind == MEET_BOTH) /* H <: F, H <: G  ⊢  H <: F ∧ G */
        return subtype(types, sub, super->left) && subtype(types, sub, super->right);
    if (super->kind == MEET_TOP) return true; /* A → B <: ⊤ */
    if (sub->kind == MEET_BOTH)               /* F ∧ G <: F,  F ∧ G <: G */
        return subtype(types, sub->left, super) || subtype(types, sub->right, super);
    /* A ≈ A', B ≈ B'  ⊢  A → B <: A' → B' */
    return sub->kind == MEET_ARROW && equivalent(types, sub->left, super->left) &&
           equivalent(types, sub->right, super->right);
}

static bool subtype(MeetTypes *types, const MeetType *sub, const MeetType *super) {
    return meet_remembered(types, by_rule, sub, super);
}

const TypeSystem intersection_system = {
    .subtype = subtype,
    .meets_only_lambdas = true,
    .type_of_result = meet_typof,
};

static bool accepts(Run *run, Claim claim, const Evidence *evidence) {
    return meet_typing_accepts(&intersection_system, run, claim, evidence);
}

static const ElementNotation as_types = {"top", "", " & ", "", "(", " -> ", ")", NULL};

const Semantics intersection_semantics = {
    .name = "intersection",
    .dialect = DIALECT_CBV,
    .kind = SEMANTICS_DENOTATIONAL,
    .summary = "a term means its intersection types, whose subtyping is that of tables",
    .source = "Siek, Figures 5 and 6",
    .eval = meaning_eval,
    .eval_fuel = MEANING_EVAL_FUEL,
    .model = &(const CbvModel){DOMAIN_TABLES, accepts, ":", &as_types},
};

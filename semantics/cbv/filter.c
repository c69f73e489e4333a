/* The filter model of call by value: Siek's Figure 3. */
#include "semantics/cbv/atoms.h"
#include "semantics/cbv/meet_typing.h"

static bool subtype(MeetTypes *types, const MeetType *sub, const MeetType *super);

/* The ∧ of each B for which A → B is a conjunct of `type` and from <: A; NULL if there is none. */
static const MeetType *promised(MeetTypes *types, const MeetType *type, const MeetType *from) {
    run_step(types->run);
    if (type->kind == MEET_ARROW) return subtype(types, from, type->left) ? type->right : NULL;
    if (type->kind != MEET_BOTH) return NULL;
    const MeetType *left = promised(types, type->left, from);
    const MeetType *right = promised(types, type->right, from);
    return left && right ? meet_both(left, right) : left ? left : right;
}

/* Figure 3's subtyping, without reflexivity and transitivity, which these cases make admissible. */
static bool by_rule(MeetTypes *types, const MeetType *sub, const MeetType *super) {
    if (super->kind == MEET_BOTH) /* A <: A ∧ A, and ∧ is monotone */
        return subtype(types, sub, super->left) && subtype(types, sub, super->right);
    if (super->kind == MEET_ARROW) { /* → is contravariant on the left, and distributes over ∧ */
        const MeetType *result = promised(types, sub, super->left);
        return result && subtype(types, result, super->right);
    }
    if (sub->kind == MEET_BOTH) /* A ∧ B <: A,  A ∧ B <: B */
        return subtype(types, sub->left, super) || subtype(types, sub->right, super);
    return sub->kind == MEET_ARROW && super->kind == MEET_TOP; /* A → B <: ⊤ */
}

static bool subtype(MeetTypes *types, const MeetType *sub, const MeetType *super) {
    return meet_remembered(types, by_rule, sub, super);
}

const TypeSystem filter_system = {
    .subtype = subtype,
    .meets_only_lambdas = false,
    .type_of_result = meet_of_atoms,
};

static bool accepts(Run *run, Claim claim, const Evidence *evidence) {
    return meet_typing_accepts(&filter_system, run, claim, evidence);
}

static const char *show_atom(Entry atom) { return atom_is_top(atom) ? "top" : atom_show_int(atom); }

static const ElementNotation as_types = {"top", "", " & ", "", "(", " -> ", ")", show_atom};

const Semantics filter_semantics = {
    .name = "filter",
    .dialect = DIALECT_CBV,
    .kind = SEMANTICS_DENOTATIONAL,
    .summary = "a term means its intersection types, with subtyping under arrows",
    .source = "Siek, Figure 3",
    .eval = meaning_eval,
    .eval_fuel = MEANING_EVAL_FUEL,
    .model = &(const CbvModel){DOMAIN_FILTERS, accepts, ":", &as_types},
};

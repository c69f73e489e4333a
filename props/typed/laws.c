#include "props/typed/laws.h"

#include "props/typed/subjects.h"
#include "syntax/subst.h"
#include "syntax/support/memory.h"

/* The new name is often one that an inner binder has, so that substitution must rename. */
static const Term *alpha(Choices *choices, const Term *term, const Type *type) {
    (void)type;
    if (!term_binds(term)) return NULL;
    NameSet taken = names_add(term->child[term_arity(term) - 1]->free, term_binds(term));
    Name like = name_letter("yxzfgnhp"[choose(choices, 8)]);
    return term_rename_binder(term, name_fresh(like, taken));
}

static const Term *beta(Choices *choices, const Term *term, const Type *type) {
    (void)choices, (void)type;
    if (term->kind != TERM_APP || term->app.fun->kind != TERM_LAM) return NULL;
    return term_subst(term->app.fun->lam.body, term->app.fun->lam.name, term->app.arg);
}

static const Term *eta(Choices *choices, const Term *term, const Type *type) {
    (void)choices;
    if (type->kind != TYPE_FUN) return NULL;
    Name x = name_fresh(name_letter('x'), term->free);
    return term_lam(x, type->fun.from, term_app(term, term_var(x)));
}

static const Term *let(Choices *choices, const Term *term, const Type *type) {
    (void)choices, (void)type;
    if (term->kind != TERM_LET) return NULL;
    return term_app(term_lam(term->let.name, term->let.type, term->let.body), term->let.bound);
}

static const Term *unfolding(Choices *choices, const Term *term, const Type *type) {
    (void)choices, (void)type;
    return term->kind == TERM_REC ? term_subst(term->rec.body, term->rec.name, term) : NULL;
}

static const Term *unit(Choices *choices, const Term *term, const Type *type) {
    (void)choices;
    return type->kind == TYPE_INT ? term_arith(OP_ADD, term, term_small(0)) : NULL;
}

static const Term *commutativity(Choices *choices, const Term *term, const Type *type) {
    (void)choices, (void)type;
    if (term->kind != TERM_ARITH || term->op == OP_SUB) return NULL;
    return term_arith(term->op, term->arith.right, term->arith.left);
}

static const Term *identity(Choices *choices, const Term *term, const Type *type) {
    (void)choices;
    Name x = name_letter('x');
    return term_app(term_lam(x, type, term_var(x)), term);
}

static const Term *projection(Choices *choices, const Term *term, const Type *type) {
    (void)choices, (void)type;
    bool projects = term->kind == TERM_FST || term->kind == TERM_SND;
    if (!projects || term->operand->kind != TERM_PAIR) return NULL;
    return term->operand->child[term->kind == TERM_SND];
}

static const Term *pairing(Choices *choices, const Term *term, const Type *type) {
    (void)choices;
    return type->kind == TYPE_PAIR ? term_pair(term_fst(term), term_snd(term)) : NULL;
}

const Law alpha_law = {"renaming a bound variable", alpha};
const Law beta_law = {"(\\x. t) e = t[e/x]", beta};
const Law eta_law = {"f = \\x. f x", eta};
const Law let_law = {"let x = e in t = (\\x. t) e", let};

static const Law *const sound_laws[] = {
    &(const Law){"t = t + 0", unit},
    &(const Law){"rec x. t = t[rec x. t/x]", unfolding},
    &(const Law){"commutativity", commutativity},
    &(const Law){"t = (\\x. x) t", identity},
    &alpha_law,
    &let_law,
};

static const Law *const other_laws[] = {
    &eta_law,
    &beta_law,
    &(const Law){"fst (t, u) = t and snd (t, u) = u", projection},
    &(const Law){"p = (fst p, snd p)", pairing},
};

const Law *draw_sound_law(Choices *choices) {
    return sound_laws[choose(choices, COUNT_OF(sound_laws))];
}

const Law *draw_law(Choices *choices) {
    if (choose_chance(choices, 50)) return draw_sound_law(choices);
    return other_laws[choose(choices, COUNT_OF(other_laws))];
}

/* A subterm in its place. */
typedef struct Site {
    const Term *term;
    const Type *type;
    const struct Site *parent;
    size_t index;           /* among the parent's children */
    const Type *bound_type; /* of the variable that the term binds */
} Site;

static const Type *variable_type(const Site *site, Name name) {
    while (term_binds_in(site->parent->term, site->index) != name) site = site->parent;
    return site->parent->bound_type;
}

/* Fills in the sites of a well-typed, annotated term from `site` on, in preorder. */
static void survey(Site *site) {
    stack_check();
    const Term *term = site->term;
    const Type *parts[TERM_MAX_CHILDREN] = {type_int, type_int, type_int};
    Site *next = site + 1;
    for (size_t i = 0; i < term_arity(term); next += term->child[i++]->size) {
        site->bound_type = term->kind == TERM_LET ? parts[0] : term_annotation(term);
        *next = (Site){.term = term->child[i], .parent = site, .index = i};
        survey(next);
        parts[i] = next->type;
    }
    switch (term->kind) {
    case TERM_VAR: site->type = variable_type(site, term->var); break;
    case TERM_IF:
    case TERM_LET: site->type = parts[1]; break;
    case TERM_PAIR: site->type = type_pair(parts[0], parts[1]); break;
    case TERM_FST: site->type = parts[0]->pair.first; break;
    case TERM_SND: site->type = parts[0]->pair.second; break;
    case TERM_APP: site->type = parts[0]->fun.to; break;
    case TERM_LAM: site->type = type_fun(term->lam.type, parts[0]); break;
    case TERM_REC: site->type = term->rec.type; break;
    default: site->type = type_int;
    }
}

const Term *rewrite_somewhere(Choices *choices, const Law *law, Program program) {
    const Term *whole = annotated(program);
    Site *sites = NEW_ARRAY(Site, whole->size);
    sites[0].term = whole;
    survey(sites);
    /* What tells a function from its η-expansion is mostly lost below the root. */
    size_t start = choose_chance(choices, 75) ? choose(choices, whole->size) : 0;
    for (size_t i = 0; i < whole->size; i++) {
        const Site *site = &sites[(start + i) % whole->size];
        const Term *term = law->rewrite(choices, site->term, site->type);
        bool must_be_lambda = program.dialect == DIALECT_EAGER && site->parent &&
                              site->parent->term->kind == TERM_REC;
        if (!term || (must_be_lambda && term->kind != TERM_LAM)) continue;
        for (; site->parent; site = site->parent)
            term = term_with_child(site->parent->term, site->index, term);
        return term;
    }
    return NULL;
}

#include "fuzz/edit.h"

#include "generators/shrink/site.h"
#include "syntax/subst.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

enum { LOOKS = 12, VARIABLES_SEEN = 12, LARGEST_NEW_PART = 16 };

typedef struct {
    Choices *choices;
    const TermSpec *spec;
    const Term *whole, *donor;
    const Site *site;
    const Type *type; /* of the subterm there, or NULL if it is not known */
} Editing;

/* Gives what is to stand at the site, or NULL if it does not apply there. */
typedef const Term *Edit(const Editing *editing);

static bool may_be_equal(const Type *left, const Type *right) {
    return !left || !right || type_equal(left, right);
}

/* A subterm of `within` that may have the type, or NULL. */
static const Site *find_site(Choices *choices, const Site *within, const Type *type) {
    for (size_t i = 0; i < LOOKS; i++) {
        const Site *site = site_below(within, choose(choices, within->term->size));
        if (may_be_equal(site_type(site), type)) return site;
    }
    return NULL;
}

/* The variables at the site that may have the type, the whole term's free ones among them. */
static Names variables_of(const Editing *editing, const Type *type) {
    Names all = site_scope(editing->site, VARIABLES_SEEN), free = term_free_names(editing->whole);
    Names fitting = {0};
    for (size_t i = 0; i < free.count; i++) VEC_PUSH(&all, free.items[i]);
    for (size_t i = 0; i < all.count; i++)
        if (may_be_equal(site_variable_type(editing->site, all.items[i]), type))
            VEC_PUSH(&fitting, all.items[i]);
    return fitting;
}

static Name one_of(Choices *choices, Names names) {
    return names.count ? names.items[choose(choices, names.count)] : NULL;
}

/* A part that stood at `origin`, with its free variables bound at the site. */
static const Term *rebound(const Editing *editing, const Term *part, const Site *origin) {
    Names free = term_free_names(origin->term);
    for (size_t i = 0; i < free.count; i++) {
        Name old = free.items[i];
        const Type *type = site_variable_type(origin, old);
        Names candidates = variables_of(editing, type);
        Name new = one_of(editing->choices, candidates);
        for (size_t k = 0; k < candidates.count; k++)
            if (candidates.items[k] == old) new = old;
        if (new == old) continue;
        part = term_subst(part, old,
                          new ? term_var(new) : simplest_value(editing->spec->dialect, type));
    }
    return part;
}

/* A new term of the site's type that is likely to use `part`: a random function, applied to it. */
static const Term *drawn_around(const Editing *editing, const Term *part, const Type *part_type) {
    TermSpec spec = *editing->spec;
    spec.open = false;
    spec.size = choose_between(editing->choices, 2, LARGEST_NEW_PART);
    spec.type = editing->type ? editing->type : type_int;
    if (part) spec.type = type_fun(part_type ? part_type : type_int, spec.type);
    if (spec.type->reach > 0) return NULL; /* the generators know closed types only */
    if (spec.dialect == DIALECT_LAMBDA) spec.type = NULL;
    const Term *drawn = generate(editing->choices, &spec).term;
    if (!part) return drawn;
    if (drawn->kind != TERM_LAM || choose_chance(editing->choices, 25))
        return term_app(drawn, part);
    return term_subst(drawn->lam.body, drawn->lam.name, part);
}

static const Term *redraw(const Editing *editing) {
    Name name = one_of(editing->choices, variables_of(editing, NULL));
    if (!name || choose_chance(editing->choices, 25)) return drawn_around(editing, NULL, NULL);
    return drawn_around(editing, term_var(name), site_variable_type(editing->site, name));
}

static const Term *wrap(const Editing *editing) {
    return drawn_around(editing, editing->site->term, editing->type);
}

static const Site *find_lender(const Editing *editing) {
    bool borrows = editing->donor && choose_chance(editing->choices, 70);
    return find_site(editing->choices, site_root(borrows ? editing->donor : editing->whole),
                     editing->type);
}

static const Term *splice(const Editing *editing) {
    const Site *lender = find_lender(editing);
    return lender ? rebound(editing, lender->term, lender) : NULL;
}

/* The subterm at `outer` with a hole for some part that has the site's type, or NULL. */
static const Term *context_at(const Editing *editing, const Site *outer) {
    const Site *inner = outer ? find_site(editing->choices, outer, editing->type) : NULL;
    if (!inner || inner == outer) return NULL;
    /* The shallower the hole, the denser a chain of such contexts. */
    for (const Site *above = inner->parent; above != outer; above = above->parent)
        if (may_be_equal(site_type(above), editing->type) && choose_chance(editing->choices, 70))
            inner = above;
    const Term *context = term_var(term_hole());
    for (; inner != outer; inner = inner->parent)
        context = term_with_child(inner->parent->term, inner->index, context);
    return context;
}

static const Term *nest(const Editing *editing) {
    const Site *outer = find_lender(editing);
    const Term *context = context_at(editing, outer);
    return context ? term_plug(rebound(editing, context, outer), editing->site->term) : NULL;
}

/* C[t] becomes C[C[…C[t]…]], mostly a few times over. No generator makes such long chains, which
 * are what fills a table or a counter. */
static const Term *pump(const Editing *editing) {
    const Term *context = context_at(editing, editing->site), *term = editing->site->term;
    if (!context) return NULL;
    size_t doublings = choose(editing->choices, 4);
    if (choose_chance(editing->choices, 20)) doublings += choose_between(editing->choices, 2, 6);
    size_t times = choose_between(editing->choices, 1, (size_t)2 << doublings);
    size_t rest = editing->whole->size - term->size;
    while (times-- > 0 && rest + term->size + context->size <= EDIT_LARGEST_TERM)
        term = term_plug(context, term);
    return term;
}

static const Term *hoist(const Editing *editing) {
    const Site *inner = find_site(editing->choices, editing->site, editing->type);
    return inner ? rebound(editing, inner->term, inner) : NULL;
}

/* Random operands are hardly ever equal, and shortcuts and tests often ask whether they are. */
static const Term *mirror(const Editing *editing) {
    const Site *parent = editing->site->parent;
    if (!parent) return NULL;
    const Site *sibling = site_child(parent, choose(editing->choices, term_arity(parent->term)));
    bool fits = may_be_equal(site_type(sibling), editing->type);
    return fits ? rebound(editing, sibling->term, sibling) : NULL;
}

static const Term *use_variable(const Editing *editing) {
    Name name = one_of(editing->choices, variables_of(editing, editing->type));
    return name ? term_var(name) : NULL;
}

static Int nearby(const Editing *editing, Int n) {
    switch (choose(editing->choices, 6)) {
    case 0: return int_apply(OP_ADD, n, int_of(1));
    case 1: return int_apply(OP_SUB, n, int_of(1));
    case 2: return int_apply(OP_ADD, n, n);
    case 3: return int_apply(OP_MUL, n, n);
    case 4: return int_negate(n);
    default: return choose_int(editing->choices);
    }
}

/* Changes one node: its integer, its operator, the order of its branches, or its variable's name.
 */
static const Term *alter(const Editing *editing) {
    const Term *term = editing->site->term;
    if (term->kind == TERM_NUM)
        return term_num(spec_nearest_literal(editing->spec, nearby(editing, term->num)));
    if (term->kind == TERM_IF)
        return term_if(term->cond.test, term->cond.otherwise, term->cond.then);
    if (term->kind == TERM_ARITH) {
        Op op = (Op)choose(editing->choices, OP_MUL + 2);
        return op <= OP_MUL ? term_arith(op, term->arith.left, term->arith.right)
                            : term_arith(term->op, term->arith.right, term->arith.left);
    }
    Name name =
        term_binds(term) ? term_binds(site_draw(editing->choices, editing->whole)->term) : NULL;
    bool unused = name && !term_has_free(term->child[term_arity(term) - 1], name);
    return unused ? term_rename_binder(term, name) : NULL;
}

/* In these an ill-typed term is legal, but mostly stuck at once. So types are inferred where they
 * can be, for the time of the edit. */
static bool has_hidden_types(Dialect dialect) {
    return dialect == DIALECT_PCF || dialect == DIALECT_CBV;
}

static const Term *with_types(Dialect dialect, const Term *term) {
    const Term *typed = NULL;
    if (!has_hidden_types(dialect)) return term;
    return type_infer(DIALECT_PCF, term, NULL, &typed, NULL) ? typed : term;
}

const Term *edit_term(Choices *choices, const TermSpec *spec, const Term *term, const Term *donor) {
    static Edit *const edits[] = {redraw, wrap,   splice,       nest, pump,
                                  hoist,  mirror, use_variable, alter};
    static const unsigned weights[COUNT_OF(edits)] = {2, 2, 3, 1, 2, 2, 1, 1, 3};
    Edit *edit = edits[choose_weighted(choices, weights, COUNT_OF(edits))];
    Editing editing = {.choices = choices,
                       .spec = spec,
                       .whole = with_types(spec->dialect, term),
                       .donor = donor ? with_types(spec->dialect, donor) : NULL};
    for (size_t i = 0; i < LOOKS; i++) {
        editing.site = site_draw(choices, editing.whole);
        editing.type = site_type(editing.site);
        const Term *part = edit(&editing);
        if (!part || part == editing.site->term) continue;
        const Term *edited = site_replace(editing.site, part);
        return has_hidden_types(spec->dialect) ? term_erase(edited) : edited;
    }
    return term;
}

/* Steps that put something else in a subterm's place. */
#include "generators/shrink/shrinker.h"

#include "generators/generator.h"
#include "syntax/reader.h"
#include "syntax/subst.h"
#include "syntax/support/memory.h"

enum { NEAREST_VARIABLES = 8, NEAREST_DESCENDANTS = 48, STOCK_ROOM = 12 };

bool step_simplest(Shrinker *shrinker) {
    Dialect dialect = shrinker_dialect(shrinker);
    const Type *type = site_type(shrinker->site);
    if (shrinker->site->term->size == 1) return false;
    return type && type->size <= 2 * shrinker->site->term->size
               ? offer(shrinker, simplest_value(dialect, type))
               : offer(shrinker, simplest_value(dialect, NULL));
}

/* What becomes of a variable when a term is lifted past its binder. */
typedef enum {
    BECOMES_CONSTANT,
    KEEPS_DEFINITION, /* its `let` or redex comes along */
    DEFINED_AS_CONSTANT,
} Hoisting;

/* The term at `inner`, fit to stand at its ancestor `outer`. */
static const Term *hoisted(Dialect dialect, const Site *inner, const Site *outer, Hoisting way) {
    const Term *term = inner->term;
    for (const Site *site = inner; site != outer && !term_is_closed(term); site = site->parent) {
        Name name = site_binds(site);
        if (!name || !term_has_free(term, name)) continue;
        const Site *binder = site->parent;
        if (way == KEEPS_DEFINITION) {
            bool is_applied = binder != outer && binder->index == 0 &&
                              binder->parent->term->kind == TERM_APP &&
                              binder->term->kind == TERM_LAM;
            term = term_with_child(binder->term, site->index, term);
            if (is_applied) term = term_with_child(binder->parent->term, 0, term);
            continue;
        }
        const Term *constant = simplest_value(dialect, site_variable_type(site, name));
        term = way == BECOMES_CONSTANT ? term_subst(term, name, constant)
                                       : term_let(name, NULL, constant, term);
    }
    return term;
}

static bool offer_hoisted(Shrinker *shrinker, const Site *inner) {
    Dialect dialect = shrinker_dialect(shrinker);
    const Term *constants = hoisted(dialect, inner, shrinker->site, BECOMES_CONSTANT);
    if (constants == inner->term) return offer(shrinker, constants);
    return offer(shrinker, inner->term) || offer(shrinker, constants) ||
           offer(shrinker, hoisted(dialect, inner, shrinker->site, KEEPS_DEFINITION)) ||
           (shrinker->may_add_let &&
            offer(shrinker, hoisted(dialect, inner, shrinker->site, DEFINED_AS_CONSTANT)));
}

static size_t largest_child(const Term *term) {
    size_t largest = 0;
    for (size_t i = 1; i < term_arity(term); i++)
        if (term->child[i]->size > term->child[largest]->size) largest = i;
    return largest;
}

/* Bisects the path of largest children, so that a long chain goes in few tries. */
bool step_skip_ahead(Shrinker *shrinker) {
    const Site *site = shrinker->site;
    VEC(const Site *) path = {0};
    while (term_arity(site->term) > 0) {
        site = site_child(site, largest_child(site->term));
        VEC_PUSH(&path, site);
    }
    for (size_t depth = path.count / 2; depth > 1; depth /= 2)
        if (offer_hoisted(shrinker, path.items[depth - 1])) return true;
    for (size_t i = 0; i < term_arity(shrinker->site->term); i++)
        if (offer_hoisted(shrinker, site_child(shrinker->site, i))) return true;
    return false;
}

bool step_descendant(Shrinker *shrinker) {
    VEC(const Site *) queue = {0};
    VEC_PUSH(&queue, shrinker->site);
    for (size_t next = 0; next < queue.count && queue.count <= NEAREST_DESCENDANTS; next++) {
        const Site *site = queue.items[next];
        for (size_t i = 0; i < term_arity(site->term); i++) VEC_PUSH(&queue, site_child(site, i));
    }
    /* The deepest first. The children are step_skip_ahead's. */
    for (size_t i = queue.count - 1; i > term_arity(shrinker->site->term); i--)
        if (offer_hoisted(shrinker, queue.items[i])) return true;
    return false;
}

bool step_variable(Shrinker *shrinker) {
    if (shrinker->site->term->size == 1) return false;
    Names names = site_scope(shrinker->site, NEAREST_VARIABLES);
    Names free = term_free_names(shrinker->best.programs[shrinker->which].term);
    for (size_t i = 0; i < free.count && i < NEAREST_VARIABLES; i++)
        VEC_PUSH(&names, free.items[i]);
    for (size_t i = 0; i < names.count; i++)
        if (offer(shrinker, term_var(names.items[i]))) return true;
    return false;
}

/* The smallest terms that behave in each way: values of each shape, and those that diverge. */
static const char *const *stock_of(Dialect dialect) {
    static const char *const stock[DIALECT_COUNT][STOCK_ROOM] = {
        [DIALECT_EAGER] = {"0", "1", "\\x. 0", "\\x. x", "\\x. 1", "(0, 0)", "(0, 1)",
                           "rec f. \\x. f x", "(rec f. \\x. f x) 0"},
        [DIALECT_LAZY] = {"0", "1", "rec x. x", "\\x. 0", "\\x. x", "\\x. 1", "(0, 0)", "(0, 1)",
                          "\\x. rec x. x"},
        [DIALECT_PCF] = {"0", "1", "true", "false", "\\x. 0", "\\x. x", "(0, 0)", "fix (\\x. x)",
                         "0 0"},
        [DIALECT_LAMBDA] = {"\\x. x", "\\x y. x", "\\x y. y", "\\x. x x", "(\\x. x x) (\\x. x x)"},
        [DIALECT_CBV] = {"0", "1", "\\x. 0", "\\x. x", "0 0", "\\x. x x", "(\\x. x x) (\\x. x x)"},
        [DIALECT_SYSTEMF] = {"0", "1", "\\x:int. 0", "\\x:int. x", "/\\a. 0", "/\\a. \\x:a. x"},
    };
    return stock[dialect];
}

bool step_stock(Shrinker *shrinker) {
    Dialect dialect = shrinker_dialect(shrinker);
    static const Term *terms[DIALECT_COUNT][STOCK_ROOM];
    for (size_t i = 0; stock_of(dialect)[i]; i++) {
        if (!terms[dialect][i]) terms[dialect][i] = term_constant(dialect, stock_of(dialect)[i]);
        if (offer(shrinker, terms[dialect][i])) return true;
    }
    return false;
}

static bool offer_integer(Shrinker *shrinker, Int n) { return offer(shrinker, term_num(n)); }

bool step_integer(Shrinker *shrinker) {
    if (shrinker->site->term->kind != TERM_NUM) return false;
    Int n = shrinker->site->term->num;
    if (int_is_zero(n)) return false;
    for (int64_t small = 0; small <= 3; small++)
        if (offer_integer(shrinker, int_of(small))) return true;
    if (int_sign(n) < 0 &&
        (offer_integer(shrinker, int_of(-1)) || offer_integer(shrinker, int_negate(n))))
        return true;
    /* Width bugs begin at a power of two, which is easier to recognize than its neighbours. */
    for (size_t bits = 2; bits < int_bits(n); bits += 1 + bits / 66 * bits / 2) {
        Int power = int_power_of_two((unsigned)bits);
        if (offer_integer(shrinker, int_sign(n) < 0 ? int_negate(power) : power)) return true;
    }
    if (int_bits(n) > 32) return false;
    for (int64_t value = int_small_value(n), step = value / 2; step != 0; step /= 2)
        if (offer_integer(shrinker, int_of(value - step))) return true;
    return false;
}

bool step_operator(Shrinker *shrinker) {
    const Term *term = shrinker->site->term;
    for (Op op = OP_ADD; term->kind == TERM_ARITH && op < term->op; op++)
        if (offer(shrinker, term_arith(op, term->arith.left, term->arith.right))) return true;
    if (term->kind != TERM_IF) return false;
    /* An `if` may be there only to run two of its parts, or one of them and keep the other. */
    for (size_t first = 0; first < 2; first++)
        for (size_t second = first + 1; second < 3; second++)
            if (offer(shrinker, term_arith(OP_ADD, term->child[first], term->child[second])))
                return true;
    return false;
}

static bool offer_from_generator(void *shrinker, const Term *candidate) {
    return offer(shrinker, candidate);
}

bool step_of_dialect(Shrinker *shrinker) {
    const Generator *generator = generator_for(shrinker_dialect(shrinker));
    return generator && generator->simplify &&
           generator->simplify(shrinker->site->term, offer_from_generator, shrinker);
}

/* For a failure that rests on names. The smallest term that has it may need those names in other
 * places, which no step that keeps them can reach; so small terms are tried under every naming. */
#include "generators/shrink/shrinker.h"

#include "generators/generator.h"
#include "syntax/subst.h"
#include "syntax/support/escape.h"

enum { POOL = 3, LARGEST = 8, MOST_TRIES = 8000, MOST_BINDERS = 5 };

static void list_binders(const Term *term, Names *binders) {
    stack_check();
    if (term_binds(term)) VEC_PUSH(binders, term_binds(term));
    for (size_t i = 0; i < term_arity(term); i++) list_binders(term->child[i], binders);
}

/* Tidying has left a name long, or bound twice, only if the failure needs that. */
static size_t importance(Names binders, Name name) {
    size_t points = name->text[1] ? 3 : 0;
    for (size_t i = 0; i < binders.count; i++) points += 2 * (size_t)(binders.items[i] == name);
    return points;
}

static Names telling_names(const Shrinker *shrinker) {
    Names binders = {0}, pool = {0};
    NameSet taken = {0};
    list_binders(shrinker->best.programs[0].term, &binders);
    for (Name best; pool.count < POOL; taken = names_add(taken, best)) {
        best = NULL;
        for (size_t i = 0; i < binders.count; i++)
            if (!names_have(taken, binders.items[i]) &&
                (!best || importance(binders, binders.items[i]) > importance(binders, best)))
                best = binders.items[i];
        if (!best) break;
        VEC_PUSH(&pool, best);
    }
    Name suspect = shrinker->spec->suspect;
    if (suspect && !names_have(taken, suspect)) VEC_PUSH(&pool, suspect);
    return pool;
}

/* The digits of *code name the binders in turn. NULL if one of them would capture. */
static const Term *named(const Term *term, Names pool, uint64_t *code) {
    if (term_binds(term)) {
        Name name = pool.items[*code % pool.count];
        *code /= pool.count;
        if (name != term_binds(term) && term_has_free(term->child[term_arity(term) - 1], name))
            return NULL;
        term = term_rename_binder(term, name);
    }
    for (size_t i = 0; term && i < term_arity(term); i++) {
        const Term *child = named(term->child[i], pool, code);
        term = child ? term_with_child(term, i, child) : NULL;
    }
    return term;
}

static bool has_redex(const Term *term) {
    bool found =
        term->kind == TERM_LET || (term->kind == TERM_APP && term->app.fun->kind == TERM_LAM);
    for (size_t i = 0; i < term_arity(term) && !found; i++) found = has_redex(term->child[i]);
    return found;
}

static bool try_namings(Shrinker *shrinker, const Term *term, Names pool) {
    Names binders = {0};
    list_binders(term, &binders);
    uint64_t namings = binders.count <= MOST_BINDERS && has_redex(term);
    for (size_t i = 0; i < binders.count; i++) namings *= pool.count;
    for (uint64_t naming = 0; naming < namings; naming++) {
        const Term *candidate = named(term, pool, &(uint64_t){naming});
        if (candidate && offer(shrinker, candidate)) return true;
    }
    return false;
}

bool try_small_named_terms(Shrinker *shrinker) {
    Program old = shrinker->best.programs[shrinker->which = 0];
    Names pool = telling_names(shrinker);
    if (shrinker->best.count > 1 || old.dialect != DIALECT_LAMBDA || pool.count == 0) return false;
    TermSpec spec = {.dialect = old.dialect, .open = shrinker->spec->open};
    const Generator *generator = generator_for(old.dialect);
    size_t last_try = shrinker->tries > MOST_TRIES ? shrinker->tries - MOST_TRIES : 0;
    shrinker->site = site_root(old.term);
    for (spec.size = 1; spec.size < old.term->size && spec.size <= LARGEST; spec.size++)
        for (uint64_t i = 0, count = generator->count(&spec);
             i < count && shrinker->tries > last_try && !shrinker_is_spent(shrinker); i++)
            if (try_namings(shrinker, generator->nth(&spec, i).term, pool)) return true;
    return false;
}

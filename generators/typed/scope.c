#include "generators/typed/scope.h"

#include "generators/typed/types.h"
#include "syntax/subst.h"
#include "syntax/support/escape.h"

Route route_between(const Type *from, const Type *to) {
    if (from->size <= to->size) return (Route){type_equal(from, to) ? 0 : ROUTE_NONE, 0};
    stack_check();
    if (from->kind == TYPE_FUN) {
        Route rest = route_between(from->fun.to, to);
        return (Route){rest.size + 1 + (uint32_t)least_size(from->fun.from), rest.arguments + 1};
    }
    Route first = route_between(from->pair.first, to);
    Route second = route_between(from->pair.second, to);
    /* Sized for the nearer component, but able to grow if either can. */
    return (Route){1 + (first.size < second.size ? first.size : second.size),
                   (first.size < ROUTE_NONE ? first.arguments : 0) |
                       (second.size < ROUTE_NONE ? second.arguments : 0)};
}

static bool mentions_any(const Term *phrase, NameSet names) {
    if (phrase->kind == TERM_VAR) return names_have(names, phrase->var);
    for (size_t i = 0; i < term_arity(phrase); i++)
        if (mentions_any(phrase->child[i], names)) return true;
    return false;
}

static inline bool is_shadowed(const Term *phrase, NameSet inner) {
    if (names_are_bitmaps(phrase->free, inner)) return phrase->free.word & inner.word;
    return mentions_any(phrase, inner);
}

void scope_candidates(Scope *scope, const Type *type, size_t size, Candidates *unused,
                      Candidates *used) {
    unused->count = used->count = 0;
    NameSet inner = {0};
    for (size_t seen = 0; scope && seen < SCOPE_REACH; scope = scope->outer, seen++) {
        if (scope->phrase && !is_shadowed(scope->phrase, inner)) {
            Route route = type->kind == TYPE_INT ? scope->to_int : route_between(scope->type, type);
            size_t least = scope->phrase->size + route.size;
            /* To give a phrase its first use is worth going over the size. */
            size_t most = size + (size_t)2 * !scope->used;
            Candidates *among = scope->used ? used : unused;
            /* Without a branch, which no processor could predict here. */
            among->entries[among->count] = scope;
            among->count += (least <= most) & ((route.arguments != 0) | (size <= least + 1));
        }
        if (scope->binds) inner = names_add(inner, scope->binds);
    }
}

static NameSet names_awaiting_use(const Scope *scope, NameSet names) {
    for (size_t seen = 0; scope && seen < SCOPE_REACH; scope = scope->outer, seen++)
        if (scope->phrase && !scope->used) names = names_union(names, scope->phrase->free);
    return names;
}

/* The name bound `distance` entries out, or the furthest one. */
static Name name_at(const Scope *scope, size_t distance) {
    for (; scope && scope->outer && distance > 0; distance--) scope = scope->outer;
    return scope && scope->binds != term_hole() ? scope->binds : NULL;
}

Name scope_draw_name(Choices *choices, const Scope *scope, const Type *type, NameSet avoid) {
    static const char *const pools[] = {
        [TYPE_INT] = "xyzn", [TYPE_PAIR] = "pqpx", [TYPE_FUN] = "fghf"};
    enum { POOL = 4, PLAIN = 12, ANY_SHADOWING = 15, PRIMED, STYLES = PRIMED };

    uint64_t pick = choose(choices, (uint64_t)POOL * STYLES), style = pick / POOL + 1;
    if (style != ANY_SHADOWING) avoid = names_awaiting_use(scope, avoid);
    Name name = name_letter(pools[type->kind][pick % POOL]);
    if (style == PRIMED && pick % POOL == 0) return name_fresh(name, names_add(avoid, name));
    if (style > PLAIN) {
        Name outer = name_at(scope, pick % POOL);
        if (outer && !names_have(avoid, outer)) return outer;
    }
    for (size_t i = 1; i <= POOL && names_have(avoid, name); i++)
        name = name_letter(pools[type->kind][(pick + i) % POOL]);
    for (char letter = 'a'; letter <= 'z' && names_have(avoid, name); letter++)
        name = name_letter(letter);
    return names_have(avoid, name) ? name_fresh(name, avoid) : name;
}

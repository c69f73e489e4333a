/* What a generated term may refer to, and the names of its binders.
 *
 * A scope offers phrases, not only variables. Inside a loop it offers `f (n - 1)` and not `f`, so
 * that the recursive call may land anywhere and the loop still ends. */
#pragma once

#include "generators/choices.h"
#include "syntax/term.h"

/* How a phrase gives a term of some type, by applications and projections. */
typedef struct {
    uint32_t size;      /* the nodes that this adds, at least; ROUTE_NONE if there is no way */
    uint32_t arguments; /* how many of the steps are applications */
} Route;

enum { ROUTE_NONE = 1 << 30 };

Route route_between(const Type *from, const Type *to);

/* An entry, and through `outer` all those that enclose it. NULL is the empty scope. */
typedef struct Scope {
    struct Scope *outer;
    Name binds;         /* or NULL */
    NameSet bound;      /* by this entry and the outer ones */
    const Term *phrase; /* or NULL */
    const Type *type;
    Route to_int;
    bool used;
} Scope;

static inline NameSet scope_names(const Scope *scope) {
    return scope ? scope->bound : (NameSet){0};
}

/* Binds a variable that only phrases may mention. */
static inline Scope scope_reserve(Scope *outer, Name name) {
    return (Scope){.outer = outer, .binds = name, .bound = names_add(scope_names(outer), name)};
}

static inline Scope scope_offer(Scope *outer, const Term *phrase, const Type *type) {
    Route to_int = type->kind == TYPE_INT ? (Route){0} : route_between(type, type_int);
    return (Scope){outer, NULL, scope_names(outer), phrase, type, to_int, false};
}

/* Binds a variable and offers it. */
static inline Scope scope_bind(Scope *outer, Name name, const Type *type) {
    Scope scope = scope_offer(outer, term_var(name), type);
    scope.binds = name;
    scope.bound = names_add(scope.bound, name);
    return scope;
}

enum { SCOPE_REACH = 48 }; /* entries further out are forgotten, which keeps generation linear */

typedef struct {
    Scope *entries[SCOPE_REACH];
    size_t count;
} Candidates;

/* The phrases, not shadowed, that can give a term of about that size: those that nothing has used
 * yet, and the others. */
void scope_candidates(Scope *scope, const Type *type, size_t size, Candidates *unused,
                      Candidates *used);

/* A name for a new binder, outside `avoid`. Names come from a small pool and often shadow, but
 * seldom a phrase that is still unused. */
Name scope_draw_name(Choices *choices, const Scope *scope, const Type *type, NameSet avoid);

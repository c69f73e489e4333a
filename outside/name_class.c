#include "outside/name_class.h"

#include "syntax/subst.h"
#include "syntax/support/escape.h"
#include "syntax/support/map.h"
#include "syntax/support/memory.h"

#include <regex.h>

struct NameClass {
    regex_t *pattern; /* or NULL */
    NameSet known_in, known_out;
    Names stock; /* of the class, to stand in for others */
};

static bool matches(const char *pattern, const char *text) {
    regex_t compiled;
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB) != 0) return false;
    bool found = regexec(&compiled, text, 0, NULL, 0) == 0;
    regfree(&compiled);
    return found;
}

/* Groups are left out, since nested ones can take regcomp for ever. */
const char *name_pattern_error(const char *pattern) {
    enum { LONGEST = 200 };
    const char *plain = "^((\\[[^][]+\\]|[A-Za-z0-9_'])([*+?]|\\{[0-9]{1,2},[0-9]{1,2}\\})?|\\|)+$";
    if (strlen(pattern) <= LONGEST && matches(plain, pattern) &&
        matches(text_format("(%s)|.", pattern), "x"))
        return NULL;
    return "expected a pattern for names, such as [a-z] or [a-z][a-z0-9_]*";
}

bool name_class_has(NameClass *class, Name name) {
    if (names_have(class->known_in, name)) return true;
    if (names_have(class->known_out, name)) return false;
    bool has = !class->pattern || regexec(class->pattern, name->text, 0, NULL, 0) == 0;
    Region mark = region_suspend();
    NameSet *known = has ? &class->known_in : &class->known_out;
    *known = names_add(*known, name);
    region_close(mark);
    return has;
}

void name_class_add(NameClass *class, Name name) {
    Region mark = region_suspend();
    class->known_in = names_add(class->known_in, name);
    region_close(mark);
}

NameClass *name_class_with(const NameClass *class, Name name) {
    NameClass *copy = memcpy(memory_alloc(sizeof *class), class, sizeof *class);
    copy->known_in = names_add(class->known_in, name);
    return copy;
}

static void stock_up(NameClass *class) {
    enum { LETTERS = 26, NUMBERS = 60, ENOUGH = 20 };
    for (int round = -2; round < NUMBERS && class->stock.count < ENOUGH; round++) {
        for (int i = 0; i < LETTERS; i++) {
            Name name = name_of(round < 0 ? text_format("%c", (round == -1 ? 'A' : 'a') + i)
                                          : text_format("%c%d", 'a' + i, round));
            if (name_class_has(class, name)) VEC_PUSH(&class->stock, name);
        }
    }
}

NameClass *name_class_new(const char *pattern, NameSet reserved) {
    Region mark = region_suspend();
    NameClass *class = NEW(NameClass, .known_out = reserved);
    regex_t *compiled = pattern ? NEW_ARRAY(regex_t, 1) : NULL;
    if (pattern && regcomp(compiled, text_format("^(%s)$", pattern), REG_EXTENDED | REG_NOSUB) == 0)
        class->pattern = compiled;
    stock_up(class);
    region_close(mark);
    return class;
}

typedef struct {
    NameClass *class;
    bool apart;
    NameSet taken;
    Map stand_ins;
} Fitting;

/* The first in the stock, from the old name's letter on, that is not in `avoid`; or NULL. */
static Name from_stock(const NameClass *class, Name old, NameSet avoid) {
    Names stock = class->stock;
    size_t first = 0;
    while (first < stock.count && stock.items[first]->text[0] != old->text[0]) first++;
    for (size_t i = 0; i < stock.count; i++)
        if (!names_have(avoid, stock.items[(first + i) % stock.count]))
            return stock.items[(first + i) % stock.count];
    return NULL;
}

static Name stand_in(Fitting *fitting, Name old, NameSet captured) {
    Name name = fitting->apart ? NULL : map_get(&fitting->stand_ins, old->id);
    if (!name && (name = from_stock(fitting->class, old, names_union(fitting->taken, captured)))) {
        fitting->taken = names_add(fitting->taken, name);
        map_put(&fitting->stand_ins, old->id, name);
    }
    return name && !names_have(captured, name) ? name : from_stock(fitting->class, old, captured);
}

static const Term *fit_bound(Fitting *fitting, const Term *term) {
    stack_check();
    Name old = term_binds(term);
    if (old && (fitting->apart || !name_class_has(fitting->class, old))) {
        Name name = stand_in(fitting, old, term->child[term_arity(term) - 1]->free);
        if (!name) return NULL;
        term = term_rename_binder(term, name);
    }
    for (size_t i = 0; i < term_arity(term); i++) {
        const Term *child = fit_bound(fitting, term->child[i]);
        if (!child) return NULL;
        if (child != term->child[i]) term = term_with_child(term, i, child);
    }
    return term;
}

static const Term *fit(Fitting fitting, const Term *term) {
    Names free = term_free_names(term);
    for (size_t i = 0; i < free.count; i++) {
        if (name_class_has(fitting.class, free.items[i])) continue;
        Name name = stand_in(&fitting, free.items[i], term->free);
        if (!name) return NULL;
        term = term_subst(term, free.items[i], term_var(name));
    }
    return fit_bound(&fitting, term);
}

const Term *name_class_fit(NameClass *class, const Term *term) {
    if (!class->pattern && names_empty(class->known_out)) return term;
    return fit((Fitting){.class = class, .taken = term_all_names(term)}, term);
}

const Term *name_class_rename_apart(NameClass *class, const Term *term) {
    return fit((Fitting){.class = class, .apart = true, .taken = term->free}, term);
}

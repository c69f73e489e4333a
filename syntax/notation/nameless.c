/* Notations without names: de Bruijn's indices, `\ \ 1 (1 0)`, and Tromp's binary λ-calculus, in
 * which 00 is λ, 01 is application, and index n is n + 1 ones and a zero. */
#include "syntax/notation/notation.h"
#include "syntax/support/escape.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The variables in scope, innermost last. The free ones stand outside all binders. */
static Names outermost_scope(Names free) {
    Names scope = {0};
    for (size_t i = free.count; i-- > 0;) VEC_PUSH(&scope, free.items[i]);
    return scope;
}

static size_t index_of(const Names *scope, Name name) {
    size_t index = 0;
    while (index < scope->count && scope->items[scope->count - 1 - index] != name) index++;
    return index;
}

typedef enum { ANYWHERE, AS_FUNCTION, AS_ARGUMENT } Place;

static void print_indices(Text *text, Names *scope, const Term *term, Place place) {
    stack_check();
    term = let_as_redex(term);
    bool wrap =
        term->kind == TERM_LAM ? place != ANYWHERE : term->kind == TERM_APP && place == AS_ARGUMENT;
    if (wrap) text_add(text, "(");
    if (term->kind == TERM_VAR) {
        text_printf(text, "%zu", index_of(scope, term->var));
    } else if (term->kind == TERM_LAM) {
        text_add(text, "\\ ");
        VEC_PUSH(scope, term->lam.name);
        print_indices(text, scope, term->lam.body, ANYWHERE);
        scope->count--;
    } else {
        print_indices(text, scope, term->app.fun, AS_FUNCTION);
        text_add(text, " ");
        print_indices(text, scope, term->app.arg, AS_ARGUMENT);
    }
    if (wrap) text_add(text, ")");
}

static void print_bits(Text *text, Names *scope, const Term *term) {
    stack_check();
    term = let_as_redex(term);
    if (term->kind == TERM_VAR) {
        for (size_t ones = index_of(scope, term->var) + 1; ones > 0; ones--) text_add(text, "1");
        text_add(text, "0");
    } else if (term->kind == TERM_LAM) {
        text_add(text, "00");
        VEC_PUSH(scope, term->lam.name);
        print_bits(text, scope, term->lam.body);
        scope->count--;
    } else {
        text_add(text, "01");
        print_bits(text, scope, term->app.fun);
        print_bits(text, scope, term->app.arg);
    }
}

static void print_de_bruijn(Text *text, const Term *term) {
    Names scope = outermost_scope(term_free_names(term));
    print_indices(text, &scope, term, ANYWHERE);
}

static void print_binary(Text *text, const Term *term) {
    Names scope = outermost_scope(term_free_names(term));
    print_bits(text, &scope, term);
}

typedef struct {
    NotationInput *input;
    const char *at;
    Names scope;
    NameSet free;
} Cursor;

/* Passes the text, and the blanks after it, if it stands next. */
static bool accept(Cursor *cursor, const char *text) {
    if (strncmp(cursor->at, text, strlen(text)) != 0) return false;
    cursor->at += strlen(text);
    cursor->at += strspn(cursor->at, " \t");
    return true;
}

/* An index that nothing binds is a wrong answer, not an unreadable one, so it gets a name too. */
static const Term *variable(const Cursor *cursor, size_t index) {
    size_t count = cursor->scope.count;
    if (index >= count) return term_var(name_of(text_format("unbound%zu", index - count)));
    return term_var(cursor->scope.items[count - 1 - index]);
}

static const Term *abstraction(Cursor *cursor, const Term *(*read_body)(Cursor *cursor)) {
    size_t level = cursor->scope.count - cursor->input->free.count;
    Name name = name_fresh(name_of(text_format("x%zu", level)), cursor->free);
    VEC_PUSH(&cursor->scope, name);
    const Term *body = read_body(cursor);
    cursor->scope.count--;
    return term_lam(name, NULL, body);
}

static const Term *read_indices(Cursor *cursor) {
    stack_check();
    const Term *term = NULL;
    for (const Term *next;; term = term ? term_app(term, next) : next) {
        if (accept(cursor, "\\") || accept(cursor, "λ")) {
            accept(cursor, ".");
            next = abstraction(cursor, read_indices);
        } else if (accept(cursor, "(")) {
            next = read_indices(cursor);
            if (!accept(cursor, ")")) notation_reject(cursor->input, "`)`");
        } else if (isdigit((uint8_t)*cursor->at)) {
            char *end;
            next = variable(cursor, strtoull(cursor->at, &end, 10));
            cursor->at = end;
            accept(cursor, "");
        } else {
            if (!term) notation_reject(cursor->input, "an index, `\\` or `(`");
            return term;
        }
    }
}

static const Term *read_bits(Cursor *cursor) {
    stack_check();
    if (accept(cursor, "00")) return abstraction(cursor, read_bits);
    if (accept(cursor, "01")) {
        const Term *fun = read_bits(cursor);
        return term_app(fun, read_bits(cursor));
    }
    size_t ones = strspn(cursor->at, "1");
    cursor->at += ones;
    if (ones == 0 || !accept(cursor, "0")) notation_reject(cursor->input, "00, 01 or 1…10");
    return variable(cursor, ones - 1);
}

static const Term *read_whole(NotationInput *input, const Term *(*read)(Cursor *cursor)) {
    Cursor cursor = {.input = input, .at = input->text, .scope = outermost_scope(input->free)};
    for (size_t i = 0; i < input->free.count; i++)
        cursor.free = names_add(cursor.free, input->free.items[i]);
    accept(&cursor, "");
    const Term *term = read(&cursor);
    if (*cursor.at) notation_reject(input, "the line to end with the term");
    return term;
}

static const Term *read_de_bruijn(NotationInput *input) { return read_whole(input, read_indices); }
static const Term *read_binary(NotationInput *input) { return read_whole(input, read_bits); }

const Notation de_bruijn_notation = {"debruijn", true, print_de_bruijn, read_de_bruijn, NULL};
const Notation binary_notation = {"blc", true, print_binary, read_binary, NULL};

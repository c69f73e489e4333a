/* S-expressions: (app (lambda x int (+ x 1)) 2). Every list starts with its tag, so no variable
 * can be taken for a keyword. */
#include "syntax/notation/form.h"
#include "syntax/notation/notation.h"
#include "syntax/parser.h"
#include "syntax/print.h"
#include "syntax/support/escape.h"

#include <stdlib.h>
#include <string.h>

static void print_type(Text *text, const Type *type) {
    stack_check();
    if (type->kind == TYPE_INT || type->kind == TYPE_BOOL) {
        text_add(text, form_type_tag(type));
        return;
    }
    text_printf(text, "(%s ", form_type_tag(type));
    if (type->kind == TYPE_VAR) {
        text_printf(text, "%zu", type->index);
    } else if (type->kind == TYPE_FORALL) {
        print_type(text, type->forall.body);
    } else {
        print_type(text, type->pair.first);
        text_add(text, " ");
        print_type(text, type->pair.second);
    }
    text_add(text, ")");
}

/* Lisp readers take a prime for a quotation, unless the symbol stands between bars. A name from
 * an answer may hold delimiters too, but never a bar. */
static void print_name(Text *text, Name name) {
    text_printf(text, strpbrk(name->text, "' \t()") ? "|%s|" : "%s", name->text);
}

static void print_term(Text *text, const Term *term) {
    stack_check();
    const Form *form = form_of(term);
    if (!form) {
        term->kind == TERM_VAR ? print_name(text, term->var) : term_print(text, term);
        return;
    }
    text_printf(text, "(%s", form->tag);
    if (form->binds) {
        text_add(text, " ");
        print_name(text, term_binds(term));
    }
    if (term_annotation(term)) {
        text_add(text, " ");
        print_type(text, term_annotation(term));
    }
    for (size_t i = 0; i < term_arity(term); i++) {
        text_add(text, " ");
        print_term(text, term->child[i]);
    }
    text_add(text, ")");
}

typedef struct Sexp {
    const char *atom; /* NULL for a list */
    VEC(struct Sexp) list;
} Sexp;

static void skip_blanks(const char **at) { *at += strspn(*at, " \t"); }

static Sexp read_sexp(NotationInput *input, const char **at, size_t depth) {
    stack_check();
    if (depth > PARSER_MAX_NESTING)
        notation_reject(input,
                        text_format("no nesting deeper than the limit of %d", PARSER_MAX_NESTING));
    Sexp sexp = {0};
    if (**at == '(') {
        for (++*at, skip_blanks(at); **at != ')';) {
            Sexp item = read_sexp(input, at, depth + 1);
            VEC_PUSH(&sexp.list, item);
        }
        ++*at;
    } else {
        bool barred = **at == '|';
        size_t length = strcspn(*at + barred, barred ? "|" : " \t()|");
        if (length == 0 || barred != ((*at)[length + barred] == '|'))
            notation_reject(input, "an atom or a list with its closing parenthesis");
        sexp.atom = text_format("%.*s", (int)length, *at + barred);
        *at += length + (barred ? 2 : 0);
    }
    skip_blanks(at);
    return sexp;
}

static const Term *term_of_atom(Dialect dialect, const char *atom) {
    const Term *number = notation_read_integer(atom, strlen(atom));
    if (number) return number;
    if (dialect == DIALECT_PCF && (!strcmp(atom, "true") || !strcmp(atom, "false")))
        return term_bool(atom[0] == 't');
    return term_var(name_of(atom));
}

static const Type *type_of(NotationInput *input, Sexp sexp) {
    static const size_t parts[] = {
        [TYPE_PAIR] = 2, [TYPE_FUN] = 2, [TYPE_VAR] = 1, [TYPE_FORALL] = 1};
    stack_check();
    const Sexp *items = sexp.atom ? &sexp : sexp.list.items;
    size_t count = sexp.atom ? 1 : sexp.list.count;
    TypeKind kind;
    if (count == 0 || !items[0].atom || !form_type_kind(input->dialect, items[0].atom, &kind) ||
        count != 1 + parts[kind])
        notation_reject(input, "a type, such as `int` or `(-> int int)`");
    if (kind == TYPE_VAR) {
        const char *digits = items[1].atom ? items[1].atom : "x";
        if (strlen(digits) > 9 || digits[strspn(digits, "0123456789")])
            notation_reject(input, "an index after `tvar`");
        return type_var(strtoul(digits, NULL, 10));
    }
    const Type *left = count > 1 ? type_of(input, items[1]) : NULL;
    return form_build_type(kind, 0, left, count > 2 ? type_of(input, items[2]) : NULL);
}

static const Term *term_of(NotationInput *input, Sexp sexp) {
    stack_check();
    if (sexp.atom) return term_of_atom(input->dialect, sexp.atom);
    const Sexp *items = sexp.list.items;
    size_t count = sexp.list.count, arity = 0;
    const Form *form = count && items[0].atom ? form_tagged(input->dialect, items[0].atom) : NULL;
    if (!form) notation_reject(input, "a list that starts with a tag, such as `lambda` or `app`");
    while (arity < TERM_MAX_CHILDREN && form->parts[arity]) arity++;
    bool fits = form->binds ? (count == arity + 2 || count == arity + 3) && items[1].atom
                            : count == arity + 1 + (form->kind == TERM_TYPE_APP);
    bool has_type = count == arity + 2 + form->binds;
    if (fits && !has_type && input->with_types && form_needs_type(form, input->dialect))
        notation_reject(input, text_format("a type in `%s`", form->tag));
    if (!fits)
        notation_reject(input,
                        text_format("%s%zu term%s after `%s`", form->binds ? "a name and " : "",
                                    arity, arity == 1 ? "" : "s", form->tag));
    const Term *children[TERM_MAX_CHILDREN] = {0};
    for (size_t i = 0; i < arity; i++) children[i] = term_of(input, items[count - arity + i]);
    bool reads_type = has_type && (input->with_types || form->kind == TERM_TYPE_APP);
    return form_build(form, form->binds ? name_of(items[1].atom) : NULL,
                      reads_type ? type_of(input, items[count - arity - 1]) : NULL, children);
}

static const Term *read_term(NotationInput *input) {
    const char *at = input->text;
    skip_blanks(&at);
    Sexp sexp = read_sexp(input, &at, 1);
    if (*at) notation_reject(input, "one S-expression");
    return term_of(input, sexp);
}

const Notation sexp_notation = {.name = "sexp", .print = print_term, .read = read_term};

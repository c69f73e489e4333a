/* Printing by templates. Nothing is known of the reader's precedences, so whatever might come apart
 * is put in parentheses. */
#include "syntax/notation/spelling.h"

#include "syntax/print.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

enum { LARGEST_UNARY = 1000 };

/* A term or a type, as one of the constructs. */
typedef struct {
    Construct construct;
    const Term *term; /* NULL for a type */
    const Term *child[TERM_MAX_CHILDREN];
    const Type *type;
} Shape;

static Shape numeral_shape(const Spelling *spelling, const Term *term) {
    if (int_sign(term->num) < 0) return (Shape){SPELL_NEGATIVE, term, {0}, NULL};
    if (int_is_zero(term->num) && spelling_has(spelling, SPELL_ZERO))
        return (Shape){SPELL_ZERO, term, {0}, NULL};
    if (spelling_has(spelling, SPELL_NUMBER) || !spelling_has(spelling, SPELL_ZERO) ||
        int_compare(term->num, int_of(LARGEST_UNARY)) > 0)
        return (Shape){SPELL_NUMBER, term, {0}, NULL};
    return (Shape){SPELL_SUCC, term, {term_num(int_apply(OP_SUB, term->num, int_of(1)))}, NULL};
}

static Construct operator_of(const Spelling *spelling, const Term *term) {
    const Term *right = term->arith.right;
    Construct step = term->op == OP_ADD ? SPELL_SUCC : SPELL_PRED;
    bool is_step =
        term->op <= OP_SUB && right->kind == TERM_NUM && int_equal(right->num, int_of(1));
    return is_step && spelling_has(spelling, step) ? step : (Construct)(SPELL_ADD + term->op);
}

static Shape shape_of(const Spelling *spelling, const Term *term) {
    static const Construct of_kind[TERM_TYPE_APP + 1] = {
        [TERM_VAR] = SPELL_VARIABLE, [TERM_IF] = SPELL_IF,   [TERM_PAIR] = SPELL_PAIR,
        [TERM_FST] = SPELL_FST,      [TERM_SND] = SPELL_SND, [TERM_APP] = SPELL_APPLY,
        [TERM_LAM] = SPELL_LAMBDA,   [TERM_REC] = SPELL_REC, [TERM_LET] = SPELL_LET,
        [TERM_FIX] = SPELL_FIX};
    if (term->kind == TERM_NUM) return numeral_shape(spelling, term);
    if (!spelling_has(spelling, SPELL_LET)) term = let_as_redex(term);
    Shape shape = {of_kind[term->kind], term, {0}, NULL};
    if (term->kind == TERM_BOOL) shape.construct = term->truth ? SPELL_TRUE : SPELL_FALSE;
    if (term->kind == TERM_ARITH) shape.construct = operator_of(spelling, term);
    bool is_step = shape.construct == SPELL_SUCC || shape.construct == SPELL_PRED;
    for (size_t i = 0; i < term_arity(term) - is_step; i++) shape.child[i] = term->child[i];
    return shape;
}

static Shape shape_of_type(const Type *type) {
    static const Construct of_kind[] = {SPELL_INT, SPELL_BOOL, SPELL_PRODUCT, SPELL_ARROW};
    return (Shape){.construct = of_kind[type->kind], .type = type};
}

static const char *lacks(const Spelling *spelling, Construct construct) {
    if (spelling_has(spelling, construct)) return NULL;
    return text_format("there is no spelling for `%s`", construct_name(construct));
}

static const char *type_refusal(const Spelling *spelling, const Type *type) {
    stack_check();
    const char *refusal = lacks(spelling, shape_of_type(type).construct);
    if (refusal || type->size == 1) return refusal;
    refusal = type_refusal(spelling, type->pair.first);
    return refusal ? refusal : type_refusal(spelling, type->pair.second);
}

static const char *term_refusal(const Spelling *spelling, const Term *term, bool typed) {
    stack_check();
    Shape shape = shape_of(spelling, term);
    const char *refusal = lacks(spelling, shape.construct);
    if (!refusal && typed && term_annotation(term))
        refusal = type_refusal(spelling, term_annotation(term));
    for (size_t i = 0; i < TERM_MAX_CHILDREN && shape.child[i] && !refusal; i++)
        refusal = term_refusal(spelling, shape.child[i], typed);
    return refusal;
}

/* With a type on each binder, if the templates ask for them; NULL if it has none. */
static const Term *annotated(const Spelling *spelling, const Term *term) {
    if (!spelling_mentions(spelling, PIECE_TYPE)) return term;
    bool is_pcf = term_contains(term, TERM_FIX) || spelling_has(spelling, SPELL_BOOL);
    if (!spelling_has(spelling, SPELL_LET)) term = term_without_lets(term);
    const Term *result = NULL;
    return type_infer(is_pcf ? DIALECT_PCF : DIALECT_LAZY, term, NULL, &result, NULL) ? result
                                                                                      : NULL;
}

const char *spelling_refusal(const Spelling *spelling, const Term *term) {
    if (term->kinds >> TERM_SYSF_FIX) return "there is no spelling for System F's types";
    bool typed = spelling_mentions(spelling, PIECE_TYPE);
    if (typed && !term_is_closed(term)) return "a term with types must be closed";
    term = annotated(spelling, term);
    return term ? term_refusal(spelling, term, typed) : "it has no simple type";
}

typedef struct Scope {
    Name name;
    const Type *type;
    const struct Scope *outer;
} Scope;

typedef struct {
    const Spelling *spelling;
    Text *text;
    bool typed;
} Printer;

static const Type *type_of(const Term *term, const Scope *scope);

static const Type *bound_type(const Term *term, const Scope *scope) {
    return term->kind == TERM_LET ? type_of(term->let.bound, scope) : term->lam.type;
}

static const Type *body_type(const Term *term, const Scope *scope) {
    return type_of(term->child[term_arity(term) - 1],
                   &(Scope){term_binds(term), bound_type(term, scope), scope});
}

/* Of a closed term whose λ and `rec` binders have their types. */
static const Type *type_of(const Term *term, const Scope *scope) {
    stack_check();
    switch (term->kind) {
    case TERM_VAR:
        while (scope && scope->name != term->var) scope = scope->outer;
        return scope ? scope->type : type_int;
    case TERM_ARITH: return term->op == OP_EQUAL ? type_bool : type_int;
    case TERM_BOOL: return type_bool;
    case TERM_IF: return type_of(term->cond.then, scope);
    case TERM_PAIR:
        return type_pair(type_of(term->child[0], scope), type_of(term->child[1], scope));
    case TERM_FST: return type_of(term->operand, scope)->pair.first;
    case TERM_SND: return type_of(term->operand, scope)->pair.second;
    case TERM_FIX:
    case TERM_APP: return type_of(term->child[0], scope)->fun.to;
    case TERM_LAM: return type_fun(term->lam.type, body_type(term, scope));
    case TERM_REC: return term->rec.type;
    case TERM_LET: return body_type(term, scope);
    default: return type_int;
    }
}

static const Type *type_in_hole(const Term *term, TypeHole hole, const Scope *scope) {
    if (hole == HOLE_RESULT) return body_type(term, scope);
    const Type *type = bound_type(term, scope);
    if (hole == HOLE_TYPE || type->kind != TYPE_FUN) return type;
    return hole == HOLE_FROM ? type->fun.from : type->fun.to;
}

static bool stands_in_brackets(const Template *template, size_t place) {
    const Piece *pieces = template->pieces.items;
    if (place == 0 || place + 1 == template->pieces.count) return false;
    Piece before = pieces[place - 1], after = pieces[place + 1];
    return before.kind == PIECE_TEXT && before.text[strlen(before.text) - 1] == '(' &&
           after.kind == PIECE_TEXT && after.text[0] == ')';
}

static bool needs_no_group(const Spelling *spelling, const Template *outer, size_t place,
                           Construct inner) {
    if (spelling->templates[inner].items[0].closed || stands_in_brackets(outer, place)) return true;
    const Piece *piece = &outer->pieces.items[place];
    switch (spelling->sparing ? outer->construct : SPELL_GROUP) {
    case SPELL_APPLY: return piece->number == 0 && inner == SPELL_APPLY;
    case SPELL_LAMBDA: return true;
    case SPELL_LET: return piece->number == 1;
    default: return false;
    }
}

static void print_shape(const Printer *printer, Shape shape, const Scope *scope);

static void print_grouped(const Printer *printer, Shape shape, const Scope *scope) {
    const Template *group = printer->spelling->templates[SPELL_GROUP].items;
    for (size_t i = 0; i < group->pieces.count; i++) {
        if (group->pieces.items[i].kind == PIECE_CHILD)
            print_shape(printer, shape, scope);
        else if (group->pieces.items[i].kind == PIECE_TEXT)
            text_add(printer->text, group->pieces.items[i].text);
    }
}

static void print_child(const Printer *printer, Shape shape, size_t place, const Scope *scope) {
    const Spelling *spelling = printer->spelling;
    const Template *template = spelling->templates[shape.construct].items;
    size_t index = template->pieces.items[place].number;
    Shape child = shape.term ? shape_of(spelling, shape.child[index])
                             : shape_of_type(index ? shape.type->fun.to : shape.type->fun.from);
    Scope inner = {shape.term ? term_binds_in(shape.term, index) : NULL, NULL, scope};
    if (inner.name && printer->typed) inner.type = bound_type(shape.term, scope);
    bool bare = !spelling_has(spelling, SPELL_GROUP) ||
                needs_no_group(spelling, template, place, child.construct);
    (bare ? print_shape : print_grouped)(printer, child, inner.name ? &inner : scope);
}

static void print_term_hole(const Printer *printer, Piece piece, const Term *term,
                            const Scope *scope) {
    size_t index = piece.number;
    switch (piece.kind) {
    case PIECE_NAME:
        text_add(printer->text, (term->kind == TERM_VAR ? term->var : term_binds(term))->text);
        break;
    case PIECE_DIGITS:
        int_print(printer->text, int_sign(term->num) < 0 ? int_negate(term->num) : term->num);
        break;
    case PIECE_INDEX:
        for (; scope && scope->name != term->var; scope = scope->outer) index++;
        text_printf(printer->text, "%zu", index);
        break;
    case PIECE_TYPE:
        print_shape(printer, shape_of_type(type_in_hole(term, piece.number, scope)), NULL);
        break;
    default: break;
    }
}

static void print_shape(const Printer *printer, Shape shape, const Scope *scope) {
    stack_check();
    const Template *template = printer->spelling->templates[shape.construct].items;
    if (!template) return; /* a type that the term only implies, and the language lacks */
    for (size_t i = 0; i < template->pieces.count; i++) {
        Piece piece = template->pieces.items[i];
        if (piece.kind == PIECE_TEXT)
            text_add(printer->text, piece.text);
        else if (piece.kind == PIECE_CHILD)
            print_child(printer, shape, i, scope);
        else if (shape.term)
            print_term_hole(printer, piece, shape.term, scope);
    }
}

void spelling_print(const Spelling *spelling, Text *text, const Term *term) {
    if (term->size > PRINT_MAX_NODES) escape(ESCAPE_SIZE);
    Printer printer = {spelling, text, spelling_mentions(spelling, PIECE_TYPE)};
    const Scope *scope = NULL;
    Names free = spelling_mentions(spelling, PIECE_INDEX) ? term_free_names(term) : (Names){0};
    for (size_t i = free.count; i-- > 0;) scope = NEW(Scope, free.items[i], type_int, scope);
    Shape shape = shape_of(spelling, annotated(spelling, term));
    /* Where all must be in parentheses, that may go for the whole term too. */
    bool bare = spelling->sparing || !spelling_has(spelling, SPELL_GROUP) ||
                spelling->templates[shape.construct].items[0].closed;
    (bare ? print_shape : print_grouped)(&printer, shape, scope);
}

#include "syntax/print.h"

#include "syntax/support/escape.h"

typedef struct {
    Text *text;
    bool spaced;      /* `a -> b`, or `a->b` as on a binder */
    Names type_names; /* of the enclosing type binders, outermost first */
    NameSet taken;    /* the same, as a set */
} Printer;

static void put(Printer *printer, const char *string) { text_add(printer->text, string); }

/* Prints the name of a type binder and enters its scope. Returns what leave_type_binder needs. */
static NameSet enter_type_binder(Printer *printer, Name hint) {
    NameSet outer = printer->taken;
    Name name = hint;
    for (size_t n = printer->type_names.count; names_have(outer, name); n++)
        name = name_of(text_format("%s%zu", hint->text, n));
    VEC_PUSH(&printer->type_names, name);
    printer->taken = names_add(outer, name);
    put(printer, name->text);
    put(printer, ". ");
    return outer;
}

static void leave_type_binder(Printer *printer, NameSet outer) {
    printer->type_names.count--;
    printer->taken = outer;
}

typedef enum { TYPE_ANYWHERE, TYPE_LEFT_OF_ARROW, TYPE_IN_PRODUCT } TypePlace;

static void print_type(Printer *printer, const Type *type, TypePlace place) {
    stack_check();
    bool loose = type->kind == TYPE_FUN || type->kind == TYPE_FORALL;
    bool wrap =
        loose ? place != TYPE_ANYWHERE : type->kind == TYPE_PAIR && place == TYPE_IN_PRODUCT;
    size_t depth = printer->type_names.count;
    if (wrap) put(printer, "(");
    switch (type->kind) {
    case TYPE_INT: put(printer, "int"); break;
    case TYPE_BOOL: put(printer, "bool"); break;
    case TYPE_PAIR:
        print_type(printer, type->pair.first, TYPE_IN_PRODUCT);
        put(printer, printer->spaced ? " * " : "*");
        print_type(printer, type->pair.second, TYPE_IN_PRODUCT);
        break;
    case TYPE_FUN:
        print_type(printer, type->fun.from, TYPE_LEFT_OF_ARROW);
        put(printer, printer->spaced ? " -> " : "->");
        print_type(printer, type->fun.to, TYPE_ANYWHERE);
        break;
    case TYPE_VAR:
        if (type->index < depth)
            put(printer, printer->type_names.items[depth - 1 - type->index]->text);
        else
            text_printf(printer->text, "#%zu", type->index - depth);
        break;
    case TYPE_FORALL: {
        put(printer, "forall ");
        NameSet outer = enter_type_binder(printer, type->forall.name);
        print_type(printer, type->forall.body, TYPE_ANYWHERE);
        leave_type_binder(printer, outer);
        break;
    }
    }
    if (wrap) put(printer, ")");
}

/* How tightly a term holds together, and so how tight a place it fits without parentheses. */
typedef enum { OPEN_ENDED, COMPARISON, SUM, PRODUCT, APPLICATION, ATOM } Tightness;

static Tightness tightness(const Term *term) {
    switch (term->kind) {
    case TERM_NUM: return int_sign(term->num) < 0 ? OPEN_ENDED : ATOM;
    case TERM_VAR:
    case TERM_BOOL:
    case TERM_PAIR: return ATOM;
    case TERM_ARITH: return term->op == OP_EQUAL ? COMPARISON : term->op <= OP_SUB ? SUM : PRODUCT;
    case TERM_FST:
    case TERM_SND:
    case TERM_FIX:
    case TERM_APP:
    case TERM_TYPE_APP: return APPLICATION;
    default: return OPEN_ENDED;
    }
}

static void print_term(Printer *printer, const Term *term, Tightness place);

static void print_binding(Printer *printer, const char *before, const Term *term,
                          const char *after) {
    put(printer, before);
    put(printer, term_binds(term)->text);
    if (term_annotation(term)) {
        put(printer, ":");
        print_type(printer, term_annotation(term), TYPE_ANYWHERE);
    }
    put(printer, after);
}

static void print_then(Printer *printer, const Term *term, Tightness place, const char *after) {
    print_term(printer, term, place);
    put(printer, after);
}

/* Prints a node up to its last child, and returns that child, with its place, or NULL. */
static const Term *print_head(Printer *printer, const Term *term, Tightness *place) {
    *place = OPEN_ENDED;
    switch (term->kind) {
    case TERM_NUM: int_print(printer->text, term->num); return NULL;
    case TERM_VAR: put(printer, term->var->text); return NULL;
    case TERM_BOOL: put(printer, term->truth ? "true" : "false"); return NULL;
    case TERM_ARITH:
        print_then(printer, term->arith.left, term->op == OP_EQUAL ? SUM : tightness(term), " ");
        put(printer, op_symbol(term->op));
        put(printer, " ");
        *place = tightness(term) + 1;
        break;
    case TERM_IF:
        put(printer, "if ");
        print_then(printer, term->cond.test, OPEN_ENDED, " then ");
        print_then(printer, term->cond.then, OPEN_ENDED, " else ");
        break;
    case TERM_PAIR:
        put(printer, "(");
        print_then(printer, term->pair.first, OPEN_ENDED, ", ");
        break;
    case TERM_FST:
    case TERM_SND:
    case TERM_FIX:
        put(printer, term->kind == TERM_FST ? "fst " : term->kind == TERM_SND ? "snd " : "fix ");
        *place = ATOM;
        break;
    case TERM_APP:
        print_then(printer, term->app.fun, APPLICATION, " ");
        *place = ATOM;
        break;
    case TERM_LAM: print_binding(printer, "\\", term, ". "); break;
    case TERM_REC: print_binding(printer, "rec ", term, ". "); break;
    case TERM_SYSF_FIX: print_binding(printer, "fix ", term, ". "); break;
    case TERM_LET:
        print_binding(printer, "let ", term, " = ");
        print_then(printer, term->let.bound, OPEN_ENDED, " in ");
        break;
    case TERM_TYPE_LAM: {
        put(printer, "/\\");
        NameSet outer = enter_type_binder(printer, term->type_lam.name);
        print_term(printer, term->type_lam.body, OPEN_ENDED);
        leave_type_binder(printer, outer);
        return NULL;
    }
    case TERM_TYPE_APP:
        print_then(printer, term->type_app.fun, APPLICATION, " [");
        print_type(printer, term->type_app.type, TYPE_ANYWHERE);
        put(printer, "]");
        return NULL;
    }
    return term->child[term_arity(term) - 1];
}

/* Loops down the last child, so that a Church numeral needs no stack. */
static void print_term(Printer *printer, const Term *term, Tightness place) {
    stack_check();
    size_t to_close = 0;
    while (term) {
        if (tightness(term) < place) {
            text_add_char(printer->text, '(');
            to_close++;
        }
        to_close += term->kind == TERM_PAIR;
        term = print_head(printer, term, &place);
    }
    while (to_close-- > 0) text_add_char(printer->text, ')');
}

void term_print(Text *text, const Term *term) {
    if (term->size > PRINT_MAX_NODES) escape(ESCAPE_SIZE);
    print_term(&(Printer){.text = text}, term, OPEN_ENDED);
}

const char *term_show(const Term *term) {
    Text text = {0};
    term_print(&text, term);
    return text_string(&text);
}

const char *type_show(const Type *type) {
    Text text = {0};
    print_type(&(Printer){.text = &text, .spaced = true}, type, TYPE_ANYWHERE);
    return text_string(&text);
}

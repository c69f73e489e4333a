#include "rules/print.h"

enum { MOST_SHOWN = 4000 };

typedef struct {
    Text *text;
    Typesetter *typesetter;
    bool grouped, spaced;
    size_t most_bytes;
} Printer;

static void plain(Text *text, Mark mark, const char *word) {
    (void)mark;
    text_add(text, word);
}

static void put(const Printer *printer, Mark mark, const char *word) {
    printer->typesetter(printer->text, mark, word);
}

static bool has_open_end(const Form *form) {
    size_t count = form->pieces.count;
    if (form->kind == FORM_SUBSTITUTE || form->kind == FORM_PLUG) return false;
    return count > 1 && (form->pieces.items[0].sort || form->pieces.items[count - 1].sort);
}

static bool has_token(const Form *form, Name token) {
    for (size_t i = 0; i < form->pieces.count; i++)
        if (token && form->pieces.items[i].token == token) return true;
    return false;
}

/* The levels decide at a form's two ends. Elsewhere a part is set off from a neighbour that is a
 * part too, and from a token that it has itself. */
static bool needs_group(const Printer *printer, const Form *form, size_t at, const Form *child) {
    const FormPiece *piece = &form->pieces.items[at];
    const FormPiece *before = at > 0 ? piece - 1 : NULL;
    const FormPiece *after = at + 1 < form->pieces.count ? piece + 1 : NULL;
    if (!has_open_end(child)) return false;
    if (printer->grouped || (form->kind == FORM_SUBSTITUTE && !before)) return true;
    if (piece->loosest != LEVEL_ANY && child->sort == piece->sort->base)
        return child->level + form->unassociated > piece->loosest;
    if (piece->loosest != LEVEL_ANY && child->home & form->sort->homes)
        return before || child->pieces.items[child->pieces.count - 1].sort;
    return (before && (before->sort || has_token(child, before->token))) ||
           (after && (after->sort || has_token(child, after->token)));
}

static void print(const Printer *printer, const Node *node);

static void print_pieces(const Printer *printer, const Node *node) {
    const Form *form = node->form;
    bool is_call = form->relation && form->relation->is_function;
    for (size_t at = 0, index = 0; at < form->pieces.count; at++) {
        const FormPiece *piece = &form->pieces.items[at];
        if (at > 0 && (!piece->glued || printer->spaced)) put(printer, MARK_SPACE, " ");
        if (piece->token) {
            put(printer, is_call && at == 0 ? MARK_FUNCTION : MARK_TOKEN, piece->token->text);
            continue;
        }
        const Node *child = node->child[index++];
        bool group = needs_group(printer, form, at, child->form);
        if (group) put(printer, MARK_TOKEN, "(");
        print(printer, child);
        if (group) put(printer, MARK_TOKEN, ")");
    }
}

static void print(const Printer *printer, const Node *node) {
    stack_check();
    if (printer->most_bytes && printer->text->length > printer->most_bytes) return;
    switch (node->form->kind) {
    case FORM_INTEGER: {
        const char *digits = int_show(node_value(node));
        put(printer, MARK_NUMBER, *digits == '-' ? text_format("(%s)", digits) : digits);
        break;
    }
    case FORM_NAME: put(printer, MARK_NAME, node_name(node)->text); break;
    case FORM_HOLE: put(printer, MARK_TOKEN, "[]"); break;
    case FORM_META:
    case FORM_BIND: put(printer, MARK_META, node_leaf(node)->mention->text); break;
    default: print_pieces(printer, node);
    }
}

void node_typeset(Text *text, const Node *node, Typesetter *typesetter) {
    print(&(Printer){.text = text, .typesetter = typesetter}, node);
}

static const char *show(Printer printer, const Node *node) {
    Text text = {0};
    printer.text = &text;
    printer.typesetter = plain;
    print(&printer, node);
    if (printer.most_bytes && text.length > printer.most_bytes) text_add(&text, " …");
    return text_string(&text);
}

const char *node_show(const Node *node) { return show((Printer){.most_bytes = MOST_SHOWN}, node); }

const char *node_show_grouped(const Node *node) { return show((Printer){.grouped = true}, node); }

static bool reads_as(const UserLanguage *language, const Sort *sort, const char *text,
                     const Node *node) {
    Region mark = region_open();
    const char *error = NULL;
    const Node *read = language_parse_text(language, sort, "", text, &error);
    bool is_same = read && node_identical(read, node);
    region_close(mark);
    return is_same;
}

/* A grammar may be ambiguous in ways that its levels do not tell, so the reader is asked. */
const char *node_write(const UserLanguage *language, const Sort *sort, const Node *node) {
    enum { LARGEST_CHECKED = 20000 };
    const Printer attempts[] = {{0}, {.grouped = true}};
    for (size_t i = 0; i < COUNT_OF(attempts); i++) {
        const char *text = show(attempts[i], node);
        if (node->size > LARGEST_CHECKED || reads_as(language, sort, text, node)) return text;
    }
    return show((Printer){.grouped = true, .spaced = true}, node);
}

/* Forms, and the headings of the functions and judgments, which declare one each. */
#include "rules/print.h"
#include "rules/read/reading.h"

#include <ctype.h>

/* In `e @ T` and in `e @T` the sign is a token of the language. */
Lexemes take_annotations(Reading *reading, Span *line) {
    Lexemes all = lex_declaration(reading, *line);
    for (size_t i = 0; i + 1 < all.count; i++) {
        const Lexeme *at = &all.items[i];
        if (at->text != name_of("@") || at->glued || !at[1].glued || !at[1].is_word || at[1].meta)
            continue;
        *line = span_trimmed(reading, line->start, at->span.start);
        return (Lexemes){all.items + i, all.count - i, all.count - i};
    }
    return (Lexemes){0};
}

Form *form_new(FormKind kind, const Sort *sort) {
    return NEW(Form, .kind = kind, .sort = sort, .home = sort_bit(sort->base));
}

void form_add(Reading *reading, Form *form, FormPiece piece, size_t offset) {
    if (piece.sort && form->arity == RULES_MOST_PARTS)
        reject(reading, offset, "a form has at most %d parts", RULES_MOST_PARTS);
    if (piece.sort) form->parts[form->arity++] = piece.sort;
    if (piece.token) add_token(reading->language, piece.token, form->kind == FORM_SYNTAX);
    piece.loosest = LEVEL_ANY;
    VEC_PUSH(&form->pieces, piece);
}

Form *form_of_lexemes(Reading *reading, FormKind kind, const Sort *sort, Lexemes lexemes) {
    Form *form = form_new(kind, sort);
    for (size_t i = 0; i < lexemes.count; i++) {
        const Lexeme *at = &lexemes.items[i];
        form_add(reading, form, (FormPiece){at->meta ? NULL : at->text, at->meta, 0, at->glued},
                 at->span.start);
    }
    return form;
}

const Node *form_pattern(Reading *reading, const Form *form, Lexemes lexemes) {
    Node *node = node_start(form);
    for (size_t i = 0, index = 0; i < lexemes.count; i++)
        if (lexemes.items[i].meta)
            node->child[index++] = scope_meta(reading, NULL, &lexemes.items[i]);
    return node_finish(node);
}

void form_set_level(Form *form, unsigned level, Leaning leaning) {
    FormPiece *first = form->pieces.items, *last = first + form->pieces.count - 1;
    bool starts = first->sort && first->sort->base == form->sort;
    bool ends = last->sort && last->sort->base == form->sort;
    form->level = starts || ends ? level : 0;
    form->unassociated = starts && ends && leaning == LEANS_NOT;
    if (starts) first->loosest = level - (ends && leaning == LEANS_RIGHT);
    if (ends) last->loosest = level - (starts && leaning == LEANS_LEFT);
}

static void add_notation(Reading *reading, Form *form, const Relation *relation) {
    form->relation = relation;
    VEC_PUSH(&reading->language->notation, form);
}

static void read_function(Reading *reading, Span heading, Relation *relation) {
    const char *text = reading->source->text;
    size_t open = heading.start;
    while (open < heading.end && text[open] != '(' && !isspace((uint8_t)text[open])) open++;
    Lexemes rest = lex_declaration(reading, (Span){open, heading.end}), all = {0};
    bool good = open > heading.start && rest.count >= 4 && rest.items[0].text == name_of("(") &&
                rest.items[rest.count - 3].text == name_of(")") &&
                rest.items[rest.count - 2].text == name_of(":");
    if (!good) reject(reading, heading.start, "expected a heading such as `function f(G, x) : T`");
    for (size_t i = 1; i < rest.count; i++) {
        const Lexeme *at = &rest.items[i];
        bool wants_sort = i + 1 == rest.count || (i % 2 == 1 && i + 3 < rest.count);
        if (wants_sort && !at->meta)
            reject(reading, at->span.start, "`%s` is not the name of a sort", at->text->text);
    }
    relation->name = span_text(reading, (Span){heading.start, open});
    VEC_PUSH(&all, (Lexeme){.text = name_of(relation->name), .span = {heading.start, open}});
    for (size_t i = 0; i < rest.count; i++) VEC_PUSH(&all, rest.items[i]);
    all.items[1].glued = true;
    all.items[all.count - 2] = (Lexeme){.text = name_of("=")};
    all.items[all.count - 1].glued = false;

    const Sort *clauses = reading->language->sorts.items[SORT_OF_CLAUSES];
    Form *clause = form_of_lexemes(reading, FORM_JUDGMENT, clauses, all);
    Form *call = form_of_lexemes(reading, FORM_CALL, all.items[all.count - 1].meta,
                                 (Lexemes){all.items, all.count - 2, all.count - 2});
    add_notation(reading, clause, relation);
    add_notation(reading, call, relation);
    *relation = (Relation){relation->name,
                           relation->index,
                           true,
                           form_pattern(reading, clause, all),
                           clause,
                           call,
                           .inputs = call->arity,
                           .outputs = 1};
    for (unsigned i = 0; i < clause->arity; i++) relation->place[i] = i;
}

static unsigned read_outputs(Reading *reading, const Node *heading, Lexemes annotations) {
    unsigned outputs = 0;
    for (size_t i = 0; i < annotations.count; i++) {
        const Lexeme *at = &annotations.items[i];
        if (at->text == name_of("@")) {
            if (++i == annotations.count || at[1].text != name_of("out"))
                reject(reading, at->span.start, "a judgment's only annotation is @out");
            continue;
        }
        unsigned places = 0;
        for (unsigned j = 0; j < heading->form->arity; j++)
            places |= (unsigned)(node_leaf(heading->child[j])->mention->text == at->text->text)
                      << j;
        if (at->text != name_of(",") && __builtin_popcount(places) != 1)
            reject(reading, at->span.start, "`%s` names %s place of this judgment%s",
                   at->text->text, places ? "more than one" : "no",
                   places ? "; tell them apart with a digit or a prime" : "");
        outputs |= places;
    }
    return outputs;
}

/* If the outputs follow the inputs and are like the last of them, `*` may follow the arrow. */
static void add_closure(Reading *reading, Relation *relation) {
    const Form *form = relation->form;
    if (relation->outputs == 0 || relation->outputs > relation->inputs) return;
    for (unsigned i = relation->inputs; i < form->arity; i++)
        if (relation->place[i] != i ||
            !(form->parts[i]->homes & form->parts[i - relation->outputs]->homes))
            return;
    size_t arrow = 0;
    for (size_t i = 0, parts = 0; i < form->pieces.count && parts <= relation->inputs; i++) {
        Name token = form->pieces.items[i].token;
        parts += !token;
        if (!token || parts < relation->inputs) continue;
        if (!arrow || strlen(token->text) > strlen(form->pieces.items[arrow].token->text))
            arrow = i;
        if (strchr("()[]{}<>", token->text[0]) == NULL && !form->pieces.items[i].glued &&
            i + 1 < form->pieces.count && !form->pieces.items[i + 1].glued) {
            arrow = i;
            break;
        }
    }
    if (!arrow) return;
    Form *closure = form_new(FORM_CLOSURE, form->sort);
    for (size_t i = 0; i < form->pieces.count; i++) {
        form_add(reading, closure, form->pieces.items[i], 0);
        if (i == arrow) form_add(reading, closure, (FormPiece){name_of("*"), .glued = true}, 0);
    }
    relation->closure = closure;
    add_notation(reading, closure, relation);
}

static void read_judgment(Reading *reading, Span heading, Relation *relation) {
    Lexemes annotations = take_annotations(reading, &heading);
    Lexemes lexemes = lex_declaration(reading, heading);
    if (lexemes.count == 0 || (lexemes.count == 1 && lexemes.items[0].meta))
        reject(reading, heading.start, "expected the judgment's form, such as `G |- e : T`");
    const Sort *premises = reading->language->sorts.items[SORT_OF_PREMISES];
    Form *form = form_of_lexemes(reading, FORM_JUDGMENT, premises, lexemes);
    relation->form = form;
    relation->heading = form_pattern(reading, form, lexemes);
    relation->name = node_show(relation->heading);
    add_notation(reading, form, relation);
    unsigned outputs = read_outputs(reading, relation->heading, annotations);
    for (unsigned i = 0; i < form->arity; i++)
        if (!(outputs >> i & 1)) relation->place[relation->inputs++] = i;
    for (unsigned i = 0; i < form->arity; i++)
        if (outputs >> i & 1) relation->place[relation->inputs + relation->outputs++] = i;
    add_closure(reading, relation);
}

void read_heading(Reading *reading, void *data) {
    Declaration *declaration = data;
    UserLanguage *language = reading->language;
    Relation *relation = NEW(Relation, .index = (unsigned)language->relations.count);
    if (relation->index == RULES_MOST_RULES)
        reject(reading, declaration->offset, "a file has at most %d functions and judgments",
               RULES_MOST_RULES);
    bool is_function = strcmp(declaration->keyword, "function") == 0;
    (is_function ? read_function : read_judgment)(reading, declaration->heading, relation);
    VEC_PUSH(&language->relations, declaration->relation = relation);
}

/* The constructs, and templates taken apart into their pieces. */
#include "syntax/notation/spelling.h"

#include "syntax/support/memory.h"

#include <ctype.h>

static const struct {
    const char *name;
    TermKind needs;
    const char *holes; /* the children first, in order; one with `?` may be left out */
} constructs[SPELL_COUNT] = {
    [SPELL_DEFINE] = {"define", TERM_VAR, "body x parameters?"},
    [SPELL_LAMBDA] = {"lambda", TERM_LAM, "body x? type? result?"},
    [SPELL_LET] = {"let", TERM_LET, "bound body x type? bindings? bindings*?"},
    [SPELL_BINDING] = {"binding", TERM_LET, "bound x"},
    [SPELL_REC] = {"rec", TERM_REC, "body x type? from? to?"},
    [SPELL_LETREC] = {"letrec", TERM_LET, "bound body x"},
    [SPELL_FIX] = {"fix", TERM_FIX, "arg"},
    [SPELL_IF] = {"if", TERM_IF, "test then else"},
    [SPELL_PAIR] = {"pair", TERM_PAIR, "first second"},
    [SPELL_FST] = {"fst", TERM_FST, "arg"},
    [SPELL_SND] = {"snd", TERM_SND, "arg"},
    [SPELL_NEGATIVE] = {"negative", TERM_NUM, "digits"},
    [SPELL_SUCC] = {"succ", TERM_ARITH, "arg"},
    [SPELL_PRED] = {"pred", TERM_ARITH, "arg"},
    [SPELL_ADD] = {"add", TERM_ARITH, "left right"},
    [SPELL_SUB] = {"sub", TERM_ARITH, "left right"},
    [SPELL_MUL] = {"mul", TERM_ARITH, "left right"},
    [SPELL_DIV] = {"div", TERM_BOOL, "left right"},
    [SPELL_EQUAL] = {"equal", TERM_BOOL, "left right"},
    [SPELL_APPLY] = {"apply", TERM_APP, "fun arg"},
    [SPELL_GROUP] = {"group", TERM_VAR, "term"},
    [SPELL_TRUE] = {"true", TERM_BOOL, ""},
    [SPELL_FALSE] = {"false", TERM_BOOL, ""},
    [SPELL_ZERO] = {"zero", TERM_NUM, ""},
    [SPELL_NUMBER] = {"number", TERM_NUM, "digits"},
    [SPELL_VARIABLE] = {"variable", TERM_VAR, "x? index? index+1?"},
    [SPELL_INT] = {"int", TERM_VAR, ""},
    [SPELL_BOOL] = {"bool", TERM_BOOL, ""},
    [SPELL_PRODUCT] = {"product", TERM_PAIR, "left right"},
    [SPELL_ARROW] = {"arrow", TERM_VAR, "left right"},
};

/* Any other hole is a child. */
static const Piece special_holes[] = {
    {PIECE_NAME, 0, "x"},
    {PIECE_PARAMETERS, 0, "parameters"},
    {PIECE_BINDINGS, 0, "bindings"},
    {PIECE_BINDINGS, 1, "bindings*"},
    {PIECE_DIGITS, 0, "digits"},
    {PIECE_INDEX, 0, "index"},
    {PIECE_INDEX, 1, "index+1"},
    {PIECE_TYPE, HOLE_TYPE, "type"},
    {PIECE_TYPE, HOLE_RESULT, "result"},
    {PIECE_TYPE, HOLE_FROM, "from"},
    {PIECE_TYPE, HOLE_TO, "to"},
};

const char *construct_name(Construct construct) { return constructs[construct].name; }

bool construct_named(const char *name, Construct *construct) {
    for (int i = 0; i < SPELL_COUNT; i++) {
        *construct = i;
        if (strcmp(name, constructs[i].name) == 0) return true;
    }
    return false;
}

bool construct_is_in(Construct construct, Dialect dialect) {
    return dialect_has(dialect, constructs[construct].needs);
}

typedef struct {
    Piece piece;
    bool optional;
} Hole;

typedef VEC(Hole) Holes;

static Holes holes_of(Construct construct) {
    Holes holes = {0};
    for (const char *at = constructs[construct].holes; *at; at += strspn(at, "? ")) {
        int length = (int)strcspn(at, "? ");
        Piece piece = {PIECE_CHILD, holes.count, text_format("%.*s", length, at)};
        for (size_t i = 0; i < COUNT_OF(special_holes); i++)
            if (strcmp(piece.text, special_holes[i].text) == 0) piece = special_holes[i];
        at += length;
        VEC_PUSH(&holes, (Hole){piece, *at == '?'});
    }
    VEC_PUSH(&holes, (Hole){{PIECE_ANY, 0, "_"}, true});
    return holes;
}

/* With its braces; 0 if no hole starts here. */
static size_t hole_length(const char *at) {
    if (at[0] != '{' || !(islower((uint8_t)at[1]) || at[1] == '_')) return 0;
    size_t length = 1 + strspn(at + 1, "abcdefghijklmnopqrstuvwxyz_+*1");
    return at[length] == '}' ? length + 1 : 0;
}

static const char *unknown_hole(Construct construct, Holes holes, const char *name) {
    Text known = {0};
    for (size_t i = 0; i + 1 < holes.count; i++)
        text_printf(&known, " {%s}", holes.items[i].piece.text);
    return text_format("`%s` has no hole {%s}; it has%s", construct_name(construct), name,
                       known.length ? text_string(&known) : " none");
}

static const char *take_apart(Template *template, Holes holes, size_t *column) {
    const char *text = template->text;
    for (size_t length; text[*column]; *column += length) {
        const char *at = text + *column;
        Piece piece = {.kind = PIECE_TEXT};
        if ((length = hole_length(at))) {
            const char *name = text_format("%.*s", (int)length - 2, at + 1);
            for (size_t i = 0; i < holes.count; i++)
                if (strcmp(name, holes.items[i].piece.text) == 0) piece = holes.items[i].piece;
            if (!piece.text) return unknown_hole(template->construct, holes, name);
        } else {
            while (at[length] && !hole_length(at + length)) length++;
            piece.text = text_format("%.*s", (int)length, at);
        }
        VEC_PUSH(&template->pieces, piece);
    }
    return NULL;
}

bool template_has(const Template *template, PieceKind kind) {
    for (size_t i = 0; i < template->pieces.count; i++)
        if (template->pieces.items[i].kind == kind) return true;
    return false;
}

static const char *missing_hole(const Template *template, Holes holes) {
    if (template->pieces.count == 0) return "a template cannot be empty";
    bool has_bindings = template_has(template, PIECE_BINDINGS);
    for (const Hole *hole = holes.items; hole < holes.items + holes.count; hole++) {
        bool excused = hole->optional || (has_bindings && strcmp(hole->piece.text, "body") != 0);
        if (!excused && !strstr(template->text, text_format("{%s}", hole->piece.text)))
            return text_format("`%s` needs the hole {%s}", construct_name(template->construct),
                               hole->piece.text);
    }
    if (template->construct == SPELL_VARIABLE && !template_has(template, PIECE_NAME) &&
        !template_has(template, PIECE_INDEX))
        return "`variable` needs the hole {x}, {index} or {index+1}";
    return NULL;
}

static bool is_closed(const Template *template) {
    const char *text = template->text;
    if (template->construct != SPELL_NEGATIVE && !template_has(template, PIECE_CHILD) &&
        !strchr(text, ' '))
        return true;
    int depth = 0;
    for (const char *at = text; *at; at++) {
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
        if (depth == 0) return at > text && !at[1] && !hole_length(text);
    }
    return false;
}

const char *spelling_add(Spelling *spelling, Construct construct, const char *text,
                         size_t *column) {
    Template template = {.construct = construct, .text = text};
    Holes holes = holes_of(construct);
    *column = 0;
    const char *error = take_apart(&template, holes, column);
    if (error) return error;
    *column = 0;
    if ((error = missing_hole(&template, holes))) return error;
    if (template_has(&template, PIECE_BINDINGS) &&
        (template_has(&template, PIECE_NAME) || !spelling_has(spelling, construct)))
        return "{bindings} is only read, so it needs a `let` of its own, after one with {x}";
    template.closed = is_closed(&template);
    VEC_PUSH(&spelling->templates[construct], template);
    return NULL;
}

bool spelling_mentions(const Spelling *spelling, PieceKind kind) {
    for (int construct = 0; construct < SPELL_COUNT; construct++)
        for (size_t i = 0; i < spelling->templates[construct].count; i++)
            if (template_has(&spelling->templates[construct].items[i], kind)) return true;
    return false;
}

static NameSet with_words(NameSet words, const char *text, const char *symbols) {
    for (size_t length; *text; text += length ? length : 1) {
        for (length = 0; text[length]; length++)
            if (!isalnum((uint8_t)text[length]) && !strchr(symbols, text[length])) break;
        if (length > 0) words = names_add(words, name_of_bytes(text, length));
    }
    return words;
}

NameSet spelling_keywords(const Spelling *spelling, Dialect dialect) {
    NameSet words = {0};
    const char *symbols = spelling->name_symbols ? spelling->name_symbols : "_";
    for (int construct = 0; construct < SPELL_COUNT; construct++) {
        if (!construct_is_in(construct, dialect)) continue;
        for (size_t i = 0; i < spelling->templates[construct].count; i++) {
            const Template *template = &spelling->templates[construct].items[i];
            /* What follows digits is a suffix, as in `12n`. */
            for (size_t j = 0;
                 j < template->pieces.count && template->pieces.items[j].kind != PIECE_DIGITS; j++)
                if (template->pieces.items[j].kind == PIECE_TEXT)
                    words = with_words(words, template->pieces.items[j].text, symbols);
        }
    }
    return words;
}

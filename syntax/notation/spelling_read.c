/* Reading by templates: precedence climbing that tries each template in turn. What was read at an
 * offset is remembered, so backtracking costs linear time (Ford's packrat parsing).
 *
 * A type is read as the term of its shape, so that one reader serves for both. */
#include "syntax/notation/scanner.h"

#include "syntax/definitions.h"
#include "syntax/parser.h"
#include "syntax/support/escape.h"
#include "syntax/support/map.h"
#include "syntax/support/memory.h"

#include <stdlib.h>

/* The loosest operator that a term may have. */
typedef enum { LOOSE, COMPARISON, SUM, PRODUCT, APPLICATION, ATOM } Level;

typedef struct {
    Level level;
    bool is_type;
    bool enclosed; /* some closing token follows, so no line break ends it */
} Place;

typedef struct {
    const Term *term;
    size_t end;
} Parsed;

typedef struct {
    Scanner scanner;
    Map remembered;
    size_t nesting;
} Parser;

/* What has filled a template's holes. */
typedef struct {
    const Term *child[TERM_MAX_CHILDREN];
    Terms more; /* further arguments or operands, or the bound terms of {bindings} */
    Name name;
    Names others; /* further names of a λ, or those of {parameters} or {bindings} */
    const Type *type;
    bool in_sequence;
} Filling;

static Parsed expression(Parser *parser, size_t at, Place place);
static bool match(Parser *parser, size_t *at, const Template *template, size_t from, Place place,
                  Filling *filling);

static Level level_of(Construct construct) {
    switch (construct) {
    case SPELL_EQUAL: return COMPARISON;
    case SPELL_ADD:
    case SPELL_SUB:
    case SPELL_SUCC:
    case SPELL_PRED: return SUM;
    case SPELL_MUL:
    case SPELL_DIV:
    case SPELL_PRODUCT: return PRODUCT;
    case SPELL_APPLY:
    case SPELL_FIX:
    case SPELL_FST:
    case SPELL_SND: return APPLICATION;
    default: return LOOSE;
    }
}

static bool is_infix(const Template *template) {
    return template->pieces.items[0].kind == PIECE_CHILD;
}

static bool is_blank(Piece piece) {
    return piece.kind == PIECE_TEXT && !piece.text[strspn(piece.text, " ")];
}

/* The next piece in that direction that is not blank, or NULL. */
static const Piece *neighbour(const Template *template, size_t index, int step) {
    for (index += (size_t)step; index < template->pieces.count; index += (size_t)step)
        if (!is_blank(template->pieces.items[index])) return &template->pieces.items[index];
    return NULL;
}

static Place place_of_child(const Template *template, size_t index, Place outer) {
    const Piece *before = neighbour(template, index, -1), *after = neighbour(template, index, 1);
    Level own = level_of(template->construct);
    Place place = {ATOM, outer.is_type, outer.enclosed || after};
    if ((before && before->kind == PIECE_CHILD) || (after && after->kind == PIECE_CHILD))
        return place;
    if (after || own == LOOSE)
        place.level = LOOSE;
    else if (is_infix(template))
        place.level = own + 1;
    return place;
}

/* `(f a b)`, `f(a, b)` and `(+ a b c)` have more than their templates show. */
static void read_more_children(Parser *parser, size_t *at, const Template *template, Place place,
                               Filling *filling) {
    if (template->construct < SPELL_ADD || template->construct > SPELL_APPLY) return;
    for (;;) {
        size_t next = *at;
        if (place.level != ATOM && !scan_text(&parser->scanner, &next, ",", false)) return;
        Parsed parsed = expression(parser, next, place);
        if (!parsed.term) return;
        VEC_PUSH(&filling->more, parsed.term);
        *at = parsed.end;
    }
}

static bool read_child(Parser *parser, size_t *at, const Template *template, size_t index,
                       Place outer, Filling *filling) {
    size_t number = template->pieces.items[index].number;
    Place place = place_of_child(template, index, outer);
    Parsed parsed = expression(parser, *at, place);
    if (!parsed.term) return false;
    filling->child[number] = parsed.term;
    *at = parsed.end;
    if (number == 1 && neighbour(template, index, 1))
        read_more_children(parser, at, template, place, filling);
    return true;
}

/* As many as stand before the text `until`. */
static void read_names(Scanner *scanner, size_t *at, const Piece *until, Names *names) {
    for (size_t next = *at; !until || !scan_text(scanner, &next, until->text, false); *at = next) {
        scan_text(scanner, &next, ",", false);
        Name name = scan_name(scanner, &next);
        if (!name) return;
        VEC_PUSH(names, name);
    }
}

static bool read_name(Scanner *scanner, size_t *at, const Template *template, size_t index,
                      Filling *filling) {
    Name name = scan_name(scanner, at), earlier = filling->name;
    filling->name = name;
    if (!name || earlier) return name && name == earlier;
    const Piece *after = neighbour(template, index, 1);
    if (template->construct == SPELL_LAMBDA && index > 0 && after && after->kind == PIECE_TEXT)
        read_names(scanner, at, after, &filling->others);
    return true;
}

static void read_bindings(Parser *parser, size_t *at, Filling *filling) {
    const Spelling *spelling = parser->scanner.spelling;
    for (size_t i = 0; i < spelling->templates[SPELL_BINDING].count;) {
        Filling one = {0};
        if (!match(parser, at, &spelling->templates[SPELL_BINDING].items[i++], 0,
                   (Place){.enclosed = true}, &one))
            continue;
        VEC_PUSH(&filling->others, one.name);
        VEC_PUSH(&filling->more, one.child[0]);
        i = 0;
    }
}

static bool read_number(Scanner *scanner, size_t *at, Piece piece, Filling *filling) {
    bool is_index = piece.kind == PIECE_INDEX;
    size_t count = scan_digits(scanner, at, is_index && scanner->together);
    if (count == 0) return false;
    Int value = int_parse(scanner->input->text + *at - count, count);
    filling->child[0] = term_num(int_apply(OP_SUB, value, int_of((int64_t)piece.number)));
    return true;
}

static const Type *type_of_shape(const Term *shape) {
    stack_check();
    if (term_arity(shape) == 0) return shape->kind == TERM_BOOL ? type_bool : type_int;
    return (shape->kind == TERM_PAIR ? type_pair : type_fun)(type_of_shape(shape->child[0]),
                                                             type_of_shape(shape->child[1]));
}

static bool read_type(Parser *parser, size_t *at, Piece piece, Filling *filling) {
    Parsed parsed = expression(parser, *at, (Place){LOOSE, true, true});
    if (!parsed.term) return false;
    *at = parsed.end;
    if (piece.number == HOLE_TYPE && dialect_has(parser->scanner.input->dialect, TERM_PAIR))
        filling->type = type_of_shape(parsed.term);
    return true;
}

static bool match_piece(Parser *parser, size_t *at, const Template *template, size_t index,
                        Place place, Filling *filling) {
    Scanner *scanner = &parser->scanner;
    Piece piece = template->pieces.items[index];
    switch (piece.kind) {
    case PIECE_TEXT: return scan_text(scanner, at, piece.text, index + 1 < template->pieces.count);
    case PIECE_CHILD: return read_child(parser, at, template, index, place, filling);
    case PIECE_NAME: return read_name(scanner, at, template, index, filling);
    case PIECE_PARAMETERS: read_names(scanner, at, NULL, &filling->others); return true;
    case PIECE_BINDINGS:
        filling->in_sequence = piece.number;
        read_bindings(parser, at, filling);
        return true;
    case PIECE_DIGITS:
    case PIECE_INDEX:
        return read_number(scanner, at, piece, filling) &&
               (index + 1 < template->pieces.count || !scanner_is_in_word(scanner, *at));
    case PIECE_TYPE: return read_type(parser, at, piece, filling);
    case PIECE_ANY: return scan_digits(scanner, at, false) || scan_name(scanner, at);
    }
    return false;
}

/* The template's pieces from number `from` on. */
static bool match(Parser *parser, size_t *at, const Template *template, size_t from, Place place,
                  Filling *filling) {
    size_t offset = *at;
    for (size_t i = from; i < template->pieces.count; i++)
        if (!match_piece(parser, &offset, template, i, place, filling)) return false;
    *at = offset;
    return true;
}

static const Term *abstracted(Names names, const Type *type, const Term *body) {
    for (size_t i = names.count; i-- > 0;) body = term_lam(names.items[i], type, body);
    return body;
}

static const Term *applied(const Term *fun, Terms arguments) {
    for (size_t i = 0; i < arguments.count; i++) fun = term_app(fun, arguments.items[i]);
    return fun;
}

static const Term *bound_in(const Filling *filling, const Term *body) {
    if (filling->name) return term_let(filling->name, filling->type, filling->child[0], body);
    if (!filling->in_sequence && filling->more.count > 1)
        return applied(abstracted(filling->others, NULL, body), filling->more);
    for (size_t i = filling->more.count; i-- > 0;)
        body = term_let(filling->others.items[i], NULL, filling->more.items[i], body);
    return body;
}

static const Term *operation(Op op, const Filling *filling) {
    const Term *term = term_arith(op, filling->child[0], filling->child[1]);
    for (size_t i = 0; i < filling->more.count; i++)
        term = term_arith(op, term, filling->more.items[i]);
    return term;
}

/* A λ with no name, until its indices are resolved. */
static Name no_name(void) { return name_of("·"); }

static const Term *build(Dialect dialect, Construct construct, const Filling *filling) {
    const Term *const *child = filling->child;
    switch (construct) {
    case SPELL_DEFINE: return abstracted(filling->others, NULL, child[0]);
    case SPELL_LAMBDA:
        return term_lam(filling->name ? filling->name : no_name(), filling->type,
                        abstracted(filling->others, filling->type, child[0]));
    case SPELL_LET: return bound_in(filling, child[1]);
    case SPELL_REC: return term_rec(filling->name, filling->type, child[0]);
    case SPELL_LETREC:
        return term_let(filling->name, NULL,
                        term_recursive(dialect, false, filling->name, child[0]), child[1]);
    case SPELL_FIX: return term_fix(child[0]);
    case SPELL_IF: return term_if(child[0], child[1], child[2]);
    case SPELL_PRODUCT:
    case SPELL_PAIR: return term_pair(child[0], child[1]);
    case SPELL_FST: return term_fst(child[0]);
    case SPELL_SND: return term_snd(child[0]);
    case SPELL_NEGATIVE: return term_num(int_negate(child[0]->num));
    case SPELL_SUCC:
        if (child[0]->kind == TERM_NUM)
            return term_num(int_apply(OP_ADD, child[0]->num, int_of(1)));
        return term_arith(OP_ADD, child[0], term_small(1));
    case SPELL_PRED: return term_arith(OP_SUB, child[0], term_small(1));
    case SPELL_ARROW:
    case SPELL_APPLY: return applied(term_app(child[0], child[1]), filling->more);
    case SPELL_BOOL:
    case SPELL_TRUE:
    case SPELL_FALSE: return term_bool(construct == SPELL_TRUE);
    case SPELL_INT:
    case SPELL_ZERO: return term_small(0);
    case SPELL_VARIABLE: return child[0] ? child[0] : term_var(filling->name);
    case SPELL_BINDING:
    case SPELL_GROUP:
    case SPELL_NUMBER: return child[0];
    default: return operation((Op)(construct - SPELL_ADD), filling);
    }
}

static bool may_stand(const Parser *parser, Construct construct, Place place) {
    if (construct == SPELL_DEFINE || construct == SPELL_BINDING) return false;
    return construct_is_in(construct, parser->scanner.input->dialect) &&
           (construct == SPELL_GROUP || (construct >= SPELL_INT) == place.is_type);
}

/* By the first template that fits. An infix one continues `left`; without that, no infix one does.
 */
static Parsed by_template(Parser *parser, size_t at, Place place, const Term *left) {
    const Spelling *spelling = parser->scanner.spelling;
    for (int construct = 0; construct < SPELL_COUNT; construct++) {
        if (!spelling_has(spelling, construct) || !may_stand(parser, construct, place)) continue;
        if (left && (level_of(construct) < place.level || construct == SPELL_GROUP)) continue;
        for (size_t i = 0; i < spelling->templates[construct].count; i++) {
            const Template *template = &spelling->templates[construct].items[i];
            if (is_infix(template) != (left != NULL)) continue;
            Filling filling = {0};
            if (left) filling.child[template->pieces.items[0].number] = left;
            size_t end = at;
            if (match(parser, &end, template, left != NULL, place, &filling) && end > at)
                return (Parsed){build(parser->scanner.input->dialect, construct, &filling), end};
        }
    }
    return (Parsed){0};
}

static bool starts_a_line(const Parser *parser, size_t at) {
    const SpellingInput *input = parser->scanner.input;
    return input->by_lines && input->text[scanner_skip(&parser->scanner, at) - 1] == '\n';
}

static Parsed climb(Parser *parser, size_t at, Place place) {
    Scanner *scanner = &parser->scanner;
    size_t start = scanner_skip(scanner, at);
    Parsed parsed = by_template(parser, at, place, NULL);
    if (!parsed.term && scanner->furthest == start) {
        scanner->expected.count = 0;
        scanner_miss(scanner, start, place.is_type ? "{a type" : "{a term");
    }
    while (parsed.term && place.level < ATOM &&
           (place.enclosed || !starts_a_line(parser, parsed.end))) {
        Parsed longer = by_template(parser, parsed.end, place, parsed.term);
        if (!longer.term) break;
        parsed = longer;
    }
    return parsed;
}

static Parsed expression(Parser *parser, size_t at, Place place) {
    stack_check();
    uint64_t key = (uint64_t)at << 5 | place.level << 2 | place.is_type << 1 | place.enclosed;
    const Parsed *known = map_get(&parser->remembered, key);
    if (known) return *known;
    if (++parser->nesting > PARSER_MAX_NESTING) {
        SpellingInput *input = parser->scanner.input;
        input->error = text_format("nested deeper than the limit of %d", PARSER_MAX_NESTING);
        input->error_offset = at;
        escape(ESCAPE_REJECTED);
    }
    Parsed parsed = climb(parser, at, place);
    parser->nesting--;
    map_put(&parser->remembered, key, NEW(Parsed, parsed.term, parsed.end));
    return parsed;
}

/* The scope has its innermost name last. An index that nothing binds gets a name too. */
static const Term *with_names(const Term *term, Names *scope) {
    stack_check();
    if (term->kind == TERM_NUM) {
        uint64_t index =
            int_is_small(term->num) ? (uint64_t)int_small_value(term->num) : UINT64_MAX;
        return term_var(index < scope->count ? scope->items[scope->count - 1 - index]
                                             : name_of("unbound"));
    }
    if (term->kind == TERM_APP) {
        const Term *fun = with_names(term->app.fun, scope);
        return term_app(fun, with_names(term->app.arg, scope));
    }
    if (term->kind != TERM_LAM) return term;
    Name name = name_of(text_format("x'%zu", scope->count));
    VEC_PUSH(scope, name);
    const Term *body = with_names(term->lam.body, scope);
    scope->count--;
    return term_lam(name, NULL, body);
}

static Parsed definition(Parser *parser) {
    const Spelling *spelling = parser->scanner.spelling;
    SpellingInput *input = parser->scanner.input;
    for (size_t i = 0; i < spelling->templates[SPELL_DEFINE].count; i++) {
        Filling filling = {0};
        size_t end = input->offset;
        bool whole = match(parser, &end, &spelling->templates[SPELL_DEFINE].items[i], 0, (Place){0},
                           &filling);
        if (whole) input->defines = filling.name;
        if (whole) return (Parsed){build(input->dialect, SPELL_DEFINE, &filling), end};
        /* A definition that fails still has its name, unless it may be a term. */
        if (filling.name &&
            spelling->templates[SPELL_DEFINE].items[i].pieces.items[0].kind == PIECE_TEXT)
            input->defines = filling.name;
    }
    return (Parsed){0};
}

const Term *spelling_read(const Spelling *spelling, SpellingInput *input) {
    Parser parser = {.scanner = scanner_of(spelling, input)};
    Parsed parsed = definition(&parser);
    if (!parsed.term && (parsed = expression(&parser, input->offset, (Place){0})).term)
        input->defines = NULL;
    scanner_complain(&parser.scanner);
    if (!parsed.term) return NULL;
    input->offset = scanner_skip(&parser.scanner, parsed.end);
    if (input->dialect != DIALECT_LAMBDA || !spelling_mentions(spelling, PIECE_INDEX))
        return parsed.term;
    Names scope = {0};
    for (size_t i = input->free.count; i-- > 0;) VEC_PUSH(&scope, input->free.items[i]);
    return with_names(parsed.term, &scope);
}

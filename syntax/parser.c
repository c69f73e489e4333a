#include "syntax/parser.h"

#include "syntax/support/escape.h"
#include "syntax/support/map.h"

#include <string.h>

typedef enum {
    WORD_NONE,
    WORD_LET,
    WORD_IF,
    WORD_FST,
    WORD_SND,
    WORD_REC,
    WORD_FIX,
    WORD_SYSF_FIX,
    WORD_TRUE,
    WORD_FALSE,
    WORD_IN, /* from here on, words that start no term */
    WORD_THEN,
    WORD_ELSE,
    WORD_COUNT,
} Keyword;

/* A word is reserved only in the dialects that have its construct. */
static const struct {
    const char *text;
    TermKind construct;
} keywords[WORD_COUNT] = {
    [WORD_LET] = {"let", TERM_LET},           [WORD_IF] = {"if", TERM_IF},
    [WORD_FST] = {"fst", TERM_FST},           [WORD_SND] = {"snd", TERM_SND},
    [WORD_REC] = {"rec", TERM_REC},           [WORD_FIX] = {"fix", TERM_FIX},
    [WORD_SYSF_FIX] = {"fix", TERM_SYSF_FIX}, [WORD_TRUE] = {"true", TERM_BOOL},
    [WORD_FALSE] = {"false", TERM_BOOL},      [WORD_IN] = {"in", TERM_LET},
    [WORD_THEN] = {"then", TERM_IF},          [WORD_ELSE] = {"else", TERM_IF},
};

typedef struct {
    Parse *parse;
    Token token;
    Keyword keyword;
    Name name;           /* of the token, if it is a name */
    size_t previous_end; /* of the token before it */
    size_t unfinished;   /* how many constructs wait for a closing token */
    size_t nesting;
    Map type_binders; /* from a type variable's name to the depth of its binder, from 1 */
    uintptr_t type_depth;
    const void *result;
} Parser;

static Keyword keyword_of(Dialect dialect, const char *text, size_t length) {
    for (int word = WORD_LET; length <= 5 && word < WORD_COUNT; word++)
        if (strlen(keywords[word].text) == length && !memcmp(text, keywords[word].text, length) &&
            dialect_has(dialect, keywords[word].construct))
            return word;
    return WORD_NONE;
}

static bool starts_operand(Dialect dialect, TokenKind kind, Keyword keyword) {
    if (kind == TOKEN_NAME) return keyword < WORD_IN;
    if (kind == TOKEN_NUMBER) return dialect_has(dialect, TERM_NUM);
    if (kind == TOKEN_BIG_LAMBDA) return dialect_has(dialect, TERM_TYPE_LAM);
    return kind == TOKEN_OPEN || kind == TOKEN_LAMBDA;
}

bool parse_starts_term(const Source *source, Dialect dialect, Token token) {
    Keyword keyword = keyword_of(dialect, source->text + token.start, token.end - token.start);
    return token.kind == TOKEN_MINUS || starts_operand(dialect, token.kind, keyword);
}

static void look_at(Parser *parser, size_t offset) {
    Parse *parse = parser->parse;
    parser->previous_end = offset;
    parser->token = lexer_next(parse->source, offset);
    parser->keyword = WORD_NONE;
    if (parser->token.kind != TOKEN_NAME) return;
    size_t length;
    const char *text = lexer_name(parse->source, parser->token, &length);
    parser->keyword = keyword_of(parse->dialect, text, length);
    if (!parser->keyword) parser->name = name_of_bytes(text, length);
}

static void advance(Parser *parser) {
    Parse *parse = parser->parse;
    look_at(parser, parser->token.end);
    if (parser->token.in_column_one && parser->token.start < parse->one_line_until &&
        parse_starts_term(parse->source, parse->dialect, parser->token)) {
        parser->token.kind = TOKEN_END;
        parser->keyword = WORD_NONE;
    }
}

static _Noreturn void fail_at(Parser *parser, size_t offset, const char *message) {
    parser->parse->error = message;
    parser->parse->error_offset = offset;
    escape(ESCAPE_REJECTED);
}

static _Noreturn void expected(Parser *parser, const char *what) {
    const Source *source = parser->parse->source;
    bool at_end = parser->token.kind == TOKEN_END;
    const char *found = at_end && parser->token.start < source->length
                            ? "the end of the line"
                            : lexer_describe(source, parser->token);
    fail_at(parser, at_end ? parser->previous_end : parser->token.start,
            text_format("expected %s, but found %s", what, found));
}

static bool accept(Parser *parser, TokenKind kind) {
    if (parser->token.kind != kind) return false;
    advance(parser);
    return true;
}

static void expect(Parser *parser, TokenKind kind, const char *what) {
    if (!accept(parser, kind)) expected(parser, what);
}

static void expect_word(Parser *parser, Keyword word) {
    if (parser->keyword != word) expected(parser, text_format("`%s`", keywords[word].text));
    advance(parser);
}

static bool at_name(const Parser *parser) {
    return parser->token.kind == TOKEN_NAME && !parser->keyword;
}

static Name expect_name(Parser *parser) {
    if (!at_name(parser)) expected(parser, "a variable name");
    Name name = parser->name;
    advance(parser);
    return name;
}

static bool has(const Parser *parser, TermKind kind) {
    return dialect_has(parser->parse->dialect, kind);
}

/* Whether the token may extend a term that is complete as it stands. */
static bool continues(const Parser *parser) {
    return parser->unfinished > 0 || !parser->token.in_column_one;
}

static void descend(Parser *parser) {
    stack_check();
    if (++parser->nesting > PARSER_MAX_NESTING)
        fail_at(parser, parser->token.start,
                text_format("nested deeper than the limit of %d", PARSER_MAX_NESTING));
}

static const Term *at(Parser *parser, size_t offset, const Term *term) {
    if (parser->parse->keep_positions)
        VEC_PUSH(&parser->parse->positions, (Position){term, offset});
    return term;
}

/* Types */

static const Type *type(Parser *parser);

static bool at_word(const Parser *parser, const char *word) {
    return at_name(parser) && strcmp(parser->name->text, word) == 0;
}

/* Reads the name of a type binder and enters its scope; *outer is for unbind_type. */
static Name bind_type(Parser *parser, void **outer) {
    if (at_word(parser, "int") || at_word(parser, "forall")) expected(parser, "a type variable");
    Name name = expect_name(parser);
    *outer = map_get(&parser->type_binders, name->id);
    map_put(&parser->type_binders, name->id, (void *)++parser->type_depth);
    return name;
}

static void unbind_type(Parser *parser, Name name, void *outer) {
    map_put(&parser->type_binders, name->id, outer);
    parser->type_depth--;
}

static const Type *forall_type(Parser *parser) {
    descend(parser);
    void *outer;
    Name name = bind_type(parser, &outer);
    bool more_names = at_name(parser);
    if (!more_names) expect(parser, TOKEN_DOT, "`.`");
    const Type *body = more_names ? forall_type(parser) : type(parser);
    unbind_type(parser, name, outer);
    parser->nesting--;
    return type_forall(name, body);
}

static const Type *atomic_type(Parser *parser) {
    if (accept(parser, TOKEN_OPEN)) {
        const Type *inner = type(parser);
        expect(parser, TOKEN_CLOSE, "`)`");
        return inner;
    }
    if (at_word(parser, "int")) {
        advance(parser);
        return type_int;
    }
    if (has(parser, TERM_BOOL) && at_word(parser, "bool")) {
        advance(parser);
        return type_bool;
    }
    if (!has(parser, TERM_TYPE_LAM))
        expected(parser, has(parser, TERM_PAIR)
                             ? "a type such as `int`, `int * int` or `int -> int`"
                             : "a type such as `int` or `int -> int`");
    if (parser->token.kind == TOKEN_FORALL || at_word(parser, "forall")) {
        advance(parser);
        return forall_type(parser);
    }
    if (!at_name(parser)) expected(parser, "a type (`int`, `a -> b` or `forall a. b`)");
    uintptr_t binder = (uintptr_t)map_get(&parser->type_binders, parser->name->id);
    if (!binder) expected(parser, "a type variable that is in scope");
    advance(parser);
    return type_var(parser->type_depth - binder);
}

static const Type *type(Parser *parser) {
    descend(parser);
    const Type *left = atomic_type(parser);
    while (has(parser, TERM_PAIR) && accept(parser, TOKEN_STAR))
        left = type_pair(left, atomic_type(parser));
    if (accept(parser, TOKEN_ARROW)) left = type_fun(left, type(parser));
    parser->nesting--;
    return left;
}

/* Terms */

static const Term *term(Parser *parser);

/* A subterm that a closing token follows, so that no line break can end it. */
static const Term *enclosed(Parser *parser) {
    parser->unfinished++;
    const Term *inner = term(parser);
    parser->unfinished--;
    return inner;
}

static const Type *annotation(Parser *parser) {
    if (accept(parser, TOKEN_COLON)) return type(parser);
    if (has(parser, TERM_TYPE_LAM)) expected(parser, "`:` and the variable's type");
    return NULL;
}

/* `x y. t` or `x\y. t`, after a λ. */
static const Term *abstraction(Parser *parser, size_t start) {
    descend(parser);
    Name name = expect_name(parser);
    const Type *declared = annotation(parser);
    const Term *body;
    if (accept(parser, TOKEN_LAMBDA) || at_name(parser)) {
        body = abstraction(parser, parser->token.start);
        parser->nesting--;
    } else {
        expect(parser, TOKEN_DOT, "`.`");
        parser->nesting--;
        body = term(parser);
    }
    return at(parser, start, term_lam(name, declared, body));
}

static const Term *type_abstraction(Parser *parser) {
    descend(parser);
    void *outer;
    Name name = bind_type(parser, &outer);
    bool more_names = accept(parser, TOKEN_BIG_LAMBDA) || at_name(parser);
    if (!more_names) expect(parser, TOKEN_DOT, "`.`");
    const Term *body = more_names ? type_abstraction(parser) : term(parser);
    unbind_type(parser, name, outer);
    parser->nesting--;
    return term_type_lam(name, body);
}

static const Term *recursion(Parser *parser, Keyword word) {
    Name name = expect_name(parser);
    const Type *declared = annotation(parser);
    expect(parser, TOKEN_DOT, "`.`");
    return (word == WORD_REC ? term_rec : term_sysf_fix)(name, declared, term(parser));
}

/* `a = t; b = u in v`, after `let`. */
static const Term *bindings(Parser *parser) {
    size_t start = parser->token.start;
    Name name = expect_name(parser);
    const Type *declared = annotation(parser);
    if (!accept(parser, TOKEN_BIND)) expect(parser, TOKEN_EQUALS, "`=`");
    const Term *bound = enclosed(parser), *body;
    if (accept(parser, TOKEN_SEMICOLON) && parser->keyword != WORD_IN) {
        descend(parser);
        body = bindings(parser);
        parser->nesting--;
    } else {
        expect_word(parser, WORD_IN);
        body = term(parser);
    }
    return at(parser, start, term_let(name, declared, bound, body));
}

static const Term *conditional(Parser *parser) {
    const Term *test = enclosed(parser);
    expect_word(parser, WORD_THEN);
    const Term *then = enclosed(parser);
    expect_word(parser, WORD_ELSE);
    return term_if(test, then, term(parser));
}

static const Term *parenthesized(Parser *parser) {
    const Term *inner = enclosed(parser);
    if (has(parser, TERM_PAIR) && accept(parser, TOKEN_COMMA))
        inner = term_pair(inner, enclosed(parser));
    expect(parser, TOKEN_CLOSE, "`)`");
    return inner;
}

static Int number(Parser *parser) {
    Token token = parser->token;
    if (token.kind != TOKEN_NUMBER) expected(parser, "a number");
    if (token.end - token.start > PARSER_MAX_DIGITS)
        fail_at(parser, token.start,
                text_format("a number longer than the limit of %d digits", PARSER_MAX_DIGITS));
    Int value = int_parse(parser->parse->source->text + token.start, token.end - token.start);
    advance(parser);
    return value;
}

static const Term *operand(Parser *parser);

static const Term *prefixed(Parser *parser, const Term *(*make)(const Term *)) {
    descend(parser);
    const Term *inner = operand(parser);
    parser->nesting--;
    return make(inner);
}

static const Term *keyword_form(Parser *parser) {
    Keyword word = parser->keyword;
    advance(parser);
    switch (word) {
    case WORD_LET: return bindings(parser);
    case WORD_IF: return conditional(parser);
    case WORD_FST: return prefixed(parser, term_fst);
    case WORD_SND: return prefixed(parser, term_snd);
    case WORD_FIX: return prefixed(parser, term_fix);
    case WORD_REC:
    case WORD_SYSF_FIX: return recursion(parser, word);
    default: return term_bool(word == WORD_TRUE);
    }
}

static bool at_operand(const Parser *parser) {
    return starts_operand(parser->parse->dialect, parser->token.kind, parser->keyword);
}

static const Term *operand(Parser *parser) {
    size_t start = parser->token.start;
    if (!at_operand(parser)) expected(parser, "a term");
    if (accept(parser, TOKEN_LAMBDA)) return abstraction(parser, start);
    if (accept(parser, TOKEN_OPEN)) return at(parser, start, parenthesized(parser));
    if (accept(parser, TOKEN_BIG_LAMBDA)) return at(parser, start, type_abstraction(parser));
    if (parser->keyword) return at(parser, start, keyword_form(parser));
    if (at_name(parser)) return at(parser, start, term_var(expect_name(parser)));
    return at(parser, start, term_num(number(parser)));
}

/* A minus sign is part of a number only where no term precedes it: `f -1` subtracts. */
static const Term *application(Parser *parser) {
    size_t start = parser->token.start;
    const Term *fun = has(parser, TERM_NUM) && accept(parser, TOKEN_MINUS)
                          ? at(parser, start, term_num(int_negate(number(parser))))
                          : operand(parser);
    while (continues(parser)) {
        if (at_operand(parser)) {
            fun = at(parser, start, term_app(fun, operand(parser)));
        } else if (has(parser, TERM_TYPE_APP) && accept(parser, TOKEN_OPEN_BRACKET)) {
            fun = at(parser, start, term_type_app(fun, type(parser)));
            expect(parser, TOKEN_CLOSE_BRACKET, "`]`");
        } else {
            break;
        }
    }
    return fun;
}

/* The token's precedence as an operator, or 0. */
static int operator_at(const Parser *parser, Op *op) {
    if (!continues(parser) || !has(parser, TERM_ARITH)) return 0;
    bool pcf = parser->parse->dialect == DIALECT_PCF;
    switch (parser->token.kind) {
    case TOKEN_EQUALS: *op = OP_EQUAL; return pcf ? 1 : 0;
    case TOKEN_PLUS: *op = OP_ADD; return 2;
    case TOKEN_MINUS: *op = OP_SUB; return 2;
    case TOKEN_STAR: *op = OP_MUL; return 3;
    case TOKEN_SLASH: *op = OP_DIV; return pcf ? 3 : 0;
    default: return 0;
    }
}

static const Term *operation(Parser *parser, int above) {
    size_t start = parser->token.start;
    const Term *left = application(parser);
    Op op = OP_ADD;
    for (int precedence; (precedence = operator_at(parser, &op)) > above;) {
        advance(parser);
        left = at(parser, start, term_arith(op, left, operation(parser, precedence)));
    }
    return left;
}

static const Term *term(Parser *parser) {
    descend(parser);
    const Term *result = operation(parser, 0);
    parser->nesting--;
    return result;
}

static void whole_term(void *data) {
    Parser *parser = data;
    look_at(parser, parser->parse->offset);
    const Term *result = term(parser);
    if (parser->token.kind != TOKEN_END && !parser->token.in_column_one)
        expected(parser, "the end of the term");
    parser->result = result;
}

static void whole_type(void *data) {
    Parser *parser = data;
    look_at(parser, parser->parse->offset);
    const Type *result = type(parser);
    if (parser->token.kind != TOKEN_END) expected(parser, "the end of the type");
    parser->result = result;
}

static const void *run(Parse *parse, void (*rule)(void *)) {
    Parser parser = {.parse = parse};
    Escape reason = escape_catch(rule, &parser);
    parse->read_to = parser.token.start;
    if (reason == ESCAPE_NONE) {
        parse->offset = parser.token.start;
    } else if (reason != ESCAPE_REJECTED) {
        parse->error = escape_describe(reason);
        parse->error_offset = parser.token.start;
    }
    return parser.result;
}

const Term *parse_term(Parse *parse) { return run(parse, whole_term); }
const Type *parse_type(Parse *parse) { return run(parse, whole_type); }

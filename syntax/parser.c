#include "syntax/parser.h"

#include "syntax/definitions.h"
#include "syntax/latex.h"
#include "syntax/support/escape.h"
#include "syntax/support/map.h"

#include <string.h>

typedef struct {
    Parse *parse;
    Words words;
    Token token;
    Keyword keyword;
    Name name;           /* of the token, if it is a name */
    size_t previous_end; /* of the token before it */
    size_t unfinished;   /* how many constructs wait for a closing token */
    size_t nesting;
    size_t no_binders_until; /* a row of names that was looked through in vain */
    Map type_binders;        /* from a type variable's name to the depth of its binder, from 1 */
    uintptr_t type_depth;
    const void *result;
} Parser;

static bool starts_operand(Dialect dialect, TokenKind kind, Keyword keyword) {
    if (kind == TOKEN_NAME) return keyword < WORD_IN;
    if (kind == TOKEN_NUMBER) return dialect_has(dialect, TERM_NUM);
    if (kind == TOKEN_BIG_LAMBDA) return dialect_has(dialect, TERM_TYPE_LAM);
    return kind == TOKEN_OPEN || kind == TOKEN_LAMBDA;
}

bool parse_starts_term(const Source *source, Dialect dialect, Token token) {
    Keyword keyword = keyword_of(dialect, source->text + token.start, token.end - token.start);
    return token.kind == TOKEN_MINUS || token.kind == TOKEN_DOLLAR ||
           starts_operand(dialect, token.kind, keyword);
}

static void take(Parser *parser, Word word) {
    parser->token = word.token;
    parser->keyword = word.keyword;
    parser->name = word.name;
}

static void look_at(Parser *parser, size_t offset) {
    parser->previous_end = offset;
    take(parser, words_next(&parser->words, offset));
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
    if (parser->keyword != word) expected(parser, text_format("`%s`", keyword_text(word)));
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
    if (!has(parser, TERM_NUM) && at_name(parser))
        fail_at(parser, parser->token.start,
                text_format("`lambda` has no types, so leave out `:%.40s`; or write `int` for each "
                            "base type, and use a typed semantics such as lazy-op",
                            parser->name->text));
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

static bool accept_arrow(Parser *parser) {
    return accept(parser, TOKEN_ARROW) || accept(parser, TOKEN_DOUBLE_ARROW);
}

/* In `lambda x: t`, as Python has it, no type follows the colon. */
static bool colon_ends_binders(Parser *parser) {
    if (parser->token.kind != TOKEN_COLON || has(parser, TERM_TYPE_LAM)) return false;
    Words words = parser->words;
    Word word = words_next(&words, parser->token.end);
    while (word.token.kind == TOKEN_OPEN) word = words_next(&words, word.token.end);
    TokenKind next = words_next(&words, word.token.end).token.kind;
    return !word_is(word, "int") && !word_is(word, "bool") && next != TOKEN_DOT &&
           next != TOKEN_ARROW;
}

/* `x y. t`, `x\y. t`, `x -> t` or `(x:T) => t`, after a λ or the word for one. */
static const Term *abstraction(Parser *parser, size_t start, bool as_in_python) {
    descend(parser);
    bool is_enclosed = accept(parser, TOKEN_OPEN);
    Name name = expect_name(parser);
    bool is_ended = as_in_python && colon_ends_binders(parser) && accept(parser, TOKEN_COLON);
    const Type *declared = is_ended ? NULL : annotation(parser);
    if (is_enclosed) expect(parser, TOKEN_CLOSE, "`)`");
    if (parser->words.grammar == GRAMMAR_AIT) {
        accept(parser, TOKEN_DOT);
        is_ended = true;
    }
    const Term *body;
    if (!is_ended && (accept(parser, TOKEN_LAMBDA) || accept(parser, TOKEN_COMMA) ||
                      at_name(parser) || (is_enclosed && parser->token.kind == TOKEN_OPEN))) {
        body = abstraction(parser, parser->token.start, as_in_python);
        parser->nesting--;
    } else {
        if (!is_ended && !accept_arrow(parser) &&
            !(parser->words.latex && accept(parser, TOKEN_STAR)))
            expect(parser, TOKEN_DOT, "`.`");
        parser->nesting--;
        body = term(parser);
    }
    return at(parser, start, term_lam(name, declared, body));
}

/* The first word past the names that follow the offset, and how many those are. */
static Word past_names(const Parser *parser, size_t offset, size_t *count) {
    Words words = parser->words;
    Word word = words_next(&words, offset);
    for (*count = 0; word_is_name(word) && !word.token.in_column_one; ++*count)
        word = words_next(&words, word.token.end);
    return word;
}

/* `fun`, `fn` and `lambda` are names, unless binders follow them as no arguments could. */
static bool at_word_for_lambda(Parser *parser) {
    if (!at_word(parser, "fun") && !at_word(parser, "fn") && !at_word(parser, "lambda"))
        return false;
    if (parser->token.start < parser->no_binders_until || parser->words.grammar == GRAMMAR_AIT)
        return false;
    size_t names = 0;
    Token next = past_names(parser, parser->token.end, &names).token;
    if (names == 0 && next.kind == TOKEN_OPEN) {
        next = past_names(parser, next.end, &names).token;
        return names == 1 && next.kind == TOKEN_COLON;
    }
    if (names > 0 &&
        (next.kind == TOKEN_DOT || next.kind == TOKEN_ARROW || next.kind == TOKEN_DOUBLE_ARROW ||
         next.kind == TOKEN_COLON || (next.kind == TOKEN_COMMA && !has(parser, TERM_PAIR))))
        return true;
    parser->no_binders_until = next.start;
    return false;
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
    if (!accept(parser, TOKEN_BIND) && !accept(parser, TOKEN_DEFINE))
        expect(parser, TOKEN_EQUALS, "`=`");
    const Term *bound = enclosed(parser), *body;
    if (parser->words.grammar == GRAMMAR_AIT)
        bound = term_recursive(DIALECT_LAMBDA, true, name, bound);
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

static bool at_number_as_name(const Parser *parser) {
    return parser->token.kind == TOKEN_NUMBER && parser->parse->numbers_are_names &&
           !has(parser, TERM_NUM);
}

static Name number_as_name(Parser *parser) {
    Token token = parser->token;
    advance(parser);
    return name_of_bytes(parser->parse->source->text + token.start, token.end - token.start);
}

static bool at_operand(const Parser *parser) {
    return at_number_as_name(parser) ||
           starts_operand(parser->parse->dialect, parser->token.kind, parser->keyword);
}

static const Term *operand(Parser *parser) {
    size_t start = parser->token.start;
    if (!at_operand(parser)) expected(parser, "a term");
    if (accept(parser, TOKEN_LAMBDA)) return abstraction(parser, start, false);
    if (accept(parser, TOKEN_OPEN)) return at(parser, start, parenthesized(parser));
    if (accept(parser, TOKEN_BIG_LAMBDA)) return at(parser, start, type_abstraction(parser));
    if (parser->keyword) return at(parser, start, keyword_form(parser));
    if (at_word_for_lambda(parser))
        return abstraction(parser, start, expect_name(parser)->text[0] == 'l');
    if (at_number_as_name(parser)) return at(parser, start, term_var(number_as_name(parser)));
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
    size_t start = parser->token.start;
    const Term *result = operation(parser, 0);
    if (result->kind == TERM_VAR && continues(parser) && accept_arrow(parser)) { /* x => t */
        if (has(parser, TERM_TYPE_LAM)) fail_at(parser, start, "expected a type on this binder");
        result = at(parser, start, term_lam(result->var, NULL, term(parser)));
    }
    parser->nesting--;
    return result;
}

/* Passes `name x y =` or `:=`, if that stands next, and gives the parameters. */
static Names head_of_definition(Parser *parser) {
    Parse *parse = parser->parse;
    Words words = parser->words;
    Word first = words_next_whole(&words, parser->token.start);
    Token token = first.token;
    Names parameters = {0};
    bool is_number = token.kind == TOKEN_NUMBER && !has(parser, TERM_NUM);
    if (!word_is_name(first) && !is_number) return parameters;
    Parser ahead = *parser;
    ahead.words =
        (Words){words.source, words.dialect, words.grammar, words.defined, words.latex, 0};
    TokenKind sign = past_names(&ahead, token.end, &(size_t){0}).token.kind;
    if (sign != TOKEN_DEFINE && (sign != TOKEN_EQUALS || parse->dialect == DIALECT_PCF))
        return parameters;
    parse->defines = is_number
                         ? name_of_bytes(parse->source->text + token.start, token.end - token.start)
                         : first.name;
    parser->words = ahead.words;
    parser->words.defined = names_add(words.defined, parse->defines);
    for (look_at(parser, token.end); !accept(parser, sign);) {
        Name name = expect_name(parser);
        VEC_PUSH(&parameters, name);
    }
    return parameters;
}

static void whole_term(void *data) {
    Parser *parser = data;
    Parse *parse = parser->parse;
    parser->words.latex = parse->grammar != GRAMMAR_AIT &&
                          latex_starts_at(parse->source, lexer_next(parse->source, parse->offset));
    look_at(parser, parse->offset);
    size_t dollars = 0;
    for (; parser->token.kind == TOKEN_DOLLAR; dollars++) look_at(parser, parser->token.end);
    Names parameters = parse->takes_definitions ? head_of_definition(parser) : (Names){0};
    parser->unfinished = dollars > 0;
    const Term *result = term(parser);
    for (size_t i = parameters.count; i-- > 0;)
        result = term_lam(parameters.items[i], NULL, result);
    if (parse->defines) accept(parser, TOKEN_SEMICOLON);
    for (; dollars > 0; dollars--) expect(parser, TOKEN_DOLLAR, "the closing `$`");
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
    Parser parser = {
        .parse = parse,
        .words = {parse->source, parse->dialect, parse->grammar, parse->defined, false, 0}};
    Escape reason = escape_catch(rule, &parser);
    parse->read_to = parser.token.start;
    if (reason == ESCAPE_NONE) {
        parse->offset = parser.token.start;
        /* In LaTeX, the next line may start with what is only a blank there. */
        while (parser.words.latex && parser.token.kind != TOKEN_END &&
               parse->source->text[parse->offset - 1] != '\n')
            parse->offset--;
    } else if (reason != ESCAPE_REJECTED) {
        parse->error = escape_describe(reason);
        parse->error_offset = parser.token.start;
    }
    return parser.result;
}

const Term *parse_term(Parse *parse) { return run(parse, whole_term); }
const Type *parse_type(Parse *parse) { return run(parse, whole_type); }

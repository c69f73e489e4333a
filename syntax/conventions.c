#include "syntax/conventions.h"

#include "syntax/church.h"
#include "syntax/support/escape.h"

static const Notation *foreign_notation(const Conventions *conventions, Dialect dialect) {
    const Style *style = conventions ? conventions->style : NULL;
    return style && !style->by_parser ? style_notation(style, dialect) : NULL;
}

size_t conventions_skip(const Conventions *conventions, const Source *source, Dialect dialect,
                        size_t offset) {
    const Notation *notation = foreign_notation(conventions, dialect);
    return notation ? foreign_skip(notation, source, offset) : lexer_next(source, offset).start;
}

const Term *conventions_parse(Conventions *conventions, Parse *parse) {
    const Style *style = conventions->style;
    Dialect dialect = parse->dialect;
    if (style && style->only_lambda && dialect != DIALECT_LAMBDA) {
        parse->error = text_format("`%s` has only terms of `lambda`, and this needs one of `%s`",
                                   style->name, dialect_name(dialect));
        parse->error_offset = parse->read_to = parse->offset;
        parse->resume_at = parse->source->length;
        return NULL;
    }
    parse->grammar = style ? style->grammar : GRAMMAR_OWN;
    parse->takes_definitions = true;
    parse->defined = conventions->definitions.names;
    parse->numbers_are_names =
        dialect == DIALECT_LAMBDA && (conventions->church || conventions->defines_numbers);
    const Notation *notation = foreign_notation(conventions, dialect);
    const Term *term = notation ? foreign_parse(notation, parse) : parse_term(parse);
    if (term && parse->defines && style && style->recursive)
        term = term_recursive(dialect, parse->grammar == GRAMMAR_AIT, parse->defines, term);
    if (!notation && parse->grammar != GRAMMAR_AIT) return term;
    if (parse->defines && !name_is_number(parse->defines))
        parse->defines = renaming_of(&conventions->renaming, dialect, parse->defines);
    return term ? renaming_apply(&conventions->renaming, dialect, term, parse->numbers_are_names)
                : NULL;
}

static const Term *refuse(TypeError *error, const Term *term, Name name, const char *message) {
    *error = (TypeError){name ? term_occurrence(term, name) : NULL, message};
    return NULL;
}

static bool has_pcf_operator(const Term *term) {
    stack_check();
    bool found = term->kind == TERM_ARITH && term->op > OP_MUL;
    for (size_t i = 0; i < term_arity(term) && !found && term_contains(term, TERM_ARITH); i++)
        found = has_pcf_operator(term->child[i]);
    return found;
}

/* A definition or a notation may hold any construct. */
static bool is_of_dialect(const Term *term, Dialect dialect) {
    for (int kind = 0; kind <= TERM_TYPE_APP; kind++)
        if (term_contains(term, kind) && !dialect_has(dialect, kind)) return false;
    return dialect == DIALECT_PCF || !has_pcf_operator(term);
}

const Term *conventions_expand(const Conventions *conventions, const Parse *parse, const Term *term,
                               TypeError *error) {
    Name culprit = NULL;
    const char *message = NULL;
    bool church = conventions->church && parse->dialect == DIALECT_LAMBDA;
    const Term *expanded =
        definitions_expand(&conventions->definitions, church, term, &culprit, &message);
    if (!expanded) return refuse(error, term, culprit, message);
    Names free = parse->numbers_are_names ? term_free_names(expanded) : (Names){0};
    for (size_t i = 0; i < free.count; i++)
        if (name_is_number(free.items[i]))
            return refuse(error, term, free.items[i],
                          "this number is not defined; with --church it is a numeral");
    bool is_own = expanded == term && !foreign_notation(conventions, parse->dialect);
    if (is_own || is_of_dialect(expanded, parse->dialect)) return expanded;
    return refuse(
        error, term, NULL,
        text_format("this has a construct that `%s` lacks", dialect_name(parse->dialect)));
}

/* JSON: {"tag":"app","fun":…,"arg":…}. An integer is a string, since many readers round a number
 * past 2^53. */
#include "syntax/notation/form.h"
#include "syntax/notation/notation.h"
#include "syntax/support/escape.h"

#include <jansson.h>
#include <string.h>

static void print_type(Text *text, const char *key, const Type *type) {
    stack_check();
    text_printf(text, ",\"%s\":{\"tag\":\"%s\"", key, form_type_tag(type));
    if (type->kind == TYPE_VAR) text_printf(text, ",\"index\":%zu", type->index);
    if (type->kind == TYPE_FORALL) print_type(text, "body", type->forall.body);
    if (type->kind == TYPE_PAIR || type->kind == TYPE_FUN) {
        print_type(text, "left", type->pair.first);
        print_type(text, "right", type->pair.second);
    }
    text_add(text, "}");
}

/* No name holds a character that JSON escapes. */
static void print_term(Text *text, const Term *term) {
    stack_check();
    const Form *form = form_of(term);
    text_add(text, "{\"tag\":");
    if (form) text_printf(text, "\"%s\"", form->tag);
    if (term->kind == TERM_NUM) text_printf(text, "\"num\",\"value\":\"%s\"", int_show(term->num));
    if (term->kind == TERM_VAR) text_printf(text, "\"var\",\"name\":\"%s\"", term->var->text);
    if (term->kind == TERM_BOOL)
        text_printf(text, "\"bool\",\"value\":%s", term->truth ? "true" : "false");
    if (term_binds(term)) text_printf(text, ",\"name\":\"%s\"", term_binds(term)->text);
    if (term_annotation(term)) print_type(text, "type", term_annotation(term));
    for (size_t i = 0; form && i < term_arity(term); i++) {
        text_printf(text, ",\"%s\":", form->parts[i]);
        print_term(text, term->child[i]);
    }
    text_add(text, "}");
}

static const char *string_at(NotationInput *input, const json_t *object, const char *key) {
    const char *string = json_string_value(json_object_get(object, key));
    if (!string) notation_reject(input, text_format("an object with a string \"%s\"", key));
    return string;
}

static const Term *constant_of(NotationInput *input, const json_t *json) {
    if (json_is_boolean(json)) return term_bool(json_is_true(json));
    if (json_is_integer(json)) return term_num(int_of(json_integer_value(json)));
    const Term *number = notation_read_integer(json_string_value(json), json_string_length(json));
    if (!number) notation_reject(input, "an integer, a string of digits, or a term's object");
    return number;
}

static const Type *type_of(NotationInput *input, const json_t *json) {
    stack_check();
    TypeKind kind;
    if (!json_is_object(json) ||
        !form_type_kind(input->dialect, string_at(input, json, "tag"), &kind))
        notation_reject(input, "the object of a type");
    const json_t *index = json_object_get(json, "index");
    if (kind == TYPE_VAR && (!json_is_integer(index) || json_integer_value(index) < 0 ||
                             json_integer_value(index) > INT32_MAX))
        notation_reject(input, "an \"index\" in \"tvar\"");
    bool has_two = kind == TYPE_PAIR || kind == TYPE_FUN;
    const Type *left = has_two || kind == TYPE_FORALL
                           ? type_of(input, json_object_get(json, has_two ? "left" : "body"))
                           : NULL;
    return form_build_type(kind, (size_t)json_integer_value(index), left,
                           has_two ? type_of(input, json_object_get(json, "right")) : NULL);
}

static const Term *term_of(NotationInput *input, const json_t *json) {
    stack_check();
    if (!json_is_object(json)) return constant_of(input, json);
    const char *tag = string_at(input, json, "tag");
    if (!strcmp(tag, "var")) return term_var(name_of(string_at(input, json, "name")));
    if (!strcmp(tag, "num") || !strcmp(tag, "bool"))
        return constant_of(input, json_object_get(json, "value"));
    const Form *form = form_tagged(input->dialect, tag);
    if (!form) notation_reject(input, text_format("the tag of a term, not \"%.40s\"", tag));
    const Term *children[TERM_MAX_CHILDREN] = {0};
    for (size_t i = 0; i < TERM_MAX_CHILDREN && form->parts[i]; i++) {
        const json_t *part = json_object_get(json, form->parts[i]);
        if (!part) notation_reject(input, text_format("\"%s\" in \"%s\"", form->parts[i], tag));
        children[i] = term_of(input, part);
    }
    const json_t *type = json_object_get(json, "type");
    bool reads_type = form->kind == TERM_TYPE_APP ||
                      (input->with_types && (type || form_needs_type(form, input->dialect)));
    Name binds = form->binds ? name_of(string_at(input, json, "name")) : NULL;
    return form_build(form, binds, reads_type ? type_of(input, type) : NULL, children);
}

typedef struct {
    NotationInput *input;
    json_t *json;
    const Term *term;
} Conversion;

static void convert(void *data) {
    Conversion *conversion = data;
    conversion->term = term_of(conversion->input, conversion->json);
}

static const Term *read_term(NotationInput *input) {
    json_error_t error;
    Conversion conversion = {input, json_loads(input->text, JSON_DECODE_ANY, &error), NULL};
    if (!conversion.json) notation_reject(input, text_format("JSON: %s", error.text));
    Escape reason = escape_catch(convert, &conversion);
    json_decref(conversion.json);
    if (reason) escape(reason);
    return conversion.term;
}

const Notation json_notation = {.name = "json", .print = print_term, .read = read_term};

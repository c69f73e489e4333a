/* What rules may hold besides the user's own forms: premises, arithmetic, substitution, plugging.
 */
#include "rules/read/reading.h"

/* In `spelling`, a digit is one of `parts`, and a space or else a ~ ends a piece. */
static Form *add(Reading *reading, FormKind kind, const Sort *sort, const char *spelling,
                 const Sort *const *parts) {
    Form *form = form_new(kind, sort);
    for (const char *at = spelling; *at;) {
        size_t length = strcspn(at, " ~");
        FormPiece piece = {.glued = at > spelling && at[-1] == '~'};
        if (*at >= '0' && *at <= '9')
            piece.sort = parts[*at - '0'];
        else
            piece.token = name_of_bytes(at, length);
        form_add(reading, form, piece, 0);
        at += length + (at[length] != '\0');
    }
    VEC_PUSH(&reading->language->notation, form);
    return form;
}

static void add_arithmetic(Reading *reading, const Sort *numbers, const Sort *premises) {
    static const struct {
        const char *spelling;
        int orders;
    } comparisons[] = {
        {"where 0 = 0", ORDER_SAME}, {"where 0 != 0", ORDER_LESS | ORDER_MORE},
        {"where 0 < 0", ORDER_LESS}, {"where 0 <= 0", ORDER_LESS | ORDER_SAME},
        {"where 0 > 0", ORDER_MORE}, {"where 0 >= 0", ORDER_MORE | ORDER_SAME},
    };
    for (size_t i = 0; i < COUNT_OF(comparisons); i++)
        add(reading, FORM_COMPARE, premises, comparisons[i].spelling, &numbers)->operation =
            comparisons[i].orders;
    for (const char *sign = "*/%+-"; *sign; sign++) {
        Form *form = add(reading, FORM_ARITHMETIC, numbers, text_format("0 %c 0", *sign), &numbers);
        form->operation = (unsigned char)*sign;
        form_set_level(form, *sign == '+' || *sign == '-' ? 2 : 1, LEANS_LEFT);
    }
}

void notation_add(Reading *reading, void *unused) {
    (void)unused;
    UserLanguage *language = reading->language;
    const Sort *any = language->sorts.items[SORT_OF_ANY];
    const Sort *premises = language->sorts.items[SORT_OF_PREMISES];
    add_token(language, name_of("("), true);
    add_token(language, name_of(")"), true);
    add_token(language, name_of("["), language->contexts != 0);
    add_token(language, name_of("]"), language->contexts != 0);
    add_arithmetic(reading, language->sorts.items[SORT_OF_NUMBERS], premises);
    add(reading, FORM_EQUAL, premises, "0 = 0", &any);
    add(reading, FORM_DIFFER, premises, "0 != 0", &any);
    add(reading, FORM_IS, premises, "0 is 0", &any);
    add(reading, FORM_NOT, premises, "not 0", &premises);
    const char *fresh = "fresh 0 for 0";
    for (int terms = 1; terms <= 6; terms++, fresh = text_format("%s~, 0", fresh))
        add(reading, FORM_FRESH, premises, fresh, &any);
    for (size_t i = 0; i < language->sorts.count; i++) {
        const Sort *sort = language->sorts.items[i], *parts[] = {sort, any};
        if (sort->kind == SORT_CONTEXT) add(reading, FORM_PLUG, sort->base, "0~[~1~]", parts);
        if (sort->kind == SORT_SYNTAX)
            add(reading, FORM_SUBSTITUTE, sort, "0~[~1 := 1~]", parts)->pieces.items[0].loosest = 0;
    }
}

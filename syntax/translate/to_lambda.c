/* From the chapter's languages into the pure λ-calculus: into `cbv` first, and then the integers.
 *
 * A numeral is Scott's encoding of balanced ternary, in which each integer has just one form:
 *
 *     0 = λz n o p. z z        3t - 1 = λz n o p. n t        3t + 1 = λz n o p. p t
 *                              3t     = λz n o p. o t, for t other than 0
 *
 * The arithmetic passes continuations, so it is the same by name and by value, and hands on only
 * numerals in normal form. A lazy integer is a computation λk. …, which gives k its numeral. So
 * 0 * ⊥ is ⊥, and a program that diverges has not even a head normal form. */
#include "syntax/translate/translate.h"

#include "syntax/reader.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"
#include "syntax/translate/common.h"

/* Each may use those before it. */
static const struct {
    const char *name, *text;
} library[] = {
    {"Z", "\\f. (\\x. f (\\v. x x v)) (\\x. f (\\v. x x v))"},
    {"ifzero", "\\a yes no. a yes no no no"},
    {"triple", "\\t k. ifzero t (\\u. k t) (\\u. k (\\z n o p. o t))"},
    {"succ", "Z (\\succ a k. a (\\u. k (\\z n o p. p a))"
             "                 (\\t. triple t k)"
             "                 (\\t. k (\\z n o p. p t))"
             "                 (\\t. succ t (\\t. k (\\z n o p. n t))))"},
    {"pred", "Z (\\pred a k. a (\\u. k (\\z n o p. n a))"
             "                 (\\t. pred t (\\t. k (\\z n o p. p t)))"
             "                 (\\t. k (\\z n o p. n t))"
             "                 (\\t. triple t k))"},
    {"return", "\\a k. k a"},
    /* Gives `more` the higher digits, and the function that adds the lowest one. */
    {"split", "\\a zero more. a zero (\\t. more t pred) (\\t. more t return) (\\t. more t succ)"},
    {"add", "Z (\\add a b k. split a (\\u. k b) (\\s d. split b (\\u. k a) (\\t e."
            "    add s t (\\c. triple c (\\c. d c (\\c. e c k))))))"},
    {"neg", "Z (\\neg a k. a (\\u. k a)"
            "                (\\t. neg t (\\t. k (\\z n o p. p t)))"
            "                (\\t. neg t (\\t. k (\\z n o p. o t)))"
            "                (\\t. neg t (\\t. k (\\z n o p. n t))))"},
    {"sub", "\\a b k. neg b (\\c. add a c k)"},
    {"mul", "Z (\\mul a b k. a (\\u. k a)"
            "                  (\\t. mul t b (\\c. triple c (\\c. sub c b k)))"
            "                  (\\t. mul t b (\\c. triple c k))"
            "                  (\\t. mul t b (\\c. triple c (\\c. add c b k))))"},
    {"lift", "\\op x y k. x (\\a. y (\\b. op a b k))"},
    {"test", "\\x yes no. x (\\a. ifzero a yes no)"},
};

enum { SELECTORS = 4 }; /* z, and then one for each of the digits -1, 0 and 1 */

static const Term *constant(const char *text) { return term_constant(DIALECT_LAMBDA, text); }

static const Term *numeral(Int n) {
    static const char selectors[SELECTORS + 1] = "znop";
    const Term *body = constant("z z");
    if (!int_is_zero(n)) {
        int digit = take_digit(&n, 3), carry = digit / 2;
        const Term *higher = numeral(int_apply(OP_ADD, n, int_of(carry)));
        body = term_app(term_var(name_letter(selectors[digit - 3 * carry + 2])), higher);
    }
    for (size_t i = SELECTORS; i-- > 0;) body = term_lam(name_letter(selectors[i]), NULL, body);
    return body;
}

bool translate_read_numeral(const Term *term, Int *value) {
    stack_check();
    Name selectors[SELECTORS];
    for (size_t i = 0; i < SELECTORS; i++, term = term->lam.body) {
        if (term->kind != TERM_LAM) return false;
        selectors[i] = term->lam.name;
    }
    if (term->kind != TERM_APP || term->app.fun->kind != TERM_VAR) return false;
    int selected = SELECTORS - 1;
    while (selected >= 0 && selectors[selected] != term->app.fun->var) selected--;
    const Term *higher = term->app.arg;
    *value = int_of(0);
    if (selected <= 0)
        return selected == 0 && higher->kind == TERM_VAR && higher->var == selectors[0];
    if (!translate_read_numeral(higher, value)) return false;
    *value = int_apply(OP_ADD, int_apply(OP_MUL, *value, int_of(3)), int_of(selected - 2));
    return !int_is_zero(*value);
}

static const Term *translate(bool lazy, const Term *term) {
    stack_check();
    const Term *parts[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++) parts[i] = translate(lazy, term->child[i]);
    switch (term->kind) {
    case TERM_NUM:
        return lazy ? term_app(constant("return"), numeral(term->num)) : numeral(term->num);
    case TERM_ARITH: {
        const Term *op = constant(term->op == OP_ADD ? "add" : term->op == OP_SUB ? "sub" : "mul");
        if (lazy) return apply2(term_app(constant("lift"), op), parts[0], parts[1]);
        return term_app(apply2(op, parts[0], parts[1]), constant("\\a. a"));
    }
    case TERM_IF: /* Siek's, whose last arm is for zero */
        return apply2(term_app(constant(lazy ? "test" : "ifzero"), parts[0]), thunk(NULL, parts[2]),
                      thunk(NULL, parts[1]));
    default: return term_with_children(term, parts);
    }
}

const Term *translate_to_lambda(Program program) {
    Name names[COUNT_OF(library)];
    NameSet reserved = {0};
    for (size_t i = 0; i < COUNT_OF(library); i++)
        reserved = names_add(reserved, names[i] = name_of(library[i].name));

    bool lazy = program.dialect == DIALECT_LAZY;
    const Term *term = translate(lazy, without_names(translate_to_cbv(program), reserved));
    if (lazy && program.type->kind == TYPE_INT) term = term_app(term, constant("\\a. a"));
    for (size_t i = COUNT_OF(library); i-- > 0;)
        if (term_has_free(term, names[i]))
            term = term_let(names[i], NULL, constant(library[i].text), term);
    return term;
}

/* What every semantics shares: arithmetic, and the equality by which results are compared. A fault
 * there is in both sides of each comparison, so these check it against plainer definitions. */
#include "props/unlimited.h"
#include "syntax/equal.h"
#include "syntax/print.h"
#include "syntax/subst.h"

#include <string.h>

/* Arithmetic, by casting out a prime from the decimal digits. */

enum { PRIME = 2147483647 };

static int64_t reduced(int64_t n) { return (n % PRIME + PRIME) % PRIME; }

static int64_t residue(Int n) {
    const char *digits = int_show(n);
    int64_t value = 0, sign = *digits == '-' ? -1 : 1;
    for (digits += sign < 0; *digits; digits++) value = (10 * value + (*digits - '0')) % PRIME;
    return reduced(sign * value);
}

static Int magnitude(Int n) { return int_sign(n) < 0 ? int_negate(n) : n; }

/* Often near the end of a machine word, or a few words long. */
static Int draw_operand(Choices *choices) {
    Int n = choose_int(choices);
    while (choose_chance(choices, 40)) {
        Int scale = int_power_of_two((unsigned)choose_between(choices, 28, 66));
        n = int_apply(OP_ADD, int_apply(OP_MUL, n, scale), choose_int(choices));
    }
    return n;
}

static bool divides_toward_zero(Int a, Int b) {
    Int remainder = int_apply(OP_SUB, a, int_apply(OP_MUL, int_apply(OP_DIV, a, b), b));
    return int_compare(magnitude(remainder), magnitude(b)) < 0 &&
           int_sign(remainder) * int_sign(a) >= 0;
}

static CaseResult arithmetic_is_exact(Trial *trial) {
    Int a = draw_operand(trial->choices), b = draw_operand(trial->choices);
    TRIAL_NOTE(trial, "the operands are %s and %s", int_show(a), int_show(b));
    Int difference = int_apply(OP_SUB, a, b);
    const char *shown = int_show(difference);
    int order = *shown == '-' ? -1 : *shown != '0';
    return holds_if(residue(int_apply(OP_ADD, a, b)) == reduced(residue(a) + residue(b)) &&
                    residue(difference) == reduced(residue(a) - residue(b)) &&
                    residue(int_apply(OP_MUL, a, b)) == reduced(residue(a) * residue(b)) &&
                    int_equal(int_apply(OP_ADD, difference, b), a) && int_compare(a, b) == order &&
                    int_equal(int_apply(OP_EQUAL, a, b), int_of(order == 0)) &&
                    (int_is_zero(b) || divides_toward_zero(a, b)));
}

/* What else is asked of an integer, against its decimal digits and the powers of two. */
static CaseResult digits_are_exact(Trial *trial) {
    Int n = draw_operand(trial->choices), size = magnitude(n);
    TRIAL_NOTE(trial, "the integer is %s", int_show(n));
    const char *digits = int_show(size);
    size_t count = strlen(digits), bits = int_bits(n);
    Text printed = {0};
    int_print(&printed, n);
    Int read = int_parse(digits, count), above = int_power_of_two((unsigned)bits);
    bool is_power = int_equal(int_apply(OP_ADD, size, size), above);
    return holds_if(strcmp(text_string(&printed), int_show(n)) == 0 && int_equal(read, size) &&
                    int_hash(read) == int_hash(size) && int_is_odd(n) == (digits[count - 1] & 1) &&
                    int_compare(size, above) < 0 &&
                    (bits == 0 || int_compare(int_apply(OP_ADD, size, size), above) >= 0) &&
                    int_fits(n, (unsigned)bits + 1) &&
                    int_fits(n, (unsigned)bits) == (is_power && int_sign(n) < 0));
}

/* Equality, by printing. */

typedef struct Scope {
    Name name;
    const struct Scope *outer;
} Scope;

/* The term with de Bruijn's indices for its bound variables, in prefix notation. */
static void write_nameless(Text *text, const Term *term, const Scope *scope) {
    stack_check();
    size_t index = 0;
    if (term->kind == TERM_VAR)
        for (; scope && scope->name != term->var; scope = scope->outer) index++;
    if (term->kind == TERM_VAR && scope)
        text_printf(text, "#%zu ", index);
    else if (term_arity(term) == 0)
        text_printf(text, "%s ", term_show(term));
    else
        text_printf(text, "<%d,%d> ", term->kind, term->op);
    for (size_t i = 0; i < term_arity(term); i++)
        write_nameless(text, term->child[i],
                       term_binds_in(term, i) ? &(Scope){term_binds(term), scope} : scope);
}

static const char *nameless(const Term *term) {
    Text text = {0};
    write_nameless(&text, term, NULL);
    return text_string(&text);
}

static Name draw_name(Choices *choices) { return name_letter("xyfu"[choose(choices, 4)]); }

static const Term *vary_node(Choices *choices, const Term *term) {
    if (term->kind == TERM_ARITH)
        return term_arith((Op)choose(choices, OP_MUL + 1), term->arith.left, term->arith.right);
    if (term->kind == TERM_NUM) return term_num(choose_int(choices));
    if (term->kind == TERM_VAR) return term_var(draw_name(choices));
    if (!term_binds(term)) return term->child[0];
    Name name = draw_name(choices);
    if (choose_chance(choices, 30)) return term_rebuild(term, name, NULL, term->child);
    return term_rename_binder(term, name_fresh(name, term->child[term_arity(term) - 1]->free));
}

/* Changes the node with this index in preorder. */
static const Term *vary(Choices *choices, const Term *term, uint64_t index) {
    stack_check();
    if (index-- == 0) return vary_node(choices, term);
    size_t i = 0;
    for (; index >= term->child[i]->size; i++) index -= term->child[i]->size;
    return term_with_child(term, i, vary(choices, term->child[i], index));
}

static void draw_two_variants(Trial *trial) {
    const Term *term = term_erase(trial_generate(trial, trial_spec(trial, NULL)).term);
    uint64_t index = choose(trial->choices, term->size);
    trial_add(trial, vary(trial->choices, term, index));
    trial_add(trial, vary(trial->choices, term, index));
}

static CaseResult equalities_are_exact(Trial *trial) {
    const Term *left = term_erase(trial_term(trial, 0)), *right = term_erase(trial_term(trial, 1));
    bool as_written = term_equal(left, right), up_to_alpha = term_alpha_equal(left, right);
    TRIAL_NOTE(trial, "they are called %s as written, and %s up to α",
               as_written ? "equal" : "different", up_to_alpha ? "equal" : "different");
    return holds_if(as_written == (strcmp(term_show(left), term_show(right)) == 0) &&
                    up_to_alpha == (strcmp(nameless(left), nameless(right)) == 0));
}

const Property arithmetic_and_equality_properties[] = {
    {.name = "cross/shared/arithmetic",
     .statement = "integers add, subtract, multiply and compare exactly, and divide toward zero",
     .source = "the chapter, §2, and the PCF notes",
     .dialect = DIALECT_PCF,
     .check = check_without_limits,
     .data = &(const Check){arithmetic_is_exact}},
    {.name = "cross/shared/digits",
     .statement =
         "an integer is printed and read exactly, and has the parity and length of its digits",
     .source = "the chapter, §1",
     .dialect = DIALECT_PCF,
     .check = check_without_limits,
     .data = &(const Check){digits_are_exact}},
    {.name = "cross/shared/equality",
     .statement = "terms are equal just if they print alike, and α-equivalent if without names",
     .source = "the slides, Renaming of bound variables",
     .dialect = DIALECT_LAZY,
     .draw = draw_two_variants,
     .check = equalities_are_exact,
     .cases = 5000,
     .open = true,
     .unchecked = true},
    {0},
};

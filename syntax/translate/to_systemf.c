/* From the chapter's eager language into Siek's System F, which has no pairs, `let` or `if`.
 *
 * Nothing there can look inside an integer. So in a term that tests, an integer is a pair of
 * itself and its tally: a Church numeral with a step up and a step down. A tally waits behind a Λ
 * and costs nothing until it is tested, and then as much as it has steps. */
#include "syntax/translate/translate.h"

#include "syntax/reader.h"
#include "syntax/support/escape.h"
#include "syntax/support/map.h"
#include "syntax/translate/common.h"
#include "syntax/typing.h"

/* The text of System F, in pieces. */
/* clang-format off */
#define NAT     "(forall a. (a -> a) -> a -> a)"
#define TALLY   "(forall a. (a -> a) -> (a -> a) -> a -> a)"
#define TALLIED "(forall r. (int -> " TALLY " -> r) -> r)"

#define PAIR "(/\\a. /\\b. \\x:a. \\y:b. /\\r. \\s:a -> b -> r. s x y)"
#define PROJECTION(type, x) \
    "/\\a. /\\b. \\p:forall r. (a -> b -> r) -> r. p [" type "] (\\x:a. \\y:b. " x ")"

#define WITH_TALLY "(\\n:int. \\c:" TALLY ". /\\r. \\s:int -> " TALLY " -> r. s n c)"
#define OPERATION(op, tally) \
    "\\i:" TALLIED ". \\j:" TALLIED ". " \
    "i [" TALLIED "] (\\m:int. \\c:" TALLY ". j [" TALLIED "] (\\n:int. \\d:" TALLY ". " \
    WITH_TALLY " (m " op " n) (/\\a. \\up:a -> a. \\down:a -> a. \\x:a. " tally ")))"

/* Counts up two numerals in turn, and gives the one that is behind. */
#define ZERO "(/\\a. \\s:a -> a. \\z:a. z)"
#define SUCC "(\\n:" NAT ". /\\a. \\s:a -> a. \\z:a. s (n [a] s z))"
#define BOTH "(" NAT " -> " NAT " -> " NAT ")"
#define HALF \
    "(\\n:" NAT ". n [" BOTH " -> " NAT "] " \
    "(\\p:" BOTH " -> " NAT ". \\k:" BOTH ". p (\\x:" NAT ". \\y:" NAT ". k y (" SUCC " x))) " \
    "(\\k:" BOTH ". k " ZERO " " ZERO ") (\\x:" NAT ". \\y:" NAT ". x))"

/* m = n if both are 0, or if m + n is even and their halves are equal. It gives `yes` or `no`. */
#define ARM    "(int -> t)"
#define CHOICE "(" ARM " -> " ARM " -> " ARM ")"
#define FLIP   "(\\k:" CHOICE ". \\x:" ARM ". \\y:" ARM ". k y x)"
#define EQUAL \
    "(fix equal:" NAT " -> " NAT " -> " ARM ". \\m:" NAT ". \\n:" NAT ". " \
    "m [" ARM "] (\\r:" ARM ". \\u:int. " \
    "    m [" CHOICE "] " FLIP " (n [" CHOICE "] " FLIP " (\\x:" ARM ". \\y:" ARM ". x)) " \
    "        (\\u:int. equal (" HALF " m) (" HALF " n) u) no u) " \
    "  (n [" ARM "] (\\r:" ARM ". no) yes))"

/* A tally is zero if it has as many steps up as down. */
#define IF_ZERO \
    "/\\t. \\i:" TALLIED ". \\yes:" ARM ". \\no:" ARM ". i [t] (\\value:int. \\c:" TALLY ". " \
    EQUAL " (/\\a. \\s:a -> a. c [a] s (\\x:a. x)) (/\\a. \\s:a -> a. c [a] (\\x:a. x) s) 0)"
/* clang-format on */

typedef struct {
    const Type *integer; /* what `int` becomes */
    Map variables;       /* their types in the source */
    Map types;           /* translated so far, by address: a type may be exponential as a tree */
    VEC(const Type *) translated; /* keeps those addresses from being collected and used again */
} Translation;

typedef struct {
    const Term *term;
    const Type *type; /* in the source */
} Typed;

static const Term *constant(const char *text) { return term_constant(DIALECT_SYSTEMF, text); }

static bool tallies(const Translation *translation) { return translation->integer != type_int; }

static const Type *translate_type(Translation *translation, const Type *type) {
    stack_check();
    if (type->kind == TYPE_INT) return translation->integer;
    const Type *result = map_get(&translation->types, (uintptr_t)type);
    if (result) return result;
    bool is_fun = type->kind == TYPE_FUN;
    const Type *first = translate_type(translation, is_fun ? type->fun.from : type->pair.first);
    const Type *second = translate_type(translation, is_fun ? type->fun.to : type->pair.second);
    const Type *r = type_var(0);
    result = is_fun
                 ? type_fun(first, second)
                 : type_forall(name_letter('r'), type_fun(type_fun(first, type_fun(second, r)), r));
    map_put(&translation->types, (uintptr_t)type, result);
    VEC_PUSH(&translation->translated, type);
    return result;
}

/* The function `step` taken |n| times, in as many nodes as n has binary digits. */
static const Term *repeated(const Term *step, Int n) {
    const Type *a = type_var(0);
    Name f = name_letter('f'), x = name_letter('x');
    if (int_is_zero(n)) return term_lam(x, a, term_var(x));
    bool odd = take_digit(&n, 2);
    if (int_is_zero(n)) return step;
    const Term *twice = term_app(term_var(f), term_app(term_var(f), term_var(x)));
    const Term *body = term_lam(x, a, odd ? term_app(step, twice) : twice);
    return term_app(term_lam(f, type_fun(a, a), body), repeated(step, n));
}

static const Term *with_tally(const Term *literal) {
    Name up = name_letter('u'), down = name_letter('d');
    const Type *step = type_fun(type_var(0), type_var(0));
    const Term *steps = repeated(term_var(int_sign(literal->num) < 0 ? down : up), literal->num);
    return apply2(constant(WITH_TALLY), literal,
                  term_type_lam(name_letter('a'), term_lam(up, step, term_lam(down, step, steps))));
}

static const Term *tallied_operation(Op op) {
    if (op == OP_ADD) return constant(OPERATION("+", "c [a] up down (d [a] up down x)"));
    if (op == OP_SUB) return constant(OPERATION("-", "c [a] up down (d [a] down up x)"));
    return constant(OPERATION("*", "c [a] (d [a] up down) (d [a] down up) x"));
}

static const Term *at_pair(Translation *translation, const char *text, const Type *pair) {
    const Term *term = term_type_app(constant(text), translate_type(translation, pair->pair.first));
    return term_type_app(term, translate_type(translation, pair->pair.second));
}

static Typed translate(Translation *translation, const Term *term);

static Typed translate_under(Translation *translation, Name name, const Type *type,
                             const Term *body) {
    const Type *outer = map_get(&translation->variables, name->id);
    map_put(&translation->variables, name->id, type);
    Typed result = translate(translation, body);
    map_put(&translation->variables, name->id, outer);
    return result;
}

static Typed translate(Translation *translation, const Term *term) {
    stack_check();
    Typed part[TERM_MAX_CHILDREN] = {{term, type_int}, {term, type_int}, {term, type_int}};
    const Type *bound = term_annotation(term);
    for (size_t i = 0; i < term_arity(term); i++) {
        Name name = term_binds_in(term, i);
        if (name && term->kind == TERM_LET) bound = part[0].type;
        part[i] = name ? translate_under(translation, name, bound, term->child[i])
                       : translate(translation, term->child[i]);
    }
    const Term *first = part[0].term, *second = part[1].term;
    switch (term->kind) {
    case TERM_NUM: return (Typed){tallies(translation) ? with_tally(term) : term, type_int};
    case TERM_VAR: return (Typed){term, map_get(&translation->variables, term->var->id)};
    case TERM_ARITH:
        if (!tallies(translation)) return (Typed){term_arith(term->op, first, second), type_int};
        return (Typed){apply2(tallied_operation(term->op), first, second), type_int};
    case TERM_IF: {
        const Type *result = translate_type(translation, part[1].type);
        const Term *test = term_app(term_type_app(constant(IF_ZERO), result), first);
        return (Typed){apply2(test, thunk(type_int, second), thunk(type_int, part[2].term)),
                       part[1].type};
    }
    case TERM_PAIR: {
        const Type *type = type_pair(part[0].type, part[1].type);
        return (Typed){apply2(at_pair(translation, PAIR, type), first, second), type};
    }
    case TERM_FST:
        return (Typed){term_app(at_pair(translation, PROJECTION("a", "x"), part[0].type), first),
                       part[0].type->pair.first};
    case TERM_SND:
        return (Typed){term_app(at_pair(translation, PROJECTION("b", "y"), part[0].type), first),
                       part[0].type->pair.second};
    case TERM_APP: return (Typed){term_app(first, second), part[0].type->fun.to};
    case TERM_LAM:
        return (Typed){term_lam(term->lam.name, translate_type(translation, bound), first),
                       type_fun(bound, part[0].type)};
    case TERM_REC:
        return (Typed){term_sysf_fix(term->rec.name, translate_type(translation, bound), first),
                       bound};
    default: {
        const Term *body = term_lam(term->let.name, translate_type(translation, bound), second);
        return (Typed){term_app(body, first), part[1].type};
    }
    }
}

const Term *translate_to_systemf(Program program) {
    const Term *source = without_names(program.term, (NameSet){0});
    if (!type_infer(DIALECT_EAGER, source, program.type, &source, NULL)) escape(ESCAPE_SIZE);
    const Term *value = constant("\\i:" TALLIED ". i [int] (\\n:int. \\c:" TALLY ". n)");
    Translation translation = {.integer =
                                   term_contains(source, TERM_IF) ? value->lam.type : type_int};
    const Term *term = translate(&translation, source).term;
    return tallies(&translation) && program.type->kind == TYPE_INT ? term_app(value, term) : term;
}

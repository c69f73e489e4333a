/* Untyped random terms.
 *
 * A term that is drawn evenly throws most of itself away in its first few steps, and tests little.
 * Here a variable that is still unused is the likeliest one, and many applications have a variable
 * at the head, which keeps their arguments in the normal form. */
#include "generators/lambda/combinators.h"
#include "generators/lambda/naming.h"
#include "generators/lambda/shapes.h"
#include "syntax/reader.h"
#include "syntax/support/escape.h"

typedef enum {
    FORM_NEUTRAL,     /* x t1 … tn */
    FORM_LAMBDA,      /* λx. t */
    FORM_REDEX,       /* (λx1 … xm. t) t1 … tn */
    FORM_APPLICATION, /* t1 t2 */
    FORM_LET,
    FORM_COMBINATOR, /* C t1 … tn */
    FORM_DISCARD,    /* a redex that drops an argument with no normal form */
    FORM_COUNT,
} Form;

enum { MOST_ARGUMENTS = 4, NEAREST = 4 };

typedef struct {
    Choices *choices;
    unsigned weights[FORM_COUNT];
    bool may_diverge;
    VEC(bool) used; /* for each variable in scope, by level */
} Drawing;

static const Term *draw(Drawing *drawing, size_t size);

static const Term *variable(Drawing *drawing) {
    size_t count = drawing->used.count;
    if (count == 0) return combinator_term(COMBINATOR_I);
    size_t level = count - 1 - choose(drawing->choices, count);
    if (!choose_chance(drawing->choices, 35))
        for (size_t back = 1; back <= count && back <= NEAREST; back++)
            if (!drawing->used.items[count - back]) level = count - back;
    drawing->used.items[level] = true;
    return term_var(naming_placeholder(level));
}

static const Term *under_binders(Drawing *drawing, size_t binders, size_t body_size) {
    for (size_t i = 0; i < binders; i++) VEC_PUSH(&drawing->used, false);
    const Term *term = draw(drawing, body_size);
    while (binders-- > 0) term = term_lam(naming_placeholder(--drawing->used.count), NULL, term);
    return term;
}

static size_t less(size_t size, size_t spent) { return size > spent ? size - spent : 1; }

/* `size` covers the arguments and their applications. */
static const Term *applied(Drawing *drawing, const Term *head, size_t count, size_t size) {
    for (; count > 0 && size >= 2; count--) {
        size_t most = 2 * size / count < size ? 2 * size / count : size;
        size_t share = count == 1 || most < 2 ? size : choose_between(drawing->choices, 2, most);
        head = term_app(head, draw(drawing, share - 1));
        size -= share;
    }
    return head;
}

static size_t how_many(Drawing *drawing) {
    static const unsigned weights[MOST_ARGUMENTS] = {10, 7, 3, 1};
    return 1 + choose_weighted(drawing->choices, weights, MOST_ARGUMENTS);
}

static const Term *redex(Drawing *drawing, size_t size) {
    size_t binders = how_many(drawing);
    if (binders + 3 > size) binders = 1;
    size_t body_size = choose_between(drawing->choices, 1, less(size, binders + 2));
    const Term *fun = under_binders(drawing, binders, body_size);
    return applied(drawing, fun, how_many(drawing), size - fun->size % size);
}

static const Term *let(Drawing *drawing, size_t size) {
    const Term *bound = draw(drawing, choose_between(drawing->choices, 1, size / 2));
    const Term *fun = under_binders(drawing, 1, less(size, 1 + bound->size));
    return term_let(fun->lam.name, NULL, bound, fun->lam.body);
}

static const Term *combination(Drawing *drawing, size_t size) {
    size_t count = drawing->may_diverge ? COMBINATOR_COUNT : COMBINATOR_Y;
    size_t pick = choose(drawing->choices, count + 4);
    const Term *head = pick < count ? combinator_term(pick) : church_numeral(pick - count);
    if (head->size > size + 2) head = combinator_term(pick % 2 ? COMBINATOR_K : COMBINATOR_DELTA);
    return applied(drawing, head, how_many(drawing), less(size, head->size));
}

static const Term *discard(Drawing *drawing, size_t size) {
    static const CombinatorName wasted[] = {COMBINATOR_OMEGA, COMBINATOR_OMEGA, COMBINATOR_OMEGA,
                                            COMBINATOR_GROWING_OMEGA, COMBINATOR_Y};
    const Term *waste = combinator_term(wasted[choose(drawing->choices, 5)]);
    Name unused = naming_placeholder(drawing->used.count);
    if (choose_chance(drawing->choices, 25)) waste = term_lam(unused, NULL, waste);
    const Term *kept = draw(drawing, less(size, waste->size + 3));
    switch (choose(drawing->choices, drawing->weights[FORM_LET] ? 4 : 3)) {
    case 0: return term_app(term_lam(unused, NULL, kept), waste);
    case 1: return term_app(term_app(combinator_term(COMBINATOR_K), kept), waste);
    case 2: return term_app(term_app(church_numeral(0), waste), kept);
    default: return term_let(unused, NULL, waste, kept);
    }
}

static Form choose_form(Drawing *drawing, size_t size) {
    static const size_t least_size[FORM_COUNT] = {
        [FORM_NEUTRAL] = 3, [FORM_LAMBDA] = 2,     [FORM_REDEX] = 4,    [FORM_APPLICATION] = 5,
        [FORM_LET] = 4,     [FORM_COMBINATOR] = 4, [FORM_DISCARD] = 12,
    };
    unsigned weights[FORM_COUNT];
    for (Form form = 0; form < FORM_COUNT; form++)
        weights[form] = size >= least_size[form] ? drawing->weights[form] : 0;
    if (drawing->used.count == 0) weights[FORM_NEUTRAL] = 0;
    if (size <= 5) weights[FORM_NEUTRAL] *= 2;
    return choose_weighted(drawing->choices, weights, FORM_COUNT);
}

static const Term *draw(Drawing *drawing, size_t size) {
    stack_check();
    if (size <= 1 || (size == 2 && drawing->used.count && choose_chance(drawing->choices, 30)))
        return variable(drawing);
    switch (choose_form(drawing, size)) {
    case FORM_NEUTRAL: {
        const Term *head = variable(drawing);
        return applied(drawing, head, how_many(drawing), size - 1);
    }
    case FORM_REDEX: return redex(drawing, size);
    case FORM_APPLICATION: {
        const Term *fun = draw(drawing, choose_between(drawing->choices, 3, size - 2));
        return term_app(fun, draw(drawing, less(size, 1 + fun->size)));
    }
    case FORM_LET: return let(drawing, size);
    case FORM_COMBINATOR: return combination(drawing, size);
    case FORM_DISCARD: return discard(drawing, size);
    default: return under_binders(drawing, 1, size - 1);
    }
}

static Drawing start(Choices *choices, const TermSpec *spec) {
    Drawing drawing = {.choices = choices, .may_diverge = !(spec->without & WITHOUT_REC)};
    static const unsigned usual[FORM_COUNT] = {
        [FORM_NEUTRAL] = 20, [FORM_LAMBDA] = 20,    [FORM_REDEX] = 30,  [FORM_APPLICATION] = 5,
        [FORM_LET] = 4,      [FORM_COMBINATOR] = 8, [FORM_DISCARD] = 3,
    };
    for (Form form = 0; form < FORM_COUNT; form++) {
        size_t halves = spec->vary_mix ? choose_between(choices, form == FORM_LAMBDA, 5) : 2;
        drawing.weights[form] = usual[form] * (unsigned)halves;
    }
    if (spec->without & WITHOUT_LET) drawing.weights[FORM_LET] = 0;
    if (!drawing.may_diverge) drawing.weights[FORM_DISCARD] = 0;
    for (size_t free = spec->open ? choose_between(choices, 1, 3) : 0; free > 0; free--)
        VEC_PUSH(&drawing.used, false);
    return drawing;
}

const Term *shape_untyped(Choices *choices, const TermSpec *spec, size_t size) {
    Drawing drawing = start(choices, spec);
    /* Outer λs play the part of free variables, which a closed term's redexes would lack. */
    size_t binders = !spec->open && size > 6 && choose_chance(choices, 30) ? how_many(&drawing) : 0;
    return under_binders(&drawing, binders, size - binders);
}

const Term *shape_deep(Choices *choices, const TermSpec *spec, size_t size) {
    enum { MOST_BINDERS = 300 };
    Drawing drawing = start(choices, spec);
    size_t binders = choose_between(choices, size / 4, 3 * size / 4);
    if (binders > MOST_BINDERS) binders = MOST_BINDERS;
    if (size < 16 || !choose_chance(choices, 40))
        return under_binders(&drawing, binders, size - binders);

    /* The run of λs lies between a redex's variable and its uses. */
    VEC_PUSH(&drawing.used, false);
    const Term *arg = draw(&drawing, choose_between(choices, 1, 5));
    VEC_PUSH(&drawing.used, false);
    Name bound = naming_placeholder(drawing.used.count - 1);
    Name outer = naming_placeholder(drawing.used.count - 2);
    for (size_t i = 0; i < binders; i++) VEC_PUSH(&drawing.used, false);
    const Term *body = applied(&drawing, term_var(bound), 2, less(size, binders + arg->size + 4));
    while (binders-- > 0) body = term_lam(naming_placeholder(--drawing.used.count), NULL, body);
    return term_lam(outer, NULL, term_app(term_lam(bound, NULL, body), arg));
}

const Term *shape_normal(Choices *choices, const TermSpec *spec, size_t size) {
    Drawing drawing = start(choices, spec);
    for (Form form = FORM_REDEX; form < FORM_COUNT; form++) drawing.weights[form] = 0;
    return draw(&drawing, size);
}

const Term *shape_recursive(Choices *choices, const TermSpec *spec, size_t size) {
    const Term *term = term_constant(
        DIALECT_LAMBDA, "λy b s k. y (λr n. n b (λm. s (r m))) (k (λn z s. s n) (λz s. z))");
    Drawing drawing = start(choices, spec);
    term = term_app(term, combinator_term(COMBINATOR_Y + choose(choices, 2)));
    size_t part = less(size, term->size) / 2 + 4;
    term = term_app(term, draw(&drawing, part));
    term = term_app(term, under_binders(&drawing, 1, part));
    return term_app(term, church_numeral(choose(choices, 7)));
}

const Term *shape_arithmetic(Choices *choices, size_t size) {
    enum { SMALLEST_OPERATION = 20, LARGEST_POWER = 40 };
    stack_check();
    if (size < SMALLEST_OPERATION) return church_numeral(choose(choices, size / 4 + 2));
    if (size <= LARGEST_POWER && choose_chance(choices, 20)) {
        const Term *base = church_numeral(choose(choices, 4));
        const Term *exponent = church_numeral(choose_between(choices, 1, 3));
        return term_app(term_app(combinator_term(COMBINATOR_EXP), base), exponent);
    }
    CombinatorName name = choose_between(choices, COMBINATOR_SUCC, COMBINATOR_MUL);
    const Term *term = combinator_term(name);
    if (name >= COMBINATOR_ADD)
        term = term_app(term, shape_arithmetic(choices, choose(choices, size - term->size)));
    return term_app(term, shape_arithmetic(choices, less(size, term->size + 1)));
}

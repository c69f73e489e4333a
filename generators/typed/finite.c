#include "generators/typed/finite.h"

const Finite *finite_int(Int n) { return NEW(Finite, TYPE_INT, .num = n); }

static const Finite *finite_pair(const Finite *left, const Finite *right) {
    return NEW(Finite, TYPE_PAIR, .first = left, .second = right);
}

const Finite *finite_step(const Finite *from, const Finite *to) {
    return NEW(Finite, TYPE_FUN, .steps = {NEW(Step, from, to), 1, 1});
}

/* The domains are coherent: elements that are consistent in pairs are consistent. */
bool finite_consistent(const Finite *left, const Finite *right) {
    stack_check();
    if (!left || !right) return true;
    if (left->kind == TYPE_INT) return int_equal(left->num, right->num);
    if (left->kind == TYPE_PAIR)
        return finite_consistent(left->first, right->first) &&
               finite_consistent(left->second, right->second);
    for (size_t i = 0; i < left->steps.count; i++)
        for (size_t j = 0; j < right->steps.count; j++) {
            Step a = left->steps.items[i], b = right->steps.items[j];
            if (finite_consistent(a.from, b.from) && !finite_consistent(a.to, b.to)) return false;
        }
    return true;
}

const Finite *finite_join(const Finite *left, const Finite *right) {
    stack_check();
    if (!left) return right;
    if (!right || left->kind == TYPE_INT) return left;
    if (left->kind == TYPE_PAIR)
        return finite_pair(finite_join(left->first, right->first),
                           finite_join(left->second, right->second));
    Steps steps = {0};
    for (size_t i = 0; i < left->steps.count; i++) VEC_PUSH(&steps, left->steps.items[i]);
    for (size_t i = 0; i < right->steps.count; i++) VEC_PUSH(&steps, right->steps.items[i]);
    return NEW(Finite, TYPE_FUN, .steps = steps);
}

/* finite ⊑ value. Of an upper bound: whether that may be so. */
static bool is_below(Meta *meta, const Finite *finite, Value value) {
    if (!finite) return true;
    run_step(meta->run);
    value = force(meta, value);
    if (value.kind == VALUE_OFFSET) return true; /* it covers no integer, but may be any */
    if (finite->kind == TYPE_INT) return bound_covers(value, value_int(finite->num));
    if (meta->model->lifted && !is_defined(value)) return false;
    if (finite->kind == TYPE_PAIR)
        return (!finite->first || is_below(meta, finite->first, first(meta, value))) &&
               (!finite->second || is_below(meta, finite->second, second(meta, value)));
    for (size_t i = 0; i < finite->steps.count; i++) {
        Step step = finite->steps.items[i];
        if (!is_below(meta, step.to, apply(meta, value, finite_value(step.from)))) return false;
    }
    return true;
}

typedef struct {
    Function function;
    Steps steps;
} StepFunction;

/* ⊔ {to | from ⊑ argument}. Only an upper bound can be above two steps that disagree. */
static Value apply_steps(Meta *meta, const Function *self, Value argument) {
    Steps steps = ((const StepFunction *)self)->steps;
    const Finite *result = NULL;
    for (size_t i = 0; i < steps.count; i++) {
        if (!is_below(meta, steps.items[i].from, argument)) continue;
        if (meta->proof && !finite_consistent(result, steps.items[i].to)) return any;
        result = finite_join(result, steps.items[i].to);
    }
    return finite_value(result);
}

Value finite_value(const Finite *finite) {
    stack_check();
    if (!finite) return bottom;
    if (finite->kind == TYPE_INT) return value_int(finite->num);
    if (finite->kind == TYPE_PAIR)
        return value_pair(finite_value(finite->first), finite_value(finite->second));
    return value_fun(&NEW(StepFunction, {.code = apply_steps}, finite->steps)->function);
}

typedef struct {
    Choices *choices;
    bool strict;
    bool binary; /* only 0 and 1, so that the steps of a function often meet its arguments */
    Ints hints;
} Drawing;

/* An element is either handed to a function, or is what a step asks of its argument. */
typedef enum { ROLE_GIVEN, ROLE_ASKED } Role;

static Role opposite(Role role) { return role == ROLE_GIVEN ? ROLE_ASKED : ROLE_GIVEN; }

static Int draw_int(const Drawing *drawing) {
    Choices *choices = drawing->choices;
    if (drawing->binary) return int_of((int64_t)choose(choices, 2));
    if (drawing->hints.count > 0 && choose_chance(choices, 60))
        return drawing->hints.items[choose(choices, drawing->hints.count)];
    /* No fuel lasts for a countdown from a large integer, so those are rare. */
    uint64_t small = choose(choices, 12);
    if (small == 11) return choose_int(choices);
    return int_of(small < 7 ? (int64_t)small : 6 - (int64_t)small);
}

static const Finite *draw(const Drawing *drawing, const Type *type, Role role, size_t most_steps);

static const Finite *draw_defined(const Drawing *drawing, const Type *type, Role role,
                                  size_t most_steps) {
    stack_check();
    if (type->kind == TYPE_INT) return finite_int(draw_int(drawing));
    if (type->kind == TYPE_PAIR) {
        const Finite *left = draw(drawing, type->pair.first, role, most_steps);
        return finite_pair(left, draw(drawing, type->pair.second, role, most_steps));
    }
    const Finite *fun = NEW(Finite, .kind = TYPE_FUN);
    size_t count = most_steps > 1 ? choose(drawing->choices, most_steps + 1)
                                  : !choose_chance(drawing->choices, 10);
    for (size_t i = 0; i < count; i++) {
        const Finite *from = draw(drawing, type->fun.from, opposite(role), 1);
        const Finite *step = finite_step(from, draw_defined(drawing, type->fun.to, role, 1));
        if (finite_consistent(fun, step)) fun = finite_join(fun, step);
    }
    return fun;
}

static const Finite *draw(const Drawing *drawing, const Type *type, Role role, size_t most_steps) {
    unsigned undefined_percent = role == ROLE_ASKED ? 33 : drawing->strict ? 0 : 20;
    if (choose_chance(drawing->choices, undefined_percent)) return NULL;
    return draw_defined(drawing, type, role, most_steps);
}

const Finite *finite_random(Choices *choices, const Model *model, const Type *type, Ints hints) {
    enum { MOST_STEPS = 7 };
    Drawing drawing = {choices, model->strict, !choose_chance(choices, 60), hints};
    return draw(&drawing, type, ROLE_GIVEN, MOST_STEPS);
}

static void print(Text *text, const Finite *finite, Role role) {
    stack_check();
    if (!finite) {
        text_add(text, role == ROLE_ASKED ? "_" : "<diverges>");
    } else if (finite->kind == TYPE_INT) {
        int_print(text, finite->num);
    } else if (finite->kind == TYPE_PAIR) {
        text_add(text, "(");
        print(text, finite->first, role);
        text_add(text, ", ");
        print(text, finite->second, role);
        text_add(text, ")");
    } else {
        text_add(text, "{");
        for (size_t i = 0; i < finite->steps.count; i++) {
            text_add(text, i ? ", " : "");
            print(text, finite->steps.items[i].from, opposite(role));
            text_add(text, " -> ");
            print(text, finite->steps.items[i].to, role);
        }
        text_add(text, "}");
    }
}

const char *finite_show(const Finite *finite) {
    Text text = {0};
    print(&text, finite, ROLE_GIVEN);
    return text_string(&text);
}

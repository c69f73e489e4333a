#include "semantics/typed/domain/value.h"

#include "semantics/typed/domain/bound.h"

typedef struct {
    Delayed delayed;
    Denote *denote;
    const Term *term;
    const Env *env;
} Meaning;

static Value compute_meaning(Meta *meta, const Delayed *self) {
    const Meaning *meaning = (const Meaning *)self;
    return meaning->denote(meta, meaning->term, meaning->env);
}

Value delay(Denote *denote, const Term *term, const Env *env) {
    return value_delayed(&NEW(Meaning, {.compute = compute_meaning}, denote, term, env)->delayed);
}

Value force_delayed(Meta *meta, Delayed *delayed) {
    stack_check();
    /* What a proof computes rests on its assumptions, and so must not be remembered. */
    if (meta->proof)
        return meta->run->fuel < meta->fuel_floor ? any : delayed->compute(meta, delayed);
    Value value = delayed->compute(meta, delayed);
    if (!meta->proved_bottom) *delayed = (Delayed){delayed->compute, true, value};
    return value;
}

static Value give_bottom(Meta *meta, const Function *self, Value argument) {
    (void)meta, (void)self, (void)argument;
    return bottom;
}

Value nowhere_defined(void) {
    static const Function function = {.code = give_bottom};
    return value_fun(&function);
}

typedef struct {
    Function function;
    Value lifted;
} Down;

static Value apply_lifted(Meta *meta, const Function *self, Value argument) {
    run_step(meta->run);
    return apply(meta, force(meta, ((const Down *)self)->lifted), argument);
}

Value down(Value lifted) { return value_fun(&NEW(Down, {.code = apply_lifted}, lifted)->function); }

static const char *show(Value value, unsigned depth) {
    enum { DEEPEST = 4, MOST_BITS = 256 };
    switch (value.kind) {
    case VALUE_BOTTOM: return "<diverges>";
    case VALUE_INT:
        if (int_bits(value.num) > MOST_BITS) return text_format("<%zu bits>", int_bits(value.num));
        return int_sign(value.num) < 0 && depth == 0 ? text_format("(%s)", int_show(value.num))
                                                     : int_show(value.num);
    case VALUE_PAIR:
        if (depth == DEEPEST) return "(...)";
        return text_format("(%s, %s)", show(value.pair->first, depth + 1),
                           show(value.pair->second, depth + 1));
    case VALUE_FUN: return "<fun>";
    case VALUE_DELAYED: return value.delayed->computed ? show(value.delayed->value, depth) : "_";
    case VALUE_RANGE: return range_show(value.range);
    case VALUE_OFFSET: return text_format("<s + %s>", show(value_int(value.num), 0));
    case VALUE_ANY: break;
    }
    return "<any>";
}

const char *value_show(Value value) { return show(value, 0); }

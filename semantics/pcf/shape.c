#include "semantics/pcf/shape.h"

#include "syntax/support/memory.h"

const Shape shape_nothing = {.kind = SHAPE_NOTHING};
static const Shape any_value = {.kind = SHAPE_ANY_VALUE}, any_term = {.kind = SHAPE_ANY_TERM};

const Shape *shape_lookup(const Bindings *bindings, Name name) {
    for (; bindings; bindings = bindings->rest)
        if (bindings->name == name) return bindings->shape;
    return &any_term;
}

const Shape *shape_closure(Run *run, ShapeKind kind, const Term *term, const Bindings *bindings) {
    const Bindings *kept = NULL;
    for (NameSet wanted = term->free; bindings && !names_empty(wanted); bindings = bindings->rest) {
        if (!names_have(wanted, bindings->name)) continue;
        run_step(run);
        kept = NEW(Bindings, bindings->name, bindings->shape, kept);
        wanted = names_remove(wanted, bindings->name);
    }
    return NEW(Shape, kind, .term = term, .bindings = kept);
}

static bool is_evaluated(const Shape *shape) {
    return shape->kind != SHAPE_DELAYED && shape->kind != SHAPE_ANY_TERM;
}

static bool is_closure(const Shape *shape) {
    return shape->kind == SHAPE_LAM || shape->kind == SHAPE_DELAYED;
}

static bool same_outside(const Shape *left, const Shape *right) {
    return left->kind == right->kind && (!is_closure(left) || left->term == right->term);
}

bool shape_covers(Run *run, const Shape *whole, const Shape *part) {
    if (whole == part || part->kind == SHAPE_NOTHING || whole->kind == SHAPE_ANY_TERM) return true;
    if (whole->kind == SHAPE_ANY_VALUE) return is_evaluated(part);
    if (!same_outside(whole, part)) return false;
    run_step(run);
    if (whole->kind == SHAPE_PAIR)
        return shape_covers(run, whole->first, part->first) &&
               shape_covers(run, whole->second, part->second);
    if (!is_closure(whole)) return range_covers(whole->range, part->range);
    for (const Bindings *each = whole->bindings; each; each = each->rest)
        if (!shape_covers(run, each->shape, shape_lookup(part->bindings, each->name))) return false;
    return true;
}

const Shape *shape_widen(Run *run, const Shape *old, const Shape *next) {
    if (old == next || next->kind == SHAPE_NOTHING) return old;
    if (old->kind == SHAPE_NOTHING) return next;
    if (!same_outside(old, next))
        return is_evaluated(old) && is_evaluated(next) ? &any_value : &any_term;
    run_step(run);
    if (old->kind == SHAPE_PAIR) {
        const Shape *first = shape_widen(run, old->first, next->first);
        const Shape *second = shape_widen(run, old->second, next->second);
        return NEW(Shape, SHAPE_PAIR, .first = first, .second = second);
    }
    if (!is_closure(old))
        return NEW(Shape, old->kind, .range = range_widen(old->range, next->range));
    const Bindings *widened = NULL;
    for (const Bindings *each = old->bindings; each; each = each->rest) {
        const Shape *both = shape_widen(run, each->shape, shape_lookup(next->bindings, each->name));
        widened = NEW(Bindings, each->name, both, widened);
    }
    return NEW(Shape, old->kind, .term = old->term, .bindings = widened);
}

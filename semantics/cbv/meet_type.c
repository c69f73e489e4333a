#include "semantics/cbv/meet_type.h"

#include "semantics/cbv/atoms.h"
#include "syntax/support/memory.h"

enum { KEY_TYPOF, KEY_ATOMS, KEY_ARROW };

const MeetType *meet_int(Int num) { return NEW(MeetType, MEET_INT, .num = num); }

const MeetType *meet_arrow(const MeetType *from, const MeetType *to) {
    return NEW(MeetType, MEET_ARROW, .left = from, .right = to);
}

const MeetType *meet_both(const MeetType *left, const MeetType *right) {
    return NEW(
        MeetType, MEET_BOTH, .first = left->first < right->first ? left->first : right->first,
        .last = left->last > right->last ? left->last : right->last, .left = left, .right = right);
}

const MeetType *meet_top(void) {
    static const MeetType top = {.kind = MEET_TOP};
    return &top;
}

bool meet_identical(const MeetType *left, const MeetType *right) {
    return left == right ||
           (left->kind == MEET_INT && right->kind == MEET_INT && int_equal(left->num, right->num));
}

bool meet_has_part(const MeetType *whole, const MeetType *part) {
    stack_check();
    if (whole == part) return true;
    return whole->kind == MEET_BOTH && whole->first <= part->first && part->last <= whole->last &&
           (meet_has_part(whole->left, part) || meet_has_part(whole->right, part));
}

typedef const MeetType *Convert(MeetTypes *types, const Element *element);

/* ⋀ over (d, d') ∈ t of convert(d) → convert(d') */
static const MeetType *of_entries(MeetTypes *types, const Element *table, Convert *convert) {
    run_step(types->run);
    if (table->count > 1) {
        const MeetType *low = convert(types, table->low);
        return meet_both(low, convert(types, table->high));
    }
    const MeetType *from = convert(types, table->entry.in), *to = convert(types, table->entry.out);
    /* Both conversions share their arrows, so that meet_has_part settles most comparisons. */
    void **arrow = memo_at(&types->memo, MEMO_KEY(from, to, KEY_ARROW));
    if (!*arrow)
        *arrow = NEW(MeetType, MEET_ARROW, table->id, table->id, .left = from, .right = to);
    return *arrow;
}

const MeetType *meet_typof(MeetTypes *types, const Element *element) {
    if (element->kind == ELEMENT_TABLE && element->count == 0) return meet_top();
    const void **type = (const void **)memo_at(&types->memo, MEMO_KEY(element, 0, KEY_TYPOF));
    if (!*type)
        *type = element->kind == ELEMENT_INT ? meet_int(element->num)
                                             : of_entries(types, element, meet_typof);
    return *type;
}

const MeetType *meet_of_atoms(MeetTypes *types, const Element *atoms) {
    if (atoms->count == 0 || (atoms->count == 1 && atom_is_top(atoms->entry))) return meet_top();
    if (atoms->count == 1 && atom_is_int(atoms->entry)) return meet_typof(types, atoms->entry.in);
    const void **type = (const void **)memo_at(&types->memo, MEMO_KEY(atoms, 0, KEY_ATOMS));
    if (!*type) *type = of_entries(types, atoms, meet_of_atoms);
    return *type;
}

const Element *meet_eltof(MeetTypes *types, const MeetType *type) {
    run_step(types->run);
    if (type->kind == MEET_INT) return element_int(types->store, type->num);
    if (type->kind == MEET_TOP) return element_empty(types->store);
    const Element *left = meet_eltof(types, type->left), *right = meet_eltof(types, type->right);
    return type->kind == MEET_ARROW ? element_entry(types->store, left, right)
                                    : element_join(types->store, left, right);
}

const char *meet_show(const MeetType *type) {
    stack_check();
    if (type->kind == MEET_INT) return int_show(type->num);
    if (type->kind == MEET_TOP) return "top";
    return text_format("(%s %s %s)", meet_show(type->left), type->kind == MEET_ARROW ? "->" : "&",
                       meet_show(type->right));
}

bool meet_remembered(MeetTypes *types, Subtype *decide, const MeetType *sub,
                     const MeetType *super) {
    static char no, yes;
    if (meet_identical(sub, super) || meet_has_part(sub, super)) return true;
    run_step(types->run);
    void **known = memo_at(&types->memo, MEMO_KEY(sub, super, decide));
    if (!*known) *known = decide(types, sub, super) ? &yes : &no;
    return *known == &yes;
}

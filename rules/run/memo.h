/* The machine's latest answers, by the identity of their inputs. It is machine.c's own.
 *
 * An answer counts only for the machine that gave it, whose terms outlive it. An entry is chosen by
 * what the inputs look like and not by their addresses, so the fuel that a case takes is the same
 * in every run. */
#pragma once

#include "rules/language.h"

enum { MEMO_TERMS = 5, MEMO_BITS = 10, MEMO_LEAST_SIZE = 4 };

typedef struct {
    uint64_t machine;
    const Relation *relation;
    bool holds;
    const Node *terms[MEMO_TERMS]; /* inputs, then outputs */
} Memo;

/* A question about a tiny term is answered as fast as it is looked up. An integer may be large. */
static inline bool memo_suits(const Relation *relation, const Node *const *inputs) {
    if (relation->inputs + relation->outputs > MEMO_TERMS || relation->inputs == 0) return false;
    const Node *subject = inputs[relation->subject];
    return subject->size >= MEMO_LEAST_SIZE || subject->form == &form_integer;
}

static inline Memo *memo_for(const Relation *relation, const Node *const *inputs) {
    static Memo table[1 << MEMO_BITS];
    uint32_t hash = relation->index;
    for (unsigned i = 0; i < relation->inputs;
         i++) /* NOLINTNEXTLINE(clang-analyzer-core.*): as in machine.c */
        hash = (hash * 31 + inputs[i]->size) * 61 + inputs[i]->form->index;
    return &table[hash * 0x9e3779b1U >> (32 - MEMO_BITS)];
}

static inline bool memo_has(const Memo *memo, uint64_t machine, const Relation *relation,
                            const Node *const *inputs) {
    if (memo->machine != machine || memo->relation != relation) return false;
    for (unsigned i = 0; i < relation->inputs; i++) {
        const Node *kept = memo->terms[i];
        if (kept != inputs[i] && (kept->form != inputs[i]->form || kept->form->arity > 0 ||
                                  !leaves_agree(kept, inputs[i])))
            return false;
    }
    return true;
}

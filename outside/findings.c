#include "outside/findings.h"

#include "syntax/equal.h"

#include <string.h>
#include <unistd.h>

/* A set of kinds and operators. Leaves say little, and a `let` does the work of a redex. */
static unsigned constructs(const Term *term) {
    enum { FIRST_OPERATOR = TERM_TYPE_APP + 1 };
    stack_check();
    unsigned set = term_arity(term) > 0 ? 1U << term->kind : 0;
    if (term->kind == TERM_LET) set = 1U << TERM_APP | 1U << TERM_LAM;
    if (term->kind == TERM_ARITH) set = 1U << (FIRST_OPERATOR + term->op);
    for (size_t i = 0; i < term_arity(term); i++) set |= constructs(term->child[i]);
    return set;
}

enum { PART_FUNCTIONS = 1, PART_PAIRS = 2, PART_WIDE_INTEGERS = 4, NARROW_BITS = 7 };

/* The parts of an interpreter that a term puts to work. A fault in one shows in many shapes. */
static unsigned parts(const Term *term) {
    stack_check();
    unsigned set = term_binds(term) ? PART_FUNCTIONS : term->kind == TERM_PAIR ? PART_PAIRS : 0;
    if (term->kind == TERM_NUM && int_bits(term->num) > NARROW_BITS) set = PART_WIDE_INTEGERS;
    for (size_t i = 0; i < term_arity(term); i++) set |= parts(term->child[i]);
    return set;
}

static bool has_subterm(const Term *term, const Term *part) {
    stack_check();
    bool found = term->size == part->size && term_alpha_equal(term, part);
    for (size_t i = 0; i < term_arity(term) && term->size > part->size && !found; i++)
        found = has_subterm(term->child[i], part);
    return found;
}

static bool explains(const Finding *finding, const Finding *other) {
    if (sample_size(&finding->sample) > sample_size(&other->sample)) return false;
    const Term *small = finding_witness(finding), *large = finding_witness(other);
    if (finding->needs_names && other->needs_names) return true;
    if (finding->sample.count == 1 && small->size > 1 && has_subterm(large, small)) return true;
    if (finding->mark != other->mark) return false;
    if (finding->mark == MARK_GAVE_UP) return true;
    if (finding->mark == MARK_WRONG && parts(small) & parts(large)) return true;
    if (finding->complaint && other->complaint && !strcmp(finding->complaint, other->complaint))
        return true;
    return !(constructs(small) & ~constructs(large));
}

bool findings_explain(Findings known, const Finding *other) {
    for (size_t i = 0; i < known.count; i++)
        if (explains(&known.items[i], other)) return true;
    return false;
}

void findings_drop(Findings *findings, size_t index) {
    const Counterexample *dropped = findings->items[index].counterexample;
    if (dropped->file && !dropped->replayed) unlink(dropped->file);
    for (findings->count--; index < findings->count; index++)
        findings->items[index] = findings->items[index + 1];
}

bool findings_add(Findings *findings, Finding finding) {
    if (findings_explain(*findings, &finding)) return false;
    for (size_t i = findings->count; i-- > 0;)
        if (explains(&finding, &findings->items[i])) findings_drop(findings, i);
    size_t place = findings->count, size = sample_size(&finding.sample);
    VEC_PUSH(findings, finding);
    for (; place > 0 && sample_size(&findings->items[place - 1].sample) > size; place--)
        findings->items[place] = findings->items[place - 1];
    findings->items[place] = finding;
    return true;
}

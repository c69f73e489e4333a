#include "outside/language.h"

#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

const Feature *feature_at(size_t index) {
    static const Feature features[] = {
        {"pairs", WITHOUT_PAIRS},
        {"rec", WITHOUT_REC},
        {"fix", WITHOUT_REC},
        {"let", WITHOUT_LET},
        {"if", WITHOUT_IF},
        {"negatives", WITHOUT_NEGATIVES},
        {"add", WITHOUT_ADD},
        {"sub", WITHOUT_SUB},
        {"mul", WITHOUT_MUL},
        {"div", WITHOUT_DIV},
        {"shadowing", WITHOUT_SHADOWING},
    };
    return index < COUNT_OF(features) ? &features[index] : NULL;
}

void language_drop_unspelled(Language *language) {
    static const struct {
        Without feature;
        Construct one, other;
    } needs[] = {
        {WITHOUT_PAIRS, SPELL_PAIR, SPELL_PAIR},
        {WITHOUT_REC, SPELL_REC, SPELL_FIX},
        {WITHOUT_LET, SPELL_LET, SPELL_LET},
        {WITHOUT_IF, SPELL_IF, SPELL_IF},
        {WITHOUT_ADD, SPELL_ADD, SPELL_SUCC},
        {WITHOUT_SUB, SPELL_SUB, SPELL_PRED},
        {WITHOUT_MUL, SPELL_MUL, SPELL_MUL},
        {WITHOUT_DIV, SPELL_DIV, SPELL_DIV},
        {WITHOUT_NEGATIVES, SPELL_NEGATIVE, SPELL_NEGATIVE},
    };
    const Spelling *spelling = language->questions->spelling;
    for (size_t i = 0; spelling && i < COUNT_OF(needs); i++) {
        bool is_encoded =
            language->spec.dialect == DIALECT_LAMBDA && needs[i].feature != WITHOUT_LET;
        if (!is_encoded && !spelling_has(spelling, needs[i].one) &&
            !spelling_has(spelling, needs[i].other))
            language->spec.without |= needs[i].feature;
    }
    if (language->naturals) language->spec.without |= WITHOUT_NEGATIVES;
}

/* The types and all the variables stay; the value does not. */
static const Term *as_step(const Spelling *spelling, const Term *term) {
    const Term *left = term->arith.left, *right = term->arith.right, *one = term_small(1);
    if (right->kind == TERM_NUM) return term_arith(term->op, left, one);
    if (left->kind == TERM_NUM || !spelling_has(spelling, SPELL_IF))
        return term_arith(term->op, right, one);
    return term_if(left, term_arith(term->op, right, one), term_small(2));
}

static const Term *simplified(const Spelling *spelling, const Term *term) {
    enum { LARGEST_UNARY = 6 };
    stack_check();
    if (term->kind == TERM_NUM && !spelling_has(spelling, SPELL_NUMBER) &&
        int_compare(term->num, int_of(LARGEST_UNARY)) > 0)
        return term_small((int64_t)(int_hash(term->num) % LARGEST_UNARY));
    for (size_t i = 0; i < term_arity(term); i++)
        term = term_with_child(term, i, simplified(spelling, term->child[i]));
    bool is_lacking = term->kind == TERM_ARITH && term->op <= OP_SUB &&
                      !spelling_has(spelling, (Construct)(SPELL_ADD + term->op));
    return is_lacking ? as_step(spelling, term) : term;
}

Program language_simplify(const Language *language, Program program) {
    const Spelling *spelling = language->questions->spelling;
    if (spelling && (spelling_has(spelling, SPELL_SUCC) || spelling_has(spelling, SPELL_PRED)))
        program.term = simplified(spelling, program.term);
    return program;
}

const Term *language_fit(const Language *language, const Term *term) {
    term = name_class_fit(language->names, term);
    bool fits = term && (language->spec.open || term_is_closed(term)) &&
                spec_allows(&language->spec, term) && !notation_refusal(language->questions, term);
    return fits ? term : NULL;
}

const char *language_show(const Language *language, const Term *term) {
    if (language->target) return target_show(language->target, term);
    return notation_show(language->questions, language->untyped ? term_erase(term) : term);
}

/* Judging a candidate: is it well formed, is it simpler, and does it still fail? */
#include "generators/shrink/shrinker.h"

#include "syntax/equal.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

typedef struct {
    Cost cost;
    uint64_t hash; /* of all that is written, names and types included */
} Measure;

static bool is_power_of_two(Int n) {
    return int_bits(int_apply(OP_SUB, n, int_of(int_sign(n)))) < int_bits(n);
}

/* 0, 1, -1, 2, -2, …, and by their length once they are large. */
static uint64_t integer_cost(Int n) {
    enum { EXACT_BITS = 40 };
    if (int_bits(n) > EXACT_BITS)
        return ((uint64_t)2 << EXACT_BITS) + 4 * int_bits(n) + (int_sign(n) < 0) +
               (is_power_of_two(n) ? 0 : 2);
    int64_t value = int_small_value(n);
    return (uint64_t)(value < 0 ? 1 - 2 * value : 2 * value);
}

static void measure_term(Measure *measure, const Term *term) {
    stack_check();
    uint64_t *cost = measure->cost.part, word = term->kind + ((uint64_t)term->op << 8);
    const Type *annotation = NULL;
    switch (term->kind) {
    case TERM_NUM:
        cost[COST_INTEGERS] += integer_cost(term->num);
        word = int_hash(term->num);
        break;
    case TERM_VAR:
        cost[COST_VARIABLES]++;
        word = term->var->hash;
        break;
    case TERM_BOOL:
        cost[COST_INTEGERS] += !term->truth;
        word += (uint64_t)term->truth << 8;
        break;
    case TERM_ARITH: cost[COST_OPERATORS] += term->op; break;
    case TERM_TYPE_LAM: word += term->type_lam.name->hash; break;
    default:
        if (term_binds(term)) word += term_binds(term)->hash;
        annotation = term_annotation(term);
    }
    if (annotation) {
        cost[COST_TYPES] += annotation->size;
        word += annotation->hash << 16;
    }
    measure->hash = hash_step(measure->hash, word);
    for (size_t i = 0, arity = term_arity(term); i < arity; i++)
        measure_term(measure, term->child[i]);
}

static Measure measure_sample(const Sample *sample) {
    Measure measure = {.cost.part[COST_NODES] = sample_size(sample)};
    for (size_t i = 0; i < sample->count; i++) measure_term(&measure, sample->programs[i].term);
    return measure;
}

bool cost_below(Cost left, Cost right) {
    for (size_t i = 0; i < COST_PARTS; i++)
        if (left.part[i] != right.part[i]) return left.part[i] < right.part[i];
    return false;
}

bool shrinker_is_spent(const Shrinker *shrinker) {
    return shrinker->tries == 0 || (shrinker->spec->should_stop && shrinker->spec->should_stop());
}

void shrinker_adopt(Shrinker *shrinker, const Sample *sample) {
    shrinker->best = sample_copy(sample);
    shrinker->cost = measure_sample(&shrinker->best).cost;
}

typedef struct {
    const ShrinkSpec *spec;
    const Sample *sample;
    bool fails;
} Question;

static void ask(void *data) {
    Question *question = data;
    question->fails = question->spec->still_fails(question->sample, question->spec->data);
}

static bool still_fails(Shrinker *shrinker, const Sample *sample, uint64_t hash) {
    static const bool answers[] = {false, true};
    const bool *known = map_get(&shrinker->answers, hash);
    if (known) return *known;
    if (shrinker_is_spent(shrinker)) return false;
    shrinker->tries--;
    Question question = {shrinker->spec, sample, false};
    Region mark = region_open();
    escape_catch(ask, &question);
    region_close(mark);
    mark = region_suspend();
    map_put(&shrinker->answers, hash, &answers[question.fails]);
    region_close(mark);
    return question.fails;
}

/* A rewrite may leave the types on binders out of date. The failure may also rest on them, so a
 * candidate is read in each of these ways. */
typedef enum {
    TYPES_LEAST,      /* all inferred anew */
    TYPES_SAME_WHOLE, /* inferred anew, and the whole term keeps its type */
    TYPES_AS_WRITTEN,
} Reading;

static bool has_typed_binder(const Term *term) {
    return term_contains(term, TERM_LAM) || term_contains(term, TERM_REC);
}

/* Its free variables have been looked at already. */
static bool read_simply_typed(Reading reading, const Term *term, Program *program) {
    Dialect dialect = program->dialect;
    if (dialect == DIALECT_EAGER && rec_body_without_lambda(term)) return false;
    const Type *wanted = reading == TYPES_SAME_WHOLE ? program->type : NULL;
    program->type = reading == TYPES_AS_WRITTEN
                        ? type_infer(dialect, term, NULL, &program->term, NULL)
                        : type_infer_anew(dialect, term, wanted, &program->term);
    return program->type != NULL;
}

static bool read_program(const ShrinkSpec *spec, Reading reading, const Term *term,
                         Program *program) {
    Dialect dialect = program->dialect;
    if (dialect_is_simply_typed(dialect) && !spec->unchecked)
        return read_simply_typed(reading, term, program);
    if (reading != TYPES_AS_WRITTEN && dialect != DIALECT_SYSTEMF) term = term_erase(term);
    bool checked = program_check(dialect, term, spec->open, program, NULL);
    if (!spec->unchecked) return checked;
    return dialect != DIALECT_SYSTEMF || term_types_are_closed(term, 0);
}

static bool read_sample(const Shrinker *shrinker, Reading reading, const Term *const *terms,
                        Sample *sample) {
    *sample = shrinker->best;
    for (size_t i = 0; i < sample->count; i++) {
        Program *program = &sample->programs[i];
        if (terms[i] != program->term && !read_program(shrinker->spec, reading, terms[i], program))
            return false;
    }
    return true;
}

static bool take(Shrinker *shrinker, const Sample *sample, bool at_any_cost) {
    Measure measure = measure_sample(sample);
    if (!at_any_cost && !cost_below(measure.cost, shrinker->cost)) return false;
    if (!still_fails(shrinker, sample, measure.hash)) return false;
    shrinker->best = sample_copy(sample);
    shrinker->cost = measure.cost;
    return true;
}

static bool take_reading(Shrinker *shrinker, Reading reading, const Term *const *terms) {
    Sample sample;
    return read_sample(shrinker, reading, terms, &sample) && take(shrinker, &sample, false);
}

/* Of two terms of one shape. It spares reading a candidate twice with the same types. */
static bool same_binder_types(const Term *left, const Term *right) {
    stack_check();
    if (left == right) return true;
    const Type *a = term_annotation(left), *b = term_annotation(right);
    if (a && b ? !type_equal(a, b) : a != b) return false;
    for (size_t i = 0; i < term_arity(left); i++)
        if (!same_binder_types(left->child[i], right->child[i])) return false;
    return true;
}

static bool take_some_reading(Shrinker *shrinker, const Term *const *terms) {
    Dialect dialect = shrinker->best.programs[0].dialect;
    if (!dialect_is_simply_typed(dialect) && dialect != DIALECT_PCF)
        return take_reading(shrinker, TYPES_AS_WRITTEN, terms);

    /* What has no type when it is read most freely has none in the other readings. */
    Sample least;
    Reading freest = shrinker->spec->same_types ? TYPES_SAME_WHOLE : TYPES_LEAST;
    if (!read_sample(shrinker, freest, terms, &least)) return false;
    if (take(shrinker, &least, false)) return true;
    bool has_types = false, changed_type = false, retyped = false;
    for (size_t i = 0; i < least.count; i++) {
        const Type *old = shrinker->best.programs[i].type, *type = least.programs[i].type;
        has_types |= has_typed_binder(terms[i]);
        retyped |= !same_binder_types(terms[i], least.programs[i].term);
        changed_type |= old && type && !type_equal(old, type);
    }
    return has_types && ((changed_type && take_reading(shrinker, TYPES_SAME_WHOLE, terms)) ||
                         (retyped && take_reading(shrinker, TYPES_AS_WRITTEN, terms)));
}

static bool is_in_scope(const Shrinker *shrinker, const Term *const *terms) {
    for (size_t i = 0; i < shrinker->best.count; i++) {
        const Program *old = &shrinker->best.programs[i];
        bool open = shrinker->spec->open || old->dialect == DIALECT_LAMBDA;
        if (!open && !term_is_closed(terms[i])) return false;
        if (!shrinker->spec->open && !names_subset(terms[i]->free, old->term->free)) return false;
    }
    return true;
}

bool offer_terms(Shrinker *shrinker, const Term *const *terms) {
    uint64_t nodes = 0;
    for (size_t i = 0; i < shrinker->best.count; i++) nodes += terms[i]->size;
    if (nodes > shrinker->cost.part[COST_NODES] || !is_in_scope(shrinker, terms)) return false;
    if (shrinker_is_spent(shrinker)) return false;
    Region mark = region_open();
    bool taken = take_some_reading(shrinker, terms);
    region_close(mark);
    return taken;
}

bool offer_program(Shrinker *shrinker, Program program) {
    Sample sample = shrinker->best;
    sample.programs[shrinker->which] = program;
    return take(shrinker, &sample, false);
}

bool offer_renamed(Shrinker *shrinker, const Term *const *terms) {
    Sample sample;
    return read_sample(shrinker, TYPES_AS_WRITTEN, terms, &sample) && take(shrinker, &sample, true);
}

static const Term *replace_copies(const Term *term, const Term *old, const Term *replacement) {
    stack_check();
    if (term->size <= old->size) return term_equal(term, old) ? replacement : term;
    const Term *result = term;
    for (size_t i = 0; i < term_arity(term); i++)
        result = term_with_child(result, i, replace_copies(term->child[i], old, replacement));
    return result;
}

static size_t count_copies(const Term *term, const Term *wanted) {
    stack_check();
    if (term->size <= wanted->size) return term_equal(term, wanted);
    size_t count = 0;
    for (size_t i = 0; i < term_arity(term); i++) count += count_copies(term->child[i], wanted);
    return count;
}

size_t shrinker_copies(const Shrinker *shrinker, const Term *term) {
    size_t count = 0;
    for (size_t i = 0; i < shrinker->best.count; i++)
        count += count_copies(shrinker->best.programs[i].term, term);
    return count;
}

static bool is_plainly_ill_typed(const Shrinker *shrinker, const Term *replacement) {
    const ShrinkSpec *spec = shrinker->spec;
    Program old = shrinker->best.programs[shrinker->which];
    return dialect_is_simply_typed(old.dialect) && !spec->unchecked && !shrinker->everywhere &&
           site_refuses(shrinker->site, replacement, spec->same_types ? old.type : NULL);
}

bool offer(Shrinker *shrinker, const Term *replacement) {
    const Term *old = shrinker->site->term, *terms[SAMPLE_MAX_TERMS] = {old, old, old, old};
    if (!replacement || replacement->size > old->size || term_equal(replacement, old)) return false;
    if (is_plainly_ill_typed(shrinker, replacement)) return false;
    for (size_t i = 0; i < shrinker->best.count; i++) {
        terms[i] = shrinker->best.programs[i].term;
        if (shrinker->everywhere)
            terms[i] = replace_copies(terms[i], old, replacement);
        else if (i == shrinker->which)
            terms[i] = site_replace(shrinker->site, replacement);
    }
    return offer_terms(shrinker, terms);
}

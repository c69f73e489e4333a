/* Siek §8.4, the lemmas about the meaning of types. A case is a type, a sequence η and an element,
 * all drawn by the check. */
#include "engine/trial.h"
#include "generators/systemf/systemf.h"
#include "semantics/systemf/type_meaning.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

enum { MOST_SETS = 2, MOST_MEMBERS = 3, LARGEST_TYPE = 8 };

typedef struct {
    Trial *trial;
    Run run;
    Store store;
} Case;

static Case new_case(Trial *trial) { return (Case){.trial = trial, .run = trial_run(trial)}; }

static size_t draw_count(Case *c, size_t most) { return choose(c->trial->choices, most + 1); }

static const Type *draw_type(Case *c, size_t variables) {
    return systemf_random_type(c->trial->choices, variables, draw_count(c, LARGEST_TYPE));
}

static const Element *draw_element(Case *c, const Type *type) {
    return systemf_random_element(c->trial->choices, &c->store, type);
}

/* `count` more sets, in front of `rest`. They may hold `wrong`. */
static const FSets *draw_sets(Case *c, size_t count, const FSets *rest) {
    if (count == 0) return rest;
    FSets *sets = NEW(FSets, .rest = draw_sets(c, count - 1, rest));
    for (size_t members = draw_count(c, MOST_MEMBERS); members > 0; members--)
        VEC_PUSH(&sets->members, draw_element(c, type_var(0)));
    return sets;
}

/* η1 η2 */
static const FSets *append(const FSets *front, const FSets *back) {
    return front ? NEW(FSets, .members = front->members, .rest = append(front->rest, back)) : back;
}

static const char *show_sets(const FSets *sets) {
    Text text = {0};
    for (; sets; sets = sets->rest) {
        if (sets->type) text_printf(&text, "T[%s]", type_show(sets->type));
        for (size_t i = 0; i < sets->members.count; i++)
            text_printf(&text, "%s%s", i ? ", " : "", element_show(sets->members.items[i]));
        if (sets->rest) text_add(&text, "; ");
    }
    return text_string(&text);
}

static bool is_in(Case *c, const Element *element, const Type *type, const FSets *sets) {
    bool member = f_in_type(&c->run, element, type, sets);
    TRIAL_NOTE(c->trial, "%s is %sin T[%s](%s)", element_show(element), member ? "" : "not ",
               type_show(type), show_sets(sets));
    return member;
}

static CaseResult downward_closed(Trial *trial) {
    Case c = new_case(trial);
    const FSets *sets = draw_sets(&c, MOST_SETS, NULL);
    const Type *type = draw_type(&c, MOST_SETS);
    const Element *upper = draw_element(&c, type);
    if (!is_in(&c, upper, type, sets)) return CASE_DISCARDED;
    return holds_if(is_in(&c, systemf_element_below(trial->choices, &c.store, upper), type, sets));
}

enum { TYPE_FORMS = 6, SET_FORMS = 4 };

/* Figure 11 turns `wrong` away at a type's outermost constructor, so the cases that differ are few:
 * each such constructor, with η0 empty, {wrong}, {wrong, 0} or T[0]{wrong}, and η1 = {wrong}. */
static CaseResult wrong_has_no_type(Trial *trial) {
    Case c = new_case(trial);
    size_t pick = draw_count(&c, TYPE_FORMS * SET_FORMS - 1);
    const Type *a = type_var(0);
    const Type *types[TYPE_FORMS] = {
        type_int, a, type_var(1), type_var(2), type_fun(a, a), type_forall(name_letter('a'), a)};
    const Element *members[] = {element_wrong(&c.store), element_int(&c.store, int_of(0))};
    const FSets only_wrong = {.members = {members, .count = 1}};
    FSets sets[SET_FORMS] = {
        {0}, only_wrong, {.members = {members, .count = 2}}, {a, .under = &only_wrong}};
    FSets *first = &sets[pick / TYPE_FORMS];
    first->rest = &only_wrong;
    return holds_if(!is_in(&c, members[0], types[pick % TYPE_FORMS], first));
}

static CaseResult shifting_skips_sets(Trial *trial) {
    Case c = new_case(trial);
    size_t cutoff = draw_count(&c, MOST_SETS), amount = draw_count(&c, MOST_SETS);
    const FSets *front = draw_sets(&c, cutoff, NULL), *back = draw_sets(&c, MOST_SETS, NULL);
    const FSets *longer = append(front, draw_sets(&c, amount, back));
    const Type *type = draw_type(&c, cutoff + MOST_SETS);
    const Element *element = draw_element(&c, type);
    bool before = is_in(&c, element, type, append(front, back));
    return holds_if(before == is_in(&c, element, type_shift(type, amount, cutoff), longer));
}

static CaseResult application_is_sound(Trial *trial) {
    Case c = new_case(trial);
    const FSets *sets = draw_sets(&c, MOST_SETS, NULL);
    const Type *from = draw_type(&c, MOST_SETS), *to = draw_type(&c, MOST_SETS);
    const Element *arg = draw_element(&c, from), *out = draw_element(&c, to);
    const Element *in = systemf_element_below(trial->choices, &c.store, arg);
    const Element *others = draw_element(&c, type_fun(from, to));
    const Element *table = element_join(&c.store, others, element_entry(&c.store, in, out));
    if (!table || !is_in(&c, table, type_fun(from, to), sets) || !is_in(&c, arg, from, sets))
        return CASE_DISCARDED;
    return holds_if(is_in(&c, systemf_element_below(trial->choices, &c.store, out), to, sets));
}

static CaseResult compositional(Trial *trial) {
    Case c = new_case(trial);
    size_t index = draw_count(&c, MOST_SETS);
    const FSets *front = draw_sets(&c, index, NULL), *back = draw_sets(&c, MOST_SETS, NULL);
    const FSets *without = append(front, back);
    const Type *type = draw_type(&c, index + 1 + MOST_SETS);
    const Type *replacement = draw_type(&c, index + MOST_SETS);
    const Type *substituted = type_subst(type, index, replacement);
    const FSets *with =
        append(front, &(FSets){.type = replacement, .under = without, .rest = back});
    const Element *element = draw_element(&c, substituted);
    bool by_environment = is_in(&c, element, type, with);
    return holds_if(by_environment == is_in(&c, element, substituted, without));
}

static CaseResult instantiation_is_sound(Trial *trial) {
    Case c = new_case(trial);
    const FSets *sets = draw_sets(&c, 1, NULL);
    const Type *body = draw_type(&c, 2), *argument = draw_type(&c, 1);
    const Element *some = draw_element(&c, body);
    if (!is_in(&c, element_thunk(&c.store, some), type_forall(name_letter('a'), body), sets))
        return CASE_DISCARDED;
    return holds_if(is_in(&c, some, type_subst(body, 0, argument), sets) &&
                    is_in(&c, some, body, draw_sets(&c, 1, sets)));
}

static CaseResult text_parses_back(Trial *trial) {
    Case c = new_case(trial);
    const Element *element = draw_element(&c, draw_type(&c, 1));
    const char *text = element_show(element), *error = NULL;
    if (!strchr(text, '=') && choose_chance(trial->choices, 20)) text = text_format("(%s)", text);
    TRIAL_NOTE(trial, "d = %s", text);
    Source *source = source_from_bytes("d", text, strlen(text), &error);
    return holds_if(source && element_parse(&c.store, source, true, &error) == element);
}

const Property systemf_type_properties[] = {
    {.name = "systemf/types-downward-closed",
     .statement = "if d is in T[A] and d' is below d, then d' is in T[A]",
     .source = "Siek, Lemma 11",
     .dialect = DIALECT_SYSTEMF,
     .check = downward_closed},
    {.name = "systemf/wrong-has-no-type",
     .statement = "wrong is in no T[A]",
     .source = "Siek, Lemma 12",
     .dialect = DIALECT_SYSTEMF,
     .check = wrong_has_no_type,
     .space = (uint64_t)TYPE_FORMS * SET_FORMS},
    {.name = "systemf/shifting",
     .statement = "shifting a type past new sets keeps its meaning",
     .source = "Siek, Lemma 14",
     .dialect = DIALECT_SYSTEMF,
     .check = shifting_skips_sets},
    {.name = "systemf/application",
     .statement = "a table in T[A -> B], applied to an element of T[A], gives elements of T[B]",
     .source = "Siek, Lemma 16",
     .dialect = DIALECT_SYSTEMF,
     .check = application_is_sound},
    {.name = "systemf/compositionality",
     .statement = "substituting B for a type variable is giving it the meaning T[B]",
     .source = "Siek, Lemma 17",
     .dialect = DIALECT_SYSTEMF,
     .check = compositional},
    {.name = "systemf/instantiation",
     .statement = "what a thunk in T[forall a. A] holds is in every instance of A",
     .source = "Siek, §8.4, the case of Theorem 1 for type application",
     .dialect = DIALECT_SYSTEMF,
     .check = instantiation_is_sound},
    {.name = "systemf/text",
     .statement = "an element with thunks that is printed parses back to itself",
     .source = "Siek, §8.2",
     .dialect = DIALECT_SYSTEMF,
     .check = text_parses_back,
     .cases = 4000},
    {0},
};

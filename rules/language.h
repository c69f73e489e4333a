/* A user's language, as its file of rules gives it. docs/rules.md has the notation.
 *
 * read/ makes one from the file, and run/plan.h adds the steps by which the machine runs it. */
#pragma once

#include "rules/node.h"
#include "syntax/source.h"

enum {
    RULES_MOST_RULES = 960, /* and clauses */
    RULES_MOST_PREMISES = 64,
    RULES_MOST_METAVARIABLES = 128,
};

typedef struct Relation Relation;
typedef struct Step Step;

typedef struct {
    const Node *node;
    size_t offset;
    bool begins_way; /* in a claim's conclusion: it is the first, or follows `or` */
} Premise;

typedef VEC(Premise) Premises;

/* The metavariables of a rule or a claim. A slot is an index into it. */
typedef Nodes Scope;

/* A judgment's rule, or a function's clause. */
typedef struct {
    const char *name;
    const char *label; /* the name, made to differ from all others */
    unsigned index;    /* among all of the language's */
    size_t offset;     /* in its first line */
    const Relation *relation;
    Scope scope;
    Premises premises;
    Premise conclusion;

    const Node *inputs[RULES_MOST_PARTS], *outputs[RULES_MOST_PARTS]; /* to match, and to build */
    const Step *steps;
    VEC(unsigned) rivals; /* of a clause: the indices of those above it that may fit as well */
    bool has_empty_slots; /* one that only `not` or `is` mentions never gets a value */
} Rule;

typedef VEC(const Rule *) Rules;

/* A judgment, or a function, whose one output is its result. */
struct Relation {
    const char *name;
    unsigned index;
    bool is_function;
    const Node *heading;
    const Form *form, *call, *closure; /* the last two may be NULL */
    unsigned inputs, outputs;
    unsigned place[RULES_MOST_PARTS]; /* the children of `form`: the inputs, then the outputs */
    Rules rules;

    bool is_functional; /* no inputs have two solutions */
    bool is_step;       /* it takes a run from one state to the next */
    size_t slots;       /* the most that one of its rules needs */
    unsigned subject;   /* the input that tells its rules apart best, */
    Rules *by_form;     /* and those that may fit, by the index of that input's form */
};

static inline const Sort *relation_sort(const Relation *relation, unsigned argument) {
    return relation->form->parts[relation->place[argument]];
}

typedef VEC(const Step *) Ways;

/* A claim, a `semantics` or the `programs`: premises about some terms that are given. */
typedef struct {
    const char *name;
    size_t offset;
    Scope scope;
    Premises premises, conclusion;
    Nodes given;        /* the metavariables that no premise computes */
    const Node *result; /* of a semantics */

    Nodes known; /* the metavariables that have a value after the premises */
    size_t slots;
    const Step *steps;
    Ways ways; /* to conclude */
} Query;

typedef VEC(Query *) Queries;

typedef struct UserLanguage {
    const char *path, *stem;
    Source *source;
    VEC(Sort *) sorts;
    SortSet contexts;
    Forms forms;    /* of programs, by their index; the first is NULL */
    Forms notation; /* what rules may hold besides */
    VEC(Name) tokens, rule_tokens;
    VEC(Relation *) relations;
    Rules rules;
    Queries claims, semantics;
    Query *programs; /* or NULL */
} UserLanguage;

/* The sorts that every language has, by their index. */
enum { SORT_OF_INTEGERS, SORT_OF_ANY, SORT_OF_NUMBERS, SORT_OF_PREMISES, SORT_OF_CLAUSES };

/* NULL, with the errors in *error, each with its file, line and column. Not inside a region. */
UserLanguage *language_read(Source *source, const char **error);

/* One term of the sort, from source->text[start…end). NULL, with a whole message in *error;
 * *cut_short, if given, then tells whether more text could mend it. */
const Node *language_parse(const UserLanguage *language, const Sort *sort, Source *source,
                           size_t start, size_t end, const char **error, bool *cut_short);

/* The same for a whole string, which the message calls `name`. */
const Node *language_parse_text(const UserLanguage *language, const Sort *sort, const char *name,
                                const char *text, const char **error);

/* The part of a dialect that a program has, and how it writes that. */
#pragma once

#include "generators/generator.h"
#include "outside/name_class.h"
#include "syntax/notation/notation.h"
#include "syntax/notation/target.h"

typedef struct {
    TermSpec spec;
    const Notation *questions, *answers;
    const Target *target; /* in the place of `questions`, or NULL */
    NameClass *names;
    bool untyped;          /* terms go without the types on their binders */
    bool naturals;         /* no value may fall below zero */
    bool abbreviates;      /* a name in an answer may stand for a closed term */
    size_t largest_answer; /* in nodes; 0 for no limit of the program's own */
} Language;

/* What a language may lack, by the name that --without gives it. */
typedef struct {
    const char *name;
    Without bit;
} Feature;

/* NULL after the last. */
const Feature *feature_at(size_t index);

/* Adds to spec.without what `questions` has no spelling for. */
void language_drop_unspelled(Language *language);

/* A term like the program, for a language that has only `succ` and `pred`, or counts in unary. */
Program language_simplify(const Language *language, Program program);

/* The term under names that the language has, or NULL if it lacks something else. */
const Term *language_fit(const Language *language, const Term *term);

/* Of a term that is fit. */
const char *language_show(const Language *language, const Term *term);

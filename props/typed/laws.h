/* Equations between terms, as rewrites from left to right. */
#pragma once

#include "engine/trial.h"

typedef struct {
    const char *name;
    /* The other side, or NULL if the term is not of the right form. */
    const Term *(*rewrite)(Choices *choices, const Term *term, const Type *type);
} Law;

extern const Law alpha_law, beta_law, eta_law, let_law;

/* One that the chapter's equations give in all three models. */
const Law *draw_sound_law(Choices *choices);

/* Any, including those that hold in some models only. */
const Law *draw_law(Choices *choices);

/* The program with the law used once, at a chosen subterm. NULL if it applies nowhere. */
const Term *rewrite_somewhere(Choices *choices, const Law *law, Program program);

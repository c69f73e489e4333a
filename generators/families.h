/* Families of names that invite capture: few names, so that binders shadow each other, and those
 * that renaming schemes make up or that a careless lexer confuses. */
#pragma once

#include "generators/choices.h"
#include "syntax/term.h"

enum { FAMILY_NAMES = 6 };

/* One for a semantics, which may make up names but reads none. */
size_t family_for_semantics(Choices *choices);

/* Past FAMILY_NAMES, the names are numbered. */
Name family_name(size_t family, size_t index);

/* The first few names of any family, for a program that must read them too. */
Names family_for_program(Choices *choices);

/* The single steps of a user's semantics that is a run, such as `e -->* v`. */
#pragma once

#include "reports/graph.h"
#include "rules/language.h"

/* Fails, with exit status 2, if the semantics has no run. */
Stepper rules_stepper(const UserLanguage *language, const Query *semantics);

/* The state in which the program's run begins; NULL if a premise before the run does not hold. It
 * may escape. */
const void *rules_stepper_start(const Stepper *stepper, const Node *program);

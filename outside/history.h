/* A fault that its term alone does not bring back: the program keeps something between terms. */
#pragma once

#include "outside/retrial.h"

/* The finding has no sample if the fault was a time-out that does not come again, or came of an
 * interruption. */
Finding history_investigate(Retrial retrial, const Question *question);

/* The ways of asking. Putting a question waits for no reply, so that several copies can work at
 * once. It returns false if the run cannot go on. */
#pragma once

#include "outside/copy.h"

/* ask_running.c: one process, a line in and a line out. */
bool put_line(Subject *subject, Copy *copy, Exchange *exchange);
Reply take_line(Subject *subject, Copy *copy, const Exchange *exchange);

/* ask_each.c: a process a term, with manners or without. */
bool put_to_new_process(Subject *subject, Copy *copy, Exchange *exchange);
Reply take_last_words(Subject *subject, Copy *copy, const Exchange *exchange);

/* ask_dialogue.c: one process with manners. */
bool put_at_prompt(Subject *subject, Copy *copy, Exchange *exchange);
Reply take_until_prompt(Subject *subject, Copy *copy, const Exchange *exchange);

/* ask_target.c: a program of many terms. As subject_ask. */
size_t ask_target(Subject *subject, Exchange *const *exchanges, size_t count);

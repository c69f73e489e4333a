/* What every way of asking does with one copy of the program. */
#pragma once

#include "outside/subject.h"

static const Reply no_reply = {REPLY_NONE, "", "", NULL};

/* Sets subject->trouble to "`COMMAND` why", with what it wrote on standard error. */
Reply subject_give_up(Subject *subject, const char *why, const char *errors);

/* A line, and then another that nothing asked for. */
Reply reply_with_surplus(Reply first, const char *more);

bool command_mentions(Strings command, const char *hole);

/* With the hole filled; if no word has it, the filling is a last word. */
Strings command_with(Strings command, const char *hole, const char *filling);

/* Each sets subject->trouble if it fails. */
bool copy_start(Subject *subject, Copy *copy, Strings command, const char *folder);
const char *copy_write_file(Subject *subject, Copy *copy, const char *name, const char *text);

void copy_remember(Copy *copy, Exchange *exchange);

/* When patience ends, counted from now; a process that is fresh has yet to start up. */
double copy_deadline(const Subject *subject, const Copy *copy, double patience);

/* Takes note of how long an answer took. */
void copy_answered(Subject *subject, Copy *copy);

/* Whether it has read all that was sent, and does nothing. */
bool copy_is_at_rest(Copy *copy);

/* Waits until it is at rest or has ended. */
void copy_settle(Copy *copy, double deadline);

/* A shell outlives the last program of its pipeline while the first still waits for input. If that
 * is what happened, this ends the input, and with it the process. */
bool copy_has_lost_a_part(const Subject *subject, Copy *copy);

/* `patience` is for the message. */
Reply copy_reply_of(Subject *subject, Copy *copy, ProcessEvent event, const char *line,
                    double patience);

/* The reply with what a program with manners has printed. If it `may_answer`, the answer in that
 * stands; if there is none and it `is_well`, the reply is noise. */
Reply copy_with_output(const Subject *subject, const Copy *copy, const Exchange *exchange,
                       Reply reply, bool may_answer, bool is_well);

Reply copy_await_line(Subject *subject, Copy *copy, double patience);

/* What the three ways of asking share: subject.c has the first group, and each way its own file. */
#pragma once

#include "outside/subject.h"

static const Reply no_reply = {REPLY_NONE, "", ""};

/* Sets subject->trouble to "`COMMAND` why", with what it wrote on standard error. */
Reply subject_give_up(Subject *subject, const char *why, const char *errors);

/* Each sets subject->trouble if it fails. */
bool subject_start(Subject *subject, Strings command, const char *folder);
const char *subject_write_file(Subject *subject, const char *name, const char *text);

bool command_names_a_file(Strings command);
Strings command_with_file(Strings command, const char *path);

void subject_remember(Subject *subject, Program program);

/* `patience` is for the message. */
Reply subject_reply_of(Subject *subject, ProcessEvent event, const char *line, double patience);

/* `since` is when the question was put; a process that is `fresh` has yet to start up. */
Reply subject_await(Subject *subject, double since, double patience, bool fresh);

Reply ask_running(Subject *subject, const Question *question);
Reply ask_each(Subject *subject, const Question *question);
size_t ask_target(Subject *subject, Question *questions, size_t count);

/* What every report says in the same words. Each result is plain text, for a writer to escape. */
#pragma once

#include "engine/result.h"

/* Safe to show, and on one line: control characters and invalid UTF-8 are spelled \xNN. */
const char *say_safely(const char *text);

/* Cut short if it would fill a screen. report.json has all of it. */
const char *say_briefly(const char *text);

/* 12,345 */
const char *say_number(uint64_t number);

/* "1 case" or "2 cases". */
const char *say_count(uint64_t number, const char *one, const char *many);

/* The word as a POSIX shell must be given it. */
const char *say_for_shell(const char *word);

/* The first part of its name. */
const char *say_family(const PropertyResult *result);

/* The statement, with its source. */
const char *say_claim(const PropertyResult *result);

/* What follows the verdict: "on 893 cases of 900", "within 12 cases, as expected". */
const char *say_evidence(const Report *report, const PropertyResult *result);

const char *say_crash(const Report *report, Crash crash);

/* "seed 1", with the shard and whatever else was not left at its default. */
const char *say_settings(const Report *report);

/* "3 properties, 900 cases, seed 1: 2 held, 1 refuted." */
const char *say_totals(const Report *report);

/* The sentence that explains the exit status. */
const char *say_conclusion(const Report *report);

/* What an outside program got wrong, in a sentence; NULL for any other counterexample. */
const char *say_fault(const Counterexample *counterexample);

/* What heads a page: the first fault of an outside program, or else the conclusion. */
const char *say_headline(const Report *report);

/* The command that runs a counterexample again; NULL if it is not saved. */
const char *say_replay(const Report *report, const Counterexample *counterexample);

/* "witness", with its type, size and kind: what heads a counterexample's terms. */
const char *say_witness(const Counterexample *counterexample);

/* The witness's lines: its terms, or a claim's metavariables with their values. */
Strings say_terms(const Counterexample *counterexample);

/* Which term was observed: "the first", "the second" or the term itself. NULL if that goes
 * without saying. */
const char *say_subject(const Counterexample *counterexample, Observation seen);

/* The refusal of a file of a later format. */
const char *say_newer_format(const char *path, uint64_t format);

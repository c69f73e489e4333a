/* Telling two denotations apart, for `equiv`. Each function compares what a denotational
 * semantics of its dialect makes of two programs, on elements drawn from the trial's choices.
 * CASE_FAILS means that they differ, and the trial's notes say at which element. */
#pragma once

#include "engine/trial.h"

CaseResult typed_separate(Trial *trial, const Semantics *semantics, Program left, Program right);
CaseResult lambda_separate(Trial *trial, const Semantics *semantics, Program left, Program right);
CaseResult cbv_separate(Trial *trial, const Semantics *semantics, Program left, Program right);

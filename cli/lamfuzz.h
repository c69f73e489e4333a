/* The library: the whole program, with semantics and properties of your own. */
#pragma once

#include "engine/trial.h"
#include "props/registry.h"
#include "syntax/equal.h"
#include "syntax/print.h"
#include "syntax/reader.h"
#include "syntax/subst.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

/* Starts the runtime, calls `setup` unless it is NULL, and runs the command line. Returns the exit
 * status. Call semantics_register and property_register from `setup`, and nothing before it. */
int lamfuzz_main(int argc, char **argv, void (*setup)(void));

/* What the cmocka tests share. A test program defines test_main, not main. */
#pragma once

#include "engine/runner.h"
#include "props/registry.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

/* cmocka needs these first. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

int test_main(void);

/* A checked term; the test fails if it does not read. */
Program parse(Dialect dialect, const char *text);

/* The outcome line of a term under the named semantics, with ample fuel. */
const char *eval_text(const char *semantics, const char *text);

/* One property through the runner, on one job; 0 cases for its default. */
const PropertyResult *run_property(const char *name, uint64_t seed, uint64_t cases);

/* A path from the root of the source tree. */
const char *source_path(const char *relative);

/* A path in the folder `shared` beside the source tree. Skips the test if it is not there. */
const char *shared_path(const char *relative);

typedef VEC(Strings) Rows;

/* The rows of a tab-separated file, comments aside. */
Rows read_rows(const char *path);

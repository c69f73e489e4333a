/* SIGINT and SIGTERM as a request to stop, so that a run can end with a valid report. */
#pragma once

#include <stdbool.h>

/* From now on these signals only set the flag, and make a blocking call fail with EINTR. */
void interrupt_catch(void);

/* From now on they end the process again. */
void interrupt_release(void);

bool interrupt_requested(void);

/* Seconds on a clock that only goes forward. */
double clock_seconds(void);

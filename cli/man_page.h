/* lamfuzz(1), written from the tables that --help reads. */
#pragma once

#include "cli/command.h"

/* In roff, on standard output. The commands end with NULL. */
void man_page_print(const Command *const *commands);

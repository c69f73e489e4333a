/* lamfuzz(1), written from the tables that --help reads. */
#pragma once

/* In roff, on standard output. */
void man_page_print(void);

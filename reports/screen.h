/* The text of a report for a terminal, as it is being written. */
#pragma once

#include "engine/result.h"
#include "syntax/support/text.h"

/* Select Graphic Rendition parameters. */
typedef enum { PLAIN = 0, BOLD = 1, FAINT = 2, RED = 31, GREEN = 32, YELLOW = 33, CYAN = 36 } Ink;

typedef struct {
    Text text;
    const Report *report;
    bool colour;
    size_t margin; /* of a counterexample's lines */
} Screen;

/* The only way onto the screen, so no text can drive the terminal. Pads to `width` columns. */
void screen_put(Screen *screen, Ink ink, const char *text, size_t width);

void screen_end_line(Screen *screen);
void screen_line(Screen *screen, size_t indent, Ink ink, const char *text);

/* Prose in lines that fit. They begin at column `hang`, and so does the first if it has a label. */
void screen_paragraph(Screen *screen, size_t indent, const char *label, size_t hang,
                      const char *text);

/* evidence.c: the claim, the witness, what each side gives, and why. */
void screen_evidence(Screen *screen, const PropertyResult *result,
                     const Counterexample *counterexample);

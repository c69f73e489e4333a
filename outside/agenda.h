/* Which terms an outside program is asked about: the smallest first, and then random ones. */
#pragma once

#include "outside/marking.h"

typedef struct {
    const Oracle *oracle;
    uint64_t seed;
    size_t size; /* the mean */
    bool exhaustive;

    size_t size_to_beat; /* once a fault is known, half the terms are of about its size */
    bool hang_is_known;  /* or suspected, so that more silence would be no news */
    double slowest;      /* seconds that an answer was seen to take */

    uint64_t asked, waits; /* how many of the terms diverged, and were waited on in vain */
    Names made_up;         /* by the program in its answers */
    size_t tried;          /* how many of those it has been asked to read */
    Names suspects;        /* those that it reads */
} Agenda;

/* Names that a program makes up enter its terms only after a multiple of this many cases, so that
 * it makes no difference how many are asked at once. */
enum { AGENDA_ROUND = 32 };

/* As oracle_pose. A term that may not be sent is drawn again, so nearly every case asks something.
 */
CaseResult agenda_draw(const Agenda *agenda, uint64_t index, Question *question);

/* Takes note of a reply. */
void agenda_heard(Agenda *agenda, const Question *question, Marking marking);

/* Asks the program whether it reads the names that it has made up since the last call. */
void agenda_try_names(Agenda *agenda);

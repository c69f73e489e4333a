/* Which terms an outside program is asked about: the smallest first, and then random ones. */
#pragma once

#include "outside/oracle.h"

typedef struct {
    const Oracle *oracle;
    const Subject *subject;
    uint64_t seed;
    size_t size; /* the mean */
    bool exhaustive;

    size_t size_to_beat; /* once a fault is known, half the terms are of about its size */
    bool hang_is_known;

    uint64_t asked, waits; /* how many of the terms diverged, and were waited on in vain */
    Names learned;         /* that the program made up in its answers */
} Agenda;

/* As oracle_pose. A term that may not be sent is drawn again, so nearly every case asks something.
 */
CaseResult agenda_draw(const Agenda *agenda, uint64_t index, Question *question);

/* Takes note of a reply. */
void agenda_heard(Agenda *agenda, const Question *question, Marking marking);

/* Runs a case through the public API, and stops it from the listener at a chosen moment. */
#ifndef FOIL_TESTS_STOPPING_H
#define FOIL_TESTS_STOPPING_H

#include "base/context.h"

typedef struct {
    const char *folder, *text; /* the text is that of a case file with a task */
    bool resume;
    int threads;        /* 0 for one */
    int designs, polls; /* it stops so many polls after it has shown that many designs; never for 0 designs */
} stopping_plan;

typedef struct {
    foil_status status;
    int designs; /* that were evaluated, not replayed */
    char message[MESSAGE_SIZE], notes[MESSAGE_SIZE];
} stopping_outcome;

stopping_outcome stopping_run(stopping_plan plan);
/* Stops and resumes a case every `stride` designs, at seeded moments. Asserts that no design is evaluated
 * twice, and that the history and the section are those of an unbroken run, which is left in the folder
 * "unbroken". */
void assert_stops_change_nothing(const char *text, int stride);

#endif

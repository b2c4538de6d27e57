/* Progress, notes and errors, on standard error. */
#ifndef FOIL_CLI_CONSOLE_H
#define FOIL_CLI_CONSOLE_H

#include "foilsmith/foilsmith.h"

enum { PROGRESS_SIZE = 512 };

typedef struct {
    bool quiet, terminal;
    bool line_open;              /* the terminal's last line holds progress */
    double shown_at;             /* seconds */
    char skipped[PROGRESS_SIZE]; /* the latest progress, if it came too soon to be shown */
} console;

console console_open(bool quiet);
void console_show(console *screen, foil_event event, const char *text);
/* Clears the progress line of a terminal. A log gets the last progress that it missed. */
void console_end_progress(console *screen);

void console_error(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* A macro, so that static analysis sees which status comes back. */
#define console_fail(status, ...) (console_error(__VA_ARGS__), (status))
#define console_out_of_memory() console_fail(FOIL_FAULT, "out of memory.")

/* Seconds on a clock that only goes forward. Safe in a signal handler. */
double console_clock(void);

#endif

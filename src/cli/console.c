#include "console.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { LINE_SIZE = 4096, USUAL_COLUMNS = 80 };

/* The least seconds between two showings of progress. */
static const double terminal_pause = 0.05, log_pause = 1;

double console_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

console console_open(bool quiet)
{
    const char *type = getenv("TERM");
    const bool terminal = isatty(STDERR_FILENO) && type != NULL && strcmp(type, "dumb") != 0;
    return (console){.quiet = quiet, .terminal = terminal, .shown_at = -INFINITY};
}

/* Messages quote users' files, whose control characters must not reach a terminal. */
static void print_line(const char *label, const char *text)
{
    char line[2 * LINE_SIZE];
    snprintf(line, sizeof line, "%s%s", label, text);
    for (char *letter = line; *letter != '\0'; letter++)
        if (iscntrl((unsigned char)*letter) && *letter != '\n' && *letter != '\t')
            *letter = '?';
    fprintf(stderr, "%s\n", line);
}

void console_error(const char *format, ...)
{
    char text[LINE_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    print_line("foilsmith: ", text);
}

static int terminal_columns(void)
{
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : USUAL_COLUMNS;
}

static void show_progress(console *screen, const char *text)
{
    const double now = console_clock();
    if (now - screen->shown_at < (screen->terminal ? terminal_pause : log_pause)) {
        snprintf(screen->skipped, sizeof screen->skipped, "%s", text);
        return;
    }
    if (screen->terminal) /* a line that wraps cannot be rewritten */
        fprintf(stderr, "\r%.*s\033[K", terminal_columns() - 1, text);
    else
        print_line("", text);
    screen->line_open = screen->terminal;
    screen->shown_at = now;
    *screen->skipped = '\0';
}

void console_end_progress(console *screen)
{
    if (screen->line_open)
        fputs("\r\033[K", stderr);
    if (!screen->terminal && *screen->skipped != '\0')
        print_line("", screen->skipped);
    screen->line_open = false;
    *screen->skipped = '\0';
}

void console_show(console *screen, foil_event event, const char *text)
{
    if (event == FOIL_EVENT_POLL || (screen->quiet && event != FOIL_EVENT_WARNING))
        return;
    if (event == FOIL_EVENT_PROGRESS) {
        show_progress(screen, text);
        return;
    }
    console_end_progress(screen);
    print_line(event == FOIL_EVENT_WARNING ? "Warning: " : "Note: ", text);
}

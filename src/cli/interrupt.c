#include "interrupt.h"

#include "console.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

/* Programs such as timeout signal a child and then its group. Signals this close together are one request. */
static const double echo_seconds = 0.2;

/* When the first signal came, or 0. Atomic, since any thread may run the handler. */
static _Atomic double requested_at;

static void on_signal(int number)
{
    const double now = console_clock();
    double first = 0;
    if (atomic_compare_exchange_strong(&requested_at, &first, now) || now - first < echo_seconds)
        return;
    signal(number, SIG_DFL);
    raise(number);
}

void interrupt_watch(void)
{
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

bool interrupt_requested(void)
{
    return atomic_load(&requested_at) > 0;
}

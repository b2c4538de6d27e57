/* Ctrl-C and SIGTERM: the first asks the run to stop and write what it has, the second kills. */
#ifndef FOIL_CLI_INTERRUPT_H
#define FOIL_CLI_INTERRUPT_H

#include <stdbool.h>

void interrupt_watch(void);
bool interrupt_requested(void);

#endif
